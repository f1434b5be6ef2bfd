// Proposition 4.1: evaluation as a derivation in Figure 3.
import { atomSet, bind, isCompound, isProjection, isValue, partAt, partCount, run } from "../kernel/index.ts";
import type {
  Atom,
  Compound,
  Context,
  Environment,
  Evaluated,
  Name,
  Result,
  Term,
  Variable,
} from "../kernel/index.ts";
import { freshLike } from "./atoms.ts";
import { axiom, beta, betaPair, ifConstant, nameTest, nuLift, variableSame } from "./axioms.ts";
import { Calculation } from "./calculation.ts";
import { congPart, refl, trans, type EquationProof } from "./equations.ts";
import { closeUsed, dropUnusedNames } from "./reorder.ts";
import { closeAll, partsOf } from "./terms.ts";
import { valueAsTerm } from "./values.ts";

/** An evaluation is spelt out if it has few reductions, or if they build few nodes, those of the derivation included. */
const FEW_REDUCTIONS = 20;
const FEW_NODES = 100_000;
const NODES_PER_REDUCTION = 50;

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
  return term.kind === "if" ? 1 : partCount(term);
}

/** One reduction of a term whose strict parts have run. */
export function reduce(context: Context, term: Compound): EquationProof | undefined {
  if (term.kind === "app") return beta(context, term);
  if (term.kind === "if") return ifConstant(context, term);
  return nameTest(context, term) ?? variableSame(context, term) ?? betaPair(context, term);
}

/** The first variable that an evaluated term waits on, unless it is a value. */
export function awaitedBy(result: Term): Variable | undefined {
  if (isValue(result)) return undefined;
  let term = result;
  while (isCompound(term)) {
    const parts = partsOf(term).slice(0, strictParts(term));
    term = parts.find((part) => !isValue(part)) ?? (parts.find(({ kind }) => kind === "variable") as Term);
  }
  return term as Variable;
}

function congTest(context: Context, frame: Compound, position: number): EquationProof | undefined {
  const proof = nameTest(context, partAt(frame, position));
  return proof && congPart(frame, position, proof);
}

function calculate(context: Context, start: Term): Calculation {
  const calculation = new Calculation(context, start);
  for (;;) {
    while (calculation.term.kind === "nu") calculation.enter();
    if (!isCompound(calculation.term) || isValue(calculation.term)) return calculation;
    for (let position = 0; position < strictParts(calculation.term); position++)
      calculatePart(calculation, position);
    const redex = calculation.term;
    // The part that a projection chooses has run already.
    if (!calculation.advance(reduce(calculation.context, redex)) || isProjection(redex)) return calculation;
  }
}

function calculatePart(calculation: Calculation, position: number): void {
  const frame = calculation.term as Compound;
  const part = partAt(frame, position);
  if (isValue(part)) return;
  // A test of two names is by far the commonest part, and needs no calculation of its own.
  if (calculation.advance(congTest(calculation.context, frame, position))) return;
  calculation.advance(congPart(frame, position, calculate(calculation.context, part).finish()));
  while (calculation.advance(nuLift(calculation.context, calculation.term, position))) calculation.enter();
}

/** Evaluates as far as the values of the variables do not matter. Nothing under a `λ` or in a branch is touched. */
export function inSmallSteps(context: Context, term: Term): Evaluation {
  const calculation = calculate(context, term);
  const { context: inner, term: result } = calculation;
  return { made: calculation.entered as Name[], context: inner, result, proof: calculation.finish() };
}

/** The kernel's run of a term. Each `ν` first makes the name that it binds, if that is free, which spares a substitution. */
function runIn({ names }: Context, term: Term, environment?: Environment): Evaluated<Result> {
  const made = new Set<Name>();
  return run(term, environment, (binder) => {
    const n = made.has(binder) || names.has(binder) ? freshLike(binder) : binder;
    made.add(n);
    return n;
  });
}

function fromRun(context: Context, term: Term, { made, value }: Evaluated<Result>): Evaluation {
  const result = valueAsTerm(value);
  const inner = { names: context.names.union(atomSet(made)), variables: context.variables };
  return { made, result, context: inner, proof: axiom("evaluate", context, term, closeAll(made, result)) };
}

/** As `inSmallSteps`, by the rule `evaluate`. */
export function inOneStep(context: Context, term: Term): Evaluation {
  return fromRun(context, term, runIn(context, term));
}

/** Evaluates in the paper's own steps, unless they would be many. Each may rebuild the whole term. */
export function deriveEvaluation(context: Context, term: Term): Evaluation {
  if (isValue(term)) return { made: [], result: term, context, proof: refl(context, term) };
  const outcome = runIn(context, term);
  const { reductions } = outcome;
  const isShort = reductions <= FEW_REDUCTIONS || reductions * (term.size + NODES_PER_REDUCTION) <= FEW_NODES;
  return isShort ? inSmallSteps(context, term) : fromRun(context, term, outcome);
}

/** Goes on from an evaluation to drop the names that its result does not use. */
export function withoutGarbage({ proof, made, result }: Evaluation): EquationProof {
  if (made.every((n) => result.names.has(n))) return proof;
  return trans(proof, dropUnusedNames(proof.conclusion, proof.conclusion.right));
}

/**
 * The term that `withoutGarbage` arrives at, with no derivation, once these values are put for some variables.
 * A name among them must not be bound in the term.
 */
export function residual(term: Term, values: Iterable<readonly [Atom, Term]> = []): Term {
  let environment: Environment;
  for (const [atom, value] of values) environment = bind(environment, atom, run(value).value);
  const { made, value } = runIn(term, term, environment);
  return closeUsed(made, valueAsTerm(value));
}
