// A goal's hypotheses as facts. Only what `∀` binds is left for matching to choose.
import { freshLike, metavariable } from "../../derive/atoms.ts";
import { beta, betaOne, betaZero } from "../../derive/axioms.ts";
import { congBinder, congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { equation, extend, step, weaken } from "../../derive/steps.ts";
import { freeAtoms } from "../../derive/terms.ts";
import { app, arrow, BOOL, NO_ATOMS, occursFree, TRUE } from "../../kernel/index.ts";
import type { AtomSet, Context, Hypothesis, Lam, Term, Variable } from "../../kernel/index.ts";
import type { Fact, Surroundings } from "../nu/goal.ts";

export function atomsOf(hypotheses: readonly Hypothesis[]): AtomSet {
  return hypotheses.reduce<AtomSet>(
    (atoms, { left, right }) => atoms.union(freeAtoms(left)).union(freeAtoms(right)),
    NO_ATOMS,
  );
}

/** The hypothesis as it stands, in the smallest context that it has. */
export function assumed(hypothesis: Hypothesis): EquationProof {
  const { left, right, relation } = hypothesis;
  const context = { names: left.names.union(right.names), variables: left.variables.union(right.variables) };
  const stated = equation(context, left, right, relation);
  // The step on top may be given another conclusion, and `assume` must keep its own.
  return step("weaken", stated, [step("assume", { ...stated, hypotheses: [hypothesis] })]);
}

type Reduce = (context: Context, redex: Term) => EquationProof | undefined;

/** From an equation between two `λ`s, the one between their bodies at `argument`, which mentions the new variable `x`. */
function applied(
  proof: EquationProof,
  x: Variable,
  argument: Term,
  reduce: Reduce,
): EquationProof | undefined {
  const { left, right, relation } = proof.conclusion;
  const context = extend(proof.conclusion, x);
  const [before, after] = [reduce(context, app(left, argument)), reduce(context, app(right, argument))];
  if (before === undefined || after === undefined) return undefined;
  const functions = weaken(proof, equation(context, left, right, relation));
  return trans(trans(sym(before), congPart(app(left, argument), 0, functions)), after);
}

/** A variable that each side runs at most once can stand for any term, by (13) and (14). */
function forAnyTerm(proof: EquationProof, x: Variable): EquationProof {
  const { left, right } = proof.conclusion;
  if (!occursFree(x, left) && !occursFree(x, right)) return proof;
  const m = metavariable(x.label, arrow(BOOL, x.type), 0);
  const once: Reduce = (context, redex) => betaOne(context, redex) ?? betaZero(context, redex);
  return applied(congBinder(x, proof), m, app(m, TRUE), once) ?? proof;
}

const made = new WeakMap<Hypothesis, Fact>();

function factOf(hypothesis: Hypothesis): Fact {
  const known = made.get(hypothesis);
  if (known !== undefined) return known;
  let proof = assumed(hypothesis);
  const bound: Variable[] = [];
  while (bound.length < hypothesis.quantified) {
    const x = freshLike((proof.conclusion.left as Lam).binder);
    bound.push(x);
    proof = applied(proof, x, x, beta) as EquationProof;
  }
  const rigid = atomsOf([hypothesis]);
  const fact = { name: hypothesis.label, proof: bound.reduce(forAnyTerm, proof), rigid, hypothesis };
  made.set(hypothesis, fact);
  return fact;
}

export function hypothesisFacts({ hypotheses }: Surroundings): Fact[] {
  return hypotheses.map(factOf);
}

/** The hypotheses and the results of `have`, by name. A `have` hides a hypothesis. */
export function localFacts(around: Surroundings): ReadonlyMap<string, Fact> {
  if (around.hypotheses.length === 0) return around.facts;
  return new Map([...hypothesisFacts(around).map((fact) => [fact.name, fact] as const), ...around.facts]);
}
