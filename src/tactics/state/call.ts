// What a tactic of the logic for state is given when its command runs.
import type { StateJudgement, StateStep } from "../../kernel/state/index.ts";
import { TacticCall } from "../engine/call.ts";
import { defineTactic, type TacticMaker } from "../engine/system.ts";
import { StateGoal, type StateFact } from "./goal.ts";

export class StateCall extends TacticCall<StateGoal, StateFact> {
  get goal(): StateJudgement {
    return this.current.judgement;
  }

  localFacts(): ReadonlyMap<string, StateFact> {
    return new Map();
  }

  /** Leaves a judgement to be proved later, and gives the step that stands for its proof. */
  subgoal(judgement: StateJudgement, label: string | undefined = this.current.label): StateStep {
    return this.leave(new StateGoal(judgement, label, this.current.unfolded));
  }
}

export const tactic: TacticMaker<StateCall> = defineTactic;
