// Proposition 4.1: evaluation as a derivation in Figure 3.
import { isCompound, isValue, LimitExceeded, partAt } from "../kernel/index.ts";
import type { Compound, Context, Name, Term } from "../kernel/index.ts";
import { beta, ifConstant, nameTest, nuDrop, nuLift, variableSame } from "./axioms.ts";
import { Calculation } from "./calculation.ts";
import { congPart, type EquationProof } from "./equations.ts";

/** Each reduction takes about five steps of derivation, so this many stay well inside a 1 GB heap. */
export const MAX_REDUCTIONS = 200_000;

/** `proof` concludes `M ≡ ν made. result`. The names are new to the context, and `context` has them added. */
export interface Evaluation {
  readonly proof: EquationProof;
  readonly made: readonly Name[];
  readonly context: Context;
  /** A value, unless the term is open and waits on a variable: a call, a test or a condition. */
  readonly result: Term;
}

/** The parts that run before the term itself reduces. */
export function strictParts(term: Compound): number {
  return term.kind === "if" ? 1 : 2;
}

/** One reduction of a term whose strict parts have run. */
export function reduce(context: Context, term: Compound): EquationProof | undefined {
  if (term.kind === "app") return beta(context, term);
  return term.kind === "if"
    ? ifConstant(context, term)
    : (nameTest(context, term) ?? variableSame(context, term));
}

function congTest(context: Context, frame: Compound, position: number): EquationProof | undefined {
  const proof = nameTest(context, partAt(frame, position));
  return proof && congPart(frame, position, proof);
}

/** Evaluates as far as the values of the variables do not matter. Nothing under a `λ` or in a branch is touched. */
export function deriveEvaluation(context: Context, term: Term): Evaluation {
  let reductions = 0;

  function run(outer: Context, start: Term): Calculation {
    const calculation = new Calculation(outer, start);
    for (;;) {
      while (calculation.term.kind === "nu") calculation.enter();
      if (!isCompound(calculation.term)) return calculation;
      for (let position = 0; position < strictParts(calculation.term); position++)
        runPart(calculation, position);
      if (++reductions > MAX_REDUCTIONS) throw new LimitExceeded("evaluation");
      if (!calculation.advance(reduce(calculation.context, calculation.term))) return calculation;
    }
  }

  function runPart(calculation: Calculation, position: number): void {
    const frame = calculation.term as Compound;
    const part = partAt(frame, position);
    if (isValue(part)) return;
    // A test of two names is by far the commonest part, and needs no calculation of its own.
    if (calculation.advance(congTest(calculation.context, frame, position))) return;
    calculation.advance(congPart(frame, position, run(calculation.context, part).finish()));
    while (calculation.advance(nuLift(calculation.context, calculation.term, position))) calculation.enter();
  }

  const calculation = run(context, term);
  const { context: inner, term: result } = calculation;
  return { made: calculation.entered as Name[], context: inner, result, proof: calculation.finish() };
}

/** Drops, from the `ν`s that a term starts with, those whose name is not used. */
export function dropUnusedNames(context: Context, term: Term): EquationProof {
  const calculation = new Calculation(context, term);
  while (calculation.term.kind === "nu") calculation.enter();
  while (calculation.depth > 0) {
    calculation.leave();
    calculation.advance(nuDrop(calculation.context, calculation.term));
  }
  return calculation.finish();
}
