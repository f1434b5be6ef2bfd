// The extension for VS Code. It starts the language server that is packed with it, on the editor's own Node.
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, State, TransportKind, type NodeModule } from "vscode-languageclient/node";
import { applyGuardedActions, guardedActions } from "./actions.ts";
import { GoalPanel } from "./goal-panel.ts";
import { LANGUAGE, settings } from "./settings.ts";
import { replaceSymbolsAsTyped } from "./symbol-input.ts";

let client: LanguageClient | undefined;

function serverArguments(): string[] {
  const { budget, strict } = settings();
  return ["lsp", ...(budget === null ? [] : [`--budget=${budget}`]), ...(strict ? ["--strict"] : [])];
}

export async function activate(context: ExtensionContext): Promise<void> {
  const server: NodeModule = {
    module: context.asAbsolutePath("dist/nuproof.cjs"),
    args: serverArguments(),
    transport: TransportKind.stdio,
  };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ language: LANGUAGE, scheme }));
  const own = (client = new LanguageClient(LANGUAGE, "nuproof", server, {
    documentSelector,
    middleware: guardedActions,
  }));
  const hasSettings = (): boolean => serverArguments().join() === server.args?.join();
  const panel = new GoalPanel(context.extensionUri, own, hasSettings);

  let starting = Promise.resolve();

  /** One start at a time, since the client drops a second. Each reads the settings only when its turn has come. */
  function start(isNeeded: () => boolean): Promise<void> {
    const turn = async (): Promise<void> => {
      // A client that failed to start, or has given up, cannot be stopped. One that is slow to stop is killed.
      if (own.state === State.Starting) await own.start().catch(() => undefined);
      if (!isNeeded()) return;
      own.diagnostics?.clear();
      if (own.state === State.Running) await own.stop().catch(() => undefined);
      server.args = serverArguments();
      await own.start();
    };
    return (starting = starting.then(turn, turn));
  }

  context.subscriptions.push(
    panel,
    replaceSymbolsAsTyped(),
    applyGuardedActions(),
    commands.registerCommand("nuproof.showGoals", () => panel.show()),
    commands.registerCommand("nuproof.restart", () => start(() => true)),
    window.registerWebviewPanelSerializer(GoalPanel.TYPE, panel),
    workspace.onDidChangeConfiguration(() => start(() => !hasSettings())),
  );
  await start(() => true);
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
