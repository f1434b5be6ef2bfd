// The kinds of goal that tactics ask for, and the steps that lead from one kind to another.
import { atIdentity, atPredicatedIdentity } from "../../derive/backwards.ts";
import type { EquationProof } from "../../derive/equations.ts";
import { step } from "../../derive/steps.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../derive/transfer.ts";
import {
  isRelational,
  type Equation,
  type Judgement,
  type Relational,
  type Step,
} from "../../kernel/index.ts";
import type { Invocation } from "../nu/invocation.ts";

export const USE_CONTEXT =
  "To prove `≉`, give a program that tells the sides apart with `context`, or try `auto`.";

/** The goal, which must be `≡` or `≈`. */
export function asEquation(call: Invocation, hintForSpans: string): Equation {
  const { goal } = call;
  if (goal.relation === "equal" || goal.relation === "equivalent") return goal;
  return call.needs("a goal with `≡` or `≈`", isRelational(goal) ? hintForSpans : USE_CONTEXT);
}

/** Proves the goal by `prove`, which is given a relational goal. `≈` becomes the identity span on the way. */
export function relationally(
  call: Invocation,
  prove: (goal: Relational) => Step,
  predicated: boolean = false,
): Step {
  const { goal } = call;
  if (isRelational(goal)) return prove(goal);
  if (goal.relation === "equivalent") {
    return predicated
      ? step("equiv_pred", goal, [prove(atPredicatedIdentity(goal))])
      : step("equiv_rel", goal, [prove(atIdentity(goal))]);
  }
  const hint =
    goal.relation === "equal"
      ? "Relational reasoning proves `≈`, and never `≡`. State the theorem with `≈`."
      : USE_CONTEXT;
  return call.needs("a goal with `~[…]` or `≈`", hint);
}

/** A proof of the judgement if its sides are alike, and otherwise a subgoal. */
export function unlessAlike<J extends Judgement>(call: Invocation, judgement: J, label?: string): Step<J> {
  return (closeAlike(judgement) as Step<J> | undefined) ?? call.subgoal(judgement, label);
}

/** Replaces the sides of the goal by what these proofs make of them, and goes on with `next`. */
export function withSidesRewritten(
  call: Invocation,
  left: EquationProof,
  right: EquationProof,
  next: (rest: Judgement) => Step = (rest) => unlessAlike(call, rest),
): Step {
  const rest = next(rewrittenGoal(call.goal, left, right));
  // Equivalent terms are told apart by the same contexts, so the one found for the rest serves this goal too.
  return call.goal.relation === "distinct" ? rest : transfer(call.goal, left, rest, right);
}
