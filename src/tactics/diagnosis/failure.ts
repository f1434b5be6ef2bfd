// What a failed tactic tells the user about its goal.
import { printAsWritten } from "../../elaborate/as-written.ts";
import { Problem } from "../../syntax/problem.ts";
import { blameFor, isDecidedFalse } from "./blame.ts";
import { falsityNotes, falsityOf } from "./counterexample.ts";
import type { Goal } from "../nu/goal.ts";
import type { NuTheory } from "../nu/theory.ts";

/** A goal with more nodes than this takes long to print, and cannot be read anyway. */
const LARGEST_SHOWN = 200_000;

export function showGoal(goal: Goal, { folding }: NuTheory): string {
  const { left, right } = goal.judgement;
  return printAsWritten(
    goal.judgement,
    left.size + right.size > LARGEST_SHOWN ? folding : goal.folded(folding),
  );
}

/**
 * The problem, with the goal at which it arose and, if one comes cheaply, a counterexample to that goal.
 * `unlessFalse` is advice that is of no use then.
 */
export function problemAtGoal(
  problem: Problem,
  goal: Goal,
  theory: NuTheory,
  ...unlessFalse: readonly string[]
): Problem {
  const { code, message, at, notes, header, related } = problem;
  if (problem.goal !== undefined || code === "limit") return problem;
  const falsity = falsityOf(goal.judgement);
  const evidence =
    falsity !== undefined
      ? falsityNotes("This goal is false: the", falsity, goal.judgement, theory.folding)
      : isDecidedFalse(goal.judgement)
        ? ["This goal is false."]
        : undefined;
  const whyFalse = evidence && [...evidence, ...blameFor(goal).notes];
  const remarks = new Set<string>();
  for (let turn = goal.origin; turn !== undefined; turn = turn.earlier)
    for (const remark of turn.remarks) if (!notes.includes(remark)) remarks.add(remark);
  return new Problem(code, message, at, {
    goal: showGoal(goal, theory),
    notes: [...notes, ...remarks, ...(whyFalse ?? unlessFalse)],
    falsity: whyFalse,
    header,
    related,
  });
}
