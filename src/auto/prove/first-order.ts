// Handing a goal to the first-order procedure, which counts no steps of its own.
import type { Equation, Judgement, Related, Step } from "../../kernel/index.ts";
import { stepsOf } from "../../derive/steps.ts";
import type { Budget } from "../budget.ts";
import { decideFirstOrder, isFirstOrder } from "../first-order/index.ts";

/** A proof, `"false"` if there is none, or `undefined` if the goal is not of first order. */
export function byDecision(goal: Judgement, budget: Budget): Step | "false" | undefined {
  if (!isFirstOrder(goal)) return undefined;
  budget.spend(50 + 2 * (goal.left.size + goal.right.size));
  const outcome = decideFirstOrder(goal as Equation | Related);
  if (outcome.verdict !== "proved") return "false";
  budget.spend(stepsOf(outcome.proof).length);
  return outcome.proof;
}
