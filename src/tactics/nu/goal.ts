// A goal of the nu-calculus, with the facts and hypotheses that it may use.
import { hole } from "../../derive/steps.ts";
import { isRelational } from "../../kernel/index.ts";
import type { AtomSet, Hypothesis, Judgement, Step, Term } from "../../kernel/index.ts";
import { OpenGoal } from "../engine/open-goal.ts";

/** Something that a proof may use: an earlier theorem, a hypothesis, or the result of a `have`. */
export interface Fact {
  readonly name: string;
  readonly proof: Step;
  /** For `≉`: the context `K`, if it is known. */
  readonly witness?: Term | undefined;
  /** For a fact that rests on the goal's hypotheses: their atoms. These, and its types, stand only for themselves. */
  readonly rigid?: AtomSet | undefined;
  /** The hypothesis that it is. */
  readonly hypothesis?: Hypothesis;
}

/** One of the tactics that led to a goal, kept so that a false goal can be traced to its cause. */
export interface Turn {
  readonly tactic: string;
  readonly before: Judgement;
  readonly after: Judgement;
  /** What may have surprised the user about it, to be said if the proof fails later. */
  readonly remarks: readonly string[];
  readonly earlier: Turn | undefined;
}

/** What a goal hands down to its subgoals. */
export interface Surroundings {
  /** The results of `have`. */
  readonly facts: ReadonlyMap<string, Fact>;
  readonly hypotheses: readonly Hypothesis[];
  /** The definitions that are shown, and rewritten inside, as their bodies. */
  readonly unfolded: ReadonlySet<string>;
}

const BARE: Surroundings = { facts: new Map(), hypotheses: [], unfolded: new Set() };

/** Whether a judgement can assume something about a term. Under a span, its names must be the same on both sides. */
export function canSpeakOf(judgement: Judgement, { names, variables }: Term): boolean {
  if (!variables.isSubsetOf(judgement.variables)) return false;
  if (!isRelational(judgement)) return names.isSubsetOf(judgement.names);
  return names.toArray().every((n) => judgement.span.rightOf(n) === n);
}

/** The surroundings with only some of their hypotheses, and so without the facts that may rest on the others. */
export function keeping(around: Surroundings, isKept: (hypothesis: Hypothesis) => boolean): Surroundings {
  const hypotheses = around.hypotheses.filter(isKept);
  if (hypotheses.length === around.hypotheses.length) return around;
  const facts = new Map([...around.facts].filter(([, { rigid }]) => rigid === undefined));
  return { facts, hypotheses, unfolded: around.unfolded };
}

/** What is left of the surroundings in the context of a judgement. */
export function within(around: Surroundings, judgement: Judgement): Surroundings {
  return keeping(around, ({ left, right }) => canSpeakOf(judgement, left) && canSpeakOf(judgement, right));
}

export function assuming<J extends Judgement>(judgement: J, hypotheses: readonly Hypothesis[]): J {
  return hypotheses.length === 0 ? judgement : { ...judgement, hypotheses };
}

/** A judgement without its hypotheses. */
export function conclusionOf<J extends Judgement>(judgement: J): J {
  if (judgement.hypotheses === undefined) return judgement;
  const copy: { hypotheses?: readonly Hypothesis[] } = { ...judgement };
  delete copy.hypotheses;
  return copy as J;
}

export class Goal extends OpenGoal<Step> implements Surroundings {
  readonly facts: Surroundings["facts"];
  /** They are part of its `judgement` too. */
  readonly hypotheses: Surroundings["hypotheses"];
  readonly origin: Turn | undefined;

  /** A judgement that states no hypotheses takes those of the surroundings that are in scope for it. */
  constructor(
    judgement: Judgement,
    around: Surroundings = BARE,
    label?: string,
    origin?: Omit<Turn, "after">,
  ) {
    const { facts, hypotheses: inScope, unfolded } = within(around, judgement);
    const hypotheses = judgement.hypotheses ?? inScope;
    super(hole(assuming(judgement, hypotheses)), label, unfolded);
    this.hypotheses = hypotheses;
    this.facts = facts;
    this.origin = origin && { ...origin, after: this.judgement };
  }
}
