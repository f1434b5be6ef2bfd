// The search for a context that tells two terms apart. docs/internals/refutation.md describes it.
import { abstracted, LimitExceeded, sameTerm, type Equation, type Term } from "../../kernel/index.ts";
import { Budget, OutOfBudget } from "../budget.ts";
import type { Refutation } from "../outcome.ts";
import { claimsAgainst } from "./instances.ts";
import { RunTooLong } from "./machine.ts";
import { Search } from "./search.ts";
import { shrinkContext } from "./shrink.ts";
import { tidy } from "./tidy.ts";
import { Trial } from "./trial.ts";

/** What checking and shrinking may each take, even if the context was found on the budget's last step. */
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
  const context = tidy(found);
  const checking = Math.max(budget.remaining, FINISHING_STEPS);
  if (!onCredit(checking, budget, (credit) => new Trial(claim, credit).distinguishes(context)))
    return undefined;
  return onCredit(FINISHING_STEPS, budget, (credit) => shrinkContext(claim, context, credit));
}

/** Gives `task` its own `steps`, and charges `budget` for as many of those it used as `budget` has. */
function onCredit<T>(steps: number, budget: Budget, task: (credit: Budget) => T): T {
  const credit = new Budget(steps);
  try {
    return task(credit);
  } finally {
    budget.spend(Math.min(budget.remaining, steps - credit.remaining));
  }
}
