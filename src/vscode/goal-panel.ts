// The panel beside the editor. It follows the cursor, and asks the server for the goals there.
import { CancellationTokenSource, Disposable, languages, TabInputWebview } from "vscode";
import { Uri, ViewColumn, window, workspace } from "vscode";
import type { TextEditor, WebviewPanel, WebviewPanelSerializer } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { GOALS_REQUEST, type Goals } from "../lsp/messages.ts";
import { markupOf, tag } from "../site/html.ts";
import { isScript, settings } from "./settings.ts";

/** While a key is held down, only the place where the cursor stops is asked about. */
const SETTLE_MS = 40;

export class GoalPanel implements Disposable, WebviewPanelSerializer {
  static readonly TYPE = "nuproof.goals";

  readonly #assets: Uri;
  readonly #client: LanguageClient;
  readonly #listeners: Disposable;
  #panel: WebviewPanel | undefined;
  /** It opens by itself only once, so that it stays closed when the user closes it. */
  #hasOpened = false;
  /** The last editor of a script. It stays when the focus moves elsewhere, as to the panel itself. */
  #editor: TextEditor | undefined;
  #timer: NodeJS.Timeout | undefined;
  #question: CancellationTokenSource | undefined;

  constructor(extension: Uri, client: LanguageClient) {
    this.#assets = Uri.joinPath(extension, "dist");
    this.#client = client;
    this.#listeners = Disposable.from(
      window.onDidChangeActiveTextEditor((editor) => this.#follow(editor)),
      window.onDidChangeTextEditorSelection(() => this.#follow(window.activeTextEditor)),
      workspace.onDidOpenTextDocument(() => this.#follow(window.activeTextEditor)),
      workspace.onDidCloseTextDocument(() => this.#refreshSoon()),
      // Each check ends with these, also one that a change in an import set off.
      languages.onDidChangeDiagnostics(() => this.#refreshSoon()),
    );
    this.#follow(window.activeTextEditor);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#listeners.dispose();
  }

  show(): void {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (this.#panel === undefined) this.#adopt(window.createWebviewPanel(GoalPanel.TYPE, "Goals", place));
    else this.#panel.reveal(undefined, true);
  }

  /** The editor brings back the panel of the last sitting. */
  deserializeWebviewPanel(panel: WebviewPanel): Promise<void> {
    this.#panel?.dispose();
    this.#adopt(panel);
    return Promise.resolve();
  }

  #adopt(panel: WebviewPanel): void {
    [this.#panel, this.#hasOpened] = [panel, true];
    panel.onDidDispose(() => {
      if (this.#panel === panel) this.#panel = undefined;
    });
    const { webview } = panel;
    const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(this.#assets, name)).toString();
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
    const head = [
      tag("meta", { charset: "utf-8" }),
      tag("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
      tag("link", { rel: "stylesheet", href: asset("goals.css") }),
      tag("script", { defer: true, src: asset("goals.js") }),
    ];
    // The page speaks once it has loaded, which it does again whenever it has been hidden.
    webview.onDidReceiveMessage(() => this.#refreshSoon());
    webview.options = { enableScripts: true, localResourceRoots: [this.#assets] };
    webview.html = `<!doctype html>${markupOf(tag("html", { lang: "en" }, tag("head", {}, head), tag("body", {})))}`;
  }

  #follow(editor: TextEditor | undefined): void {
    if (editor === undefined || !isScript(editor.document)) return;
    this.#editor = editor;
    if (!this.#hasOpened && settings().openGoals && !isAmongTabs()) this.show();
    this.#refreshSoon();
  }

  #refreshSoon(): void {
    this.#question?.cancel();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#refresh(), SETTLE_MS);
  }

  async #refresh(): Promise<void> {
    const panel = this.#panel;
    if (panel?.visible !== true) return;
    const { token } = (this.#question = new CancellationTokenSource());
    const editor = this.#editor;
    const place =
      editor?.document.isClosed === false &&
      this.#client.code2ProtocolConverter.asTextDocumentPositionParams(
        editor.document,
        editor.selection.active,
      );
    // A request fails if the text changes or the server stops. Goals that may be out of date are not kept.
    const goals = place
      ? await this.#client.sendRequest<Goals | null>(GOALS_REQUEST, place, token).catch(() => null)
      : null;
    if (!token.isCancellationRequested && panel === this.#panel) await panel.webview.postMessage({ goals });
  }
}

/** Whether the panel of the last sitting waits to be brought back. */
function isAmongTabs(): boolean {
  return window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(GoalPanel.TYPE)),
  );
}
