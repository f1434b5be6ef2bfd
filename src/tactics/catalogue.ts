// The tactics of the nu-calculus, and the logic as the engine sees it.
import { withHypotheses } from "../derive/hypotheses.ts";
import { NU_LEXER } from "../syntax/grammar.ts";
import { APPLYING_TACTICS } from "./rules/apply.ts";
import { AUTOMATIC_TACTICS } from "./automatic/automation.ts";
import { CALC } from "./rules/calc.ts";
import { CASE_TACTICS } from "./rules/cases.ts";
import { CONG } from "./rules/congruence.ts";
import { EQUATIONAL_TACTICS } from "./rules/equational.ts";
import { EVALUATION_TACTICS } from "./rules/evaluation.ts";
import { GENERALIZE } from "./rules/generalize.ts";
import { LAW_TACTICS } from "./rules/laws.ts";
import { PREDICATED_TACTICS } from "./rules/predicated.ts";
import { RELATIONAL_TACTICS } from "./rules/relational.ts";
import { REWRITE } from "./rules/rewrite.ts";
import { SPAN_TACTICS } from "./rules/spans.ts";
import { STRUCTURE_TACTICS } from "./rules/structure.ts";
import { SUGGEST } from "./automatic/suggest.ts";
import { problemAtGoal, showGoal } from "./diagnosis/failure.ts";
import { foreignTactic } from "./diagnosis/foreign.ts";
import { Goal, type Fact } from "./nu/goal.ts";
import { Invocation } from "./nu/invocation.ts";
import type { ProofSystem, Tactic } from "./engine/system.ts";

export const TACTICS: readonly Tactic[] = [
  ...AUTOMATIC_TACTICS,
  ...EVALUATION_TACTICS,
  CALC,
  REWRITE,
  ...APPLYING_TACTICS,
  SUGGEST,
  CONG,
  ...CASE_TACTICS,
  GENERALIZE,
  ...SPAN_TACTICS,
  ...STRUCTURE_TACTICS,
  ...LAW_TACTICS,
  ...EQUATIONAL_TACTICS,
  ...RELATIONAL_TACTICS,
  ...PREDICATED_TACTICS,
];

export const NU_PROOFS: ProofSystem<Goal, Fact> = {
  lexer: NU_LEXER,
  tactics: TACTICS,
  foreignTactic,
  goalFor: (statement) => new Goal(statement),
  call: (prover, goal, at, name) => new Invocation(prover, goal, at, name),
  show: showGoal,
  diagnose: problemAtGoal,
  complete: (goal) => withHypotheses(goal.hole, goal.judgement),
};
