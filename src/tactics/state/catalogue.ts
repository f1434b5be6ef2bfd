// The tactics of the logic for state, and the logic as the engine sees it.
import { openStep } from "../../derive/state/steps.ts";
import { nothing } from "../../syntax/combinators.ts";
import { STATE_LEXER } from "../../syntax/grammar.ts";
import { printJudgement } from "../../syntax/printer.ts";
import { Problem } from "../../syntax/problem.ts";
import type { ProofSystem, Tactic } from "../engine/system.ts";
import type { Theory } from "../engine/theory.ts";
import { StateCall, tactic } from "./call.ts";
import { StateGoal, type StateFact } from "./goal.ts";

function show(goal: StateGoal, { folding }: Theory<StateFact>): string {
  const { judgement } = goal;
  return judgement.relation === "sequent"
    ? judgement.claim.kind
    : printJudgement(judgement, goal.folded(folding));
}

export const STATE_TACTICS: readonly Tactic[] = [
  tactic(
    "sorry",
    "Leaves the goal unproved. The theorem, and all that use it, fail the check.",
    nothing,
    (call) => {
      const details = {
        goal: show(call.current, call.theory),
        notes: ["Replace `sorry` with a proof. `auto` may find one."],
      };
      call.theory.report(new Problem("sorry", "this goal is left unproved", call.at, details));
      return openStep(call.goal);
    },
  ),
];

export const STATE_PROOFS: ProofSystem<StateGoal, StateFact> = {
  lexer: STATE_LEXER,
  tactics: STATE_TACTICS,
  foreignTactic: () => undefined,
  goalFor: (statement) => new StateGoal(statement),
  call: (prover, goal, at, name) => new StateCall(prover, goal, at, name),
  show,
  diagnose(problem, goal, theory, ...advice) {
    const { code, message, at, notes, header, related } = problem;
    if (problem.goal !== undefined || code === "limit") return problem;
    const details = { goal: show(goal, theory), notes: [...notes, ...advice], header, related };
    return new Problem(code, message, at, details);
  },
};
