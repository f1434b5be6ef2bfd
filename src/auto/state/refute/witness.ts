// From a winning play to a derivation of `≉`, with its context and its story.
import { byMove } from "../../../derive/state/steps.ts";
import { LimitExceeded, TRUE, type Term } from "../../../kernel/index.ts";
import { BOTH, machineOver, programOf } from "../../../kernel/state/index.ts";
import type { Side, Statement, StateStep } from "../../../kernel/state/index.ts";
import { RIGOURS, writeContext } from "./context.ts";
import type { Position } from "./position.ts";
import { Labels } from "./labels.ts";
import { Script } from "./script.ts";
import { storyOf, type Answer, type Story } from "./story.ts";

export interface Refuted {
  readonly kind: "refuted";
  /** `M ≉ N`: the goal, or an instance of it that has no type variables. */
  readonly claim: Statement;
  /** Its conclusion is `claim`, and its move is `distinguish`. */
  readonly proof: StateStep;
  readonly context: Term;
  readonly story: Story;
}

/** A proof of `K (λΓ. M) ≈ ⊥`, if one is found. */
export type ProveEndless = (premise: Statement) => StateStep | undefined;

/** The reductions that a side may make once it has left the play, and those that each move of the context may take. */
const ALLOWANCE = { straying: 20_000, perMove: 200 };

function answerOf(claim: Statement, context: Term, side: Side, limit: number): Answer | undefined {
  const machine = machineOver(claim, programOf(claim, context, side));
  try {
    const stop = machine.run(limit);
    if (stop === "value") return machine.term === TRUE ? "true" : "false";
    return stop === "diverges" ? "none" : undefined;
  } catch (error) {
    if (error instanceof LimitExceeded && error.limit !== "work") return undefined;
    throw error;
  }
}

/** `work` bounds the transitions that the play takes on either side. `proveEndless` is needed if one was given up. */
export function witnessFor(
  claim: Statement,
  won: Position,
  work: number,
  proveEndless?: ProveEndless,
): Refuted | undefined {
  const script = new Script(won);
  const labels = new Labels(script, claim.names.toArray());
  const limit = work + ALLOWANCE.straying + ALLOWANCE.perMove * won.length;
  const endless = won.parting?.other === "runs" ? BOTH[1 - won.parting.side] : undefined;
  for (const rigour of RIGOURS) {
    const context = writeContext(script, labels, rigour);
    const [left, right] = BOTH.map((side) =>
      side === endless ? "none" : answerOf(claim, context, side, limit),
    );
    if (left === undefined || right === undefined || left === right) continue;
    const open = byMove(claim, { rule: "distinguish", context, endless });
    const premises = open.premises.map(({ conclusion }) => proveEndless?.(conclusion as Statement));
    if (!premises.every((premise) => premise !== undefined)) return undefined;
    const story = storyOf(context, script, labels, { left, right });
    return { kind: "refuted", claim, proof: { ...open, premises }, context, story };
  }
  return undefined;
}
