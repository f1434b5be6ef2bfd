// More of the `predicated` extension: what a term that gives a boolean or a name can answer. `let x = L in M` is
// `(λx. M) L`, and every letter stands for any term.
import { ensureExpansion } from "./equational.ts";
import { sameTerm } from "./instances.ts";
import { hasSides, type Equation, type Related } from "./judgements.ts";
import { spend } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { premiseIn, rule, type Check, type Rules } from "./steps.ts";
import { app, conditional, lam, name, nu, occursFree, test, variable } from "./terms.ts";
import type { App, Lam, Term } from "./terms.ts";
import { BOOL, NAME, type Type } from "./types.ts";

function isLet(term: Term): term is App & { readonly fn: Lam } {
  return term.kind === "app" && term.fn.kind === "lam";
}

/** let x = L in let b = B in M ≡ let b = (let x = L in B) in let x = L in M */
function boolLift({ left, right }: Equation): void {
  ensure(isLet(left) && isLet(left.fn.body), "not-two-lets");
  const [x, { fn: rest, arg: boolean }] = [left.fn.binder, left.fn.body];
  ensure(boolean.type === BOOL, "argument-not-boolean");
  ensure(isLet(right) && isLet(right.fn.body), "not-two-lets");
  const [b, { fn: inner, arg: again }] = [right.fn.binder, right.fn.body];
  ensure(sameTerm(right.arg, app(lam(x, boolean), left.arg)), "result-mismatch");
  ensure(!occursFree(b, again), "variable-is-free");
  ensure(sameTerm(again, left.arg), "result-mismatch");
  // If the two binders are one atom, the outer is unused, and exchanging them must not let it capture.
  const exchanged = lam(inner.binder, lam(b === inner.binder ? variable("b", BOOL) : b, inner.body));
  ensure(sameTerm(exchanged, lam(x, rest)), "result-mismatch");
}

/** N ≡ if N = N then N else new */
function nameNew({ left, right }: Equation): void {
  ensure(left.type === NAME, "not-a-name");
  const n = name("n");
  ensure(sameTerm(right, conditional(test(left, left), left, nu(n, n))), "result-mismatch");
}

/**
 * let x = L in F N₁ N₂ ≡
 *   if (let x = L in N₁ = N₂) then (let x = L in (λy. F y y) N₁) else F (let x = L in N₁) (let x = L in N₂)
 */
function nameLift({ left, right }: Equation): void {
  ensure(isLet(left), "not-a-redex");
  const { binder: x, body } = left.fn;
  ensure(body.kind === "app" && body.fn.kind === "app", "not-two-arguments");
  const [fn, first, second] = [body.fn.fn, body.fn.arg, body.arg];
  ensure(first.type === NAME && second.type === NAME, "not-a-name");
  ensure(!occursFree(x, fn), "variable-is-free");
  const after = (term: Term): Term => app(lam(x, term), left.arg);
  const y = variable("y", NAME);
  const whenSame = after(app(lam(y, app(app(fn, y), y)), first));
  const whenApart = app(app(fn, after(first)), after(second));
  ensure(sameTerm(right, conditional(after(test(first, second)), whenSame, whenApart)), "result-mismatch");
}

/** From M₁ ~[R] N and M₂ ~[R] N, infer if B then M₁ else M₂ ~[R] N; and its mirror image. */
function relIfOn(side: "left" | "right"): Check<Related> {
  return (goal, step) => {
    const term = goal[side];
    ensure(term.kind === "if", "wrong-form");
    [term.whenTrue, term.whenFalse].forEach((branch, index) => {
      const [left, right] = side === "left" ? [branch, goal.right] : [goal.left, branch];
      ensure(hasSides(premiseIn(goal, step, index), left, right), "premise-mismatch");
    });
  };
}

/** Whether a type is built from `o`, `ν` and `unit` by `×`. */
function isPlain(type: Type): boolean {
  spend(1);
  if (type.kind === "product") return isPlain(type.left) && isPlain(type.right);
  return type.kind !== "arrow" && type.kind !== "variable";
}

/** Whether a term of this type takes plain arguments, one after another, and gives a boolean. */
export function isPredicateType(type: Type): boolean {
  return type.kind === "arrow" ? isPlain(type.from) && isPredicateType(type.to) : type === BOOL;
}

/** M ≈ λx. M x, for any predicate M. It lets no name out, so it does not matter when it makes its own. */
function etaPredicate(goal: Equation): void {
  ensureExpansion(goal);
  ensure(isPredicateType(goal.left.type), "not-a-predicate");
}

export const ANSWER_RULES = {
  bool_lift: rule(["equal"], 0, boolLift),
  name_new: rule(["equal"], 0, nameNew),
  name_lift: rule(["equal"], 0, nameLift),
  rel_if_left: rule(["related"], 2, relIfOn("left")),
  rel_if_right: rule(["related"], 2, relIfOn("right")),
  eta_predicate: rule(["equivalent"], 0, etaPredicate),
} satisfies Rules;
