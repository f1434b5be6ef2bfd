// A goal of the logic for state.
import { openStep } from "../../derive/state/steps.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import type { StateJudgement, Statement, StateStep } from "../../kernel/state/index.ts";
import { OpenGoal } from "../engine/open-goal.ts";

/** An earlier theorem, or the result of a `have`. */
export interface StateFact {
  readonly name: string;
  readonly statement: Statement;
  /** Missing for a `have`, and for a theorem that is not proved. That has been reported. */
  readonly theorem: Theorem<Statement> | undefined;
  /** For a `have`: its proof, and the variables that a use may choose. */
  readonly local?: { readonly proof: StateStep; readonly variables: readonly Variable[] };
}

/** What a goal hands down to its subgoals. */
export interface Surroundings {
  readonly unfolded: ReadonlySet<string>;
  /** The results of `have`. */
  readonly facts: ReadonlyMap<string, StateFact>;
  /** Invariants as they were written, by the names of their islands. */
  readonly wordings: ReadonlyMap<Term, string>;
  /** The equivalence that a sequent comes from. */
  readonly statement?: Statement;
}

const BARE: Surroundings = { unfolded: new Set(), facts: new Map(), wordings: new Map() };

export class StateGoal extends OpenGoal<StateStep> {
  readonly surroundings: Surroundings;

  /** The judgement must be the very object that the kernel gave, since the kernel compares by identity. */
  constructor(judgement: StateJudgement, label?: string, surroundings: Surroundings = BARE) {
    super(openStep(judgement), label, surroundings.unfolded);
    this.surroundings = surroundings;
  }
}
