// Rules derived in Figure 4: replacing a side, the general ν rule (15), and Proposition 3.1(2).
import { isCompound, TRUE } from "../kernel/index.ts";
import type {
  Context,
  Entry,
  Name,
  Nu,
  Predicated,
  Related,
  Relational,
  Step,
  Term,
} from "../kernel/index.ts";
import { nuSwap } from "./axioms.ts";
import { partGoals, relationalRule, relNuRule, underLam, underRelNu, underSymmetry } from "./backwards.ts";
import { Calculation } from "./calculation.ts";
import { isRefl, refl, sym, type EquationProof } from "./equations.ts";
import { contextOf, step, withSides } from "./steps.ts";
import { openingAtom, partsOf } from "./terms.ts";

/** `rel_eq`: proves the goal from `goal.left ≡ M`, `goal.right ≡ N` and a proof that relates `M` to `N`. */
export function relEq<J extends Relational>(
  goal: J,
  left: EquationProof,
  middle: Step,
  right: EquationProof,
): Step<J> {
  if (isRefl(left) && isRefl(right)) return middle as Step<J>;
  return step(relationalRule(goal, "eq"), goal, [left, middle, sym(right)]);
}

/** What remains of a goal after a derived rule, and how a proof of that gives a proof of the goal. */
export interface Reduction<J extends Relational> {
  readonly premise: J;
  readonly conclude: (proof: Step) => Step<J>;
}

/** Moves the `ν` at `index` among those that a term starts with to the front. */
export function bringForward(context: Context, term: Term, index: number): EquationProof {
  const calculation = new Calculation(context, term);
  while (calculation.depth < index - 1) calculation.enter();
  for (let swaps = 0; swaps < index; swaps++) {
    if (swaps > 0) calculation.leave();
    calculation.advance(nuSwap(calculation.context, calculation.term));
  }
  return calculation.finish();
}

/** One entry of the span `S` in (15): which of each side's leading `ν`s it opens, counting from 0. */
export interface Opening {
  readonly left: number | undefined;
  readonly right: number | undefined;
  /** New names to open them as. Without these, each binder keeps its own name where it can. */
  readonly as?: Entry;
}

/** (15), one entry at a time and in the order given. A `ν` that no entry opens stays where it is. */
export function generalNu(goal: Related, openings: readonly Opening[]): Reduction<Related> {
  const layers: ((proof: Step) => Step<Related>)[] = [];
  const opened = { left: [] as number[], right: [] as number[] };
  let current = goal;
  for (const opening of openings) {
    const outer = current;
    const [left, right] = (["left", "right"] as const).map((side) => {
      const index = opening[side];
      const context = contextOf(outer, side);
      if (index === undefined) return { moved: refl(context, outer[side]), name: undefined };
      const moved = bringForward(
        context,
        outer[side],
        index - opened[side].filter((done) => done < index).length,
      );
      opened[side].push(index);
      return { moved, name: opening.as?.[side] ?? openingAtom(moved.conclusion.right as Nu, context.names) };
    }) as [Front, Front];
    const fronted = withSides(outer, left.moved.conclusion.right, right.moved.conclusion.right);
    layers.push((proof) =>
      relEq(outer, left.moved, step(relNuRule(left.name, right.name), fronted, [proof]), right.moved),
    );
    current = underRelNu(fronted, left.name, right.name);
  }
  return {
    premise: current,
    conclude: (proof) => layers.reduceRight((inner, layer) => layer(inner), proof as Step<Related>),
  };
}

interface Front {
  readonly moved: EquationProof;
  readonly name: Name | undefined;
}

/** `pred_nu` for the one `ν` that each side starts with, paired, and fixed by the symmetry. */
function pairedPredicated(goal: Predicated, left: Name, right: Name): Reduction<Predicated> {
  return {
    premise: { ...underRelNu(goal, left, right), symmetry: goal.symmetry.with(left, left) },
    conclude: (proof) => ({ ...step("pred_nu", goal, [proof]), opened: { left: [left], right: [right] } }),
  };
}

/** Opens the `ν` that each side starts with, as a pair. */
export function pairFirstNames(goal: Relational, as?: Entry): Reduction<Relational> {
  const left = as?.left ?? openingAtom(goal.left as Nu, goal.span.leftNames);
  const right = as?.right ?? openingAtom(goal.right as Nu, goal.span.rightNames);
  if (goal.relation === "predicated") return pairedPredicated(goal, left, right);
  return { premise: underRelNu(goal, left, right), conclude: (proof) => step("rel_nu_both", goal, [proof]) };
}

/** `rel_var`, `rel_true`, `rel_false` or `rel_name`, if one of them proves the goal. */
export function relateLeaves<J extends Relational>(goal: J): Step<J> | undefined {
  const { left, right } = goal;
  if (left.kind === "name")
    return goal.span.rightOf(left) === right ? step(relationalRule(goal, "name"), goal) : undefined;
  if (left !== right) return undefined;
  if (left.kind === "variable") return step(relationalRule(goal, "var"), goal);
  return left.kind === "bool"
    ? step(relationalRule(goal, left === TRUE ? "true" : "false"), goal)
    : undefined;
}

/** Whether two terms are compound in the same way, with parts of the same types. */
export function sameForm(left: Term, right: Term): boolean {
  if (!isCompound(left) || left.kind !== right.kind) return false;
  return partsOf(left)[0]?.type === partsOf(right)[0]?.type;
}

/** Relates two terms that are the same but for paired names, by congruence alone. */
export function relateAlike(goal: Relational): Step<Relational> | undefined {
  const { left, right } = goal;
  if (left.kind !== right.kind || left.size !== right.size) return undefined;
  if (left.kind === "nu") {
    const { premise, conclude } = pairFirstNames(goal);
    const inner = relateAlike(premise);
    return inner && conclude(inner);
  }
  if (left.kind !== "lam" && !sameForm(left, right)) return relateLeaves(goal);
  const premises: Relational[] = left.kind === "lam" ? [underLam(goal)] : partGoals(goal);
  if (left.kind === "lam" && goal.relation === "predicated") premises.push(underSymmetry(goal, left, left));
  const proofs: Step[] = [];
  for (const premise of premises) {
    const proof = relateAlike(premise);
    if (proof === undefined) return undefined;
    proofs.push(proof);
  }
  return step(relationalRule(goal, left.kind), goal, proofs);
}
