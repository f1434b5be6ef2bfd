// One tactic for each rule of Figure 4. They serve `~[R | L]` as well, and start from the identity span on `≈`.
import P from "parsimmon";
import { partGoals, relationalRule, underLam, underSymmetry } from "../../derive/backwards.ts";
import { relateLeaves, sameForm } from "../../derive/relations.ts";
import { contextOf, equation, SIDES, step, withSides } from "../../derive/steps.ts";
import {
  FALSE,
  TRUE,
  UNIT_VALUE,
  type Compound,
  type Relational,
  type Step,
  type Term,
  type Variable,
} from "../../kernel/index.ts";
import { nothing, optional, anyToken, token } from "../../syntax/combinators.ts";
import { enclosedTerm, term } from "../../syntax/grammar.ts";
import { nextIs, optionalWord } from "../engine/arguments.ts";
import { relationally, unlessAlike } from "./goal-kinds.ts";
import { ensureExtension } from "../nu/theory.ts";
import { openedAs, type Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

function leaf(name: string, form: string, fits: (left: Term) => boolean, hint: string): Tactic {
  return tactic(name, `Closes a goal with ${form}.`, nothing, (call) =>
    relationally(
      call,
      (goal) => (fits(goal.left) ? relateLeaves(goal) : undefined) ?? call.needs(form, hint),
    ),
  );
}

function parts(kind: Compound["kind"], form: string): Tactic {
  return tactic(`rel_${kind}`, `Relates ${form} part by part.`, nothing, (call) =>
    relationally(call, (goal) => {
      if (goal.left.kind !== kind || !sameForm(goal.left, goal.right)) {
        call.needs(
          `${form} with parts of the same types`,
          "Bring the sides to one form first, with `eval`, `simp` or `rewrite`.",
        );
      }
      return step(
        relationalRule(goal, kind),
        goal,
        partGoals(goal).map((part) => call.subgoal(part)),
      );
    }),
  );
}

/** `rel_lam`, with `prove` for the bodies. Under a symmetry, the function must respect that too. */
export function relateLams(
  call: Invocation,
  goal: Relational,
  x: Variable,
  prove: (bodies: Relational) => Step,
): Step {
  const premises = [prove(underLam(goal, x))];
  if (goal.relation === "predicated")
    premises.push(unlessAlike(call, underSymmetry(goal, goal.left, goal.left)));
  return step(relationalRule(goal, "lam"), goal, premises);
}

/** `M ~ N` */
export const relatedTerms = P.seq(enclosedTerm, token("~", "`~` and a second term").then(term));

export const RELATIONAL_TACTICS: readonly Tactic[] = [
  tactic(
    "relate [predicated]",
    "Turns `≈` into the identity span, by Theorem 5.1.",
    optional(nextIs("identifier", "predicated"), anyToken),
    (call, predicated) => {
      if (predicated !== undefined) ensureExtension(call.theory, "`relate predicated`", call.at);
      if ("span" in call.goal)
        call.needs("a goal with `≈`", "This goal has a span already. Remove this step.");
      return relationally(call, (goal) => call.subgoal(goal), predicated !== undefined);
    },
  ),
  tactic(
    "rel_eq M ~ N",
    "Replaces the sides by the equal terms `M` and `N`; `_` keeps a side.",
    relatedTerms,
    (call, [first, second]) =>
      relationally(call, (goal) => {
        const [left, right] = [call.replacement(first, "left"), call.replacement(second, "right")];
        return step(relationalRule(goal, "eq"), goal, [
          unlessAlike(call, equation(contextOf(goal, "left"), goal.left, left), "left"),
          call.subgoal(withSides(goal, left, right)),
          unlessAlike(call, equation(contextOf(goal, "right"), right, goal.right), "right"),
        ]);
      }),
  ),
  leaf(
    "rel_var",
    "one variable on both sides",
    ({ kind }) => kind === "variable",
    "For two names, use `rel_name`. Two variables need `cases`.",
  ),
  leaf("rel_true", "`true` on both sides", (left) => left === TRUE, "Try `eval`."),
  leaf("rel_false", "`false` on both sides", (left) => left === FALSE, "Try `eval`."),
  leaf(
    "rel_name",
    "two names that the span pairs",
    ({ kind }) => kind === "name",
    "A private name is related to nothing, not even itself. Pair the names where their `ν`s are opened.",
  ),
  leaf("rel_unit", "`()` on both sides", (left) => left === UNIT_VALUE, "Try `eval`, or `rewrite eta_unit`."),
  parts("pair", "two pairs"),
  parts("fst", "two first projections"),
  parts("snd", "two second projections"),
  parts("app", "two applications"),
  parts("test", "two tests"),
  parts("if", "two conditionals"),
  tactic("rel_lam [x]", "Goes under the `λ` on both sides.", optionalWord, (call, chosen) =>
    relationally(call, (goal) => {
      if (goal.left.kind !== "lam" || goal.right.kind !== "lam") {
        const opensWithNu = goal.left.kind === "nu" || goal.right.kind === "nu";
        return call.needs(
          "a `λ` on both sides",
          opensWithNu ? "Open the `ν`s first, with `span`." : "Try `eval` first, or `rewrite ← eta`.",
        );
      }
      return relateLams(call, goal, openedAs(goal.left.binder, goal, SIDES, chosen), (bodies) =>
        call.subgoal(bodies),
      );
    }),
  ),
];
