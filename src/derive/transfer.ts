// Replacing the sides of any goal by equal terms, and closing the goal when nothing is left between them.
import { isRelational, sameTerm, type Equation, type Judgement, type Step } from "../kernel/index.ts";
import { asEquivalence, refl, sym, trans, type EquationProof } from "./equations.ts";
import { relateAlike, relEq } from "./relations.ts";
import { step, withSides } from "./steps.ts";

/** The goal that remains once its sides are rewritten by these proofs of `side ≡ …`. */
export function rewrittenGoal<J extends Judgement>(goal: J, left: EquationProof, right: EquationProof): J {
  return withSides(goal, left.conclusion.right, right.conclusion.right);
}

/**
 * Proves `goal` from a proof of `rewrittenGoal`. Only an `≈` goal may be rewritten by proofs of `≈`, and an `≉`
 * goal not at all.
 */
export function transfer<J extends Judgement>(
  goal: J,
  left: EquationProof,
  rest: Step,
  right: EquationProof,
): Step<J> {
  if (isRelational(goal)) return relEq(goal, left, rest, right);
  return asRelation(goal, trans(trans(left, rest as EquationProof), sym(right))) as Step<J>;
}

/** A proof of `≡` serves an `≈` goal too. */
export function asRelation(goal: Equation, proof: EquationProof): EquationProof {
  return goal.relation === "equivalent" ? asEquivalence(proof) : proof;
}

/** Proves a goal whose sides are the same term, up to the pairs of its span if it has one. */
export function closeAlike(goal: Judgement): Step | undefined {
  if (isRelational(goal)) return relateAlike(goal);
  if (goal.relation === "distinct" || !sameTerm(goal.left, goal.right)) return undefined;
  return asRelation(goal, refl(goal, goal.left));
}

/** `distinguish` */
export function distinguish(goal: Equation, context: Step["context"]): Step<Equation> {
  return { ...step("distinguish", goal), context };
}
