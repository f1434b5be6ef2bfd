import type { Budget } from "../../budget.ts";

/** About as many operations on sums as cost one step of a budget. */
const UNITS_PER_STEP = 16;

export class TooHard extends Error {}

/** Bounds the work on one question, so that a hard one leaves the budget for others. */
export class Effort {
  readonly #budget: Budget;
  #remaining = 0;
  #unpaid = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  allow(units: number): void {
    this.#remaining = units;
  }

  /** Throws `TooHard`, or `OutOfBudget`. */
  spend(units: number): void {
    if ((this.#remaining -= units) < 0) throw new TooHard();
    if ((this.#unpaid += units) < UNITS_PER_STEP) return;
    const steps = Math.floor(this.#unpaid / UNITS_PER_STEP);
    this.#unpaid %= UNITS_PER_STEP;
    this.#budget.spend(steps);
  }
}
