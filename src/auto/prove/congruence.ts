// The congruence rules of Figures 3 and 4 and of the extension, backwards.
import { isInstance, isRelational, isValue, sameTerm } from "../../kernel/index.ts";
import type { Compound, Judgement, Step, Term } from "../../kernel/index.ts";
import { etaExpand, isRedex } from "../../derive/axioms.ts";
import { partGoals, relationalRule, underLam, underSymmetry } from "../../derive/backwards.ts";
import { congParts, equationRule, type EquationProof } from "../../derive/equations.ts";
import { sameForm } from "../../derive/relations.ts";
import { contextOf, step } from "../../derive/steps.ts";
import { closeAlike } from "../../derive/transfer.ts";
import type { Budget } from "../budget.ts";
import { VISIT } from "../normalise/occurrences.ts";
import { all, failed, failure, partnerOf, via } from "./attempt.ts";
import type { Attempt, Effort, Solver } from "./attempt.ts";

/** Whether the sides are one term, up to the pairs of the span. */
export function areAlike(goal: Judgement, budget: Budget): boolean {
  const { left, right } = goal;
  if (left.size !== right.size || left.depth !== right.depth || left.names.size !== right.names.size)
    return false;
  budget.spend((left.size * VISIT) / 8 + left.names.size * VISIT);
  if (!isRelational(goal)) return sameTerm(left, right);
  const partners = left.names.toArray().map((n) => [n, partnerOf(goal, "left", n)] as const);
  return (
    partners.every(([, partner]) => partner !== undefined) && isInstance(right, left, new Map(partners as []))
  );
}

export function whenAlike(goal: Judgement, budget: Budget): Step | undefined {
  if (!areAlike(goal, budget)) return undefined;
  if (isRelational(goal)) budget.spend(goal.left.size);
  return closeAlike(goal);
}

/** Concludes a goal between compound terms from a proof for each pair of parts. */
export function fromParts(goal: Judgement, proofs: readonly Step[]): Step {
  const left = goal.left as Compound;
  if (isRelational(goal)) return step(relationalRule(goal, left.kind), goal, proofs);
  return congParts(goal, left, proofs as EquationProof[]);
}

/** Both sides are `λ`s. `solve` gets the bodies and, under a symmetry, the claim that the left one respects it. */
export function fromBodies(goal: Judgement, solve: (premise: Judgement) => Attempt): Attempt {
  const rule = isRelational(goal) ? relationalRule(goal, "lam") : equationRule(goal, "cong_lam");
  // The symmetry comes first, since most guesses at it are wrong.
  const symmetric = goal.relation === "predicated" ? [underSymmetry(goal, goal.left, goal.left)] : [];
  return all([...symmetric, underLam(goal)], solve, (proofs) => step(rule, goal, proofs.reverse()));
}

/** Both sides are values. */
export function byValues(solver: Solver, goal: Judgement, effort: Effort): Attempt {
  const { left, right } = goal;
  if (left.kind === "name" && right.kind === "name") return failure(goal, [{ left, right }]);
  if (left.kind === "pair" && right.kind === "pair") return byCongruence(solver, goal, effort);
  if (left.kind !== "lam" && right.kind !== "lam") return failure(goal);
  const expanded = (side: "left" | "right", other: Term): EquationProof | undefined =>
    goal[side].kind === "variable" && other.kind === "lam"
      ? etaExpand(contextOf(goal, side), goal[side], other.binder.label)
      : undefined;
  return via(goal, { left: expanded("left", right), right: expanded("right", left) }, (functions) =>
    fromBodies(functions, (bodies) => solver.solve(bodies, effort === "quick" ? effort : "thorough")),
  );
}

export function areCongruent({ left, right }: Judgement): boolean {
  return sameForm(left, right) && isRedex(left) === isRedex(right);
}

/** Whether each call of a term feeds the next, so that there is only one way to match them. */
function isChainOfCalls(whole: Term): boolean {
  let term = whole;
  while (term.kind === "app" && !isRedex(term) && (isValue(term.fn) || isValue(term.arg)))
    term = isValue(term.fn) ? term.arg : term.fn;
  return isValue(term);
}

/** Whether nothing but congruence can prove the goal. */
export function isRigid(goal: Judgement): boolean {
  return areCongruent(goal) && isChainOfCalls(goal.left) && isChainOfCalls(goal.right);
}

/** Relates the parts one by one. Operands that run in place get no search of their own: the caller's covers them. */
export function byCongruence(solver: Solver, goal: Judgement, effort: Effort): Attempt {
  solver.budget.spend(2);
  const parts = partGoals(goal);
  const [first] = parts;

  function solvePart(part: Judgement): Attempt {
    if (part === first && isRedex(goal.left))
      return fromBodies(part, (bodies) => solver.solve(bodies, effort));
    const runsInPlace = part === first || goal.left.kind !== "if";
    if (runsInPlace && part.left.kind === "app" && areCongruent(part))
      return byCongruence(solver, part, effort);
    const attempt = solver.solve(part, effort);
    return failed(attempt) && part.left.size === 1 && part.right.size === 1
      ? failure(goal, attempt.wanted)
      : attempt;
  }

  if (!isRedex(goal.left)) return all(parts, solvePart, (proofs) => fromParts(goal, proofs));
  return all(parts.reverse(), solvePart, (proofs) => fromParts(goal, proofs.reverse()));
}
