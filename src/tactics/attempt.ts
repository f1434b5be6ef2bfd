// Trying a tactic, given as text, on a goal. Nothing is reported, and the goal is left as it was.
import type { Step } from "../kernel/index.ts";
import { parse } from "../syntax/combinators.ts";
import { NU_LEXER } from "../syntax/grammar.ts";
import { Problem } from "../syntax/problem.ts";
import type { Goal } from "./goal.ts";
import { justification } from "./grammar.ts";
import { Prover, type Library } from "./prover.ts";
import { Site } from "./site.ts";

/** The goals that one tactic leaves and the step above them, or `undefined` if it fails. */
export function attempt(
  text: string,
  goal: Goal,
  library: Library,
): { subgoals: Goal[]; proof: Step } | undefined {
  try {
    const [command] = parse(justification, NU_LEXER, `by ${text}`).commands;
    if (command?.kind !== "tactic") return undefined;
    const site = new Site(new Prover(library, false), goal, command, command.name);
    const proof = command.action(site);
    return { subgoals: site.subgoals, proof };
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
