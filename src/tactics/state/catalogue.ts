// The tactics of the logic for state, and the logic as the engine sees it.
import { openStep } from "../../derive/state/steps.ts";
import { repaid } from "../../derive/state/weakening.ts";
import { nothing, select, tokenAfter } from "../../syntax/combinators.ts";
import { STATE_LEXER, term } from "../../syntax/grammar.ts";
import { Problem } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import type { ProofSystem, Tactic } from "../engine/system.ts";
import { AUTOMATIC_TACTICS } from "./automatic.ts";
import { StateCall, tactic } from "./call.ts";
import { diagnose } from "./diagnosis.ts";
import { showGoal } from "./display.ts";
import { EQUATIONAL_TACTICS, hadSyntax, haveStatement, type Had } from "./equational.ts";
import { foreignTactic } from "./foreign.ts";
import { StateGoal, type StateFact } from "./goal.ts";
import { INSIGHT_TACTICS } from "./insight.ts";
import { haveFormula, RELATIONAL_TACTICS } from "./relational.ts";

const HAVE = tactic(
  "have name : M ≈ N [by T] | φ",
  "Proves an equivalence for `apply` and `rewrite`, or adds a formula that follows by arithmetic to what is known.",
  (subproof) =>
    select<Had | TermTree>((ahead) =>
      ahead.next.kind === "identifier" && tokenAfter(ahead, ahead.next).kind === ":"
        ? hadSyntax(subproof)
        : term,
    ),
  (call, stated) => ("kind" in stated ? haveFormula(call, stated) : haveStatement(call, stated)),
);

const SORRY = tactic(
  "sorry",
  "Leaves the goal unproved. The theorem, and all that use it, fail the check.",
  nothing,
  (call) => {
    const details = {
      goal: showGoal(call.current, call.theory.folding),
      notes: ["Replace `sorry` with a proof. `auto` may find one."],
    };
    call.theory.report(new Problem("sorry", "this goal is left unproved", call.at, details));
    return openStep(call.goal);
  },
);

export const STATE_TACTICS: readonly Tactic[] = [
  ...AUTOMATIC_TACTICS,
  ...INSIGHT_TACTICS,
  ...RELATIONAL_TACTICS,
  ...EQUATIONAL_TACTICS,
  HAVE,
  SORRY,
];

export const STATE_PROOFS: ProofSystem<StateGoal, StateFact> = {
  lexer: STATE_LEXER,
  tactics: STATE_TACTICS,
  foreignTactic,
  goalFor: (statement) => new StateGoal(statement),
  call: (prover, goal, at, name) => new StateCall(prover, goal, at, name),
  show: (goal, { folding }) => showGoal(goal, folding),
  diagnose,
  complete: ({ hole }) => repaid(hole),
};
