// Opening the `ν`s of both sides, once it is known which of them are paired.
import { isRelational, nu, type Equation, type Name, type Step } from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { axiom } from "../../derive/axioms.ts";
import { underNu } from "../../derive/backwards.ts";
import { refl, type EquationProof } from "../../derive/equations.ts";
import { generalNu, linedUp, type Opening } from "../../derive/relations.ts";
import { withBinders } from "../../derive/reorder.ts";
import { SIDES, step, withSides, type Side } from "../../derive/steps.ts";
import { leadingNames } from "../../derive/terms.ts";
import { rewrittenGoal, transfer } from "../../derive/transfer.ts";
import type { Term } from "../../kernel/index.ts";
import type { Decidable } from "./claim.ts";

interface Opened {
  readonly premise: Decidable;
  readonly conclude: (proof: Step) => Step<Decidable>;
}

/** In the order of the left side. A name without a partner is opened as soon as it is in front, to spare swaps. */
function openingsFor(partners: readonly (number | undefined)[], rightCount: number): Opening[] {
  const paired = new Set(partners);
  const done = new Set<number | undefined>();
  const openings: Opening[] = [];
  let front = 0;
  const clearFront = (): void => {
    for (; front < rightCount && (done.has(front) || !paired.has(front)); front++) {
      if (!paired.has(front)) openings.push({ left: undefined, right: front });
    }
  };
  partners.forEach((right, left) => {
    if (right !== undefined) clearFront();
    openings.push({ left, right });
    done.add(right);
  });
  clearFront();
  return openings;
}

/** The counterpart of (15) for `≡`: `nu_swap` and `nu_drop` line the names up, and `cong_nu` opens them. */
function generalCongNu(goal: Equation, openings: readonly Opening[]): Opened {
  const binders = { left: leadingNames(goal.left), right: leadingNames(goal.right) };
  const names = openings.map(({ left, right }) =>
    freshLike((left === undefined ? binders.right[right as number] : binders.left[left]) as Name),
  );
  const moved = { left: linedUp(goal, "left", openings), right: linedUp(goal, "right", openings) };
  const renamed = (side: Side): Term =>
    withBinders(
      moved[side].conclusion.right,
      names.filter((_, at) => openings[at]?.[side] !== undefined),
    );
  let current = withSides(goal, renamed("left"), renamed("right"));
  const layers = names.map((n, at) => {
    const outer = current;
    const [left, right] = SIDES.map((side) =>
      openings[at]?.[side] === undefined
        ? axiom("nu_drop", outer, outer[side], nu(n, outer[side]))
        : refl(outer, outer[side]),
    ) as [EquationProof, EquationProof];
    const fronted = rewrittenGoal(outer, left, right);
    current = underNu(fronted, n);
    return (proof: Step): Step => transfer(outer, left, step("cong_nu", fronted, [proof]), right);
  });
  const opened = (proof: Step): Step => layers.reduceRight((inner, layer) => layer(inner), proof);
  return { premise: current, conclude: (proof) => transfer(goal, moved.left, opened(proof), moved.right) };
}

/** `partners` gives, for each `ν` on the left, the index of its partner on the right. */
export function openNames(goal: Decidable, partners: readonly (number | undefined)[]): Opened {
  const openings = openingsFor(partners, leadingNames(goal.right).length);
  return isRelational(goal) ? generalNu(goal, openings) : generalCongNu(goal, openings);
}
