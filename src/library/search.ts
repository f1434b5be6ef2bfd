// Searching a catalogue: by module, by name, by words, by the shape of a term, and by a goal.
import { SIDES } from "../derive/steps.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Definitions } from "../elaborate/terms.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { TYPES } from "../script/definitions.ts";
import { DEFAULT_CALCULUS } from "../script/header.ts";
import { STANDARD_PREFIX } from "../script/host.ts";
import type { Logic } from "../script/logic.ts";
import { NU_LOGIC } from "../script/nu-logic.ts";
import { parse, type Parser } from "../syntax/combinators.ts";
import { judgement, STATE_LEXER, term } from "../syntax/grammar.ts";
import { tokensOf, type Lexer } from "../syntax/lexer.ts";
import { didYouMean, Problem } from "../syntax/problem.ts";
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

const OPERATORS = ["=", "≠", "¬", "∧", "∨", "⇔", ":="];

function hitsOf(entries: readonly ListedLemma[]): Hit[] {
  return entries.map((entry) => ({ entry }));
}

function definitionsOf({ lexer }: Logic, catalogue: Catalogue): Definitions {
  const bodies = new Map(
    catalogue.flatMap(({ definitions }) => definitions.map(({ name, body }) => [name, body] as const)),
  );
  const types = new Map(
    catalogue
      .flatMap(({ checked }) => checked.environment.entries(TYPES.noun))
      .map(({ binding }) => [binding.word.text, binding.value as Abbreviation | undefined]),
  );
  return {
    hasState: lexer.hasState,
    find: ({ text }) => bodies.get(text),
    names: () => bodies.keys(),
    types: { find: ({ text }) => types.get(text), names: () => types.keys() },
  };
}

function byShape(
  logic: Logic,
  catalogue: Catalogue,
  lemmas: readonly LemmaEntry[],
  query: string,
): LemmaEntry[] {
  const shape = parse(term, logic.lexer, query);
  const definitions = definitionsOf(logic, catalogue);
  return lemmas.filter(({ lemma }) =>
    SIDES.some((side) => containsShape(lemma.judgement[side], shape, definitions)),
  );
}

/** A query's form says how it is meant. */
function formOf(query: string): "goal" | "shape" | "words" {
  const kinds = tokensOf(query, NU_LOGIC.lexer).map(({ kind }) => kind);
  if (kinds.length > 2 && kinds.some((kind) => RELATIONS.includes(kind))) return "goal";
  const hasTermSyntax =
    kinds.some((kind) => OPERATORS.includes(kind)) ||
    /[\w)]\.[12]\b|\(\)/.test(query) ||
    (kinds.includes("(") && kinds.includes("identifier")) ||
    /(?:^|[\s[!])_(?:[\s;]|$)| (?:\+|::) |\bdo .* done\b/.test(query) ||
    (kinds.includes("then") && kinds.includes("else"));
  const hasBinder = kinds.includes(".") && (kinds.includes("ν") || kinds.includes("λ"));
  return hasTermSyntax || hasBinder ? "shape" : "words";
}

/** What a query finds, unless it is a goal or a shape. Those need the terms. `calculus` leaves out all others. */
export function searchListings(all: readonly Listing[], text: string, calculus?: string): Found | undefined {
  const catalogue = all.filter((module) => module.calculus === (calculus ?? module.calculus));
  const laws = (calculus ?? DEFAULT_CALCULUS) === DEFAULT_CALCULUS ? LAWS : [];
  const query = text.trim();
  const lemmas = catalogue.flatMap((module) => module.lemmas);
  if (query === "") return { kind: "overview", modules: catalogue, hits: hitsOf(lemmas) };
  const module = all.find(({ name }) => name === query || `${name}.nup` === query);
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
  const axioms = byWords(laws, query, ({ name }) => [name, "axiom"]);
  if (definitions.length > 0) return { kind: "name", definitions, hits };
  const names = [...lemmas, ...catalogue, ...laws].map(({ name }) => name);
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

function reads(parser: Parser<unknown>, lexer: Lexer, query: string): boolean {
  try {
    parse(parser, lexer, query);
    return true;
  } catch (error) {
    if (error instanceof Problem) return false;
    throw error;
  }
}

/**
 * A goal or a shape is of the nu-calculus, unless it reads only with state, or has a word that is reserved there.
 * This is known before any calculus is loaded, so that a search reads only its own part of the library.
 */
export function calculusOfQuery(query: string): string {
  const parser: Parser<unknown> = formOf(query.trim()) === "goal" ? judgement : term;
  const { lexer } = NU_LOGIC;
  const hasWord = tokensOf(query, lexer).some(
    ({ kind, text }) => kind === "identifier" && STATE_LEXER.isReserved(text),
  );
  return (hasWord || !reads(parser, lexer, query)) && reads(parser, STATE_LEXER, query)
    ? "state"
    : DEFAULT_CALCULUS;
}

/** What any query finds. A goal or a shape is sought in one logic. Throws a `Problem` if it is malformed. */
export function searchLibrary(all: Catalogue, text: string, calculus?: string): Found {
  return (
    searchListings(all, text, calculus) ??
    metered(LIMITS.work, (): Found => {
      const meant = calculus ?? calculusOfQuery(text);
      const catalogue = all.filter((module) => module.calculus === meant);
      const logic =
        catalogue[0]?.checked.calculus.logic ?? (meant === DEFAULT_CALCULUS ? NU_LOGIC : undefined);
      if (logic === undefined) return { kind: "shape", hits: [] };
      const lemmas = catalogue.flatMap((module) => module.lemmas);
      return formOf(text.trim()) === "goal"
        ? { kind: "goal", ...byGoal(logic, lemmas, text, definitionsOf(logic, catalogue)) }
        : { kind: "shape", hits: hitsOf(byShape(logic, catalogue, lemmas, text)) };
    })
  );
}
