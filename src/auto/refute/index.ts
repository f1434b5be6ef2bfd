// The search for a context that tells two terms apart. docs/internals/refutation.md describes it.
import { LimitExceeded, sameTerm, type Equation } from "../../kernel/index.ts";
import { Budget, OutOfBudget } from "../budget.ts";
import type { Refutation } from "../outcome.ts";
import { Arena, type Explorer } from "./machine/arena.ts";
import { writeContext } from "./plays/context.ts";
import { Enumeration } from "./enumeration.ts";
import { claimsAgainst } from "./instances.ts";
import { RunTooLong } from "./machine/machine.ts";
import { Sampling } from "./sampling/sampling.ts";
import { Saturation } from "./saturation/saturation.ts";
import { functionsIn, visibleDifference } from "./plays/scope.ts";
import { shrinkContext } from "./witness/shrink.ts";
import type { Difference } from "./plays/strategy.ts";
import { tidy } from "./witness/tidy.ts";
import { Trial } from "./witness/trial.ts";

/** What checking and shrinking may each take, even if the context was found on the budget's last step. */
const FINISHING_STEPS = 100_000;
/** The enumeration runs alone at first, so that an easy goal gets one of its shortest contexts. */
const HEAD_START = 40;
/** The steps of one turn, for a search whose share is 1. */
const TURN = 16;

interface Contender {
  readonly arena: Arena;
  readonly explorer: Explorer;
  /** Its part of the steps, against those of the others. */
  readonly share: number;
  /** The steps that it may still take before the next one's turn. */
  credit: number;
}

/** A search that can be put aside and taken up again. All its runs together stay within one budget. */
export class ContextSearch {
  readonly #goal: Equation;
  readonly #budget: Budget;
  #contenders: Contender[] | undefined;
  #enumeration: Pick<Enumeration, "ruledOut"> | undefined;

  constructor(goal: Equation, budget: Budget) {
    this.#goal = goal;
    this.#budget = budget;
  }

  /** No context tells the sides apart with at most this many calls in each run. Absent if nothing is ruled out. */
  get ruledOut(): number | undefined {
    const calls = this.#enumeration?.ruledOut;
    return calls === 0 ? undefined : calls;
  }

  /** Goes on for about `steps`. Gives a shrunk context that tells the sides apart, if it finds one. */
  run(steps: number = Infinity): Refutation | undefined {
    const end = this.#budget.remaining - steps;
    try {
      const found = this.#contenders === undefined ? this.#start() : undefined;
      return found ?? this.#takeTurns(this.#contenders ?? [], end);
    } catch (error) {
      if (![OutOfBudget, LimitExceeded, RunTooLong].some((kind) => error instanceof kind)) throw error;
      this.#contenders = [];
      return undefined;
    }
  }

  #start(): Refutation | undefined {
    const goal = this.#goal;
    const contenders: Contender[] = (this.#contenders = []);
    const claims = sameTerm(goal.left, goal.right) ? [] : claimsAgainst(goal);
    for (const claim of claims) {
      const arena = new Arena(claim, this.#budget);
      const difference = visibleDifference([], arena.scopes);
      if (difference !== undefined) return this.#finish(difference, arena);
      if (functionsIn(arena.scopes[0]).length === 0) continue;
      const enumeration = new Enumeration(arena);
      // What holds of one instance says nothing of the others.
      if (claims.length === 1) this.#enumeration = enumeration;
      contenders.push(
        { arena, explorer: enumeration, share: 1, credit: HEAD_START },
        { arena, explorer: new Saturation(arena), share: 2, credit: 0 },
        { arena, explorer: new Sampling(arena), share: 3, credit: 0 },
      );
    }
    return undefined;
  }

  #takeTurns(contenders: Contender[], end: number): Refutation | undefined {
    const budget = this.#budget;
    while (budget.remaining > end && this.ruledOut !== Infinity) {
      const contender = contenders[0];
      if (contender === undefined) break;
      const { arena, explorer } = contender;
      if (explorer.isFinished || contender.credit <= 0) {
        contenders.shift();
        contender.credit += TURN * contender.share;
        if (!explorer.isFinished) contenders.push(contender);
        continue;
      }
      const before = budget.remaining;
      const difference = attempt(explorer);
      const refutation = difference && this.#finish(difference, arena);
      if (refutation !== undefined) return refutation;
      contender.credit -= before - budget.remaining;
    }
    return undefined;
  }

  #finish(difference: Difference, arena: Arena): Refutation | undefined {
    const [{ claim }, budget] = [arena, this.#budget];
    const found = tidy(writeContext(difference, arena));
    const checking = Math.max(budget.remaining, FINISHING_STEPS);
    if (!onCredit(checking, budget, (credit) => new Trial(claim, credit).distinguishes(found)))
      return undefined;
    return {
      claim,
      context: onCredit(FINISHING_STEPS, budget, (credit) => shrinkContext(claim, found, credit)),
    };
  }
}

/** `ruledOut` as a sentence. */
export function describeRuledOut(calls: number): string {
  if (calls === Infinity) return "Every context was tried, and none tells the sides apart.";
  return `No context that makes ${calls === 1 ? "one call" : `up to ${calls} calls`} tells the sides apart.`;
}

function attempt(explorer: Explorer): Difference | undefined {
  try {
    return explorer.next();
  } catch (error) {
    if (error instanceof RunTooLong) return undefined;
    throw error;
  }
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
