// Building derivations in the logic for state. The kernel gives the premises of each move.
import {
  premisesOf,
  type Move,
  type StateJudgement,
  type StateStep,
  type Supply,
} from "../../kernel/state/index.ts";

/** A move that has been made on a goal, and what remains to be shown. */
export interface Refinement {
  readonly goal: StateJudgement;
  readonly move: Move;
  readonly premises: readonly StateJudgement[];
}

/** The kernel remembers one goal for each move, so each use has a copy of its own. */
export function refined(goal: StateJudgement, move: Move, supply?: Supply): Refinement {
  const own = { ...move };
  return { goal, move: own, premises: premisesOf(goal, own, supply) };
}

/** The step for a refinement, from a derivation of each of its premises. */
export function concluded({ goal, move }: Refinement, premises: readonly StateStep[]): StateStep {
  return { rule: move.rule, conclusion: goal, premises, move };
}

/** Makes a move, and proves each of its premises by `prove`. */
export function byMove(
  goal: StateJudgement,
  move: Move,
  prove: (premise: StateJudgement, index: number) => StateStep = openStep,
  supply?: Supply,
): StateStep {
  const refinement = refined(goal, move, supply);
  return concluded(refinement, refinement.premises.map(prove));
}

/** Stands for a derivation still to be found. The kernel has no such rule, and refuses it. */
export function openStep(goal: StateJudgement): StateStep {
  return { rule: "sorry", conclusion: goal, premises: [] };
}
