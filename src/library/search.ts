// Searching a catalogue: by module, by name, by words, by the shape of a term, and by a goal.
import { SIDES } from "../derive/steps.ts";
import { readJudgement } from "../elaborate/read.ts";
import type { Definitions } from "../elaborate/terms.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { STANDARD_PREFIX } from "../script/host.ts";
import { parse } from "../syntax/combinators.ts";
import { NU_LEXER, term } from "../syntax/grammar.ts";
import { didYouMean } from "../syntax/problem.ts";
import { suggestionsFor } from "../tactics/suggest.ts";
import type { Catalogue, DefinitionEntry, LemmaEntry, ModuleEntry } from "./catalogue.ts";
import { containsShape } from "./shapes.ts";

export interface Hit {
  readonly entry: LemmaEntry;
  /** For a goal: the tactic that uses the lemma there, and whether that closes it. */
  readonly tactic?: string;
  readonly closes?: boolean;
}

export type Found = { readonly hits: readonly Hit[] } & (
  | { readonly kind: "overview"; readonly modules: Catalogue }
  | { readonly kind: "module"; readonly module: ModuleEntry }
  | { readonly kind: "name"; readonly definitions: readonly DefinitionEntry[] }
  | { readonly kind: "words"; readonly advice: readonly string[] }
  | { readonly kind: "shape" | "goal" }
);

const RELATIONS = ["≡", "≈", "≉", "~"];

function tokenKinds(query: string): string[] {
  const kinds: string[] = [];
  for (
    let token = NU_LEXER.tokenAt(query, 0);
    token.kind !== "end";
    token = NU_LEXER.tokenAt(query, token.end)
  )
    kinds.push(token.kind);
  return kinds;
}

function hitsOf(entries: readonly LemmaEntry[]): Hit[] {
  return entries.map((entry) => ({ entry }));
}

function definitionsOf(catalogue: Catalogue): Definitions {
  const bodies = new Map(
    catalogue.flatMap(({ definitions }) => definitions.map(({ name, body }) => [name, body] as const)),
  );
  return { find: ({ text }) => bodies.get(text), names: () => bodies.keys() };
}

/** "commutes" and "commuting" both find "commute". */
function stem(word: string): string {
  return word.length > 4 ? word.replace(/(?:ing|ion|ed|es|e|s|y)$/, "") : word;
}

function byWords(lemmas: readonly LemmaEntry[], query: string): LemmaEntry[] {
  const words = query.normalize().toLowerCase().split(/\s+/).map(stem);
  const score = ({ name, doc, module, source }: LemmaEntry): number => {
    const fields = [name, doc, module, source.split(/\s(?:by|proof)\s/, 1).join()].map((field) =>
      field.toLowerCase(),
    );
    const places = words.map((word) => fields.findIndex((field) => field.includes(word)));
    return places.includes(-1) ? Infinity : places.reduce((sum, place) => sum + place, 0);
  };
  const scored = lemmas
    .map((entry) => ({ entry, score: score(entry) }))
    .filter((each) => each.score < Infinity);
  return scored.sort((one, other) => one.score - other.score).map(({ entry }) => entry);
}

function byGoal(catalogue: Catalogue, lemmas: readonly LemmaEntry[], query: string): Hit[] {
  const goal = readJudgement(query, definitionsOf(catalogue));
  const entries = new Map(lemmas.map((entry) => [entry.lemma.asFact(entry.name), entry]));
  return suggestionsFor(goal, [...entries.keys()]).map(({ fact, tactic, closes }) => ({
    entry: entries.get(fact) as LemmaEntry,
    tactic,
    closes,
  }));
}

function byShape(catalogue: Catalogue, lemmas: readonly LemmaEntry[], query: string): LemmaEntry[] {
  const shape = parse(term, NU_LEXER, query);
  const definitions = definitionsOf(catalogue);
  return lemmas.filter(({ lemma: { judgement } }) =>
    SIDES.some((side) => containsShape(judgement[side], shape, definitions)),
  );
}

/** What a query finds. Its form says how it is meant. Throws a `Problem` for a malformed goal or shape. */
export function searchLibrary(catalogue: Catalogue, text: string): Found {
  const query = text.trim();
  const lemmas = catalogue.flatMap((module) => module.lemmas);
  if (query === "") return { kind: "overview", modules: catalogue, hits: hitsOf(lemmas) };
  const module = catalogue.find(({ name }) => name === query || `${name}.nup` === query);
  if (module !== undefined) return { kind: "module", module, hits: hitsOf(module.lemmas) };
  const named = lemmas.filter(({ name }) => name === query);
  const definitions = catalogue.flatMap((each) => each.definitions).filter(({ name }) => name === query);
  if (named.length > 0) return { kind: "name", definitions, hits: hitsOf(named) };
  const kinds = tokenKinds(query);
  return metered(LIMITS.work, (): Found => {
    if (kinds.length > 2 && kinds.some((kind) => RELATIONS.includes(kind)))
      return { kind: "goal", hits: byGoal(catalogue, lemmas, text) };
    const hasTermSyntax =
      kinds.includes("=") ||
      (kinds.includes("(") && kinds.includes("identifier")) ||
      /(?:^|\s)_(?:\s|$)/.test(query) ||
      (kinds.includes("then") && kinds.includes("else"));
    if (hasTermSyntax || (kinds.includes(".") && (kinds.includes("ν") || kinds.includes("λ"))))
      return { kind: "shape", hits: hitsOf(byShape(catalogue, lemmas, text)) };
    const hits = hitsOf(byWords(lemmas, query));
    if (definitions.length > 0) return { kind: "name", definitions, hits };
    const names = [...lemmas, ...catalogue].map(({ name }) => name);
    return {
      kind: "words",
      hits,
      advice:
        hits.length > 0
          ? []
          : [...didYouMean(query, names), ...didYouMean(STANDARD_PREFIX + query, names)].slice(0, 1),
    };
  });
}
