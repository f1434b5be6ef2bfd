// What a logic gives the engine. The grammar of proofs, the proof state and the prover are the same for all.
import type { Parser } from "../../syntax/combinators.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import type { Problem, Range, Word } from "../../syntax/problem.ts";
import type { Runner, TacticCall } from "./call.ts";
import type { Action, Block } from "./commands.ts";
import type { OpenGoal } from "./open-goal.ts";
import type { Theory } from "./theory.ts";

/** Reads what follows a tactic's name. One that holds proofs is given the parser of `by T` and `proof … qed`. */
export type Arguments<A> = Parser<A> | ((subproof: Parser<Block>) => Parser<A>);

export interface Tactic {
  readonly name: string;
  /** How it is written, with `…` and `[optional]` parts. */
  readonly usage: string;
  readonly summary: string;
  parser(subproof: Parser<Block>): Parser<Action>;
}

/** `defineTactic`, for the logic whose tactics are given a `C`. */
export type TacticMaker<C extends TacticCall> = <A>(
  usage: string,
  summary: string,
  args: Arguments<A>,
  run: (call: C, args: A) => C["current"]["hole"],
) => Tactic;

export function defineTactic<A>(
  usage: string,
  summary: string,
  args: Arguments<A>,
  run: (call: never, args: A) => OpenGoal["hole"],
): Tactic {
  const [name = usage] = usage.split(" ", 1);
  const parser = (subproof: Parser<Block>): Parser<Action> =>
    (typeof args === "function" ? args(subproof) : args).map((value) => (call: never) => run(call, value));
  return { name, usage, summary, parser };
}

/** What the grammar of proofs needs. */
export interface Catalogue {
  readonly lexer: Lexer;
  readonly tactics: readonly Tactic[];
  /** What to write for a word that is no tactic here, but is one elsewhere. */
  foreignTactic(name: string): string | undefined;
}

export interface ProofSystem<G extends OpenGoal = OpenGoal, F = unknown> extends Catalogue {
  /** The first goal of a proof. */
  goalFor(statement: G["judgement"]): G;
  call(prover: Runner<G, F>, goal: G, at: Range, name: Word): TacticCall<G, F>;
  /** A statement is one line. Any other goal is rows, as `syntax/goal-lines.ts` describes them. */
  show(goal: G, theory: Theory<F>): string;
  /** A problem, with the goal at which it arose and why that is false, if it is. `unlessFalse` is advice for otherwise. */
  diagnose(problem: Problem, goal: G, theory: Theory<F>, ...unlessFalse: readonly string[]): Problem;
  /** The derivation of a first goal whose holes are filled, if one of its tactics `needsCompleting`. */
  complete?(goal: G): G["hole"];
}
