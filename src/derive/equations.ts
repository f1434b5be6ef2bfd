// Equality and congruence, forwards. Each function serves `≡` and `≈`, and lifts the one to the other as needed.
import { partAt, sameTerm } from "../kernel/index.ts";
import type {
  Atom,
  Compound,
  Context,
  Equation,
  EquationForm,
  RuleName,
  Step,
  Term,
} from "../kernel/index.ts";
import { equation, restrict, step, withSides } from "./steps.ts";
import { close, withPart } from "./terms.ts";

export type EquationProof = Step<Equation>;

/** The name that a rule of Figure 3 has for this kind of judgement. */
export function equationRule({ relation }: Equation, rule: EquationForm): RuleName {
  return relation === "equivalent" ? `equiv_${rule}` : rule;
}

export function refl(context: Context, term: Term): EquationProof {
  return step("refl", equation(context, term, term));
}

export function isRefl({ rule }: Step): boolean {
  return rule === "refl";
}

export function asEquivalence(proof: EquationProof): EquationProof {
  const { conclusion } = proof;
  if (conclusion.relation === "equivalent") return proof;
  return step("equiv_eq", equation(conclusion, conclusion.left, conclusion.right, "equivalent"), [proof]);
}

export function sym(proof: EquationProof): EquationProof {
  const { conclusion } = proof;
  if (isRefl(proof)) return proof;
  return step(equationRule(conclusion, "sym"), withSides(conclusion, conclusion.right, conclusion.left), [
    proof,
  ]);
}

export function trans(first: EquationProof, second: EquationProof): EquationProof {
  if (isRefl(first)) return second;
  if (isRefl(second)) return first;
  if (first.conclusion.relation !== second.conclusion.relation) {
    return trans(asEquivalence(first), asEquivalence(second));
  }
  const conclusion = withSides(first.conclusion, first.conclusion.left, second.conclusion.right);
  return step(equationRule(conclusion, "trans"), conclusion, [first, second]);
}

/** `U⟨M⟩ ≡ U⟨N⟩` from `M ≡ N`, where `U` is `frame` with a hole at `position`. */
export function congPart(frame: Compound, position: number, proof: EquationProof): EquationProof {
  const { conclusion } = proof;
  const left = sameTerm(partAt(frame, position), conclusion.left)
    ? frame
    : withPart(frame, position, conclusion.left);
  if (isRefl(proof)) return refl(conclusion, left);
  const right = withPart(frame, position, conclusion.right);
  return step(equationRule(conclusion, "cong_u"), withSides(conclusion, left, right), [proof]);
}

/**
 * Binds `atom` on both sides, by `λ` or `ν`. A caller that has the outer context and the bound left side
 * passes them, so that they stay shared.
 */
export function congBinder(
  atom: Atom,
  proof: EquationProof,
  outer: Context = restrict(proof.conclusion, atom),
  left: Term = close(atom, proof.conclusion.left),
): EquationProof {
  if (isRefl(proof)) return refl(outer, left);
  const conclusion = equation(outer, left, close(atom, proof.conclusion.right), proof.conclusion.relation);
  return step(equationRule(conclusion, atom.kind === "name" ? "cong_nu" : "cong_lam"), conclusion, [proof]);
}

/** From a proof for each part of `term`, the proof that changes them all. */
export function congParts(context: Context, term: Compound, proofs: readonly EquationProof[]): EquationProof {
  return proofs.reduce(
    (sofar, proof, position) => trans(sofar, congPart(sofar.conclusion.right as Compound, position, proof)),
    refl(context, term),
  );
}
