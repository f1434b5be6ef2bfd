import { abstracted, app, evaluate, LimitExceeded, metered } from "../../../kernel/index.ts";
import type { Equation, Term } from "../../../kernel/index.ts";
import type { Budget } from "../../budget.ts";

/** Steps of the kernel's evaluator for one step of the budget. */
const EVALUATION_PER_STEP = 12;
const LEAST_PATIENCE = 100;

/** Runs contexts with the kernel's evaluator, against the two sides of one claim. */
export class Trial {
  readonly #sides: readonly Term[];
  readonly #budget: Budget;
  /** The steps that one run may take. */
  #patience = Infinity;

  constructor(claim: Equation, budget: Budget) {
    this.#sides = [abstracted(claim, claim.left), abstracted(claim, claim.right)];
    this.#budget = budget;
  }

  /** A run that exceeds a limit tells nothing apart. Throws `OutOfBudget`. */
  distinguishes(context: Term): boolean {
    const [left, right] = this.#sides.map((side) => this.#result(context, side));
    return left !== undefined && right !== undefined && left !== right;
  }

  /** From now on, gives up on a context that takes several times as long as this one. */
  paceBy(context: Term): void {
    const before = this.#budget.remaining;
    this.distinguishes(context);
    this.#patience = LEAST_PATIENCE + before - this.#budget.remaining;
  }

  #result(context: Term, side: Term): unknown {
    const allowance = Math.min(this.#patience, this.#budget.remaining);
    try {
      const { value, steps, made } = metered(allowance * EVALUATION_PER_STEP * 4, () =>
        evaluate(app(context, side)),
      );
      this.#budget.spend(Math.ceil(steps / EVALUATION_PER_STEP + made.length / 2));
      return value;
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      this.#budget.spend(Math.ceil(allowance / 2) + 1);
      return undefined;
    }
  }
}
