// What every part of the driver stands on: making a move within the budget, and asking what the facts imply.
import { byMove } from "../../../derive/state/steps.ts";
import { FALSE, TRUE, type Term } from "../../../kernel/index.ts";
import { factsAgainst, not } from "../../../kernel/state/index.ts";
import type { Cell, Move, Sequent, StateJudgement, StateStep, Supply } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { findModel, solve, type Model } from "../arithmetic/index.ts";

/** Why a goal needs insight. */
export type Obstacle =
  /** These private cells are about to be captured by something that the caller gets. */
  | { readonly kind: "invariant"; readonly cells: readonly Cell[] }
  /** A formula does not follow. The model, if one was found, satisfies the facts and not the formula. */
  | { readonly kind: "fact"; readonly model: Model | undefined }
  /** The sides do different things, or do not fit what is asked of them. */
  | { readonly kind: "mismatch"; readonly reason: string; readonly model: Model | undefined }
  /** A loop or a recursive call that no spec matches; the caller is about to get control; or the run is too long. */
  | { readonly kind: "recursion" | "control" | "budget" };

export type Leave = (goal: Sequent, obstacle: Obstacle) => StateStep;

/** Ends an attempt that may leave no goal. */
export class Stuck extends Error {
  readonly goal: Sequent;
  readonly obstacle: Obstacle;
  /** What had been guessed on the way to it, the innermost first. */
  readonly guesses: (() => string)[] = [];

  constructor(goal: Sequent, obstacle: Obstacle) {
    super(obstacle.kind);
    this.goal = goal;
    this.obstacle = obstacle;
  }
}

export const giveUp: Leave = (goal, obstacle) => {
  throw new Stuck(goal, obstacle);
};

/** In steps of the budget. A move copies the lists of its goal, and some go through every island and spec. */
function costOfMove(goal: StateJudgement): number {
  if (goal.relation !== "sequent") return 12;
  const { facts, related, islands, specs } = goal;
  return 12 + (facts.length + related.length) / 4 + 6 * (islands.length + specs.length);
}

export class Reasoner {
  protected budget: Budget;
  protected leave: Leave;

  constructor(budget: Budget, leave: Leave) {
    this.budget = budget;
    this.leave = leave;
  }

  by(
    goal: StateJudgement,
    move: Move,
    prove: (premise: Sequent, index: number) => StateStep,
    supply?: Supply,
  ): StateStep {
    this.budget.spend(costOfMove(goal));
    return byMove(goal, move, (premise, index) => prove(premise as Sequent, index), supply);
  }

  /** Closes a goal whose facts, with the negation of a fact that it claims, are contradictory. */
  arithmetic(goal: Sequent, otherwise: (model: Model | undefined) => StateStep): StateStep {
    const answer = solve(factsAgainst(goal), this.budget);
    if (answer.kind !== "refuted") return otherwise(answer.kind === "satisfied" ? answer.model : undefined);
    const move: Move = { rule: "arithmetic", witness: answer.witness };
    // The kernel checks the witness at the end. There is no premise to ask it for now.
    return { rule: move.rule, conclusion: goal, premises: [], move };
  }

  mismatch(goal: Sequent, reason: string): StateStep {
    return this.arithmetic(goal, (model) => this.leave(goal, { kind: "mismatch", reason, model }));
  }

  implies({ facts }: Sequent, formula: Term): boolean {
    return formula === TRUE || findModel([...facts, not(formula)], this.budget).kind === "refuted";
  }

  decide(goal: Sequent, formula: Term): boolean | undefined {
    if (formula === FALSE) return false;
    return this.implies(goal, formula) ? true : this.implies(goal, not(formula)) ? false : undefined;
  }

  /** A proof that leaves no goal, or what stopped it. */
  attempt(prove: () => StateStep): StateStep | Stuck {
    const { leave } = this;
    this.leave = giveUp;
    try {
      return prove();
    } catch (error) {
      if (error instanceof Stuck) return error;
      throw error;
    } finally {
      this.leave = leave;
    }
  }
}
