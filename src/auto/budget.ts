import { ALLOCATION, pulse } from "../kernel/index.ts";

export const DEFAULT_BUDGET = 1_000_000;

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
}
