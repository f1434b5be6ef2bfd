// Hypotheses and listed facts as rules for rewriting.
import { Budget, OutOfBudget } from "../../../auto/budget.ts";
import { normalise } from "../../../auto/normalise/index.ts";
import { beta, betaOne, betaZero, etaReduce } from "../../../derive/axioms.ts";
import { Calculation } from "../../../derive/calculation.ts";
import { refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { SIDES, type Side } from "../../../derive/steps.ts";
import { sameTerm, type Context, type Equation, type Term } from "../../../kernel/index.ts";
import type { Fact, Surroundings } from "../../nu/goal.ts";
import type { Conditions } from "../../lemmas/conditions.ts";
import { assumed, hypothesisFacts } from "../../lemmas/hypotheses.ts";
import { matchesAnything } from "../../lemmas/match.ts";
import { rewriteInside, type Rewrites } from "../../lemmas/occurrences.ts";
import { FactUse } from "../../lemmas/use.ts";

/** A fact, and the side that it rewrites from. */
export interface Directed {
  readonly use: FactUse;
  readonly from: Side;
}

export interface Means {
  readonly steps: number;
  readonly predicated: boolean;
  /** The facts that the user listed, as they are in these surroundings. */
  readonly cited: (around: Surroundings, conditions: Conditions) => Directed[];
}

/** How often one term is rewritten, and how many times its size it may become. */
const [MOST_ROUNDS, MOST_GROWTH] = [64, 3];

export function rewritesAt({ statement: { relation } }: FactUse, allowEquivalence: boolean): boolean {
  return relation === "equal" || (relation === "equivalent" && allowEquivalence);
}

export function turned({ use, from }: Directed): Directed {
  return { use, from: from === "left" ? "right" : "left" };
}

export function isSelective({ use, from }: Directed): boolean {
  return !matchesAnything(use.statement[from], use.fact.rigid);
}

export function rewritesBy(rules: readonly Directed[]): Rewrites {
  return function* (context, term) {
    for (const { use, from } of rules) {
      const proof = use.rewrite(context, term, from);
      if (proof !== undefined && !sameTerm(proof.conclusion.right, term)) yield proof;
    }
  };
}

export function exhaustively(context: Context, term: Term, rewrites: Rewrites): EquationProof {
  const calculation = new Calculation(context, term);
  // A hypothesis may have its left side inside its right, and then each round adds to the term.
  const largest = MOST_GROWTH * term.size + 100;
  for (let rounds = 0; rounds < MOST_ROUNDS && calculation.term.size <= largest; rounds++)
    if (!calculation.advance(rewriteInside(context, calculation.term, rewrites))) break;
  return calculation.finish();
}

const inlining: Rewrites = (context, term) =>
  [beta(context, term) ?? betaOne(context, term) ?? betaZero(context, term)].filter(
    (proof) => proof !== undefined,
  );

/** The normal form, with each `let` that is used once put back in its place, where a law about nested calls can see it. */
export function tidied(context: Context, term: Term, steps: number): EquationProof {
  let normal = refl(context, term);
  try {
    normal = normalise(context, term, new Budget(steps));
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
  return trans(normal, exhaustively(context, normal.conclusion.right, inlining));
}

/** A hypothesis as it is written and, if that differs, as `tidied` leaves it. */
function variantsOf(fact: Fact, steps: number): Fact[] {
  const stated = fact.proof.conclusion as Equation;
  const [left, right] = SIDES.map((side) => tidied(stated, stated[side], steps)) as [
    EquationProof,
    EquationProof,
  ];
  if (sameTerm(left.conclusion.right, stated.left) && sameTerm(right.conclusion.right, stated.right))
    return [fact];
  return [fact, { ...fact, proof: trans(trans(sym(left), fact.proof as EquationProof), right) }];
}

const contracting: Rewrites = (context, term) => [etaReduce(context, term) ?? []].flat();

/** `∀x. f x ≈ M` as `f ≈ λx. M`, which applies where `f` is passed on whole. */
function aboutFunctions(fact: Fact): Fact[] {
  if (fact.hypothesis === undefined || fact.hypothesis.quantified === 0) return [];
  const proof = assumed(fact.hypothesis);
  const [left, right] = SIDES.map((side) =>
    exhaustively(proof.conclusion, proof.conclusion[side], contracting),
  ) as [EquationProof, EquationProof];
  if (left.conclusion.right.kind === "lam" && right.conclusion.right.kind === "lam") return [];
  return [{ ...fact, proof: trans(trans(sym(left), proof), right) }];
}

export function formsOfHypotheses(around: Surroundings, steps: number): Directed[] {
  const stated = hypothesisFacts(around);
  const forms = [...stated.flatMap((fact) => variantsOf(fact, steps)), ...stated.flatMap(aboutFunctions)];
  return forms.map((fact) => ({ use: new FactUse(fact), from: "left" }));
}

/** Rewrites a term as it is written, and again once it is `tidied`. */
export function simplified(context: Context, term: Term, rewrites: Rewrites, steps: number): EquationProof {
  const rewritten = exhaustively(context, term, rewrites);
  const tidy = trans(rewritten, tidied(context, rewritten.conclusion.right, steps));
  return trans(tidy, exhaustively(context, tidy.conclusion.right, rewrites));
}
