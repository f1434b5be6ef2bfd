// The proof state. Each change gives a new state that shares the old, so every moment of a proof can be kept.
import { castDraft, Immer } from "immer";
import type { Inference } from "../../kernel/index.ts";
import type { OpenGoal } from "./open-goal.ts";

/** A goal's hole, the step that proves it, and those solved before. A class, so that immer leaves it alone. */
class Solved {
  readonly hole: Inference;
  readonly proof: Inference;
  readonly earlier: Solved | undefined;

  constructor(hole: Inference, proof: Inference, earlier: Solved | undefined) {
    this.hole = hole;
    this.proof = proof;
    this.earlier = earlier;
  }
}

export interface ProofState<G extends OpenGoal> {
  /** The open goals, with the current one last. */
  readonly stack: readonly G[];
  readonly solved: Solved | undefined;
}

/** The types keep a state from changing, and freezing it would cost as much as a small tactic. */
const { produce } = new Immer({ autoFreeze: false });

export const NO_PROOF: ProofState<never> = { stack: [], solved: undefined };

/** The open goals, the current one first. */
export function goalsOf<G extends OpenGoal>({ stack }: ProofState<G>): G[] {
  return stack.toReversed();
}

export function withGoals<G extends OpenGoal>(state: ProofState<G>, goals: readonly G[]): ProofState<G> {
  return { stack: goals.toReversed(), solved: state.solved };
}

/** Proves the current goal by `proof`, whose holes are `subgoals`. */
export function refine<G extends OpenGoal>(
  state: ProofState<G>,
  proof: Inference,
  subgoals: readonly G[],
): ProofState<G> {
  const { stack, solved } = state;
  return produce(state, (draft) => {
    draft.stack = castDraft(stack.slice(0, -1).concat(subgoals.toReversed()));
    draft.solved = castDraft(new Solved((stack.at(-1) as G).hole, proof, solved));
  });
}

/**
 * Turns each solved hole into its proof. A hole keeps its own conclusion: that is how a context found for a
 * rewritten `≉` goal comes to be tried on the original.
 */
export function fillHoles({ solved }: ProofState<OpenGoal>): void {
  const proofs = new Map<Inference, Inference>();
  for (let link = solved; link !== undefined; link = link.earlier) proofs.set(link.hole, link.proof);
  for (const [hole, first] of proofs) {
    let proof = first;
    for (let next = proofs.get(proof); next !== undefined; next = proofs.get(proof)) proof = next;
    proofs.set(hole, proof);
    Object.assign(hole, proof, { conclusion: hole.conclusion });
  }
}
