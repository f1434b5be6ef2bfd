import * as assert from "uvu/assert";
import { isFirstOrder } from "../../../src/auto/first-order/index.ts";
import { Random } from "../../../src/auto/refute/sampling/random.ts";
import { substituteAll } from "../../../src/derive/terms.ts";
import * as K from "../../../src/kernel/index.ts";
import type { Arrow, Equation, Related, Term } from "../../../src/kernel/index.ts";
import { printJudgement, printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { range } from "./families.ts";
import { randomGoal } from "./generator.ts";
import { decideChecked, read } from "./verdicts.ts";

const test = suite("first order: products");

const SEEDS = Number(process.env.FIRST_ORDER_SEEDS ?? 300);

function letIn(bound: Term, body: (x: Term) => Term): Term {
  const x = K.variable("r", bound.type);
  return K.app(K.lam(x, body(x)), bound);
}

function fun(type: K.Type, body: (x: Term) => Term): Term {
  const x = K.variable("z", type);
  return K.lam(x, body(x));
}

/**
 * Offers what `term` does through products or, unless `tupled`, through their encoding: two arguments for a pair of
 * them, and a function of a boolean for a pair of results. `shape` chooses where, in the same way for both.
 */
function offered(term: Term, shape: number, tupled: boolean): Term {
  const random = new Random(shape);
  const [form, first, second] = [random.below(5), random.below(2 ** 30), random.below(2 ** 30)];
  const rest = (inner: Term, next = first) => offered(inner, next, tupled);
  const { from, to } = term.type as Arrow;
  return letIn(term, (f) => {
    if (term.type.kind !== "arrow") return tupled && form === 0 ? K.pair(K.UNIT_VALUE, f) : f;
    if (from === K.BOOL && form < 4) {
      const [yes, no] = [rest(K.app(f, K.TRUE)), rest(K.app(f, K.FALSE), second)];
      if (tupled) return K.pair(yes, no);
      return letIn(yes, (a) => letIn(no, (b) => fun(K.BOOL, (c) => K.conditional(c, a, b))));
    }
    if (to.kind === "arrow" && form < 3) {
      const both = (x: Term, y: Term) => rest(K.app(K.app(f, x), y));
      if (!tupled) return fun(from, (x) => fun(to.from, (y) => both(x, y)));
      return fun(K.product(from, to.from), (p) => both(K.projection("fst", p), K.projection("snd", p)));
    }
    if (tupled && form === 3)
      return fun(K.product(K.UNIT, from), (p) => rest(K.app(f, K.projection("snd", p))));
    return fun(from, (x) => rest(K.app(f, x)));
  });
}

/** Two variables of the context become the parts of one. */
function packed<G extends Equation | Related>(goal: G): G {
  const [x, y] = goal.variables.toArray();
  if (y === undefined) return goal;
  const p = K.variable("p", K.product(x.type, y.type));
  const values = new Map([
    [x, K.projection("fst", p)],
    [y, K.projection("snd", p)],
  ]);
  return {
    ...goal,
    variables: p.variables,
    left: substituteAll(goal.left, values),
    right: substituteAll(goal.right, values),
  };
}

for (const relation of ["equivalent", "related", "equal"] as const) {
  test(`${relation}: products get the verdict of their encoding`, () => {
    const verdicts = range(SEEDS).flatMap((seed) => {
      const goal = randomGoal(seed, relation);
      const [encoded, tupled] = [false, true].map((form) => ({
        ...goal,
        left: offered(goal.left, seed, form),
        right: offered(goal.right, seed, form),
      }));
      assert.not.ok(encoded.left.tupled);
      const outcome = decideChecked(packed(tupled));
      if (outcome.holds !== decideChecked(encoded).holds) assert.unreachable(printJudgement(tupled));
      if (relation === "equivalent") assert.is(outcome.refutation === undefined, outcome.holds);
      return tupled.left.type.tupled ? [outcome.holds] : [];
    });
    for (const verdict of [true, false])
      assert.ok(verdicts.filter((each) => each === verdict).length > SEEDS / 8);
  });
}

test("a type is first order when no argument holds a function", () => {
  const isFirst = (type: string) => isFirstOrder(read(`λx:${type}. true ≈ λx:${type}. false`));
  assert.ok(isFirst("(ν × unit) × o × ν"));
  assert.not.ok(isFirst("ν × (o → o)"));
  assert.ok(isFirstOrder(read("(λx:ν. (x, λb:o. b), ()) ≈ (λx:ν. (new, λb:o. b), ())")));
  assert.not.ok(isFirstOrder(read("(true, λf:o → o. true) ≈ (true, λf:o → o. f true)")));
});

const EXAMPLES: Record<string, boolean> = {
  "p : ν × o ⊢ (p.1, p.2) ≡ p": true,
  "u : unit, b : o ⊢ if b then u else () ≡ u": true,
  "p : ν × ν ⊢ (p.2, p.1) ≈ p": false,
  "(new, new) ≈ νn. (n, n)": false,
  "(new, new) ≡ νa b. (b, a)": true,
  "νn. λ(). n ≈ λ(). new": false,
  "νn. (λ(). n, true) ≈ (λ(). new, true)": false,
  "νn. (λx:ν. x = n, true) ≈ (λx:ν. false, true)": true,
  "νn. (λx:ν. x = n, true) ≡ (λx:ν. false, true)": false,
  "νn. (λx:ν. x = n, n) ≈ (λx:ν. false, new)": false,
  "(λx:ν. x = a, λb:o. b) ~[<a] (λx:ν. false, λb:o. b)": true,
  "(λx:ν. x = a, a) ~[a^b] (λx:ν. false, b)": false,
  "λp:o × o. νa b. (if p.1 then a else b, λx:ν. x = a) ≈ λp:o × o. νa. (a, λx:ν. p.1 ∧ x = a)": true,
  "let f = λx:ν. x = x in (f, λb:o. f) ≡ (λx:ν. true, λb:o. λx:ν. true)": true,
};

for (const [text, holds] of Object.entries(EXAMPLES)) {
  test(`${text} is ${holds}`, () => assert.is(decideChecked(read(text)).holds, holds));
}

test("a clash says which part differs, and its context takes the leak from the other", () => {
  const { explanation, refutation } = decideChecked(
    read("νn. (λ(x, b):ν × o. b ∧ x = n, n) ≈ (λ(x, b):ν × o. false, new)"),
  );
  assert.equal(explanation, [
    "Other results leak `n`.",
    "In part `.1`, when `b` is true and `x` is the leaked `n`, the left side gives true and the right gives false.",
  ]);
  assert.is(printTerm(refutation!.context), "λh:(ν × o → o) × ν. let x1 = h.2 in h.1 (x1, true)");
});

test.run();
