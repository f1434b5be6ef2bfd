// The panel beside the editor. It follows the cursor, and asks the server for the goals there.
import { CancellationTokenSource, Disposable, languages, TabInputWebview } from "vscode";
import { Uri, ViewColumn, window, workspace } from "vscode";
import type { CancellationToken, TabGroup, TextEditor, WebviewPanel, WebviewPanelSerializer } from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import { GOALS_REQUEST, type Goals } from "../lsp/messages.ts";
import { markupOf, tag } from "../site/html.ts";
import { isScript, settings } from "./settings.ts";

/** While a key is held down, only the place where the cursor stops is asked about. */
const SETTLE_MS = 40;

/** What is shown is taken down if no answer has come by then. At once, it would flicker at each key. */
const OUTDATED_MS = 200;

/** A check gets on without a word, so the panel asks again until it has ended. */
const AGAIN_MS = 1_000;

const UNCHECKED: Goals = { isUnfinished: true };

export class GoalPanel implements Disposable, WebviewPanelSerializer {
  static readonly TYPE = "nuproof.goals";

  readonly #assets: Uri;
  readonly #client: LanguageClient;
  readonly #hasSettings: () => boolean;
  readonly #listeners: Disposable;
  #panel: WebviewPanel | undefined;
  /** It opens by itself only once, so that it stays closed when the user closes it. */
  #hasOpened = false;
  /** The last editor of a script. It stays when the focus moves elsewhere, as to the panel itself. */
  #editor: TextEditor | undefined;
  #timer: NodeJS.Timeout | undefined;
  #outdating: NodeJS.Timeout | undefined;
  #question: CancellationTokenSource | undefined;

  /** `hasSettings` tells whether the server was started with the settings as they are. */
  constructor(extension: Uri, client: LanguageClient, hasSettings: () => boolean) {
    this.#hasSettings = hasSettings;
    this.#assets = Uri.joinPath(extension, "dist");
    this.#client = client;
    this.#listeners = Disposable.from(
      window.onDidChangeActiveTextEditor((editor) => this.#follow(editor)),
      window.onDidChangeTextEditorSelection(() => this.#follow(window.activeTextEditor)),
      workspace.onDidOpenTextDocument(() => this.#follow(window.activeTextEditor)),
      workspace.onDidCloseTextDocument(() => this.#refreshSoon()),
      workspace.onDidChangeTextDocument(({ document }) => isScript(document) && this.#refreshSoon()),
      workspace.onDidChangeConfiguration(() => this.#refreshSoon()),
      client.onDidChangeState(() => this.#refreshSoon()),
      // Each check ends with these, also one that a change in an import set off.
      languages.onDidChangeDiagnostics(() => this.#refreshSoon()),
    );
    this.#follow(window.activeTextEditor);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    clearTimeout(this.#outdating);
    this.#listeners.dispose();
  }

  show(): void {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (this.#panel === undefined) this.#adopt(window.createWebviewPanel(GoalPanel.TYPE, "Goals", place));
    else this.#panel.reveal(this.#sharesGroup() ? ViewColumn.Beside : undefined, true);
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
    const isNew = editor.document !== this.#editor?.document;
    this.#editor = editor;
    // A script opens in the group that has the focus, which is the panel's once the last script is closed.
    if (isNew && this.#sharesGroup()) this.show();
    if (!this.#hasOpened && settings().openGoals && groupOfPanel() === undefined) this.show();
    this.#refreshSoon();
  }

  #sharesGroup(): boolean {
    const column = groupOfPanel()?.viewColumn;
    return column !== undefined && column === this.#editor?.viewColumn;
  }

  #refreshSoon(): void {
    this.#question?.cancel();
    this.#outdating ??= setTimeout(() => this.#draw(UNCHECKED), OUTDATED_MS);
    this.#refreshIn(SETTLE_MS);
  }

  #refreshIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#refresh(), milliseconds);
  }

  async #refresh(): Promise<void> {
    if (this.#panel?.visible !== true) return;
    const { token } = (this.#question = new CancellationTokenSource());
    const goals = await this.#ask(token);
    if (token.isCancellationRequested) return;
    this.#draw(goals);
    if (goals.isUnfinished) this.#refreshIn(AGAIN_MS);
  }

  async #ask(token: CancellationToken): Promise<Goals> {
    const [editor, client] = [this.#editor, this.#client];
    if (editor?.document.isClosed !== false) return { isUnfinished: false };
    if (client.state !== State.Running || !this.#hasSettings()) return UNCHECKED;
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
      editor.document,
      editor.selection.active,
    );
    // A request fails if the text changes or the server stops.
    return (
      (await client.sendRequest<Goals | null>(GOALS_REQUEST, place, token).catch(() => null)) ?? UNCHECKED
    );
  }

  #draw(goals: Goals): void {
    clearTimeout(this.#outdating);
    this.#outdating = undefined;
    void this.#panel?.webview.postMessage({ goals });
  }
}

/** It may be the panel of the last sitting, which waits to be brought back. */
function groupOfPanel(): TabGroup | undefined {
  return window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(GoalPanel.TYPE)),
  );
}
