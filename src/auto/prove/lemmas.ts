// Using the lemmas that the user named. They are stated about terms as people write them, so they are tried before
// the normaliser takes those terms apart as well as after.
import { sameTerm, type Context, type Judgement, type Step, type Term } from "../../kernel/index.ts";
import { isRefl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import { failed, failure, via, type Attempt, type Rewrites, type Solver } from "./attempt.ts";
import { inSubterms } from "../normalise/subterms.ts";

/** Rewrites at the root of a term with a lemma. */
export type Rewrite = (context: Context, term: Term, allowEquivalence: boolean) => EquationProof | undefined;

/** A lemma may rewrite for ever, so no goal is more than this many passes from the first. */
const MAX_PASSES = 12;
/** What asking for a match is taken to cost. */
const MATCH = 6;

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
