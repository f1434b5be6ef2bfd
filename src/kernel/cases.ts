// What the case rules of Figures 3 and 4 share.
import { isSubstitution } from "./instances.ts";
import { addedAtom, hypothesesOf, type Hypothesis, type Judgement } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { movingHypotheses, premise, premiseIn, rule, type Rule, type Step } from "./steps.ts";
import { FALSE, TRUE, type Term, type Variable } from "./terms.ts";
import { BOOL, type Type } from "./types.ts";

/** The variable of the goal that the premises lack. */
export function splitVariable(goal: Judgement, step: Step, type: Type): Variable {
  const split = addedAtom(premise(step, 0).variables, goal.variables);
  ensure(split.type === type, "variable-type");
  return split;
}

/** Whether `found` is `stated[value/split]`. */
function specialises(found: Hypothesis, stated: Hypothesis, split: Variable, value: Term): boolean {
  return (
    found.relation === stated.relation &&
    isSubstitution(found.left, stated.left, split, value) &&
    isSubstitution(found.right, stated.right, split, value)
  );
}

/**
 * Premise `index` must be the goal without `split`, and with these values in its place on the two sides.
 * If the values are two names, a hypothesis about `split` is lost: its instance would be out of scope.
 */
export function ensureCase(
  goal: Judgement,
  step: Step,
  index: number,
  split: Variable,
  left: Term,
  right: Term,
): void {
  const found = premiseIn({ ...goal, variables: goal.variables.without(split) }, step, index);
  ensure(isSubstitution(found.left, goal.left, split, left), "case-mismatch");
  ensure(isSubstitution(found.right, goal.right, split, right), "case-mismatch");
  for (const needed of hypothesesOf(found)) {
    const fits = (own: Hypothesis): boolean => specialises(needed, own, split, left);
    ensure(hypothesesOf(goal).some(fits), "hypothesis-not-assumed");
  }
}

/** From the instances of `b : o` at `true` and at `false`. */
function splitBoolean(goal: Judgement, step: Step): void {
  const split = splitVariable(goal, step, BOOL);
  ensureCase(goal, step, 0, split, TRUE, TRUE);
  ensureCase(goal, step, 1, split, FALSE, FALSE);
}

export function boolCases(relation: Judgement["relation"]): Rule {
  return movingHypotheses(rule([relation], 2, splitBoolean));
}
