// What is added to a failure: the goal, and the caller that shows its statement to be false, if one comes cheaply.
import { Budget } from "../../auto/budget.ts";
import { AttackSearch, tellStory, type Refuted } from "../../auto/state/refute/index.ts";
import { sameTerm } from "../../kernel/index.ts";
import { BOTH, type Statement } from "../../kernel/state/index.ts";
import { printJudgement, printTerm, type Folding } from "../../syntax/printer.ts";
import { Problem } from "../../syntax/problem.ts";
import { cheaply } from "../diagnosis/counterexample.ts";
import type { Theory } from "../engine/theory.ts";
import { showGoal } from "./display.ts";
import type { StateFact, StateGoal } from "./goal.ts";

const CHEAP_STEPS = 5_000;
/** The failures that a false statement would explain. */
const SUSPICIOUS = ["not-kept", "mismatch", "arithmetic", "no-match", "unsolved-goals", "needs-induction"];

export function refutationNotes(
  goal: Statement,
  { claim, context, story }: Refuted,
  folding: Folding,
): string[] {
  const isAsStated = BOTH.every((side) => sameTerm(claim[side], goal[side]));
  return [
    ...(isAsStated ? [] : [`It fails at these types: ${printJudgement(claim, folding)}`]),
    `This context tells the sides apart: ${printTerm(context, { folding })}`,
    ...tellStory(story),
  ];
}

function falsityOf({ judgement, surroundings }: StateGoal, folding: Folding): string[] | undefined {
  const stated = judgement.relation === "sequent" ? surroundings.statement : judgement;
  if (stated?.relation !== "equivalent") return undefined;
  const refuted = cheaply(() => new AttackSearch(stated, new Budget(CHEAP_STEPS)).run());
  const subject = stated === judgement ? "This goal" : "The equivalence that this goal comes from";
  return refuted && [`${subject} is false.`, ...refutationNotes(stated, refuted, folding)];
}

export function diagnose(
  problem: Problem,
  goal: StateGoal,
  { folding }: Theory<StateFact>,
  ...unlessFalse: readonly string[]
): Problem {
  const { code, message, at, notes, header, related } = problem;
  if (code === "limit" || problem.falsity !== undefined) return problem;
  const falsity = SUSPICIOUS.includes(code) ? falsityOf(goal, folding) : undefined;
  return new Problem(code, message, at, {
    goal: problem.goal ?? showGoal(goal, folding),
    notes: [...notes, ...(falsity ?? unlessFalse)],
    falsity,
    header,
    related,
  });
}
