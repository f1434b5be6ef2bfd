// The tactics of the `predicated` extension.
import { etaPredicate } from "../../derive/answers.ts";
import { boolCases, underSymmetry } from "../../derive/backwards.ts";
import { axiom } from "../../derive/axioms.ts";
import { congBinder, congPart, sym, trans } from "../../derive/equations.ts";
import { equation, extend, SIDES, step, withSides, type Side } from "../../derive/steps.ts";
import { substitute } from "../../derive/terms.ts";
import { asRelation } from "../../derive/transfer.ts";
import {
  app,
  BOOL,
  isPredicateType,
  lam,
  occursFree,
  sameTerm,
  variable,
  type Step,
} from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { EQUIVARIANCE } from "./equivariance.ts";
import { asEquation, unlessAlike } from "./goal-kinds.ts";
import { replaceAll } from "../lemmas/occurrences.ts";
import { ensureExtension } from "../nu/theory.ts";
import { relatedTerms } from "./relational.ts";
import type { Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

function transport(call: Invocation, [first, second]: readonly [TermTree, TermTree]): Step {
  ensureExtension(call.theory, "`transport`", call.at);
  const { goal } = call;
  if (goal.relation !== "predicated")
    return call.needs(
      "a goal with `~[R | L]`",
      "Give the symmetry where the `ν`s are opened, as in `span [<n, <m | n^m, m^n]`.",
    );
  const [from, to] = [call.term(first, "left", BOOL), call.term(second, "left", BOOL)];
  const b = variable("b", BOOL);
  const template = replaceAll(goal.left, from, b);
  if (!occursFree(b, template))
    call.fail(
      "no-match",
      `${call.quote(from)} does not occur on the left side`,
      "Write it as the goal shows it.",
    );
  const premises = [
    unlessAlike(call, underSymmetry(goal, from, to)),
    unlessAlike(call, withSides(goal, substitute(template, b, to), goal.right)),
  ];
  return { ...step("transport", goal, premises), template: { variable: b, term: template } };
}

/** A truth table on a boolean term: `M[B] ≡ (λb. M[b]) B ≡ (λb. N[b]) B ≡ N[B]`, with cases on `b` in the middle. */
function split(call: Invocation, tree: TermTree): Step {
  ensureExtension(call.theory, "`split`", call.at);
  const goal = asEquation(call, "Under a span, prove the equation with `have`, and `rewrite` with it.");
  const condition = call.term(tree, "left", BOOL);
  const b = variable("b", BOOL);
  const [left, right] = [replaceAll(goal.left, condition, b), replaceAll(goal.right, condition, b)];
  if (!occursFree(b, left) && !occursFree(b, right))
    call.fail(
      "no-match",
      `${call.quote(condition)} does not occur in the goal`,
      "Write it as the goal shows it.",
    );
  const general = equation(extend(goal, b), left, right);
  const table = step(
    "bool_cases",
    general,
    boolCases(general, b).map((row, index) => call.subgoal(row, String(index === 0))),
  );
  const [before, after] = [app(lam(b, left), condition), app(lam(b, right), condition)];
  const middle = congPart(before, 0, congBinder(b, table, goal, before.fn));
  return asRelation(
    goal,
    trans(
      trans(sym(axiom("beta_bool", goal, before, goal.left)), middle),
      axiom("beta_bool", goal, after, goal.right),
    ),
  );
}

function relIfOn(side: Side): Tactic {
  const rule = `rel_if_${side}` as const;
  const summary = `Relates each branch of an \`if\` on the ${side} to the other side, whatever its condition is.`;
  return tactic(rule, summary, nothing, (call) => {
    ensureExtension(call.theory, `\`${rule}\``, call.at);
    const { goal } = call;
    if (goal.relation !== "related")
      return call.needs("a goal with `~[R]`", "For `≡` or `≈`, use `split` on the condition.");
    const term = goal[side];
    if (term.kind !== "if")
      return call.needs(
        `an \`if\` on the ${side}`,
        "Try `simp` first, or bring the condition out with `rel_eq`.",
      );
    const branches = [term.whenTrue, term.whenFalse].map((branch, index) =>
      call.subgoal({ ...goal, [side]: branch }, String(index === 0)),
    );
    return step(rule, goal, branches);
  });
}

function closeByEta(call: Invocation): Step {
  ensureExtension(call.theory, "`eta_predicate`", call.at);
  const { goal } = call;
  if (goal.relation !== "equivalent")
    return call.needs("a goal with `≈`", "It does not hold for `≡` or under a span. For a value, use `eta`.");
  if (goal.left.type.kind !== "arrow" || !isPredicateType(goal.left.type))
    return call.needs(
      "a function that takes only names, booleans and tuples of them, and gives a boolean",
      "Any other could let a name out. For a value, use `eta`.",
    );
  const [forwards, backwards] = [etaPredicate(goal, goal.left), etaPredicate(goal, goal.right)];
  if (sameTerm(forwards.conclusion.right, goal.right)) return forwards;
  if (sameTerm(backwards.conclusion.right, goal.left)) return sym(backwards);
  return call.fail(
    "not-an-instance",
    "the goal is not an instance of `eta_predicate`: M ≈ λx. M x",
    "To use it inside a term, write `rewrite eta_predicate`.",
  );
}

export const PREDICATED_TACTICS: readonly Tactic[] = [
  tactic(
    "transport B ~ B'",
    "Replaces the boolean `B` on the left by `B'`, which the symmetry relates it to.",
    relatedTerms,
    transport,
  ),
  tactic(
    "split B",
    "Proves an equation with `true`, and with `false`, for every occurrence of the boolean term `B`.",
    term,
    split,
  ),
  ...SIDES.map(relIfOn),
  tactic(
    "eta_predicate",
    "Closes an instance of M ≈ λx. M x, where M is any term that gives a predicate.",
    nothing,
    closeByEta,
  ),
  EQUIVARIANCE,
];
