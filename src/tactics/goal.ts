import { definitionOf } from "../derive/definitions.ts";
import { hole } from "../derive/steps.ts";
import type { Judgement, Step, Term } from "../kernel/index.ts";
import type { Folding } from "../syntax/printer.ts";

/** Something that a proof may use: an earlier theorem, or the result of a `have`. */
export interface Fact {
  readonly name: string;
  readonly proof: Step;
  /** For `≉`: the context `K`, if it is known. */
  readonly witness?: Term | undefined;
}

/** What a goal hands down to its subgoals. */
export interface Surroundings {
  readonly facts: ReadonlyMap<string, Fact>;
  /** The definitions that are shown, and rewritten inside, as their bodies. */
  readonly unfolded: ReadonlySet<string>;
}

export const BARE: Surroundings = { facts: new Map(), unfolded: new Set() };

/** A class, so that immer shares goals between states without looking inside them. */
export class Goal implements Surroundings {
  readonly judgement: Judgement;
  /** Stands for this goal's proof in the steps above it, and becomes that proof at the end. */
  readonly hole: Step;
  /** What `case` calls it. */
  readonly label: string | undefined;
  readonly facts: Surroundings["facts"];
  readonly unfolded: Surroundings["unfolded"];

  constructor(judgement: Judgement, { facts, unfolded }: Surroundings = BARE, label?: string) {
    this.judgement = judgement;
    this.hole = hole(judgement);
    this.label = label;
    this.facts = facts;
    this.unfolded = unfolded;
  }

  /** `folding`, less the definitions unfolded here. */
  folded(folding: Folding): Folding {
    return (term) => (this.unfolded.has(definitionOf(term)?.name ?? "") ? undefined : folding(term));
  }
}
