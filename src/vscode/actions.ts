// The editor applies a code action whatever version of the text it was made for, so ours go through a command that looks.
import { CodeAction, commands, window, workspace } from "vscode";
import type { Disposable, TextDocument, WorkspaceEdit } from "vscode";
import type { Middleware } from "vscode-languageclient/node";

const APPLY = "nuproof.applyAction";

export const guardedActions: Middleware = {
  async provideCodeActions(document, range, context, token, next) {
    const { version } = document;
    const actions = await next(document, range, context, token);
    for (const action of actions ?? []) {
      if (!(action instanceof CodeAction) || action.edit === undefined) continue;
      action.command = { command: APPLY, title: action.title, arguments: [document, version, action.edit] };
      action.edit = undefined;
    }
    return actions;
  },
};

export function applyGuardedActions(): Disposable {
  return commands.registerCommand(
    APPLY,
    async (document: TextDocument, version: number, edit: WorkspaceEdit) => {
      if (document.version !== version || !(await workspace.applyEdit(edit)))
        void window.showWarningMessage(
          "The text has changed since this action was offered. Ask for it again.",
        );
    },
  );
}
