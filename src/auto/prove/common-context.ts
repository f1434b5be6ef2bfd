// Congruence on the terms as they stand, for `≈` too. A lemma or the first-order procedure can then settle a pair of
// subterms, and what the sides share need not be normalised.
import { atomSet, avoids, isCompound, isRelational } from "../../kernel/index.ts";
import type { Context, Judgement, Step, Term } from "../../kernel/index.ts";
import { nuSink } from "../../derive/axioms.ts";
import { partGoals, underNu } from "../../derive/backwards.ts";
import { Calculation } from "../../derive/calculation.ts";
import { equationRule, type EquationProof } from "../../derive/equations.ts";
import { pairFirstNames, sameForm } from "../../derive/relations.ts";
import { contextOf, SIDES, step } from "../../derive/steps.ts";
import { partsOf } from "../../derive/terms.ts";
import { asRelation } from "../../derive/transfer.ts";
import { all, failed, failure, via, whenProved, type Attempt, type Solver } from "./attempt.ts";
import { fromBodies, fromParts, whenAlike } from "./congruence.ts";
import { byDecision } from "./first-order.ts";
import type { Closer } from "./search.ts";

/**
 * Takes off what the sides have in common as they are written, and gives `solve` the smallest pairs of subterms
 * that differ, then larger ones.
 */
export function byCommonContext(
  solver: Solver,
  goal: Judgement,
  close: Closer | undefined,
  solve: (goal: Judgement) => Attempt,
): Attempt {
  solver.budget.spend(10);
  const closed = whenAlike(goal, solver.budget) ?? close?.(goal);
  if (closed !== undefined) return closed;
  const decided = byDecision(goal, solver.budget);
  if (typeof decided === "object") return decided;
  if (decided === "false" && close === undefined) return failure(goal);
  const next = (premise: Judgement): Attempt => byCommonContext(solver, premise, close, solve);
  const [left, right] = SIDES.map((side) => namesInwards(contextOf(goal, side), goal[side]));
  const inwards = (left ?? right) && via(goal, { left, right }, next);
  // A lemma may be about the names where they were written.
  if (inwards !== undefined && (!failed(inwards) || close === undefined)) return inwards;
  const inner = descend(goal, next);
  return inner === undefined || failed(inner) ? solve(goal) : inner;
}

/** νs. U⟨M⟩ ≡ U⟨νs. M⟩, where that one part has all the names. */
function namesInwards(context: Context, term: Term): EquationProof | undefined {
  const calculation = new Calculation(context, term);
  while (calculation.term.kind === "nu") calculation.enter();
  const names = atomSet(calculation.entered);
  const users = isCompound(calculation.term)
    ? partsOf(calculation.term).flatMap((part, at) => (avoids(part, names) ? [] : at))
    : [];
  const [position] = users;
  if (position === undefined || users.length > 1) return undefined;
  while (calculation.depth > 0) {
    calculation.leave();
    calculation.advance(nuSink(calculation.context, calculation.term, position));
  }
  return calculation.finish();
}

function descend(goal: Judgement, solve: (goal: Judgement) => Attempt): Attempt | undefined {
  const { left, right } = goal;
  if (left.kind === "lam" && right.kind === "lam") return fromBodies(goal, solve);
  if (sameForm(left, right)) {
    const conclude = (proofs: Step[]): Step => fromParts(goal, proofs);
    const attempt = all(partGoals(goal), solve, conclude);
    return isRelational(goal)
      ? attempt
      : whenProved(attempt, (proof) => asRelation(goal, proof as EquationProof));
  }
  if (left.kind !== "nu" || right.kind !== "nu") return undefined;
  if (!isRelational(goal))
    return whenProved(solve(underNu(goal)), (proof) => step(equationRule(goal, "cong_nu"), goal, [proof]));
  const { premise, conclude } = pairFirstNames(goal);
  return whenProved(solve(premise), conclude);
}
