// Searching a catalogue: by module, by name, by words, by the shape of a term, and by a goal.
import { SIDES } from "../derive/steps.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Definitions } from "../elaborate/terms.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { TYPES } from "../script/definitions.ts";
import { STANDARD_PREFIX } from "../script/host.ts";
import { parse } from "../syntax/combinators.ts";
import { NU_LEXER, term } from "../syntax/grammar.ts";
import { tokensOf } from "../syntax/lexer.ts";
import { didYouMean } from "../syntax/problem.ts";
import { LAWS, type Law } from "../tactics/rules/laws.ts";
import type { Catalogue, LemmaEntry, ListedDefinition, ListedLemma, Listing } from "./catalogue.ts";
import { byGoal, type Hit } from "./goals.ts";
import { containsShape } from "./shapes.ts";
import { byWords } from "./words.ts";

export type Found = { readonly hits: readonly Hit[]; readonly axioms?: readonly Law[] } & (
  | { readonly kind: "overview"; readonly modules: readonly Listing[] }
  | { readonly kind: "module"; readonly module: Listing }
  | { readonly kind: "name"; readonly definitions: readonly ListedDefinition[] }
  | { readonly kind: "words"; readonly advice: readonly string[] }
  | { readonly kind: "shape" | "goal" }
);

const RELATIONS = ["≡", "≈", "≉", "~"];

const OPERATORS = ["=", "≠", "¬", "∧", "∨", "⇔"];

function hitsOf(entries: readonly ListedLemma[]): Hit[] {
  return entries.map((entry) => ({ entry }));
}

function definitionsOf(catalogue: Catalogue): Definitions {
  const bodies = new Map(
    catalogue.flatMap(({ definitions }) => definitions.map(({ name, body }) => [name, body] as const)),
  );
  const types = new Map(
    catalogue
      .flatMap(({ checked }) => checked.environment.entries(TYPES.noun))
      .map(({ binding }) => [binding.word.text, binding.value as Abbreviation | undefined]),
  );
  return {
    find: ({ text }) => bodies.get(text),
    names: () => bodies.keys(),
    types: { find: ({ text }) => types.get(text), names: () => types.keys() },
  };
}

function byShape(catalogue: Catalogue, lemmas: readonly LemmaEntry[], query: string): LemmaEntry[] {
  const shape = parse(term, NU_LEXER, query);
  const definitions = definitionsOf(catalogue);
  return lemmas.filter(({ lemma: { judgement } }) =>
    SIDES.some((side) => containsShape(judgement[side], shape, definitions)),
  );
}

/** A query's form says how it is meant. */
function formOf(query: string): "goal" | "shape" | "words" {
  const kinds = tokensOf(query, NU_LEXER).map(({ kind }) => kind);
  if (kinds.length > 2 && kinds.some((kind) => RELATIONS.includes(kind))) return "goal";
  const hasTermSyntax =
    kinds.some((kind) => OPERATORS.includes(kind)) ||
    /[\w)]\.[12]\b|\(\)/.test(query) ||
    (kinds.includes("(") && kinds.includes("identifier")) ||
    /(?:^|\s)_(?:\s|$)/.test(query) ||
    (kinds.includes("then") && kinds.includes("else"));
  const hasBinder = kinds.includes(".") && (kinds.includes("ν") || kinds.includes("λ"));
  return hasTermSyntax || hasBinder ? "shape" : "words";
}

/** What a query finds, unless it is a goal or a shape. Those need the terms. */
export function searchListings(catalogue: readonly Listing[], text: string): Found | undefined {
  const query = text.trim();
  const lemmas = catalogue.flatMap((module) => module.lemmas);
  if (query === "") return { kind: "overview", modules: catalogue, hits: hitsOf(lemmas) };
  const module = catalogue.find(({ name }) => name === query || `${name}.nup` === query);
  if (module !== undefined) return { kind: "module", module, hits: hitsOf(module.lemmas) };
  const named = lemmas.filter(({ name }) => name === query);
  const definitions = catalogue.flatMap((each) => each.definitions).filter(({ name }) => name === query);
  if (named.length > 0) return { kind: "name", definitions, hits: hitsOf(named) };
  if (formOf(query) !== "words") return undefined;
  const hits = hitsOf(
    byWords(lemmas, query, ({ name, doc, module: from, source }) => [
      name,
      doc,
      from,
      source.split(/\s(?:by|proof)\s/, 1).join(),
    ]),
  );
  const axioms = byWords(LAWS, query, ({ name }) => [name, "axiom"]);
  if (definitions.length > 0) return { kind: "name", definitions, hits };
  const names = [...lemmas, ...catalogue, ...LAWS].map(({ name }) => name);
  return {
    kind: "words",
    hits,
    axioms,
    advice:
      hits.length + axioms.length > 0
        ? []
        : [...didYouMean(query, names), ...didYouMean(STANDARD_PREFIX + query, names)].slice(0, 1),
  };
}

/** What any query finds. Throws a `Problem` for a malformed goal or shape. */
export function searchLibrary(catalogue: Catalogue, text: string): Found {
  const lemmas = catalogue.flatMap((module) => module.lemmas);
  return (
    searchListings(catalogue, text) ??
    metered(LIMITS.work, (): Found =>
      formOf(text.trim()) === "goal"
        ? { kind: "goal", ...byGoal(lemmas, text, definitionsOf(catalogue)) }
        : { kind: "shape", hits: hitsOf(byShape(catalogue, lemmas, text)) },
    )
  );
}
