// Using the lemmas that the user named. They are stated about terms as people write them, so they are tried before
// the normaliser takes those terms apart as well as after.
import { isRelational, sameTerm } from "../../kernel/index.ts";
import type { Context, Judgement, Step, Term } from "../../kernel/index.ts";
import { partGoals, underNu } from "../../derive/backwards.ts";
import { equationRule, isRefl, type EquationProof } from "../../derive/equations.ts";
import { pairFirstNames, sameForm } from "../../derive/relations.ts";
import { contextOf, SIDES, step, type Side } from "../../derive/steps.ts";
import { asRelation } from "../../derive/transfer.ts";
import {
  all,
  failed,
  failure,
  via,
  whenProved,
  type Attempt,
  type Rewrites,
  type Solver,
} from "./attempt.ts";
import { fromBodies, fromParts, whenAlike } from "./congruence.ts";
import type { Closer } from "./search.ts";
import { inSubterms } from "./subterms.ts";

/** Rewrites at the root of a term with a lemma. */
export type Rewrite = (context: Context, term: Term, allowEquivalence: boolean) => EquationProof | undefined;

/** A lemma may rewrite for ever, so no goal is more than this many passes from the first. */
const MAX_PASSES = 12;
/** What asking for a match is taken to cost. */
const MATCH = 6;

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
  solver.budget.spend(MATCH);
  const closed = whenAlike(goal, solver.budget) ?? close?.(goal);
  if (closed !== undefined) return closed;
  const inner = descend(goal, (premise) => byCommonContext(solver, premise, close, solve));
  return inner === undefined || failed(inner) ? solve(goal) : inner;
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

/** A goal that rewriting led to, and how its proof gives one of the goal before. */
interface State {
  readonly goal: Judgement;
  readonly passes: number;
  readonly before?: { readonly state: State; readonly rewrites: Rewrites };
}

/** Tries `solve` on each goal that passes of rewriting and normalising lead to, the nearest first. */
export function byRewriting(
  solver: Solver,
  start: Judgement,
  rewrite: Rewrite,
  solve: (goal: Judgement) => Attempt,
): Attempt {
  const { budget, normaliser } = solver;
  const states: State[] = [{ goal: start, passes: 0 }];

  /** Rewrites the outermost matches, all at once. */
  function pass(context: Context, term: Term): EquationProof {
    budget.spend(MATCH);
    return rewrite(context, term, start.relation === "equivalent") ?? inSubterms(context, term, pass);
  }

  function reach(state: State, rewrites: Rewrites): State | undefined {
    const side = (at: Side): Term => rewrites[at]?.conclusion.right ?? state.goal[at];
    const goal = { ...state.goal, left: side("left"), right: side("right") };
    budget.spend(states.length);
    if (states.some(({ goal: seen }) => sameTerm(seen.left, goal.left) && sameTerm(seen.right, goal.right)))
      return undefined;
    states.push({ goal, passes: state.passes + 1, before: { state, rewrites } });
    return states.at(-1);
  }

  for (const state of states) {
    const { goal } = state;
    if (state.passes === MAX_PASSES) break;
    const [left, right] = SIDES.map((side) => pass(contextOf(goal, side), goal[side]));
    for (const rewrites of [{ left, right }, { left }, { right }]) {
      const next = Object.values(rewrites).every((proof) => isRefl(proof as Step))
        ? undefined
        : reach(state, rewrites);
      const attempt = next && solve(next.goal);
      if (next !== undefined && attempt !== undefined && !failed(attempt)) return retrace(next, attempt);
    }
    const [normalLeft, normalRight] = SIDES.map((side) => normaliser.run(contextOf(goal, side), goal[side]));
    reach(state, { left: normalLeft, right: normalRight });
  }
  return failure(start);
}

function retrace({ before }: State, proof: Step): Attempt {
  return before === undefined
    ? proof
    : retrace(before.state, via(before.state.goal, before.rewrites, () => proof) as Step);
}
