// The laws of `if` and `=` that follow from the two case rules of Figure 3.
import { app, arrow, BOOL, conditional, FALSE, isAtom, lam, name, NAME, nu } from "../../kernel/index.ts";
import { occursFree, partAt, test, TRUE, variable } from "../../kernel/index.ts";
import type { Compound, Context, If, Nu, Term, Test, Variable } from "../../kernel/index.ts";
import { beta, betaBool, ifConstant, nuSink, type Redex } from "../../derive/axioms.ts";
import { boolCases } from "../../derive/backwards.ts";
import { congPart, isRefl, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { equation, extend, step } from "../../derive/steps.ts";
import { bodyAt, substitute, withPart } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import {
  andThen,
  binderOf,
  inBody,
  inlineOnce,
  putFor,
  rebind,
  underBinder,
  type Binding,
} from "./bindings.ts";
import { booleansAround, contains, replaceAll } from "./occurrences.ts";
import { byCases, schema } from "./schemas.ts";
import { inlinePart, wholeOf } from "./tuples.ts";

/** A test of two atoms. It makes no call, so it may be copied like a value. */
export function isPlainTest(term: Term): term is Test {
  return term.kind === "test" && isAtom(term.left) && isAtom(term.right);
}

/** Proves an equation in which each side has `condition` at most once, as that of an `if` under no `λ`. */
function onCondition(context: Context, condition: Term, sides: (c: Term) => [Term, Term]): EquationProof {
  const c = variable("c", BOOL);
  return putFor(context, c, condition, byCases(extend(context, c), ...sides(c), [c]));
}

/** if B then M else M ≡ M */
export function sameBranches(context: Context, condition: Term, branch: Term): EquationProof {
  return onCondition(context, condition, (c) => [conditional(c, branch, branch), branch]);
}

/** if B then true else false ≡ B */
export function conditionItself(context: Context, condition: Term): EquationProof {
  return onCondition(context, condition, (c) => [conditional(c, TRUE, FALSE), c]);
}

/** U⟨if B then M else N⟩ ≡ if B then U⟨M⟩ else U⟨N⟩ */
export function distribute(context: Context, frame: Compound, position: number): EquationProof {
  const { condition, whenTrue, whenFalse } = partAt(frame, position) as If;
  return onCondition(context, condition, (c) => [
    withPart(frame, position, conditional(c, whenTrue, whenFalse)),
    conditional(c, withPart(frame, position, whenTrue), withPart(frame, position, whenFalse)),
  ]);
}

/** Copies a binding into both branches of the `if` that is its body, whose condition does not use it. */
export function intoBranches(context: Context, binding: Binding): EquationProof {
  const { binder, body } = binderOf(binding);
  const { condition, whenTrue, whenFalse } = body as If;
  return onCondition(context, condition, (c) => [
    rebind(binding, binder, conditional(c, whenTrue, whenFalse)),
    conditional(c, rebind(binding, binder, whenTrue), rebind(binding, binder, whenFalse)),
  ]);
}

const testCommutes = schema(() => {
  const [x, y] = [variable("x", NAME), variable("y", NAME)];
  return { parameters: [x, y], left: test(x, y), right: test(y, x) };
});

/** M = N ≡ N = M, unless both are names. */
export function flipTest(context: Context, { left, right }: Test): EquationProof {
  if (isAtom(left) && isAtom(right)) return testCommutes(context, BOOL, [left, right]);
  const [x, y] = [variable("x", NAME), variable("y", NAME)];
  const flipped = testCommutes(extend(extend(context, x), y), BOOL, [x, y]);
  return putFor(context, x, left, putFor(extend(context, x), y, right, flipped));
}

const THUNK = arrow(BOOL, BOOL);

const testIsCopied = schema((type) => {
  const [x, y, f] = [variable("x", NAME), variable("y", NAME), variable("f", arrow(THUNK, type))];
  const [c, u] = [variable("c", BOOL), variable("u", BOOL)];
  const left = app(lam(c, app(f, lam(u, c))), test(x, y));
  return { parameters: [x, y, f], left, right: app(f, lam(u, test(x, y))) };
});

/** let c = B in M ≡ M[B/c]. Unless `B` is a value, a part of a variable or a plain test with one, this is the extension's rule. */
export function inlineCondition(context: Context, redex: Redex): EquationProof {
  const { fn, arg } = redex;
  if (wholeOf(arg) !== undefined) return inlinePart(context, redex);
  if (!isPlainTest(arg)) return (beta(context, redex) ?? betaBool(context, redex)) as EquationProof;
  const thunk = variable("t", THUNK);
  return testIsCopied(context, redex.type, [arg.left, arg.right, lam(thunk, bodyAt(fn, app(thunk, TRUE)))]);
}

/** M ≡ let c = B in M′, where `M′` has `c` wherever `M` has `B`. */
export function nameCondition(context: Context, term: Term, condition: Term, budget: Budget): EquationProof {
  const c = variable("c", BOOL);
  return sym(
    inlineCondition(context, app(lam(c, replaceAll(term, condition, c, budget)), condition) as Redex),
  );
}

/** With the extension: νn. M[B] ≡ M[νn. B], where `n` occurs only in the copies of one boolean `B`. */
export function intoBoolean(context: Context, term: Nu, budget: Budget): EquationProof | undefined {
  const named = underBinder(context, term, (within, body, n) => {
    const boolean = booleansAround(n, body, budget).find(
      (part) => !occursFree(n, replaceAll(body, part, TRUE, budget)),
    );
    return boolean === undefined ? refl(within, body) : nameCondition(within, body, boolean, budget);
  });
  if (isRefl(named)) return undefined;
  return andThen(
    andThen(named, (_, outer: Nu) => nuSink(context, outer, 1)),
    betaBool,
  );
}

/** Puts `true` and `false` for the copies of an `if`'s condition in its branches. */
function decideCopies(context: Context, term: If, budget: Budget): EquationProof {
  const { condition, whenTrue, whenFalse } = term;
  if (!contains(whenTrue, condition, budget) && !contains(whenFalse, condition, budget))
    return refl(context, term);
  const decided = andThen(nameCondition(context, term, condition, budget), (_, named: Redex) =>
    inBody(context, named, (within, body, c) => {
      const { whenTrue: yes, whenFalse: no } = body as If;
      const goal = equation(within, body, conditional(c, substitute(yes, c, TRUE), substitute(no, c, FALSE)));
      const cases = boolCases(goal, c as Variable).map((at) =>
        trans(ifConstant(at, at.left) as EquationProof, sym(ifConstant(at, at.right) as EquationProof)),
      );
      return step("bool_cases", goal, cases);
    }),
  );
  return andThen(decided, inlineOnce);
}

const equalsReplace = schema((type) => {
  const [x, y] = [variable("x", NAME), variable("y", NAME)];
  const [f, g] = [variable("f", arrow(NAME, type)), variable("g", arrow(BOOL, type))];
  const using = (z: Term): Term => conditional(test(x, y), app(f, z), app(g, TRUE));
  return { parameters: [x, y, f, g], left: using(x), right: using(y) };
});

/** The variable that gives way where a plain test holds, and the atom that takes its place. */
export function replacementUnder({ left, right }: Test): [Variable, Term] {
  return right.kind === "variable" ? [right, left] : [left as Variable, right];
}

/** if x = y then M else N ≡ if x = y then M[y/x] else N */
export function replaceEqual(context: Context, term: If, budget: Budget): EquationProof {
  const condition = term.condition as Test;
  const [x] = replacementUnder(condition);
  if (!occursFree(x, term.whenTrue)) return refl(context, term);
  budget.spend(20 + term.whenTrue.size / 4);
  const branches = [lam(x, term.whenTrue), lam(variable("u", BOOL), term.whenFalse)];
  const proof = equalsReplace(context, term.type, [condition.left, condition.right, ...branches]);
  return x === condition.left ? proof : sym(proof);
}

function flipCondition(context: Context, term: If): EquationProof {
  return congPart(term, 0, flipTest(context, term.condition as Test));
}

/** Uses, in each branch of an `if`, what its condition says there. The condition is one that `inlineCondition` takes. */
export function assumeCondition(context: Context, term: If, budget: Budget): EquationProof {
  const { condition } = term;
  const decide = (_: Context, current: If): EquationProof => decideCopies(context, current, budget);
  let proof = decide(context, term);
  if (!isPlainTest(condition)) return proof;
  if (contains(term, test(condition.right, condition.left), budget))
    proof = [flipCondition, decide, flipCondition].reduce(andThen, proof);
  return andThen(proof, (_, current: If) => replaceEqual(context, current, budget));
}

const newIsApart = schema((type) => {
  const [x, f] = [variable("x", NAME), variable("f", arrow(NAME, arrow(BOOL, type)))];
  const [n, c] = [name("n"), variable("c", BOOL)];
  const left = nu(n, app(lam(c, app(app(f, n), c)), test(x, n)));
  return { parameters: [x, f], left, right: nu(n, app(app(f, n), FALSE)) };
});

/** νn. M[x = n] ≡ νn. M[false], for a variable `x` that is bound outside. */
export function olderThanName(context: Context, term: Nu, x: Variable, budget: Budget): EquationProof {
  const named = underBinder(context, term, (within, body, n) =>
    nameCondition(within, body, test(x, n), budget),
  );
  const { binder: n, body } = named.conclusion.right as Nu;
  const y = variable(n.label, NAME);
  budget.spend(30 + term.size / 4);
  const apart = newIsApart(context, term.type, [x, lam(y, substitute((body as Redex).fn, n, y))]);
  // The law has its own bound name; the result keeps the user's.
  const result = equation(context, term, nu(n, bodyAt((body as Redex).fn, FALSE)));
  return step("trans", result, [named, apart]);
}
