// Rewriting in branches and under binders, where evaluation does not go. It clears away what a case split has
// decided, so that different cases arrive at the same subgoal. Each rule makes the term smaller, or readies one that does.
import { FALSE, isAtom, isCompound, partAt, partCount, sameTerm, spend, TRUE } from "../../kernel/index.ts";
import type { App, Context, If, Term } from "../../kernel/index.ts";
import {
  beta,
  betaId,
  betaZero,
  ifConstant,
  isRedex,
  letLift,
  nameTest,
  nuDrop,
  variableSame,
} from "../../derive/axioms.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congPart, type EquationProof } from "../../derive/equations.ts";
import { conditionItself, sameBranches } from "../normalise/conditions.ts";

function needlessTest(context: Context, { condition, whenTrue, whenFalse }: If): EquationProof | undefined {
  if (whenTrue === TRUE && whenFalse === FALSE) return conditionItself(context, condition);
  return sameTerm(whenTrue, whenFalse) ? sameBranches(context, condition, whenTrue) : undefined;
}

/** (λx. M) N C ≡ (λx. M C) N, where `M C` goes on to take the atom or boolean `C`. */
function laterArgument(context: Context, term: App): EquationProof | undefined {
  const { fn, arg } = term;
  if (arg.size > 1 || !isRedex(fn)) return undefined;
  let inner = fn.fn.body;
  while (isRedex(inner)) inner = inner.fn.body;
  return inner.kind === "lam" ? letLift(context, term, 0) : undefined;
}

function shrink(context: Context, term: Term): EquationProof | undefined {
  switch (term.kind) {
    case "nu":
      return nuDrop(context, term);
    case "test":
      return nameTest(context, term) ?? variableSame(context, term);
    case "if":
      return ifConstant(context, term) ?? needlessTest(context, term);
    case "app":
      return (
        (term.arg.size === 1 ? beta(context, term) : undefined) ??
        laterArgument(context, term) ??
        betaId(context, term) ??
        betaZero(context, term)
      );
    default:
      return undefined;
  }
}

/** Proves `term ≡ …` for a term to which no rule applies anywhere. `simple` remembers such terms. */
export function simplify(context: Context, term: Term, simple: Set<Term> = new Set()): EquationProof {
  const isSimple = (part: Term): boolean => isAtom(part) || part.kind === "bool" || simple.has(part);
  const calculation = new Calculation(context, term);
  while (!isSimple(calculation.term)) {
    spend(4);
    if (isCompound(calculation.term)) {
      for (let position = 0; position < partCount(calculation.term); position++) {
        const frame = calculation.term;
        if (frame.kind === "if" && frame.condition.kind === "bool") break;
        const part = partAt(frame, position);
        if (!isSimple(part)) calculation.advance(congPart(frame, position, simplify(context, part, simple)));
      }
    } else {
      calculation.enter();
      calculation.advance(simplify(calculation.context, calculation.term, simple));
      calculation.leave();
    }
    if (!calculation.advance(shrink(context, calculation.term))) simple.add(calculation.term);
  }
  return calculation.finish();
}
