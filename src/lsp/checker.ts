// The thread that checks the open documents and answers questions about them. It listens for orders even inside a
// search: a question is answered there and then, and an edit abandons the declaration in hand.
import { CALCULI } from "../calculi/index.ts";
import type { Opportunity } from "../editor/actions.ts";
import { declaredNameAt, definitionAt } from "../editor/names.ts";
import { textOf } from "../editor/places.ts";
import { renamableAt, renameAt, RenameRefusal } from "../editor/rename.ts";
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

/** A question waits for the check, unless one declaration has taken this long, or it has itself waited that long. */
const [LONG_DECLARATION_MS, LONGEST_WAIT_MS] = [600, 3_000];

/** After this long in one declaration, the editor is told what has been found so far. */
const SLOW_MS = 1_500;

/** Diagnostics that are out of date are taken down after this long. At once, they would flicker at each key. */
const OUTDATED_MS = 400;

interface Question {
  readonly id: number;
  readonly query: Query;
  readonly since: number;
  /** For references and renaming: the other scripts that may have the name, and those of them still to be checked. */
  importers?: { readonly all: readonly string[]; readonly waiting: string[] };
  /** Code actions and renaming run tactics of their own. This does so, and gives the answer. */
  work?: () => Promise<unknown>;
}

function needsScripts({ importers }: Question): boolean {
  return importers !== undefined && importers.waiting.length > 0;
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
  #inHandSince = 0;
  /** When next to see whether the check in hand keeps others waiting. */
  #nextLook = 0;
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
      const document = this.#documents.nextToCheck();
      const next =
        questions.find(({ work }) => work) ??
        (document?.turn === undefined ? document : undefined) ??
        questions.find(needsScripts) ??
        document;
      if (next === undefined) break;
      [this.#inHand, this.#inHandSince] = [next, performance.now()];
      try {
        await ("query" in next ? this.#research(next) : this.#check(next));
      } catch (error) {
        if (!(this.#mailbox.isInterrupted as boolean)) this.#fail(next, error);
      }
    }
    this.#documents.forgetUnused();
    this.#isWorking = false;
    // Only a paused document can be left.
    this.#reportOutdated(0);
    this.#mailbox.post({ kind: "idle" });
    this.#watchDisk();
  }

  #watchDisk(): void {
    this.#mailbox.post({ kind: "watch", paths: this.#documents.host.paths() });
  }

  #applyChanges(): void {
    if (!this.#documents.hasChanges) return;
    this.#documents.applyChanges();
    for (const question of this.#questions.values()) question.work = question.importers = undefined;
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
    Object.assign(document, { checked: module, isReported: true, outdatedSince: undefined });
  }

  /** The work that a question needs beyond the check of its document. */
  async #research({ id, work, importers }: Question): Promise<void> {
    if (work !== undefined) {
      const result = await work();
      // An edit to a closed file has no version, so it must be for what the file holds at this moment.
      this.#documents.lookAtDisk();
      if (this.#documents.hasChanges) this.#interrupt();
      this.#mailbox.ensureWanted();
      this.#reply(id, result);
    } else if (importers?.waiting[0] !== undefined) {
      await this.#documents.workspace.load(importers.waiting[0]).catch((error: unknown) => {
        if (!(error instanceof FileError)) throw error;
      });
      importers.waiting.shift();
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
    if (this.#inHand !== undefined && this.#inHand === this.#questions.get(id)) this.#interrupt();
    if (this.#questions.delete(id)) this.#mailbox.post({ kind: "answer", id, result });
  }

  #meanwhile(): void {
    if (this.#inHand === undefined || this.#mailbox.isInterrupted) return;
    this.#answerWhatIsReady();
    this.#reportOutdated(OUTDATED_MS);
    const [inHand, declaration, now] = [this.#inHand, this.#declaration, performance.now()];
    if ("query" in inHand || declaration === undefined) return;
    const isOutdated = now - (inHand.outdatedSince ?? now) > OUTDATED_MS;
    if (!declaration.isReported && (isOutdated || now - declaration.since > SLOW_MS)) {
      declaration.isReported = now - declaration.since > SLOW_MS;
      this.#reportSlow(inHand, declaration.source, declaration.index);
    }
    if (now < this.#nextLook) return;
    this.#nextLook = now + OUTDATED_MS;
    const isNeeded = [...this.#questions.values()].some(needsScripts);
    if (!this.#documents.givesWay(inHand, declaration.source, now - this.#inHandSince, isNeeded)) return;
    this.#reportSlow(inHand, declaration.source, declaration.index);
    this.#interrupt();
  }

  /** Of the documents that are not in hand. */
  #reportOutdated(after: number): void {
    for (const document of this.#documents.all()) {
      const { uri, version, outdatedSince = Infinity } = document;
      if (document === this.#inHand || performance.now() - outdatedSince < after) continue;
      document.outdatedSince = undefined;
      const module = this.#documents.standingOf(document);
      const known = module === undefined ? [] : lspDiagnostics(module, this.#documents.uriOf);
      this.#mailbox.post({ kind: "waiting", uri, version, known });
    }
  }

  #reportSlow(document: Document, source: Source, index: number): void {
    const { uri, version } = document;
    const [module, standing] = [this.#documents.moduleOf(document), this.#documents.standingOf(document)];
    if (module === undefined || standing === undefined) return;
    Object.assign(document, { isReported: true, outdatedSince: undefined });
    // Those behind it have no diagnostics, or those of a thread before this one, and must not look as if they passed.
    for (const other of this.#documents.all())
      if (!other.isReported && !other.isPaused) Object.assign(other, { isReported: true, outdatedSince: 0 });
    this.#watchDisk();
    const { lexer, declarationWords } = module.calculus;
    let at: Range = module.imports.at(-1)?.at ?? { start: 0, end: 0 };
    if (source === module.source) {
      const { start = 0 } = splitDeclarations(source.text, lexer, declarationWords).stretches[index] ?? {};
      at = { start, end: lexer.tokenAt(source.text, lexer.tokenAt(source.text, start).end).end };
    }
    const known = lspDiagnostics(standing, this.#documents.uriOf);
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
    const tellsResults = ["hover", "goals", "actions"].includes(query.kind);
    const module = tellsResults ? this.#documents.standingOf(document) : this.#documents.moduleOf(document);
    if (module === undefined) {
      if (document.isPaused || this.#isResearching)
        this.#reply(id, query.kind === "goals" ? { isUnfinished: true } : null);
      else this.#moveUp(document);
      return;
    }

    if (query.kind === "actions") {
      const opportunities = opportunitiesFor(module, query);
      if (opportunities.length === 0) this.#reply(id, []);
      else this.#schedule(question, () => this.#codeActions(module, opportunities));
      return;
    }
    let others: Module[] = [];
    if (query.kind === "references" || query.kind === "rename") {
      // Some references are better than none, but renaming only some would do harm.
      if (query.kind === "rename" && document.checked === undefined && !document.isPaused) return;
      const { all, waiting } = (question.importers ??= this.#otherScripts(module, query));
      const isComplete = waiting.length === 0;
      if (!isComplete && (!isOverdue || query.kind === "rename")) return;
      others = all.flatMap((path) => this.#documents.workspace.preview(path) ?? []);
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

  async #codeActions(module: Module, opportunities: readonly Opportunity[]): Promise<unknown> {
    this.#declaration = { source: module.source, index: 0, since: performance.now(), isReported: true };
    const actions = [];
    for (const opportunity of opportunities) {
      const action = await opportunity.attempt(this.#preferences, this.#documents.checkerWith);
      if (action !== undefined)
        actions.push(codeActionOf(module, opportunity, action, this.#documents.naming));
    }
    return actions;
  }

  async #rename(
    module: Module,
    { start, newName = "" }: Query,
    modules: readonly Module[],
  ): Promise<unknown> {
    const { checkerWith, naming } = this.#documents;
    return renameEdit(
      await renameAt(module, start, newName, { modules, isInLibrary, checkerWith }),
      newName,
      naming,
    );
  }

  /** Nothing can be said of a document whose check has not begun, so it goes before the one in hand. */
  #moveUp(document: Document): void {
    if (this.#inHand === document) return;
    this.#documents.putFirst(document);
    this.#interrupt();
  }

  #otherScripts(module: Module, { kind, start, newName = "" }: Query): Question["importers"] & object {
    const origin = definitionAt(module, start)?.module.path ?? module.path;
    const paused = this.#documents.all().filter(({ isPaused }) => isPaused);
    if (kind === "references") {
      const name = declaredNameAt(module, start)?.word.text;
      const all = name === undefined ? [] : this.#documents.importersOf(origin, [name]);
      return { all, waiting: all.filter((path) => !paused.some((document) => document.path === path)) };
    }
    const names = [textOf(module, renamableAt(module, start, isInLibrary)), newName];
    // A goal tells its variables apart by digits and primes, so an importer may have `x2` for `x1`.
    const all = this.#documents.importersOf(
      origin,
      names.map((name) => name.normalize().replace(/[\d']+$/, "")),
    );
    const stopped = paused.find(({ path }) => all.includes(path));
    if (stopped !== undefined)
      throw new RenameRefusal(
        `The check of ${stopped.uri} was stopped. Edit it or close it, and rename again.`,
      );
    return { all, waiting: [...all] };
  }
}
