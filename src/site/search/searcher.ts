// The search of a site: what `lib` finds among its modules, and then the entries that `lib` does not list.
import { CALCULI } from "../../calculi/index.ts";
import { describeModule, type Catalogue, type ModuleEntry } from "../../library/catalogue.ts";
import { searchLibrary, searchListings, type Found } from "../../library/search.ts";
import { byWords } from "../../library/words.ts";
import { DEFAULT_CALCULUS } from "../../script/header.ts";
import { Workspace } from "../../script/workspace.ts";
import { asProblem } from "../../syntax/problem.ts";
import { calculusNamed } from "../calculus.ts";
import { clipped, markupOf } from "../html.ts";
import { siteHost } from "../playground/host.ts";
import type { Script } from "../playground/protocol.ts";
import { highlighted } from "../views/code.ts";
import type { Result, Results, SearchEntry, SearchIndex } from "./protocol.ts";

const MOST_SHOWN = 40;

const keyOf = (module: string, name: string): string => `${module}\n${name}`;
const unspaced = (text: string): string => text.replace(/\s/g, "");

/** The entries whose statements have all of the text, however it is spaced. */
function containing(entries: readonly SearchEntry[], text: string): SearchEntry[] {
  return byWords(entries, unspaced(text), ({ statement }) => [unspaced(statement)]);
}

export class Searcher {
  readonly #scripts: readonly Script[];
  readonly #index: SearchIndex;
  readonly #lemmas: ReadonlyMap<string, SearchEntry>;
  readonly #axioms: readonly SearchEntry[];
  /** Definitions, modules, the manual, the companion calculi, and what is not proved. */
  readonly #others: readonly SearchEntry[];
  #catalogue: Catalogue | undefined;

  constructor(scripts: readonly Script[], index: SearchIndex) {
    const listed = new Set(index.modules.map(({ name }) => name));
    const isLemma = ({ module, status }: SearchEntry): boolean => listed.has(module) && status === "proved";
    this.#scripts = scripts;
    this.#index = index;
    this.#lemmas = new Map(
      index.entries.filter(isLemma).map((entry) => [keyOf(entry.module, entry.name), entry]),
    );
    this.#axioms = index.entries.filter(({ kind }) => kind === "axiom");
    this.#others = index.entries.filter((entry) => !isLemma(entry) && entry.kind !== "axiom");
  }

  /** Await each call before the next. */
  async answer(query: string): Promise<Results> {
    const { results, remark } = await this.find(query.trim());
    const shown = results.slice(0, MOST_SHOWN).map(async (result) => {
      const { lexer } = await calculusNamed(result.calculus ?? DEFAULT_CALCULUS);
      return { ...result, code: markupOf(highlighted(clipped(result.statement, 160), lexer)) };
    });
    return { shown: await Promise.all(shown), total: results.length, remark };
  }

  /** Every result, the best first. */
  async find(query: string): Promise<{ results: Result[]; remark?: string | undefined }> {
    if (query === "") return { results: [] };
    const listed = searchListings(this.#index.modules, query);
    if (listed !== undefined) {
      const others = byWords(this.#others, query, ({ name, doc, module, statement }) => [
        name,
        doc,
        module,
        statement,
      ]);
      const named = others.filter(({ name }) => name.toLowerCase() === query.toLowerCase());
      const declared = named.filter(({ kind }) => kind !== "section");
      const results = [...new Set([...declared, ...this.#resultsOf(listed), ...named, ...others])];
      return {
        results,
        remark: listed.kind === "words" && results.length === 0 ? listed.advice[0] : undefined,
      };
    }
    this.#catalogue ??= await this.#readTerms();
    try {
      const found = searchLibrary(this.#catalogue, query);
      return { results: [...this.#resultsOf(found), ...containing(this.#others, query)] };
    } catch (error) {
      const { message } = asProblem(error, { start: 0, end: query.length });
      return {
        results: containing(this.#index.entries, query),
        remark: `It is searched for as text, since it is no term or goal: ${message}.`,
      };
    }
  }

  #resultsOf({ hits, axioms = [] }: Found): Result[] {
    const lemmas = hits.flatMap(({ entry: { module, name }, tactic }) => {
      const entry = this.#lemmas.get(keyOf(module, name));
      return entry === undefined ? [] : [{ ...entry, tactic }];
    });
    return [...lemmas, ...axioms.flatMap(({ name }) => this.#axioms.filter((entry) => entry.name === name))];
  }

  /** No proof is run again: the index says which theorems were proved. */
  async #readTerms(): Promise<Catalogue> {
    const workspace = new Workspace(siteHost(this.#scripts), { calculi: CALCULI, statementsOnly: true });
    const catalogue: ModuleEntry[] = [];
    for (const listing of this.#index.modules)
      catalogue.push(describeModule(listing.name, await workspace.load(listing.file), listing));
    return catalogue;
  }
}
