// Making each predicate a `λ`. Its names and calls then come after its arguments, where they can be asked about.
import { isPredicateType, isValue, type Context, type Term } from "../../kernel/index.ts";
import { etaPredicate } from "../../derive/answers.ts";
import { congParts, trans, type EquationProof } from "../../derive/equations.ts";
import type { Budget } from "../budget.ts";
import { inSubterms } from "../normalise/subterms.ts";

/** Expands every part that has the type of a predicate, is not a value, and is not being called. */
export function expandPredicates(context: Context, term: Term, budget: Budget): EquationProof {
  function inside(within: Context, part: Term): EquationProof {
    budget.spend();
    return part.kind === "app"
      ? congParts(within, part, [inside(within, part.fn), whole(within, part.arg)])
      : inSubterms(within, part, whole);
  }

  function whole(within: Context, part: Term): EquationProof {
    if (isValue(part) || part.type.kind !== "arrow" || !isPredicateType(part.type))
      return inside(within, part);
    const expanded = etaPredicate(within, part);
    return trans(expanded, inside(within, expanded.conclusion.right));
  }

  return whole(context, term);
}
