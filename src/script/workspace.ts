// Loads and checks scripts with their imports: each file once, and after a change only what depends on it.
import type { Extension } from "../kernel/index.ts";
import { parse } from "../syntax/combinators.ts";
import { splitDeclarations, type Split, type Stretch } from "../syntax/declarations.ts";
import { DIRECTIVES } from "../syntax/grammar.ts";
import { asProblem, didYouMean, fail, Problem, type Range } from "../syntax/problem.ts";
import { Source } from "../syntax/source.ts";
import type { Calculi, Calculus, Scope, Settings } from "./calculus.ts";
import { checkDeclaration } from "./declare.ts";
import { DEFINITIONS } from "./definitions.ts";
import { declare, enableExtension, stillHolds, type Draft } from "./draft.ts";
import { Environment } from "./environment.ts";
import { calculusNameIn, modulesFor } from "./header.ts";
import { FileError, STANDARD_PREFIX, type Host } from "./host.ts";
import { inFile, type Import, type Module, type Outcome } from "./module.ts";
import { NU_CALCULUS } from "./nu.ts";
import { RecordingScope } from "./scope.ts";
import { standardNames } from "./standard-names.ts";

const NO_EXTENSIONS: readonly Extension[] = [];

/** The files that one call of `load` is in the middle of, each imported by the one before. */
type Chain = Set<string>;

export interface WorkspaceOptions extends Settings {
  readonly calculi?: Calculi;
  /** Called before each declaration that is really checked, with how many come before it in its file. */
  readonly onProgress?: ((source: Source, done: number, total: number) => void) | undefined;
  /** Called before an outcome counts. If it throws, so does `load`, and only the outcomes before are kept. */
  readonly onOutcome?: (() => void) | undefined;
}

export class Workspace {
  readonly #host: Host;
  readonly #options: WorkspaceOptions;
  readonly #modules = new Map<string, Module>();
  readonly #underWay = new Map<string, Module>();
  /** Modules from before a change, whose outcomes may still be good. */
  readonly #stale = new Map<string, Module>();
  /** The files that were reached as modules of the library. */
  readonly #standard = new Set<string>();
  readonly #settings = new Map<Calculus, Settings>();

  constructor(host: Host, options: WorkspaceOptions = {}) {
    this.#host = host;
    this.#options = options;
  }

  /** Checks a file and its imports, unless that is done already. Throws `FileError`. Await each call before the next. */
  async load(path: string): Promise<Module> {
    return this.#load(path, new Set());
  }

  /** As `load`, for a module of the library such as "std/privacy". */
  async loadStandard(specifier: string): Promise<Module> {
    return this.#load(this.#resolve(specifier, ""), new Set());
  }

  /** Notes that these files changed, came or went. Gives the loaded files that are affected. */
  invalidate(paths: Iterable<string>): string[] {
    const affected = new Set(paths);
    const dropped: string[] = [];
    for (const changed of affected) {
      for (const [path, module] of this.#modules) {
        if (path !== changed && !module.imports.some((imported) => imported.path === changed)) continue;
        this.#modules.delete(path);
        this.#stale.set(path, module);
        affected.add(path);
        dropped.push(path);
      }
    }
    return dropped;
  }

  /** Lets go of a file that will not be asked for again. */
  forget(path: string): void {
    this.#modules.delete(path);
    this.#stale.delete(path);
  }

  /**
   * What is known of a file without checking more. Where its check has not got to, it has the earlier outcomes of
   * the same text, which may no longer hold, and nothing for new text. It is for editors, and is no verdict.
   */
  preview(path: string): Module | undefined {
    const partial = this.#underWay.get(path);
    if (partial === undefined) return this.#modules.get(path) ?? this.#stale.get(path);
    const { source, calculus, imports, declarations, problems } = partial;
    const environment = new Environment();
    environment.merge(partial.environment, false);
    const lists = { imports: [...imports], declarations: [...declarations], problems: [...problems] };
    const module: Draft = { ...partial, ...lists, environment };
    const earlier = this.#earlierOutcomes(partial);
    const reached = declarations.at(-1)?.end ?? 0;
    for (const stretch of splitDeclarations(source.text, calculus.lexer, calculus.declarationWords)
      .stretches) {
      const outcome = earlier.get(source.text.slice(stretch.start, stretch.end));
      if (stretch.start >= reached && outcome !== undefined) declare(module, stretch, outcome);
    }
    return module;
  }

