// What the parts of the search share: its results, and how one part asks for a subgoal.
import { isRelational } from "../../kernel/index.ts";
import type { Entry, Judgement, Name, Step, Term } from "../../kernel/index.ts";
import { refl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, withSides, type Side } from "../../derive/steps.ts";
import { rewrittenGoal, transfer } from "../../derive/transfer.ts";
import type { Budget } from "../budget.ts";
import type { Normaliser } from "../normalise/normaliser.ts";

export interface Failure {
  /** The subgoal to show a person. */
  readonly remaining: Judgement;
  /** Changes to the span, any one of which may help. An entry with one name asks for a partner that is never used. */
  readonly wanted: readonly Entry[];
}

export type Attempt = Step | Failure;

/**
 * - `quick` follows the form of the terms, and keeps to the first choice that fits.
 * - `thorough` splits every variable that is tested, and goes back on its choices.
 * - `mixed` is quick, but thorough inside each function value, so that hard parts stay apart.
 */
export type Effort = "quick" | "mixed" | "thorough";

export interface Solver {
  readonly budget: Budget;
  readonly normaliser: Normaliser;
  /** Whether lemmas were named. One may be a hypothesis, which can make a false goal true. */
  readonly hasLemmas: boolean;
  /** The pairs that the local names of a left side were last found to need. */
  readonly learnt: WeakMap<Term, { readonly right: Term; readonly pairs: readonly Entry[] }>;
  /** For `≡`, `~[R]` or `~[R | L]`. It takes `≡` for a span that pairs every name with itself. */
  solve(goal: Judgement, effort: Effort): Attempt;
}

export function failed(attempt: Attempt): attempt is Failure {
  return "wanted" in attempt;
}

export function entryKey({ left, right }: Entry): string {
  return `${left?.id ?? ""}^${right?.id ?? ""}`;
}

/** Several attempts at one goal ask for the same pairs, which would double at each level if all were kept. */
export function failure(remaining: Judgement, wanted: readonly Entry[] = []): Failure {
  return { remaining, wanted: [...new Map(wanted.map((entry) => [entryKey(entry), entry])).values()] };
}

export function whenProved(attempt: Attempt, conclude: (proof: Step) => Step): Attempt {
  return failed(attempt) ? attempt : conclude(attempt);
}

/** Tries the goals in order, as far as the first that fails. */
export function all(
  goals: readonly Judgement[],
  solve: (goal: Judgement) => Attempt,
  conclude: (proofs: Step[]) => Step,
): Attempt {
  const proofs: Step[] = [];
  for (const goal of goals) {
    const attempt = solve(goal);
    if (failed(attempt)) return attempt;
    proofs.push(attempt);
  }
  return conclude(proofs);
}

export type Rewrites = Readonly<Partial<Record<Side, EquationProof | undefined>>>;

/** Goes on with the goal that is left when its sides are rewritten. */
export function via(goal: Judgement, rewrites: Rewrites, next: (goal: Judgement) => Attempt): Attempt {
  const left = rewrites.left ?? refl(contextOf(goal, "left"), goal.left);
  const right = rewrites.right ?? refl(contextOf(goal, "right"), goal.right);
  const attempt = next(rewrittenGoal(goal, left, right));
  return failed(attempt) ? attempt : transfer(goal, left, attempt, right);
}

export function opposite(side: Side): Side {
  return side === "left" ? "right" : "left";
}

/** One thing for `side` and another for the opposite side. */
export function bySide<T>(side: Side, own: T, other: T): Record<Side, T> {
  return side === "left" ? { left: own, right: other } : { left: other, right: own };
}

export function withSide(goal: Judgement, side: Side, term: Term): Judgement {
  const { left, right } = bySide(side, term, goal[opposite(side)]);
  return withSides(goal, left, right);
}

/** What a name of one side is on the other, unless it is private. */
export function partnerOf(goal: Judgement, side: Side, n: Name): Name | undefined {
  if (!isRelational(goal)) return n;
  return side === "left" ? goal.span.rightOf(n) : goal.span.leftOf(n);
}
