// The subterms written in a declaration of a calculus with a logic, each with its place.
import { elaborateDefinition } from "../elaborate/definitions.ts";
import { elaborateJudgement } from "../elaborate/judgements.ts";
import type { Definitions } from "../elaborate/scope.ts";
import { LIMITS, metered, type Term } from "../kernel/index.ts";
import type { Namespace } from "../script/calculus.ts";
import { DEFINITIONS, TYPES } from "../script/definitions.ts";
import type { Declaration, Module } from "../script/module.ts";
import { anyToken, parseFrom } from "../syntax/combinators.ts";
import { definition, judgement } from "../syntax/grammar.ts";
import type { Lexer } from "../syntax/lexer.ts";
import { asProblem, type Range, type Word } from "../syntax/problem.ts";
import { inspectionOf, textOf } from "./places.ts";

export interface Subterm {
  /** It counts from the start of the declaration. */
  readonly at: Range;
  readonly term: Term;
}

/** `theorem name :` */
const opening = anyToken.then(anyToken).then(anyToken);

/** A definition keeps no subterms, and neither does a faulty statement. Those before the fault still have types. */
function readAgain(text: string, lexer: Lexer, { outcome: { keyword, uses } }: Declaration): Subterm[] {
  const found: Subterm[] = [];
  const used = <T>({
    noun,
  }: Namespace<T>): { find: (word: Word) => T | undefined; names: () => string[] } => {
    const values = new Map(
      uses.filter(({ space }) => space === noun).map(({ word, binding }) => [word.text, binding?.value]),
    );
    return { find: (word) => values.get(word.text) as T | undefined, names: () => [] };
  };
  const definitions: Definitions = {
    ...used(DEFINITIONS),
    hasState: lexer.hasState,
    types: used(TYPES),
    observe: (at, seen) => void found.push({ at, term: seen }),
  };
  try {
    metered(LIMITS.work, () => {
      if (keyword === "theorem")
        elaborateJudgement(parseFrom(opening.then(judgement), lexer, text, 0).value, definitions);
      else if (keyword === "def")
        elaborateDefinition(parseFrom(definition, lexer, text, 0).value, definitions);
    });
  } catch (error) {
    // The check has reported it already. Only a fault of the tool is thrown on.
    asProblem(error, { start: 0, end: 0 });
  }
  return found;
}

/** Inner ones come first. A place may have been read more than once, and then the last reading counts. */
export function subtermsIn(module: Module, declaration: Declaration): readonly Subterm[] {
  if (module.calculus.logic === undefined) return [];
  return (
    inspectionOf(declaration)?.terms ??
    readAgain(textOf(module, declaration), module.calculus.lexer, declaration)
  );
}

/** The smallest subterm around a range. */
export function subtermAround(subterms: readonly Subterm[], { start, end }: Range): Subterm | undefined {
  let best: Subterm | undefined;
  for (const subterm of subterms) {
    const { at } = subterm;
    if (at.start <= start && end <= at.end && !(best && best.at.end - best.at.start < at.end - at.start))
      best = subterm;
  }
  return best;
}
