// The server's side of the checker thread: questions and their cancellation, slow checks, and what to do when it dies.
import { basename } from "node:path";
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type Diagnostic,
  type Range,
  type TextDocuments,
  type WorkDoneProgressServerReporter,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Thread } from "../node/thread.ts";
import { Watcher } from "../node/watcher.ts";
import { readable } from "../report/terminal.ts";
import { pathOf } from "./convert.ts";
import { ERROR, INFORMATION, WARNING } from "./diagnostics.ts";
import type { Notice, Order, Preferences, Query } from "./messages.ts";

/** Some work never looks for orders. After this long a question gets no answer, and an edit a new thread. */
const [DEAF_TO_QUESTION_MS, DEAF_TO_EDIT_MS] = [2_000, 3_000];

const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

interface Pending {
  readonly uri: string;
  readonly settle: (result: unknown) => void;
}

export class Supervisor {
  readonly #connection: Connection;
  readonly #documents: TextDocuments<TextDocument>;
  readonly #preferences: Preferences;
  readonly #thread = new Thread<Order, Notice>("lsp", {
    notice: (notice) => this.#hear(notice),
    death: (cause) => this.#mourn(cause),
  });
  #isRunning = false;
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  /** Documents that are left alone until their next edit: their check was cancelled, or killed the thread. Each has the mark that says so. */
  readonly #paused = new Map<string, Diagnostic>();
  #checking: { readonly uri: string; slow?: Notice & { kind: "slow" } } | undefined;
  #progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  #watching: { readonly key: string; readonly watcher: Watcher } | undefined;

  constructor(connection: Connection, documents: TextDocuments<TextDocument>, preferences: Preferences) {
    this.#connection = connection;
    this.#documents = documents;
    this.#preferences = preferences;
  }

  /** Starts the thread, unless it is running, and tells it of every open document. */
  start(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.#thread.send({ kind: "begin", preferences: this.#preferences });
    for (const document of this.#documents.all()) this.#sendText(document);
  }

  stop(): void {
    this.#thread.stop();
    this.#isRunning = false;
    this.#checking = undefined;
    this.#endProgress();
    for (const { settle } of this.#pending.values()) settle(null);
  }

  changed(document: TextDocument): void {
    this.#paused.delete(document.uri);
    this.#outdate(document.uri);
    this.#update(document);
  }

  closed(uri: string): void {
    this.#paused.delete(uri);
    this.#outdate(uri);
    this.#insist({ kind: "close", uri });
    void this.#connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  lookAtDisk(): void {
    if (this.#isRunning) this.#thread.send({ kind: "disk" });
  }

  async ask<T>(query: Query, token: CancellationToken): Promise<T | null | ResponseError> {
    const cancelled = new ResponseError(LSPErrorCodes.RequestCancelled, "the request was cancelled");
    if (token.isCancellationRequested) return cancelled;
    this.start();
    const id = this.#nextId++;
    return new Promise((resolve) => {
      const settle = (result: unknown): void => {
        if (this.#pending.delete(id) && this.#isRunning) this.#thread.send({ kind: "cancel", id });
        resolve(result as T);
      };
      this.#pending.set(id, { uri: query.uri, settle });
      token.onCancellationRequested(() => settle(cancelled));
      this.#thread.send({ kind: "ask", id, query });
      this.#thread.unlessHeard(DEAF_TO_QUESTION_MS, () => settle(null));
    });
  }

  #outdate(uri: string): void {
    for (const pending of this.#pending.values()) {
      if (pending.uri === uri)
        pending.settle(new ResponseError(LSPErrorCodes.ContentModified, "the text has changed"));
    }
  }

  #textOf(document: TextDocument): Order {
    const { uri, version } = document;
    return { kind: "text", uri, version, text: document.getText(), paused: this.#paused.has(uri) };
  }

  #sendText(document: TextDocument): void {
    this.#thread.send(this.#textOf(document));
  }

  #update(document: TextDocument): void {
    this.#insist(this.#textOf(document));
  }

  /** Gives an order that a new thread would learn of anyway, and replaces a thread that does not take it. */
  #insist(order: Order): void {
    if (!this.#isRunning) {
      this.start();
      return;
    }
    this.#thread.send(order);
    this.#thread.unlessHeard(DEAF_TO_EDIT_MS, () => {
      this.stop();
      this.start();
    });
  }

  #hear(notice: Notice): void {
    switch (notice.kind) {
      case "answer": {
        const pending = this.#pending.get(notice.id);
        this.#pending.delete(notice.id);
        pending?.settle(notice.result);
        break;
      }
      case "refusal":
        this.#pending
          .get(notice.id)
          ?.settle(new ResponseError(LSPErrorCodes.RequestFailed, readable(notice.reason)));
        break;
      case "diagnostics":
        this.#checking = undefined;
        this.#publish(notice.uri, notice.version, notice.diagnostics);
        break;
      case "checking":
        this.#checking = { uri: notice.uri };
        this.#endProgress();
        break;
      case "waiting":
        this.#waiting(notice);
        break;
      case "slow":
        this.#slow(notice);
        break;
      case "idle":
        this.#checking = undefined;
        this.#endProgress();
        break;
      case "watch":
        this.#watch(notice.paths);
        break;
      case "fault":
        this.#connection.console.error(`nuproof has a fault: ${notice.message}`);
        if (notice.uri !== undefined)
          this.#giveUp(ERROR, "internal", `nuproof has a fault: ${notice.message}`);
    }
  }

  /** What was found in an older text is dropped: the check of the newer is on its way. */
  #publish(uri: string, version: number, found: readonly Diagnostic[]): void {
    if (this.#documents.get(uri)?.version !== version) return;
    const diagnostics = found.map(({ message, relatedInformation, ...rest }) => ({
      ...rest,
      message: readable(message as string),
      ...(this.#preferences.abilities.relatedInformation && {
        relatedInformation: relatedInformation?.map((each) => ({ ...each, message: readable(each.message) })),
      }),
    }));
    void this.#connection.sendDiagnostics({ uri, version, diagnostics });
  }

  #waiting({ uri, version, known }: Notice & { kind: "waiting" }): void {
    const message =
      "not checked yet\nThis file, or one that it imports, has changed. Another check is running.";
    const mark = this.#paused.get(uri) ?? {
      range: TOP,
      severity: INFORMATION,
      code: "checking",
      source: "nuproof",
      message,
    };
    this.#publish(uri, version, [...known, mark]);
  }

  #slow(slow: Notice & { kind: "slow" }): void {
    const { uri, version, range, known } = slow;
    this.#checking = { uri, slow };
    const message = "still checking this\nWhat follows it has not been checked again yet.";
    this.#publish(uri, version, [
      ...known,
      { range, severity: INFORMATION, code: "checking", source: "nuproof", message },
    ]);
    this.#progress ??= this.#connection.window.createWorkDoneProgress().then(
      (progress) => {
        progress.begin("Checking", undefined, basename(pathOf(uri) ?? uri), true);
        progress.token.onCancellationRequested(() => this.#cancelCheck(uri));
        return progress;
      },
      () => undefined,
    );
  }

  #endProgress(): void {
    void this.#progress?.then((progress) => progress?.done());
    this.#progress = undefined;
  }

  #cancelCheck(uri: string): void {
    const document = this.#documents.get(uri);
    if (document === undefined || this.#checking?.uri !== uri) return;
    this.#giveUp(WARNING, "cancelled", "the check was cancelled");
    this.#update(document);
  }

  /** Pauses the document in hand, and says so in it, so that it never looks as if it had passed. */
  #giveUp(severity: Diagnostic["severity"], code: string, headline: string): void {
    const { uri = "", slow } = this.#checking ?? {};
    const version = this.#documents.get(uri)?.version;
    if (version === undefined) return;
    const { range = TOP, known = [] } = slow?.version === version ? slow : {};
    const message = `${headline}\nThis is no verdict, and the rest is not checked. The next edit starts the check again.`;
    const mark = { range, severity, code, source: "nuproof", message };
    this.#paused.set(uri, mark);
    this.#publish(uri, version, [...known, mark]);
  }

  #mourn(cause: string): void {
    const hasCulprit = this.#checking !== undefined;
    this.#connection.console.error(`The checker ${cause}.`);
    this.#giveUp(ERROR, "stopped", `the checker ${cause}`);
    this.stop();
    // Otherwise a new thread might die in the same way, again and again. The next request starts one.
    if (hasCulprit) this.start();
  }

  #watch(paths: readonly string[]): void {
    const key = paths.join("\0");
    if (key === (this.#watching?.key ?? "")) return;
    void this.#watching?.watcher.close();
    const watcher = new Watcher();
    this.#watching = { key, watcher };
    const follow = async (): Promise<void> => {
      while (paths.length > 0 && this.#watching?.watcher === watcher) {
        await watcher.change({ folders: [], paths });
        this.lookAtDisk();
      }
    };
    follow().catch((error: unknown) =>
      this.#connection.console.warn(`${String(error)}. Imports are read again at each save.`),
    );
  }
}
