// The thread that checks the open documents and answers questions about them. It listens for orders even inside a
// search: a question is answered there and then, and an edit abandons the declaration in hand.
import { CALCULI } from "../calculi/index.ts";
import type { Opportunity } from "../editor/actions.ts";
import { declaredNameAt } from "../editor/names.ts";
import { renameAt, RenameRefusal } from "../editor/rename.ts";
import { Mailbox } from "../node/thread.ts";
import { FileError } from "../script/host.ts";
import type { Module } from "../script/module.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import type { Range } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";
import { answer, codeActionOf, isInLibrary, opportunitiesFor, renameEdit } from "./answers.ts";
import { abilitiesOf } from "./capabilities.ts";
import { rangeOf } from "./convert.ts";
import { lspDiagnostics } from "./diagnostics.ts";
import { Documents, type Document } from "./documents.ts";
import type { Notice, Order, Preferences, Query } from "./messages.ts";
import { scriptsMentioning } from "./project.ts";

/** A question waits for the check, unless one declaration has taken this long, or it has itself waited that long. */
const [LONG_DECLARATION_MS, LONGEST_WAIT_MS] = [600, 3_000];

/** After this long in one declaration, the editor is told what has been found so far. */
const SLOW_MS = 1_500;

interface Question {
  readonly id: number;
  readonly query: Query;
  readonly since: number;
  /** For references and renaming: the closed scripts that may have the name, and those of them still to be checked. */
  closed?: { readonly all: readonly string[]; readonly waiting: string[] };
  /** Code actions and renaming run tactics of their own. This does so, and gives the answer. */
  work?: () => Promise<unknown>;
}

