// The extension for VS Code. It starts the language server that is packed with it, on the editor's own Node.
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, State, TransportKind, type NodeModule } from "vscode-languageclient/node";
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
  const own = (client = new LanguageClient(LANGUAGE, "nuproof", server, { documentSelector }));
  const panel = new GoalPanel(context.extensionUri, own);

  async function restart(): Promise<void> {
    server.args = serverArguments();
    // A client that failed to start, or has given up, cannot be stopped.
    await (own.state === State.Running ? own.restart() : own.start());
  }

  context.subscriptions.push(
    panel,
    replaceSymbolsAsTyped(),
    commands.registerCommand("nuproof.showGoals", () => panel.show()),
    commands.registerCommand("nuproof.restart", restart),
    window.registerWebviewPanelSerializer(GoalPanel.TYPE, panel),
    workspace.onDidChangeConfiguration(() => {
      if (serverArguments().join() !== server.args?.join()) void restart();
    }),
  );
  await own.start();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
