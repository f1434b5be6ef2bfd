// Saying why a goal is false.
import { isFirstOrder, refuteFirstOrder } from "../auto/first-order/index.ts";
import type { Refutation } from "../auto/outcome.ts";
import { searchCounterexample } from "../auto/settle.ts";
import { resultsUnder } from "../derive/values.ts";
import { isRelational, LimitExceeded, metered, sameTerm, type Judgement } from "../kernel/index.ts";
import { Naming } from "../syntax/naming.ts";
import { printJudgement, printTerm, type Folding } from "../syntax/printer.ts";
import { isStackOverflow } from "../syntax/problem.ts";

/** After a failed tactic, a counterexample is worth this much work, or this many steps of search, and no more. */
const [CHEAP_WORK, CHEAP_STEPS] = [3_000_000, 5_000];

export function cheapCounterexample(goal: Judgement): Refutation | undefined {
  if (goal.relation === "distinct" || goal.relation === "predicated") return undefined;
  try {
    return metered(CHEAP_WORK, () =>
      isFirstOrder(goal) ? refuteFirstOrder(goal) : searchCounterexample(goal, CHEAP_STEPS),
    );
  } catch (error) {
    if (error instanceof LimitExceeded || isStackOverflow(error)) return undefined;
    throw error;
  }
}

export function printContext({ claim, context }: Refutation): string {
  return printTerm(context, { naming: new Naming(claim) });
}

/** Whether the refutation is of the goal just as it is written, so that its context would prove `≉` there. */
export function refutesAsWritten({ claim }: Refutation, goal: Judgement): boolean {
  return (
    !isRelational(goal) &&
    claim.variables.equals(goal.variables) &&
    sameTerm(claim.left, goal.left) &&
    sameTerm(claim.right, goal.right)
  );
}

/** Notes that give the distinguishing program and what it returns on each side. `lead` starts the first. */
export function counterexampleNotes(
  lead: string,
  refutation: Refutation,
  goal: Judgement,
  folding: Folding,
): string[] {
  const { claim, context } = refutation;
  const [left, right] = resultsUnder(claim, context).map(String) as [string, string];
  const notes =
    context.kind === "lam" && context.body === context.binder
      ? [`${lead} left side gives ${left} and the right gives ${right}.`]
      : [
          `${lead} program below gives ${left} for the left side and ${right} for the right.`,
          `context ${printContext(refutation)}`,
        ];
  return refutesAsWritten(refutation, goal)
    ? notes
    : [
        ...notes,
        `${isRelational(goal) ? "With the pairs as public names, and the private names bound by `ν`" : "At an instance of the goal"}, that proves: ${printJudgement(claim, folding)}`,
      ];
}
