// The subterms written in a declaration of the nu-calculus, each with its place.
import { elaborateJudgement } from "../elaborate/judgements.ts";
import { elaborateTerm, type Definitions } from "../elaborate/terms.ts";
import { LIMITS, metered, type Term } from "../kernel/index.ts";
import { DEFINITIONS } from "../script/definitions.ts";
import type { Declaration, Module } from "../script/module.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { anyToken, parseFrom } from "../syntax/combinators.ts";
import { judgement, NU_LEXER, term } from "../syntax/grammar.ts";
import { asProblem, type Range } from "../syntax/problem.ts";
import { inspectionOf, textOf } from "./places.ts";

export interface Subterm {
  /** It counts from the start of the declaration. */
  readonly at: Range;
  readonly term: Term;
}

/** `def name =` or `theorem name :` */
const opening = anyToken.then(anyToken).then(anyToken);

/** A definition keeps no subterms, and neither does a faulty statement. Those before the fault still have types. */
function readAgain(text: string, { outcome: { keyword, uses } }: Declaration): Subterm[] {
  const found: Subterm[] = [];
  const bodies = new Map(
    uses
      .filter(({ space }) => space === DEFINITIONS.noun)
      .map(({ word, binding }) => [word.text, binding?.value]),
  );
  const definitions: Definitions = {
    find: (word) => bodies.get(word.text) as Term | undefined,
    names: () => [],
    observe: (at, seen) => void found.push({ at, term: seen }),
  };
  try {
    metered(LIMITS.work, () => {
      if (keyword === "theorem")
        elaborateJudgement(parseFrom(opening.then(judgement), NU_LEXER, text, 0).value, definitions);
      else if (keyword === "def") {
        const tree = parseFrom(opening.then(term), NU_LEXER, text, 0).value;
        elaborateTerm({ tree, atoms: new Map() }, definitions);
      }
    });
  } catch (error) {
    // The check has reported it already. Only a fault of the tool is thrown on.
    asProblem(error, { start: 0, end: 0 });
  }
  return found;
}

/** Inner ones come first. A place may have been read more than once, and then the last reading counts. */
export function subtermsIn(module: Module, declaration: Declaration): readonly Subterm[] {
  if (module.calculus !== NU_CALCULUS) return [];
  return inspectionOf(declaration)?.terms ?? readAgain(textOf(module, declaration), declaration);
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
