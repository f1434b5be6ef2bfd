// One tactic for each rule of Figure 3 that has premises. They serve `≈` as well.
import { underLam, underNu } from "../../derive/backwards.ts";
import { equationRule } from "../../derive/equations.ts";
import { sameForm } from "../../derive/relations.ts";
import { equation, SIDES, step, withSides } from "../../derive/steps.ts";
import { partsOf } from "../../derive/terms.ts";
import { isRelational, sameTerm, type Compound, type Step } from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import { optionalWord } from "../engine/arguments.ts";
import { asEquation } from "./goal-kinds.ts";
import { openedAs, type Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

function congU(call: Invocation): Step {
  const goal = asEquation(call, "Under a span, use `rel_app`, `rel_test`, `rel_if` or `cong`.");
  if (!sameForm(goal.left, goal.right)) {
    call.needs(
      "two applications, tests, conditionals, pairs or projections, with parts of the same types",
      "For binders, use `cong_lam` or `cong_nu`.",
    );
  }
  const [left, right] = [partsOf(goal.left as Compound), partsOf(goal.right as Compound)];
  const pairs = left.map((part, position) => withSides(goal, part, right[position] ?? part));
  const differing = pairs.filter((pair) => !sameTerm(pair.left, pair.right));
  if (differing.length > 1)
    call.needs("sides that differ in one part only", "`cong` gives a goal for each part that differs.");
  return step(
    equationRule(goal, "cong_u"),
    goal,
    [...differing, ...pairs].slice(0, 1).map((pair) => call.subgoal(pair)),
  );
}

export const EQUATIONAL_TACTICS: readonly Tactic[] = [
  tactic("sym", "Swaps the sides of `≡`, `≈` or `≉`.", nothing, (call) => {
    const { goal } = call;
    if (isRelational(goal))
      return call.needs(
        "a goal with `≡`, `≈` or `≉`",
        "Figure 4 has no rule that turns a span round. Use `sym` before `relate`.",
      );
    const swapped = call.subgoal(withSides(goal, goal.right, goal.left));
    return goal.relation === "distinct" ? swapped : step(equationRule(goal, "sym"), goal, [swapped]);
  }),
  tactic("trans M", "Goes by way of the term `M`.", term, (call, tree) => {
    const goal = asEquation(
      call,
      "A span has no transitivity. Use `rel_eq` or `calc` to replace a side by an equal term.",
    );
    const middle = call.replacement(tree, "left");
    const halves = [withSides(goal, goal.left, middle), withSides(goal, middle, goal.right)];
    return step(
      equationRule(goal, "trans"),
      goal,
      halves.map((half) => call.subgoal(half)),
    );
  }),
  tactic(
    "cong_u",
    "Goes into the one part where two applications, tests, conditionals or tuples differ.",
    nothing,
    congU,
  ),
  tactic("cong_lam [x]", "Goes under the `λ` on both sides.", optionalWord, (call, chosen) => {
    const goal = asEquation(call, "Under a span, use `rel_lam`.");
    if (goal.left.kind !== "lam" || goal.right.kind !== "lam")
      return call.needs("a `λ` on both sides", "Try `eval` first, or `rewrite ← eta`.");
    return step(equationRule(goal, "cong_lam"), goal, [
      call.subgoal(underLam(goal, openedAs(goal.left.binder, goal, SIDES, chosen))),
    ]);
  }),
  tactic("cong_nu [n]", "Goes under the `ν` on both sides.", optionalWord, (call, chosen) => {
    const goal = asEquation(call, "Under a span, use `rel_nu_both` or `span`.");
    if (goal.left.kind !== "nu" || goal.right.kind !== "nu")
      return call.needs("a `ν` on both sides", "Try `eval` first. For a name on one side only, use `span`.");
    return step(equationRule(goal, "cong_nu"), goal, [
      call.subgoal(underNu(goal, openedAs(goal.left.binder, goal, SIDES, chosen))),
    ]);
  }),
  tactic("equate", "Turns `≈` into `≡`, by Theorem 4.1.", nothing, (call) => {
    const { goal } = call;
    if (goal.relation !== "equivalent")
      return call.needs("a goal with `≈`", "It leads from `≈` to `≡`. Remove it here.");
    return step("equiv_eq", goal, [call.subgoal(equation(goal, goal.left, goal.right))]);
  }),
];
