// Running a proof one step at a time, without running the earlier steps again.
import { LIMITS, metered } from "../kernel/index.ts";
import type { Scope } from "../script/calculus.ts";
import { theoryIn } from "../script/lemma.ts";
import type { Logic } from "../script/logic.ts";
import { parse } from "../syntax/combinators.ts";
import { asProblem, Problem, type Range } from "../syntax/problem.ts";
import type { TacticCall } from "../tactics/engine/call.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import { proofGrammar } from "../tactics/engine/grammar.ts";
import { Prover } from "../tactics/engine/prover.ts";
import type { Block, Command } from "../tactics/engine/commands.ts";

export interface Progress {
  readonly goals: readonly OpenGoal[];
  /** With ranges in the step. `goals` means nothing if one of them is a failure. */
  readonly problems: readonly Problem[];
  /** Why the first goal is false, if that came to light. */
  readonly falsity: readonly string[];
}

const [OPENER, CLOSER] = ["proof ", "\nqed"];
const NOWHERE: Range = { start: 0, end: 0 };

/** A command that puts the goals of earlier steps in the place of its own. */
function resuming(goals: readonly OpenGoal[]): Command {
  return {
    ...NOWHERE,
    kind: "tactic",
    name: { ...NOWHERE, text: "" },
    action(site: TacticCall) {
      for (const goal of goals) site.subgoals.push(goal);
      return (goals[0] as OpenGoal).hole;
    },
  };
}

function inStep({ code, message, at, goal, notes, related }: Problem, step: string): Problem {
  const place = (offset: number): number => Math.min(Math.max(0, offset - OPENER.length), step.length);
  const moved = ({ start, end }: Range): Range => ({ start: place(start), end: place(end) });
  const others = related.map((other) => ({ ...other, at: moved(other.at) }));
  return new Problem(code, message, moved(at), { goal, notes, related: others });
}

function read(logic: Logic, step: string): Block {
  const block = parse(proofGrammar(logic), logic.lexer, OPENER + step + CLOSER);
  // A step that stops short must not be blamed on a `qed` that nobody wrote.
  const isFaulty = block.commands.at(-1)?.kind === "unreadable";
  return isFaulty ? parse(proofGrammar(logic), logic.lexer, OPENER + step) : block;
}

/**
 * What some tactics make of the open goals, of which there must be one. An empty step changes nothing. This proves
 * nothing: the finished text has to be checked as a theorem.
 */
export function runStep(logic: Logic, goals: readonly OpenGoal[], step: string, scope: Scope): Progress {
  const text = OPENER + step + CLOSER;
  const problems: Problem[] = [];
  const prover = new Prover(
    logic,
    theoryIn(logic, scope, (problem) => problems.push(problem)),
    true,
  );
  let last = NOWHERE;
  try {
    metered(LIMITS.work, () => {
      const block = read(logic, step);
      last = block.commands.at(-1) ?? NOWHERE;
      const commands = [resuming(goals), ...block.commands];
      prover.settle(logic.goalFor((goals[0] as OpenGoal).judgement), { ...block, commands });
    });
  } catch (error) {
    problems.push(asProblem(error, { start: 0, end: text.length }));
  }
  const unfinished = problems.find(({ code, at }) => code === "unsolved-goals" && at.end === text.length);
  return {
    goals: prover.moments.find(({ at }) => at.start === last.start && at.end === last.end)?.after ?? goals,
    problems: problems.filter((problem) => problem !== unfinished).map((problem) => inStep(problem, step)),
    falsity: unfinished?.falsity ?? [],
  };
}