export class Checker {
  readonly #mailbox = new Mailbox<Order, Notice>(
    (order) => this.#take(order),
    () => this.#meanwhile(),
  );
  #preferences: Preferences = {
    folders: [],
    abilities: abilitiesOf({}),
    budget: undefined,
    strict: undefined,
  };
  #documents = this.#documentsFor(this.#preferences);
  readonly #questions = new Map<number, Question>();
  #isWorking = false;
  #inHand: Document | Question | undefined;
  #declaration: { source: Source; index: number; since: number; isReported: boolean } | undefined;

  #take(order: Order): void {
    switch (order.kind) {
      case "begin":
        this.#preferences = order.preferences;
        this.#documents = this.#documentsFor(order.preferences);
        break;
      case "text":
        this.#documents.set(order.uri, order.version, order.text, order.paused);
        break;
      case "close":
        this.#documents.close(order.uri);
        break;
      case "disk":
        this.#documents.lookAtDisk();
        break;
      case "ask":
        this.#questions.set(order.id, { id: order.id, query: order.query, since: performance.now() });
        break;
      case "cancel":
        if (this.#inHand !== undefined && this.#inHand === this.#questions.get(order.id)) this.#interrupt();
        this.#questions.delete(order.id);
    }
    if (this.#documents.hasChanges) this.#interrupt();
    if (this.#isWorking) return;
    this.#isWorking = true;
    queueMicrotask(() => void this.#work());
  }

  #documentsFor({ folders, budget, strict }: Preferences): Documents {
    return new Documents(folders, {
      calculi: CALCULI,
      inspect: true,
      budget,
      strict,
      onProgress: (source, index) => {
        this.#declaration = { source, index, since: performance.now(), isReported: false };
        this.#mailbox.poll();
      },
      onOutcome: () => this.#mailbox.ensureWanted(),
    });
  }

  get #isResearching(): boolean {
    return this.#inHand !== undefined && "query" in this.#inHand;
  }

  #interrupt(): void {
    this.#mailbox.isInterrupted = true;
  }

  async #work(): Promise<void> {
    for (;;) {
      this.#inHand = this.#declaration = undefined;
      this.#applyChanges();
      this.#mailbox.undisturbed(() => this.#answerWhatIsReady());
      this.#mailbox.isInterrupted = false;
      const questions = [...this.#questions.values()];
      const next =
        questions.find(({ work }) => work) ??
        this.#documents.nextToCheck() ??
        questions.find(({ closed }) => closed?.waiting.length);
      if (next === undefined) break;
      this.#inHand = next;
      try {
        await ("query" in next ? this.#research(next) : this.#check(next));
      } catch (error) {
        if (!(this.#mailbox.isInterrupted as boolean)) this.#fail(next, error);
      }
    }
    this.#documents.forgetUnused();
    this.#isWorking = false;
    this.#mailbox.post({ kind: "idle", paths: this.#documents.host.paths() });
  }

  #applyChanges(): void {
    if (!this.#documents.hasChanges) return;
    this.#documents.applyChanges();
    for (const question of this.#questions.values()) question.work = question.closed = undefined;
  }

  async #check(document: Document): Promise<void> {
    const { uri, path, version } = document;
    this.#mailbox.post({ kind: "checking", uri });
    const module = await this.#documents.workspace.load(path);
    this.#mailbox.poll();
    this.#mailbox.post({
      kind: "diagnostics",
      uri,
      version,
      diagnostics: lspDiagnostics(module, this.#documents.uriOf),
    });
    document.checked = module;
  }

  /** The work that a question needs beyond the check of its document. */
  async #research({ id, work, closed }: Question): Promise<void> {
    if (work !== undefined) {
      const result = await work();
      this.#mailbox.ensureWanted();
      this.#reply(id, result);
    } else if (closed?.waiting[0] !== undefined) {
      await this.#documents.workspace.load(closed.waiting[0]).catch((error: unknown) => {
        if (!(error instanceof FileError)) throw error;
      });
      closed.waiting.shift();
    }
  }

  #fail(task: Document | Question, error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    if ("query" in task && error instanceof RenameRefusal) {
      if (this.#questions.delete(task.id))
        this.#mailbox.post({ kind: "refusal", id: task.id, reason: message });
      return;
    }
    if ("query" in task) this.#reply(task.id, null);
    else task.isPaused = true;
    this.#mailbox.post({ kind: "fault", message, uri: "query" in task ? undefined : task.uri });
  }

  #reply(id: number, result: unknown): void {
    if (this.#questions.delete(id)) this.#mailbox.post({ kind: "answer", id, result });
  }

  #meanwhile(): void {
    if (this.#inHand === undefined || this.#mailbox.isInterrupted) return;
    this.#answerWhatIsReady();
    const declaration = this.#declaration;
    if (declaration?.isReported !== false || performance.now() - declaration.since < SLOW_MS) return;
    declaration.isReported = true;
    if (!("query" in this.#inHand)) this.#reportSlow(this.#inHand, declaration.source, declaration.index);
  }

  #reportSlow({ uri, path, version }: Document, source: Source, index: number): void {
    const module = this.#documents.workspace.preview(path);
    if (module === undefined) return;
    const { lexer, declarationWords } = module.calculus;
    let at: Range = module.imports.at(-1)?.at ?? { start: 0, end: 0 };
    if (source === module.source) {
      const { start = 0 } = splitDeclarations(source.text, lexer, declarationWords).stretches[index] ?? {};
      at = { start, end: lexer.tokenAt(source.text, lexer.tokenAt(source.text, start).end).end };
    }
    const known = lspDiagnostics(module, this.#documents.uriOf);
    this.#mailbox.post({ kind: "slow", uri, version, range: rangeOf(module.source, at), known });
  }

  #answerWhatIsReady(): void {
    for (const question of this.#questions.values()) {
      try {
        if (question.work === undefined) this.#consider(question);
      } catch (error) {
        this.#fail(question, error);
      }
    }
  }

  #consider(question: Question): void {
    const { id, query, since } = question;
    const document = this.#documents.get(query.uri);
    if (document === undefined) {
      this.#reply(id, null);
      return;
    }
    const now = performance.now();
    const isOverdue =
      now - (this.#declaration?.since ?? now) > LONG_DECLARATION_MS || now - since > LONGEST_WAIT_MS;
    if (document.checked === undefined && !isOverdue && !document.isPaused) return;
    const module = this.#documents.moduleOf(document);
    if (module === undefined) {
      if (document.isPaused || this.#isResearching) this.#reply(id, null);
      else this.#moveUp(document);
      return;
    }

    if (query.kind === "actions") {
      const opportunities = opportunitiesFor(module, query);
      if (opportunities.length === 0) this.#reply(id, []);
      else this.#schedule(question, () => Promise.resolve(this.#codeActions(module, query, opportunities)));
      return;
    }
    let others: Module[] = [];
    if (query.kind === "references" || query.kind === "rename") {
      // Some references are better than none, but renaming only some would do harm.
      if (query.kind === "rename" && this.#documents.nextToCheck() !== undefined) return;
      const { all, waiting } = (question.closed ??= this.#closedScripts(module, query));
      const open = this.#documents.all();
      const isComplete = waiting.length === 0 && this.#documents.nextToCheck() === undefined;
      if (!isComplete && (!isOverdue || query.kind === "rename")) return;
      others = [...all, ...open.map(({ path }) => path)].flatMap(
        (path) => this.#documents.workspace.preview(path) ?? [],
      );
    }
    if (query.kind === "rename") {
      this.#schedule(question, () => this.#rename(module, query, others));
      return;
    }
    const { abilities } = this.#preferences;
    const standardModules = (): readonly string[] => this.#documents.host.standardModules();
    const isUnfinished = document.checked === undefined;
    this.#reply(
      id,
      answer(module, query, {
        abilities,
        isUnfinished,
        others,
        uriOf: this.#documents.uriOf,
        standardModules,
      }),
    );
  }

  /** Work that runs tactics must not happen inside another search. */
  #schedule(question: Question, work: Question["work"]): void {
    question.work = work;
    if (!this.#isResearching) this.#interrupt();
  }

  #codeActions(module: Module, { uri }: Query, opportunities: readonly Opportunity[]): unknown {
    this.#declaration = { source: module.source, index: 0, since: performance.now(), isReported: true };
    return opportunities.flatMap((opportunity) => {
      const action = opportunity.attempt(this.#preferences);
      return action === undefined ? [] : [codeActionOf(module, uri, opportunity, action)];
    });
  }

  async #rename(
    module: Module,
    { start, newName = "" }: Query,
    modules: readonly Module[],
  ): Promise<unknown> {
    const { checkerWith, uriOf } = this.#documents;
    const unchecked = this.#documents.all().find(({ checked }) => checked === undefined);
    if (unchecked !== undefined)
      throw new RenameRefusal(
        `The check of ${unchecked.uri} was stopped. Edit it or close it, and rename again.`,
      );
    return renameEdit(
      await renameAt(module, start, newName, { modules, isInLibrary, checkerWith }),
      newName,
      uriOf,
    );
  }

  /** Nothing can be said of a document whose check has not begun, so it goes before the one in hand. */
  #moveUp(document: Document): void {
    if (this.#inHand === document) return;
    this.#documents.putFirst(document);
    this.#interrupt();
  }

  #closedScripts(module: Module, { start, newName }: Query): Question["closed"] & object {
    const name = declaredNameAt(module, start)?.word.text;
    const all =
      name === undefined
        ? []
        : scriptsMentioning([name, newName?.normalize() ?? name], this.#preferences.folders);
    return { all, waiting: [...all] };
  }
}
