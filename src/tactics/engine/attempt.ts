// Trying a tactic, given as text, on a goal. Nothing is reported, and the goal is left as it was.
import type { Step } from "../../kernel/index.ts";
import { parse } from "../../syntax/combinators.ts";
import { NU_LEXER } from "../../syntax/grammar.ts";
import { Problem } from "../../syntax/problem.ts";
import type { Goal } from "./goal.ts";
import { justification } from "./grammar.ts";
import { Prover } from "./prover.ts";
import type { Theory } from "./theory.ts";
import { Invocation } from "./invocation.ts";

/** The goals that one tactic leaves and the step above them, or `undefined` if it fails. */
export function attempt(
  text: string,
  goal: Goal,
  theory: Theory,
): { subgoals: Goal[]; proof: Step } | undefined {
  try {
    const [command] = parse(justification, NU_LEXER, `by ${text}`).commands;
    if (command?.kind !== "tactic") return undefined;
    const call = new Invocation(new Prover(theory, false), goal, command, command.name);
    const proof = call.run(command.action);
    return { subgoals: call.subgoals, proof };
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
