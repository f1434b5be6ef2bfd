// The three ways a claim ends: it is proved, it is false, or it is unknown.
import { ALLOCATION, LimitExceeded, pulse } from "../../kernel/index.ts";
import type { Claim, Settings } from "../../script/calculus.ts";
import { count, fail, Problem, type Range } from "../../syntax/problem.ts";
import { IN_A_MESSAGE } from "./text.ts";

export function proved(statement: string, procedure: string, steps: number): Claim {
  return { status: "proved", statement, procedure, steps, extensions: [] };
}

/** Throws the problem of a claim that is known to be false. The notes give the evidence. */
export function refuted(message: string, at: Range, ...notes: readonly string[]): never {
  return fail("false-claim", message, at, ...notes);
}

/** Throws the problem of a claim that could not be settled. The notes say why, and what to try. */
export function unknown(message: string, at: Range, ...notes: readonly string[]): never {
  return fail("unknown", message, at, ...notes, "This is not a verdict on the statement.");
}

/** Whether a run stopped at its budget or at a limit. */
export function hasRunOut(error: unknown): boolean {
  return error instanceof Problem ? error.code === "unknown" : error instanceof LimitExceeded;
}

/** Counts the steps of one claim or one run, up to the user's `--budget` or else the calculus's default. */
export class Budget {
  readonly limit: number;
  steps = 0;
  readonly #at: Range;
  readonly #why: string;
  readonly #ceiling: number;

  /** `why` is a sentence on why this calculus may need so many steps. No budget goes above `ceiling`. */
  constructor({ budget }: Settings, fallback: number, at: Range, why: string, ceiling = Infinity) {
    this.limit = Math.min(budget ?? fallback, ceiling);
    this.#ceiling = ceiling;
    this.#at = at;
    this.#why = why;
  }

  /** Throws "unknown" once the budget is spent. */
  step(amount = 1): void {
    pulse(ALLOCATION * amount);
    this.steps += amount;
    if (this.steps <= this.limit) return;
    unknown(
      `there is no result within the budget of ${count(this.limit, "step")}`,
      this.#at,
      this.#why,
      this.limit < this.#ceiling
        ? `Try a smaller term, or more steps, as with \`--budget ${Math.min(this.limit * 10, this.#ceiling)}\`.`
        : "Try a smaller term: this is the largest budget there is.",
    );
  }
}

/** For a calculus with one result. A step may keep a few dozen bytes, and the most steps fit in a heap of 1 GB. */
export function runBudget(settings: Settings, at: Range, why: string): Budget {
  return new Budget(settings, 5_000_000, at, why, 10_000_000);
}

export interface Steps {
  step(amount?: number): void;
}

/** Runs a task with some of the steps. If it needs more, it is abandoned and gives nothing. */
export function withinShare<T>(whole: Steps, share: number, task: (steps: Steps) => T): T | undefined {
  let left = share;
  let spent: Error | undefined;
  try {
    return task({
      step(amount = 1) {
        whole.step(amount);
        left -= amount;
        if (left >= 0) return;
        spent = new Error("a share of the budget is spent");
        throw spent;
      },
    });
  } catch (error) {
    if (error !== spent) throw error;
    return undefined;
  }
}

/** A printed term, cut to a length that suits a message. */
export function abridged(text: string): string {
  return text.length <= IN_A_MESSAGE
    ? text
    : `${text.slice(0, IN_A_MESSAGE).replace(/[\uD800-\uDBFF]$/, "")} …`;
}
