// PLACEHOLDER until auto/prove exists: it only compares normal forms.
import type { EquationProof } from "../derive/equations.ts";
import { contextOf, SIDES } from "../derive/steps.ts";
import { closeAlike, rewrittenGoal, transfer } from "../derive/transfer.ts";
import type { Context, Judgement, Step, Term } from "../kernel/index.ts";
import { OutOfBudget, type Budget } from "./budget.ts";
import { normalise } from "./normalise/index.ts";
import type { Proved } from "./outcome.ts";

export interface ProveOptions {
  budget: Budget;
  predicated: boolean;
  rewrite?: (context: Context, term: Term, allowEquivalence: boolean) => EquationProof | undefined;
  close?: (goal: Judgement) => Step | undefined;
}
export interface Stuck {
  verdict: "unknown";
  remaining: Judgement;
  exhausted: boolean;
}

export function prove(goal: Judgement, { budget }: ProveOptions): Proved | Stuck {
  try {
    const [left, right] = SIDES.map((side) => normalise(contextOf(goal, side), goal[side], budget)) as [
      EquationProof,
      EquationProof,
    ];
    const remaining = rewrittenGoal(goal, left, right);
    const rest = closeAlike(remaining);
    return rest
      ? { verdict: "proved", proof: transfer(goal, left, rest, right), explanation: [] }
      : { verdict: "unknown", remaining, exhausted: false };
  } catch (error) {
    if (error instanceof OutOfBudget) return { verdict: "unknown", remaining: goal, exhausted: true };
    throw error;
  }
}
