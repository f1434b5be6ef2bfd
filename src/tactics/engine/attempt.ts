// Trying a tactic, given as text, on a goal. Nothing is reported, and the goal is left as it was.
import { parse } from "../../syntax/combinators.ts";
import { Problem } from "../../syntax/problem.ts";
import { proofGrammar } from "./grammar.ts";
import type { OpenGoal } from "./open-goal.ts";
import { Prover } from "./prover.ts";
import type { ProofSystem } from "./system.ts";
import type { Theory } from "./theory.ts";

/** The goals that one tactic leaves and the step above them, or `undefined` if it fails. */
export function attempt<G extends OpenGoal, F>(
  system: ProofSystem<G, F>,
  text: string,
  goal: G,
  theory: Theory<F>,
): { subgoals: G[]; proof: G["hole"] } | undefined {
  try {
    const [command] = parse(proofGrammar(system), system.lexer, `by ${text}`).commands;
    if (command?.kind !== "tactic") return undefined;
    const call = system.call(new Prover(system, theory, false), goal, command, command.name);
    const proof = call.run(command.action);
    return { subgoals: call.subgoals, proof };
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
