// A goal of the logic for state.
import { openStep } from "../../derive/state/steps.ts";
import type { Theorem } from "../../kernel/index.ts";
import type { StateJudgement, Statement, StateStep } from "../../kernel/state/index.ts";
import { OpenGoal } from "../engine/open-goal.ts";

/** An earlier theorem. */
export interface StateFact {
  readonly name: string;
  readonly statement: Statement;
  /** Missing if it is not proved. That has been reported, and an `openStep` may stand for its use. */
  readonly theorem: Theorem<Statement> | undefined;
}

export class StateGoal extends OpenGoal<StateStep> {
  /** The judgement must be the very object that the kernel gave, since the kernel compares by identity. */
  constructor(judgement: StateJudgement, label?: string, unfolded: ReadonlySet<string> = new Set()) {
    super(openStep(judgement), label, unfolded);
  }
}
