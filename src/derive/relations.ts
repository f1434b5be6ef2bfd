// Rules derived in Figure 4: replacing a side, the general ν rule (15), and Proposition 3.1(2).
import { isCompound, TRUE, UNIT_VALUE } from "../kernel/index.ts";
import type {
  Compound,
  Entry,
  Judgement,
  Lam,
  Name,
  Nu,
  Predicated,
  Related,
  Relational,
  Step,
  Term,
} from "../kernel/index.ts";
import { partGoals, relationalRule, relNuRule, underLam, underRelNu, underSymmetry } from "./backwards.ts";
import { isRefl, sym, type EquationProof } from "./equations.ts";
import { toFront, withBinders } from "./reorder.ts";
import { contextOf, step, withSides, type Side } from "./steps.ts";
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

/** One entry of the span `S` in (15): which of each side's leading `ν`s it opens, counting from 0. */
export interface Opening {
  readonly left: number | undefined;
  readonly right: number | undefined;
  /** New names to open them as. Without these, each binder keeps its own name where it can. */
  readonly as?: Entry;
}

/** Proves that one side equals itself with the `ν`s that the entries open in front, in their order. */
export function linedUp(goal: Judgement, side: Side, openings: readonly Opening[]): EquationProof {
  const places = openings.flatMap((opening) => opening[side] ?? []);
  return toFront(contextOf(goal, side), goal[side], places);
}

/** For each entry, the name that it opens on one side of a goal that is lined up. */
function namesOpened(goal: Related, side: Side, openings: readonly Opening[]): (Name | undefined)[] {
  let { names } = contextOf(goal, side);
  let rest = goal[side] as Nu;
  return openings.map((opening) => {
    if (opening[side] === undefined) return undefined;
    const n = opening.as?.[side] ?? openingAtom(rest, names);
    names = names.with(n);
    rest = rest.body as Nu;
    return n;
  });
}

/** (15), one entry at a time and in the order given. A `ν` that no entry opens stays where it is. */
export function generalNu(goal: Related, openings: readonly Opening[]): Reduction<Related> {
  const [left, right] = [linedUp(goal, "left", openings), linedUp(goal, "right", openings)];
  const fronted = withSides(goal, left.conclusion.right, right.conclusion.right);
  const names = {
    left: namesOpened(fronted, "left", openings),
    right: namesOpened(fronted, "right", openings),
  };
  const renamed = (side: Side): Term =>
    withBinders(
      fronted[side],
      names[side].filter((n) => n !== undefined),
    );
  let current = withSides(goal, renamed("left"), renamed("right"));
  const layers = openings.map((_, index) => {
    const layer = {
      rule: relNuRule(names.left[index], names.right[index]),
      outer: index === 0 ? fronted : current,
    };
    current = underRelNu(current, names.left[index], names.right[index]);
    return layer;
  });
  const opened = (proof: Step): Step =>
    layers.reduceRight((inner, { rule, outer }) => step(rule, outer, [inner]), proof);
  return { premise: current, conclude: (proof) => relEq(goal, left, opened(proof), right) };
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

/** `rel_var`, `rel_true`, `rel_false`, `rel_unit` or `rel_name`, if one of them proves the goal. */
export function relateLeaves<J extends Relational>(goal: J): Step<J> | undefined {
  const { left, right } = goal;
  if (left.kind === "name")
    return goal.span.rightOf(left) === right ? step(relationalRule(goal, "name"), goal) : undefined;
  if (left !== right) return undefined;
  if (left.kind === "variable") return step(relationalRule(goal, "var"), goal);
  if (left === UNIT_VALUE) return step(relationalRule(goal, "unit"), goal);
  return left.kind === "constant"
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
  return step(relationalRule(goal, (left as Compound | Lam).kind), goal, proofs);
}
