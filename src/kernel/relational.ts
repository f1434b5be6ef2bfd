// Figure 4, in its order. A premise is always of the goal's own kind, so `~[R]` and `~[R | L]` never mix.
import type { AtomSet } from "./atom-set.ts";
import { boolCases, ensureCase, splitVariable } from "./cases.ts";
import { congLam } from "./equational.ts";
import { opensTo, sameTerm } from "./instances.ts";
import { addedAtom, hasSides, leftNames, type Related, type Relational } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { movingHypotheses, premise, premiseIn, rule, type Check, type Rules, type Step } from "./steps.ts";
import { FALSE, partAt, partCount, TRUE, type Compound, type Name, type Term } from "./terms.ts";
import { NAME } from "./types.ts";

/** From M₁ ≡ M₂ over s₁, M₂ ~[R] M₃, and M₃ ≡ M₄ over s₂, infer M₁ ~[R] M₄. */
export function relEq(goal: Relational, step: Step): void {
  const { span, variables, left, right } = goal;
  const before = premiseIn({ relation: "equal", names: span.leftNames, variables, left, right }, step, 0);
  const middle = premiseIn(goal, step, 1);
  const after = premiseIn({ relation: "equal", names: span.rightNames, variables, left, right }, step, 2);
  ensure(hasSides(middle, before.right, after.left), "middle-terms-differ");
  ensure(hasSides(goal, before.left, after.right), "premise-mismatch");
}

/** x ~[R] x */
export function relVar({ left, right }: Relational): void {
  ensure(left.kind === "variable" && left === right, "not-one-variable");
}

/** true ~[R] true, and its twin. */
export function relConstant(constant: Term): Check<Relational> {
  return ({ left, right }) => ensure(left === constant && right === constant, "not-the-constant");
}

/** From related parts, infer that two compound terms of one form are related. */
export function relParts(kind: Compound["kind"]): Check<Relational> {
  return (goal, step) => {
    const { left, right } = goal;
    ensure(left.kind === kind && right.kind === kind, "wrong-form");
    for (let position = 0; position < partCount(left); position++) {
      const parts = premiseIn(goal, step, position);
      ensure(hasSides(parts, partAt(left, position), partAt(right, position)), "premise-mismatch");
    }
  };
}

/** a ~[R] b, where a^b is in R. */
export function relName({ span, left, right }: Relational): void {
  ensure(left.kind === "name" && span.rightOf(left) === right, "names-not-paired");
}

/** From the instances of `x : ν` at each pair of R, in order, and then at a fresh `n` under R, ^n. */
export function relNameCases(goal: Relational, step: Step): void {
  const pairs = goal.span.pairs();
  ensure(step.premises.length === pairs.length + 1, "premise-count");
  const x = splitVariable(goal, step, NAME);
  pairs.forEach(({ left, right }, index) => ensureCase(goal, step, index, x, left, right));
  const n = addedAtom(goal.span.leftNames, leftNames(premise(step, pairs.length)));
  // `with` refuses a name that is not new on the right.
  const span = goal.span.with(n, n);
  const extended =
    goal.relation === "related" ? { ...goal, span } : { ...goal, span, symmetry: goal.symmetry.with(n, n) };
  ensureCase(extended, step, pairs.length, x, n, n);
}

/** From M ~[R, <n] N, M ~[R, >m] N or M ~[R, n^m] N, infer the judgement with those names bound by ν. */
function relNu(bindsLeft: boolean, bindsRight: boolean): Check<Related> {
  return (goal, step) => {
    const inner = premise(step, 0);
    ensure(inner.relation === "related" && inner.variables.equals(goal.variables), "premise-context");
    ensure(inner.span.size === goal.span.size + 1 && inner.span.extends(goal.span), "not-one-new-entry");
    ensureSide(bindsLeft, goal.left, goal.span.leftNames, inner.left, inner.span.leftNames);
    ensureSide(bindsRight, goal.right, goal.span.rightNames, inner.right, inner.span.rightNames);
  };
}

function ensureSide(
  binds: boolean,
  term: Term,
  names: AtomSet<Name>,
  inner: Term,
  innerNames: AtomSet<Name>,
): void {
  if (binds) ensure(opensTo(term, addedAtom(names, innerNames), inner), "premise-mismatch");
  else ensure(names.equals(innerNames) && sameTerm(term, inner), "other-side-changed");
}

const RELATED = ["related"] as const;

export const RELATIONAL_RULES = {
  rel_eq: rule(RELATED, 3, relEq),
  rel_var: rule(RELATED, 0, relVar),
  rel_true: rule(RELATED, 0, relConstant(TRUE)),
  rel_false: rule(RELATED, 0, relConstant(FALSE)),
  rel_app: rule(RELATED, 2, relParts("app")),
  rel_lam: rule(RELATED, 1, congLam),
  rel_test: rule(RELATED, 2, relParts("test")),
  rel_if: rule(RELATED, 3, relParts("if")),
  rel_bool_cases: boolCases("related"),
  rel_name: rule(RELATED, 0, relName),
  rel_name_cases: movingHypotheses(rule(RELATED, "varies", relNameCases)),
  rel_nu_left: rule(RELATED, 1, relNu(true, false)),
  rel_nu_right: rule(RELATED, 1, relNu(false, true)),
  rel_nu_both: rule(RELATED, 1, relNu(true, true)),
} satisfies Rules;
