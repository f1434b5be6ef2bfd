// What a failed tactic tells the user about its goal.
import { printJudgement } from "../syntax/printer.ts";
import { Problem } from "../syntax/problem.ts";
import { cheapCounterexample, counterexampleNotes } from "./counterexample.ts";
import type { Goal } from "./goal.ts";
import type { Theory } from "./theory.ts";

/** A goal with more nodes than this takes long to print, and cannot be read anyway. */
const LARGEST_SHOWN = 200_000;

export function showGoal(goal: Goal, { folding }: Theory): string {
  const { left, right } = goal.judgement;
  return printJudgement(
    goal.judgement,
    left.size + right.size > LARGEST_SHOWN ? folding : goal.folded(folding),
  );
}

/** The problem, with the goal at which it arose and, if one comes cheaply, a counterexample to that goal. */
export function problemAtGoal(problem: Problem, goal: Goal, theory: Theory): Problem {
  const { code, message, at, notes, header } = problem;
  if (problem.goal !== undefined || code === "limit") return problem;
  const refutation = cheapCounterexample(goal.judgement);
  const falsity =
    refutation === undefined
      ? []
      : counterexampleNotes("This goal is false: the", refutation, goal.judgement, theory.folding);
  return new Problem(code, message, at, {
    goal: showGoal(goal, theory),
    notes: [...notes, ...falsity],
    header,
    related: problem.related,
  });
}
