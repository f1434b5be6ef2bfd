// Opening the `ν`s of both sides, once it is known which of them are paired.
import { isRelational, nu, type Equation, type Name, type Related, type Step } from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { axiom } from "../../derive/axioms.ts";
import { underNu } from "../../derive/backwards.ts";
import type { EquationProof } from "../../derive/equations.ts";
import { bringForward, generalNu, type Opening } from "../../derive/relations.ts";
import { SIDES, step, withSides, type Side } from "../../derive/steps.ts";
import { closeAll, leadingNames, substituteAll } from "../../derive/terms.ts";
import { rewrittenGoal, transfer } from "../../derive/transfer.ts";
import type { Term } from "../../kernel/index.ts";

type Goal = Equation | Related;

interface Opened {
  readonly premise: Goal;
  readonly conclude: (proof: Step) => Step<Goal>;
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
  // Each side's binders that are still closed. They are renamed in one pass, and then open at no cost.
  const closed: Record<Side, Name[]> = { left: [], right: [] };
  const [left, right] = SIDES.map((side) => {
    openings.forEach((opening, at) => {
      const index = opening[side];
      if (index !== undefined) closed[side][index] = names[at] as Name;
    });
    let body = goal[side];
    while (body.kind === "nu") body = body.body;
    const renaming = new Map(binders[side].map((n, index) => [n, closed[side][index] as Name]));
    return closeAll(closed[side], substituteAll(body, renaming));
  }) as [Term, Term];
  const layers: ((proof: Step) => Step<Equation>)[] = [];
  let current = withSides(goal, left, right);
  for (const n of names) {
    const outer = current;
    const [onLeft, onRight] = SIDES.map((side) => {
      const index = closed[side].indexOf(n);
      if (index < 0) return axiom("nu_drop", outer, outer[side], nu(n, outer[side]));
      closed[side].splice(index, 1);
      return bringForward(outer, outer[side], index);
    }) as [EquationProof, EquationProof];
    const fronted = rewrittenGoal(outer, onLeft, onRight);
    layers.push((proof) => transfer(outer, onLeft, step("cong_nu", fronted, [proof]), onRight));
    current = underNu(fronted, n);
  }
  return {
    premise: current,
    conclude: (proof) => layers.reduceRight((inner, layer) => layer(inner), proof as Step<Equation>),
  };
}

/** `partners` gives, for each `ν` on the left, the index of its partner on the right. */
export function openNames(goal: Goal, partners: readonly (number | undefined)[]): Opened {
  const openings = openingsFor(partners, leadingNames(goal.right).length);
  return isRelational(goal) ? generalNu(goal, openings) : generalCongNu(goal, openings);
}
