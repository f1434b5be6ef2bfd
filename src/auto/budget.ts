import { ALLOCATION, LimitExceeded, metered, pulse } from "../kernel/index.ts";
import { isStackOverflow } from "../syntax/problem.ts";

export const DEFAULT_BUDGET = 1_000_000;

/** The kernel's units of work that a step of the budget allows. This bounds the substitutions, which go uncounted. */
const WORK_PER_STEP = 200;

export class OutOfBudget extends Error {}

/** Search is bounded by a count of steps and never by the clock, so a result is the same on every machine. */
export class Budget {
  #remaining: number;

  constructor(steps: number) {
    this.#remaining = steps;
  }

  get remaining(): number {
    return Math.max(0, this.#remaining);
  }

  /** One step is meant to cost about as much as making one step of a derivation. Throws `OutOfBudget`. */
  spend(steps: number = 1): void {
    if ((this.#remaining -= steps) < 0) throw new OutOfBudget();
    pulse(ALLOCATION * steps);
  }

  /** Gives `task` a budget of its own, out of this one. The result is `"exhausted"` if that is not enough. */
  lend<T>(steps: number, task: (budget: Budget) => T): T | "exhausted" {
    const allowed = Math.max(0, Math.floor(steps));
    const budget = new Budget(allowed);
    try {
      return metered(allowed * WORK_PER_STEP, () => task(budget));
    } catch (error) {
      // A browser's stack is smaller than that of the command line, and may end before the budget does.
      if (!(error instanceof OutOfBudget || error instanceof LimitExceeded || isStackOverflow(error)))
        throw error;
      if (error instanceof LimitExceeded && error.limit === "work") budget.spend(budget.remaining);
      return "exhausted";
    } finally {
      this.spend(Math.floor(allowed - budget.remaining));
    }
  }
}
