// Figure 3, in its order.
import { boolCases, ensureCase, splitVariable } from "./cases.ts";
import { isSubstitution, opensTo, sameTerm } from "./instances.ts";
import { addedAtom, hasSides, leftNames, sameNames, type Equation, type Judgement } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { movingHypotheses, premise, premiseIn, rule, type Check, type Rules, type Step } from "./steps.ts";
import { FALSE, isCompound, isValue, lam, name, nu, occursFree, partAt, partCount, TRUE } from "./terms.ts";
import type { Atom, Constant, Compound, Term } from "./terms.ts";
import { NAME } from "./types.ts";

/** Whether the terms are `U⟨M⟩` and `U⟨N⟩` for one `U`, with `fits(M, N)`. */
function sameFrame(
  one: Term,
  other: Term,
  fits: (inOne: Term, inOther: Term, hole: number) => boolean,
): boolean {
  if (!isCompound(one) || one.kind !== other.kind) return false;
  for (let hole = 0; hole < partCount(one); hole++) {
    if (sameAround(hole, one, other) && fits(partAt(one, hole), partAt(other, hole), hole)) return true;
  }
  return false;
}

function sameAround(hole: number, one: Compound, other: Compound): boolean {
  for (let position = 0; position < partCount(one); position++) {
    if (position !== hole && !sameTerm(partAt(one, position), partAt(other, position))) return false;
  }
  return true;
}

/** Whether `atom` is free in the `U` that is left of `term` when the hole is cut out. */
function freeAround(hole: number, term: Compound, atom: Atom): boolean {
  for (let position = 0; position < partCount(term); position++) {
    if (position !== hole && occursFree(atom, partAt(term, position))) return true;
  }
  return false;
}

/** M ≡ M */
function refl({ left, right }: Equation): void {
  ensure(sameTerm(left, right), "sides-differ");
}

/** From M ≡ N, infer N ≡ M. */
export function sym(goal: Equation, step: Step): void {
  ensure(hasSides(premiseIn(goal, step, 0), goal.right, goal.left), "premise-mismatch");
}

/** From L ≡ M and M ≡ N, infer L ≡ N. */
export function trans(goal: Equation, step: Step): void {
  const first = premiseIn(goal, step, 0);
  const second = premiseIn(goal, step, 1);
  ensure(sameTerm(first.right, second.left), "middle-terms-differ");
  ensure(hasSides(goal, first.left, second.right), "premise-mismatch");
}

/** From M ≡ N, infer U⟨M⟩ ≡ U⟨N⟩. */
export function congU(goal: Equation, step: Step): void {
  const inner = premiseIn(goal, step, 0);
  ensure(
    sameFrame(goal.left, goal.right, (left, right) => hasSides(inner, left, right)),
    "premise-mismatch",
  );
}

/** From M ≡ N over Γ ⊕ {x}, infer λx. M ≡ λx. N. Figure 4 has the same rule. */
export function congLam(goal: Judgement, step: Step): void {
  const inner = premise(step, 0);
  ensure(sameNames(inner, goal), "premise-context");
  const x = addedAtom(goal.variables, inner.variables);
  ensure(opensTo(goal.left, x, inner.left) && opensTo(goal.right, x, inner.right), "premise-mismatch");
}

/** From M ≡ N over s ⊕ {n}, infer νn. M ≡ νn. N. */
export function congNu(goal: Equation, step: Step): void {
  const inner = premise(step, 0);
  ensure(inner.relation === goal.relation && inner.variables.equals(goal.variables), "premise-context");
  const n = addedAtom(goal.names, inner.names);
  ensure(opensTo(goal.left, n, inner.left) && opensTo(goal.right, n, inner.right), "premise-mismatch");
}

/** β_v: (λx. M) C ≡ M[C/x] */
function beta({ left, right }: Equation): void {
  ensure(left.kind === "app" && left.fn.kind === "lam", "not-a-redex");
  ensure(isValue(left.arg), "not-a-value");
  ensure(isSubstitution(right, left.fn.body, left.fn.binder, left.arg), "result-mismatch");
}

/** The right side must be λx. M x, where M is the left. */
export function ensureExpansion({ left, right }: Equation): void {
  ensure(
    right.kind === "lam" && right.body.kind === "app" && right.body.arg === right.binder,
    "not-an-expansion",
  );
  ensure(!occursFree(right.binder, right.body.fn), "variable-is-free");
  ensure(sameTerm(left, right.body.fn), "result-mismatch");
}

/** η_v: C ≡ λx. C x */
function eta(goal: Equation): void {
  ensureExpansion(goal);
  ensure(isValue(goal.left), "not-a-value");
}

/** β_id: (λx. x) M ≡ M */
function betaId({ left, right }: Equation): void {
  ensure(
    left.kind === "app" && left.fn.kind === "lam" && left.fn.body === left.fn.binder,
    "not-the-identity",
  );
  ensure(sameTerm(left.arg, right), "result-mismatch");
}

