// Writes out what `auto` found: each guess as the tactic that states it, at the place where that works.
import { guessesIn } from "../../auto/state/prove/describe.ts";
import { LIMITS, metered } from "../../kernel/index.ts";
import type { StateStep } from "../../kernel/state/index.ts";
import { asArgument, printTerm } from "../../syntax/printer.ts";
import { asProblem } from "../../syntax/problem.ts";
import { attempt } from "../engine/attempt.ts";
import type { Theory } from "../engine/theory.ts";
import { branches, type Lines } from "../explicit/layout.ts";
import { STATE_PROOFS } from "./catalogue.ts";
import type { StateFact, StateGoal } from "./goal.ts";

/** How many tactics are run in one search for the guesses' places. */
const MOST_ATTEMPTS = 60;
const MOST_UNROLLINGS = 2;
/** The budget of each, so that a wrong place is soon given up. */
const MOST_STEPS = 100_000;

/** What is left to try, and what has been done, on the way to a goal. */
interface Plan {
  /** Those not yet stated, each in its wordings. */
  readonly guesses: readonly (readonly string[])[];
  readonly unrollings: number;
  readonly hasStated?: boolean;
  readonly hasFollowed?: boolean;
}

class Writer {
  readonly #theory: Theory<StateFact>;
  /** Whether `auto` may close what a stated guess leaves. */
  readonly #searches: boolean;
  #attempts = 0;

  constructor(theory: Theory<StateFact>, searches: boolean) {
    this.#theory = { ...theory, budget: Math.min(theory.budget ?? MOST_STEPS, MOST_STEPS) };
    this.#searches = searches;
  }

  #leftBy(tactic: string, goal: StateGoal): StateGoal[] | undefined {
    if (++this.#attempts > MOST_ATTEMPTS) return undefined;
    return attempt(STATE_PROOFS, tactic, goal, this.#theory)?.subgoals;
  }

  prove(goal: StateGoal, plan: Plan): Lines | undefined {
    const followed = this.#leftBy("follow", goal);
    if (followed?.length === 0) return ["follow"];
    for (const [index, wordings] of plan.guesses.entries()) {
      const rest = { ...plan, guesses: plan.guesses.toSpliced(index, 1), hasStated: true };
      for (const tactic of wordings) {
        const lines = this.#after(tactic, this.#leftBy(tactic, goal), rest);
        if (lines !== undefined) return lines;
      }
    }
    if (this.#searches)
      return plan.hasStated && this.#leftBy("auto", goal)?.length === 0 ? ["auto"] : undefined;
    if (plan.unrollings === 0) return undefined;
    // The search may have entered a call before it guessed.
    if (followed !== undefined && !plan.hasFollowed) return this.#after("follow", followed, plan);
    for (const tactic of ["unroll left", "unroll right"]) {
      const lines = this.#after(tactic, this.#leftBy(tactic, goal), {
        ...plan,
        unrollings: plan.unrollings - 1,
      });
      if (lines !== undefined) return lines;
    }
    return undefined;
  }

  /** A tactic, with the proofs of the goals that it has left. */
  #after(tactic: string, goals: readonly StateGoal[] | undefined, plan: Plan): Lines | undefined {
    if (goals === undefined) return undefined;
    const proofs: { label: undefined; lines: Lines }[] = [];
    for (const goal of goals) {
      const lines = this.prove(goal, { ...plan, hasFollowed: tactic === "follow" });
      if (lines === undefined) return undefined;
      proofs.push({ label: undefined, lines });
    }
    return [tactic, ...branches(proofs)];
  }
}

/** `undefined` if the guesses cannot be stated so that the proof goes through. The caller must replay the text. */
export function writtenProof(
  goal: StateGoal,
  derivation: StateStep,
  theory: Theory<StateFact>,
): Lines | undefined {
  const { move } = derivation;
  if (move?.rule === "distinguish") return [`context ${asArgument(printTerm(move.context))}`];
  const guesses = guessesIn(derivation).map((wordings) =>
    [...new Set(wordings)].toSorted((one, other) => one.length - other.length),
  );
  const write = (searches: boolean, unrollings: number): Lines | undefined =>
    new Writer(theory, searches).prove(goal, { guesses, unrollings });
  try {
    return metered(LIMITS.work, () => write(false, 0) ?? write(false, MOST_UNROLLINGS) ?? write(true, 0));
  } catch (error) {
    // A limit only means that nothing is written. A fault of the tool is thrown on.
    asProblem(error, { start: 0, end: 0 });
    return undefined;
  }
}
