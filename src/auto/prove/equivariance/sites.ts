// Where equivariance may help: at a `ν` that has an older function in it.
import { NAME } from "../../../kernel/index.ts";
import type { Context, Nu, Term, Type, Variable } from "../../../kernel/index.ts";
import { trans, type EquationProof } from "../../../derive/equations.ts";
import { subtermsOf } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { VISIT } from "../../normalise/occurrences.ts";
import { inSubterms, type Rewriter } from "../../normalise/subterms.ts";
import { isPlain } from "../plain-arguments.ts";

export function hasNames(type: Type): boolean {
  return type === NAME || type.parts.some(hasNames);
}

/** The variables of a term that hold a function which a swap could change. */
export function olderFunctions(term: Term): Variable[] {
  return term.variables.toArray().filter(({ type }) => !type.generic && !isPlain(type) && hasNames(type));
}

/** Rewrites at each `ν` that has an older function in it, from the inside out. */
export function atNewerNames(
  budget: Budget,
  context: Context,
  whole: Term,
  rewrite: (context: Context, term: Nu) => EquationProof,
): EquationProof {
  const visit: Rewriter = (within, term) => {
    budget.spend();
    const inner = inSubterms(within, term, visit);
    const { right } = inner.conclusion;
    return right.kind === "nu" && olderFunctions(right).length > 0
      ? trans(inner, rewrite(within, right))
      : inner;
  };
  return visit(context, whole);
}

export function allSubterms(budget: Budget, term: Term): Set<Term> {
  const seen = new Set([term]);
  for (const part of seen) {
    budget.spend(VISIT);
    for (const inner of subtermsOf(part)) seen.add(inner);
  }
  return seen;
}
