// The search for a context that tells two terms apart. docs/refutation.md describes it.
import { abstracted, LimitExceeded, sameTerm, type Equation, type Term } from "../../kernel/index.ts";
import { Budget, OutOfBudget } from "../budget.ts";
import type { Refutation } from "../outcome.ts";
import { claimsAgainst } from "./instances.ts";
import { RunTooLong } from "./machine.ts";
import { Search } from "./search.ts";
import { shrinkContext } from "./shrink.ts";
import { tidy } from "./tidy.ts";
import { Trial } from "./trial.ts";

/** A context that is found on the last step is still checked and shrunk, with this many more. */
const FINISHING_STEPS = 100_000;

/** A shrunk context that tells the sides apart, or `undefined` if none was found within the budget. */
export function searchContext(goal: Equation, budget: Budget): Refutation | undefined {
  try {
    if (sameTerm(goal.left, goal.right)) return undefined;
    const searches = claimsAgainst(goal).map((claim) => ({
      claim,
      search: new Search(abstracted(claim, claim.left), abstracted(claim, claim.right), budget),
    }));
    while (searches.some(({ search }) => !search.isExhausted)) {
      for (const { claim, search } of searches) {
        const found = search.next();
        const context = found && finish(claim, found, budget);
        if (context !== undefined) return { claim, context };
      }
    }
  } catch (error) {
    if (![OutOfBudget, LimitExceeded, RunTooLong].some((kind) => error instanceof kind)) throw error;
  }
  return undefined;
}

function finish(claim: Equation, found: Term, budget: Budget): Term | undefined {
  const steps = Math.max(budget.remaining, FINISHING_STEPS);
  const allowance = new Budget(steps);
  try {
    const context = tidy(found);
    return new Trial(claim, allowance).distinguishes(context)
      ? shrinkContext(claim, context, allowance)
      : undefined;
  } finally {
    budget.spend(Math.min(budget.remaining, steps - allowance.remaining));
  }
}