  /** The scope at the end of a module, for reading one more term or judgement there. */
  scopeAfter({ environment, extensions, calculus }: Module): Scope {
    return new RecordingScope(environment, extensions, this.#settingsIn(calculus));
  }

  #settingsIn(calculus: Calculus): Settings {
    const settings = this.#settings.get(calculus) ?? {
      moduleDeclaring: standardNames(this.#host, calculus),
      ...this.#options,
    };
    this.#settings.set(calculus, settings);
    return settings;
  }

  #resolve(specifier: string, importer: string): string {
    const path = this.#host.resolve(specifier, importer);
    if (specifier.startsWith(STANDARD_PREFIX)) this.#standard.add(path);
    return path;
  }

  async #settingsFor({ path, source, calculus }: Module, chain: Chain): Promise<Settings> {
    const settings = this.#settingsIn(calculus);
    // A small `--budget` is for the user's own searches, and must not break the library.
    if (this.#standard.has(path)) return { ...settings, budget: undefined };
    if (!/\bsuggest\b/.test(source.text)) return settings;
    const standard = [];
    for (const module of modulesFor(calculus.name, this.#host)) {
      const found = this.#resolve(module, path);
      if (chain.has(found)) continue;
      for (const { outcome } of (await this.#load(found, chain)).declarations) {
        if (outcome.claim && outcome.name)
          standard.push({ module, name: outcome.name.text, claim: outcome.claim });
      }
    }
    return { ...settings, standard };
  }

  async #load(path: string, chain: Chain): Promise<Module> {
    const known = this.#modules.get(path);
    if (known !== undefined) return known;
    const { text, problem } = this.#host.read(path);
    const source = new Source(this.#host.display(path), text);
    const problems = problem === undefined ? [] : [problem];
    const calculus = await this.#calculusOf(text, problems);
    const module: Draft = {
      path,
      source,
      calculus: calculus ?? NU_CALCULUS,
      extensions: NO_EXTENSIONS,
      imports: [],
      declarations: [],
      problems,
      environment: new Environment(),
    };
    this.#underWay.set(path, module);
    chain.add(path);
    try {
      // In an unknown calculus, every declaration would only be one more error.
      if (calculus !== undefined) await this.#check(module, chain);
    } catch (error) {
      this.#stale.set(path, this.preview(path) ?? module);
      throw error;
    } finally {
      this.#underWay.delete(path);
      chain.delete(path);
    }
    this.#stale.delete(path);
    this.#modules.set(path, module);
    return module;
  }

  async #calculusOf(text: string, problems: Problem[]): Promise<Calculus | undefined> {
    const named = calculusNameIn(text);
    if (named.text === NU_CALCULUS.name) return NU_CALCULUS;
    const { calculi = {} } = this.#options;
    if (Object.hasOwn(calculi, named.text)) return calculi[named.text]?.();
    const names = [NU_CALCULUS.name, ...Object.keys(calculi)];
    const notes = [...didYouMean(named.text, names), `The calculi are ${names.join(", ")}.`];
    problems.push(
      new Problem("unknown-calculus", `there is no calculus \`${named.text}\``, named, { notes }),
    );
    return undefined;
  }

  async #check(module: Draft, chain: Chain): Promise<void> {
    const { source, calculus } = module;
    const isImported = (name: string): boolean =>
      module.environment.entry(DEFINITIONS.noun, name) !== undefined;
    const split = (): Split =>
      splitDeclarations(source.text, calculus.lexer, calculus.declarationWords, isImported);
    const first = split();
    let { stretches, assumed } = first;
    module.problems.push(...first.problems);
    const earlier = this.#earlierOutcomes(module);
    const settings = await this.#settingsFor(module, chain);
    for (let index = 0; index < stretches.length; index++) {
      const stretch = stretches[index] as Stretch;
      const text = source.text.slice(stretch.start, stretch.end);
      const keyword = calculus.lexer.tokenAt(text, 0);
      const directive = DIRECTIVES.get(keyword.kind);
      if (directive === undefined) {
        let outcome = earlier.get(text);
        if (outcome === undefined || !stillHolds(outcome, module)) {
          this.#options.onProgress?.(source, index, stretches.length);
          outcome = checkDeclaration(text, calculus, module.environment, module.extensions, settings);
        }
        this.#options.onOutcome?.();
        declare(module, stretch, outcome);
        continue;
      }
      try {
        const word = parse(directive, calculus.lexer, text);
        if (keyword.kind === "import")
          await this.#import(module, text.slice(word.start + 1, word.end - 1), word, stretch, chain);
        else if (keyword.kind === "extension") enableExtension(module, word);
        else if (index > 0)
          fail(
            "misplaced",
            "`calculus` must be the first declaration",
            keyword,
            "Move it to the top of the file.",
          );
      } catch (error) {
        const { code, message, at, notes } = asProblem(error, keyword);
        module.problems.push(new Problem(code, message, inFile(stretch, at), { notes }));
      }
      if (keyword.kind === "import" && [...assumed].some(isImported)) {
        const again = split();
        stretches = stretches
          .slice(0, index + 1)
          .concat(again.stretches.filter(({ start }) => start >= stretch.end));
        assumed = again.assumed;
      }
    }
  }

  #earlierOutcomes({ path, calculus }: Module): Map<string, Outcome> {
    const stale = this.#stale.get(path);
    if (stale?.calculus !== calculus) return new Map();
    return new Map(
      stale.declarations.map(({ start, end, outcome }) => [stale.source.text.slice(start, end), outcome]),
    );
  }

  /** The modules to name in advice: those of the script's calculus, if there are any. */
  #libraryFor({ calculus }: Module): readonly string[] {
    const own = modulesFor(calculus.name, this.#host);
    return own.length > 0 ? own : this.#host.standardModules();
  }

  async #import(module: Draft, specifier: string, at: Range, stretch: Range, chain: Chain): Promise<void> {
    const standard = specifier.startsWith(STANDARD_PREFIX);
    const path = this.#resolve(specifier, module.path);
    const record: Import = { at: inFile(stretch, at), specifier, path, module: undefined };
    const index = module.imports.push(record) - 1;
    if (chain.has(path)) {
      const cycle = [...chain, path]
        .slice([...chain].indexOf(path))
        .map((link) => this.#host.display(link))
        .join(" → ");
      fail(
        "import-cycle",
        "these files import each other in a cycle",
        at,
        cycle,
        "Move what they share into a file of its own.",
      );
    }
    let imported: Module;
    try {
      imported = await this.#load(path, chain);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const modules = this.#libraryFor(module);
      const advice = standard
        ? `The library has ${modules.join(", ")}.`
        : "The path is relative to the importing file.";
      const near = didYouMean(standard ? specifier : STANDARD_PREFIX + specifier, modules);
      const meant = modules.includes(STANDARD_PREFIX + specifier)
        ? [`Did you mean \`${STANDARD_PREFIX}${specifier}\`?`]
        : near;
      return fail("missing-import", `cannot import "${specifier}": ${error.message}`, at, ...meant, advice);
    }
    module.imports[index] = { ...record, module: imported };
    if (imported.calculus !== module.calculus) {
      const message = `a script of the calculus \`${module.calculus.name}\` cannot import one of \`${imported.calculus.name}\``;
      const own = standard ? modulesFor(module.calculus.name, this.#host) : [];
      const notes = [
        "Each calculus has its own terms and rules. Remove the import.",
        ...(own.length > 0 ? [`For this one the library has ${own.join(", ")}.`] : []),
      ];
      fail("calculus-mismatch", message, at, ...notes);
    }
    module.environment.merge(imported.environment, standard);
  }
}