/** β_U: (λx. U⟨M⟩) N ≡ U⟨(λx. M) N⟩ */
function betaU({ left, right }: Equation): void {
  ensure(left.kind === "app" && left.fn.kind === "lam", "not-a-redex");
  const { binder, body } = left.fn;
  const fits = (inner: Term, moved: Term, hole: number): boolean =>
    moved.kind === "app" &&
    sameTerm(moved.fn, lam(binder, inner)) &&
    sameTerm(moved.arg, left.arg) &&
    !freeAround(hole, body as Compound, binder);
  ensure(sameFrame(body, right, fits), "not-a-frame-without-the-variable");
}

/** if true then M else N ≡ M, and its twin. */
function ifConstant(constant: Constant): Check<Equation> {
  return ({ left, right }) => {
    ensure(left.kind === "if" && left.condition === constant, "condition-not-the-constant");
    ensure(sameTerm(constant === TRUE ? left.whenTrue : left.whenFalse, right), "result-mismatch");
  };
}

/** n = n ≡ true, and n = m ≡ false. */
function nameTest(result: Constant): Check<Equation> {
  return ({ left, right }) => {
    ensure(
      left.kind === "test" && left.left.kind === "name" && left.right.kind === "name",
      "not-a-test-of-names",
    );
    ensure((left.left === left.right) === (result === TRUE), "wrong-names");
    ensure(right === result, "result-mismatch");
  };
}

/** From the instances of `x : ν` at each name of `s`, oldest first, and then at one fresh name. */
export function nameCases(goal: Equation, step: Step): void {
  const names = goal.names.toArray();
  ensure(step.premises.length === names.length + 1, "premise-count");
  const x = splitVariable(goal, step, NAME);
  names.forEach((n, index) => ensureCase(goal, step, index, x, n, n));
  const fresh = addedAtom(goal.names, leftNames(premise(step, names.length)));
  ensureCase({ ...goal, names: goal.names.with(fresh) }, step, names.length, x, fresh, fresh);
}

/** M ≡ νn. M */
function nuDrop({ left, right }: Equation): void {
  ensure(right.kind === "nu", "not-a-nu");
  ensure(!occursFree(right.binder, right.body), "name-is-free");
  ensure(sameTerm(left, right.body), "result-mismatch");
}

/** νn. νm. M ≡ νm. νn. M */
function nuSwap({ left, right }: Equation): void {
  ensure(left.kind === "nu" && left.body.kind === "nu", "not-two-nus");
  const { binder: n, body: inner } = left;
  // Reversing `k` binders takes about `k²` swaps, so the literal one is recognised without building anything.
  if (n !== inner.binder && right.kind === "nu" && right.binder === inner.binder) {
    if (right.body.kind === "nu" && right.body.binder === n && right.body.body === inner.body) return;
  }
  // If the two binders are one atom, the outer is unused, and the swap must not let it capture.
  const swapped = n === inner.binder ? nu(n, nu(name("n"), inner.body)) : nu(inner.binder, nu(n, inner.body));
  ensure(sameTerm(swapped, right), "result-mismatch");
}

/** U⟨νn. M⟩ ≡ νn. U⟨M⟩ */
function nuLift({ left, right }: Equation): void {
  ensure(right.kind === "nu", "not-a-nu");
  const { binder, body } = right;
  const fits = (inner: Term, bound: Term, hole: number): boolean =>
    sameTerm(bound, nu(binder, inner)) && !freeAround(hole, body as Compound, binder);
  ensure(sameFrame(body, left, fits), "not-a-frame-without-the-name");
}

const EQUAL = ["equal"] as const;

export const EQUATIONAL_RULES = {
  refl: rule(EQUAL, 0, refl),
  sym: rule(EQUAL, 1, sym),
  trans: rule(EQUAL, 2, trans),
  cong_u: rule(EQUAL, 1, congU),
  cong_lam: rule(EQUAL, 1, congLam),
  cong_nu: rule(EQUAL, 1, congNu),
  beta: rule(EQUAL, 0, beta),
  eta: rule(EQUAL, 0, eta),
  beta_id: rule(EQUAL, 0, betaId),
  beta_u: rule(EQUAL, 0, betaU),
  if_true: rule(EQUAL, 0, ifConstant(TRUE)),
  if_false: rule(EQUAL, 0, ifConstant(FALSE)),
  bool_cases: boolCases("equal"),
  name_same: rule(EQUAL, 0, nameTest(TRUE)),
  name_apart: rule(EQUAL, 0, nameTest(FALSE)),
  name_cases: movingHypotheses(rule(EQUAL, "varies", nameCases)),
  nu_drop: rule(EQUAL, 0, nuDrop),
  nu_swap: rule(EQUAL, 0, nuSwap),
  nu_lift: rule(EQUAL, 0, nuLift),
} satisfies Rules;
