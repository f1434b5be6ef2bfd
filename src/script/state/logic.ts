// The logic for state, as the tools see it.
import { meaningOf } from "../../derive/state/meanings.ts";
import { elaborateStateStatement } from "../../elaborate/judgements.ts";
import { LIMITS, TRUE, type Equation, type Judgement, type Term, type Theorem } from "../../kernel/index.ts";
import { checkState, machineOver, programOf, statement } from "../../kernel/state/index.ts";
import type { Move, Side, Statement, StateStep } from "../../kernel/state/index.ts";
import { printJudgement } from "../../syntax/printer.ts";
import { attempt } from "../../tactics/engine/attempt.ts";
import type { Theory } from "../../tactics/engine/theory.ts";
import { STATE_PROOFS } from "../../tactics/state/catalogue.ts";
import { stateExampleOf } from "../../tactics/state/examples.ts";
import type { StateFact, StateGoal } from "../../tactics/state/goal.ts";
import { identifiersOf } from "../../tactics/state/naming.ts";
import { writtenProof } from "../../tactics/state/written.ts";
import type { Answer, Logic, Use } from "../logic.ts";

function stating(judgement: Judgement): Statement {
  const { relation, left, right } = judgement;
  return statement(relation as Statement["relation"], judgement as Equation, left, right);
}

function answerOf({ conclusion, move }: StateStep, side: Side): Answer {
  const [goal, { context, endless }] = [conclusion as Statement, move as Move<"distinguish">];
  if (side === endless) return "⊥";
  const machine = machineOver(goal, programOf(goal, context, side));
  if (machine.run(LIMITS.evaluation) !== "value") return "⊥";
  return machine.term === TRUE ? "true" : "false";
}

/** The first way to cite a fact that works. */
function useOf(goal: StateGoal, fact: StateFact, theory: Theory<StateFact>): Use<StateFact>[] {
  const withFact = { ...theory, lemma: () => fact };
  for (const tactic of [`apply ${fact.name}`, `rewrite ${fact.name}`]) {
    const left = attempt(STATE_PROOFS, tactic, goal, withFact)?.subgoals;
    if (left !== undefined) return [{ fact, tactic, closes: left.length === 0 }];
  }
  return [];
}

export const STATE_LOGIC: Logic<StateGoal, StateFact> = {
  ...STATE_PROOFS,
  extensions: [],
  statementOf: elaborateStateStatement,
  stating,
  check: checkState,
  asFact: (name, { judgement, theorem }) => ({
    name,
    statement: judgement as Statement,
    theorem: theorem as Theorem<Statement> | undefined,
  }),
  atomsIn: ({ judgement }) => identifiersOf(judgement),
  factIn({ surroundings }, name, folding) {
    const fact = surroundings.facts.get(name);
    return fact && printJudgement(fact.statement, folding);
  },
  usesOf: (goal, facts, theory) => facts.flatMap((fact) => useOf(STATE_PROOFS.goalFor(goal), fact, theory)),
  asStatement: (judgement) => (judgement.relation === "sequent" ? undefined : judgement),
  citedBy: ({ move }) => (move?.rule === "lemma" ? move.theorem : undefined),
  contextOf: ({ move }): Term | undefined => (move?.rule === "distinguish" ? move.context : undefined),
  answersOf: (refuting) => [answerOf(refuting, "left"), answerOf(refuting, "right")],
  explicitProof: writtenProof,
  meaningOf,
  exampleOf: stateExampleOf,
};
