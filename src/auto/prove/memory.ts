// Subgoals that were met before. Several ways of taking a goal apart lead to the same ones.
import { isRelational, sameTerm, type Judgement, type Term } from "../../kernel/index.ts";
import { SIDES, weaken } from "../../derive/steps.ts";
import { failed, partnerOf, type Attempt, type Effort } from "./attempt.ts";

interface Entry {
  readonly goal: Judgement;
  readonly effort: Effort;
  readonly attempt: Attempt;
}

const STRENGTH: Readonly<Record<Effort, number>> = { quick: 0, mixed: 1, thorough: 2 };
const KEPT_FOR_ONE_TERM = 8;

/** Whether a proof of `earlier` can be weakened to one of `goal`. */
function isWithin(earlier: Judgement, goal: Judgement): boolean {
  if (!earlier.variables.isSubsetOf(goal.variables)) return false;
  if (!isRelational(earlier)) return !isRelational(goal) && earlier.names.isSubsetOf(goal.names);
  if (!isRelational(goal) || !goal.span.extends(earlier.span)) return false;
  return (
    earlier.relation === "related" ||
    (goal.relation === "predicated" && goal.symmetry.extends(earlier.symmetry))
  );
}

/** Whether the two goals treat the names that occur in the same way. */
function agreeOnNames(earlier: Judgement, goal: Judgement): boolean {
  const image = (at: Judgement, n: Parameters<typeof partnerOf>[2]): Term | undefined =>
    at.relation === "predicated" ? at.symmetry.rightOf(n) : n;
  return (
    SIDES.every((side) =>
      goal[side].names.toArray().every((n) => partnerOf(earlier, side, n) === partnerOf(goal, side, n)),
    ) && goal.left.names.toArray().every((n) => image(earlier, n) === image(goal, n))
  );
}

export class Memory {
  readonly #entries = new WeakMap<Term, Entry[]>();

  recall(goal: Judgement, effort: Effort): Attempt | undefined {
    for (const { goal: earlier, effort: spent, attempt } of this.#entries.get(goal.left) ?? []) {
      if (earlier.relation !== goal.relation || !sameTerm(earlier.right, goal.right)) continue;
      if (!failed(attempt) && isWithin(earlier, goal)) return weaken(attempt, goal);
      if (failed(attempt) && STRENGTH[spent] >= STRENGTH[effort] && agreeOnNames(earlier, goal))
        return attempt;
    }
    return undefined;
  }

  keep(goal: Judgement, effort: Effort, attempt: Attempt): Attempt {
    const earlier = this.#entries.get(goal.left) ?? [];
    this.#entries.set(goal.left, [{ goal, effort, attempt }, ...earlier.slice(0, KEPT_FOR_ONE_TERM - 1)]);
    return attempt;
  }
}
