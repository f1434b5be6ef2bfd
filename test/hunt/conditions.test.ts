import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { keyOf, SURVIVORS, survivorsIn, switchedKernel } from "./conditions.ts";

const test = suite("removing the kernel's conditions");
const kernel = await switchedKernel();

test("with none removed, every example passes", () => {
  assert.equal(
    kernel.examples.filter(({ expected, outcome }) => outcome() !== expected),
    [],
  );
});

test("each removal fails a test, but for the conjuncts that are explained", () => {
  const survivors = survivorsIn(kernel);
  assert.equal([...new Set(survivors.map(keyOf))].sort(), Object.keys(SURVIVORS).sort());
  assert.not.ok(survivors.some(({ isWhole }) => isWhole));
  // Otherwise one removal has left a failure behind, which every later one was credited with.
  assert.ok(kernel.examples.every(({ expected, outcome }) => outcome() === expected));
});

for (const [rule, key] of [
  ["beta", "equational.ts: isValue(left.arg)"],
  ["beta", "instances.ts: avoids(target, binders.boundInTarget)"],
  ["equiv_rel", "contextual.ts: related.span.isIdentityOn(goal.names)"],
  ["sym", "nu-logic.ts: assumesAll(conclusion, source)"],
  [
    "substitute",
    "admissible.ts: hypothesesOf(goal).some((own) => fitsOn(own, onLeft) && fitsOn(own, onRight))",
  ],
  ["bool_cases", "cases.ts: hypothesesOf(goal).some(fits)"],
  ["eta_pair", "products.ts: isValue(left)"],
  ["transport", "predicated.ts: b.type === BOOL && booleans.left.type === BOOL"],
  ["evaluate", "large-steps.ts: isResult(body, value)"],
  ["nu_reorder", "large-steps.ts: sameTerm(tidied(left), tidied(right))"],
  ["bool_lift", "answers.ts: boolean.type === BOOL"],
  ["name_new", "answers.ts: sameTerm(right, conditional(test(left, left), left, nu(n, n)))"],
  ["name_lift", "answers.ts: !occursFree(x, fn)"],
  ["eta_predicate", "answers.ts: isPredicateType(goal.left.type)"],
  ["equivariance", "equivariance.ts: !occursFree(a, older)"],
  ["equivariance", "equivariance.ts: !occursFree(x, older)"],
  ["equivariance", "equivariance.ts: !occursFree(b, older)"],
  ["equivariance", "equivariance.ts: sameTerm(body.arg, swapped(a, b, older))"],
  ["rel_if_left", "answers.ts: hasSides(premiseIn(goal, step, index), left, right)"],
  ["rel_if_right", "answers.ts: hasSides(premiseIn(goal, step, index), left, right)"],
]) {
  test(`random derivations that favour ${rule} find a falsehood without ${key}`, () => {
    const condition = kernel.conditions.find((candidate) => keyOf(candidate) === key)!;
    const { faults } = kernel.without(condition, () => kernel.huntForwards(1, 20_000, undefined, rule));
    assert.is(faults.length, 1);
  });
}

for (const key of [
  "state/arithmetic.ts: (constantIn(this.#bound(this.#lines.length - 1).polynomial) ?? 0n) < 0n",
  "state/contextual.ts: sameTerm(left, right)",
  'state/running.ts: directions.every((side) => isOperation(redexOf(claim[side]), "diverge"))',
  "state/specs.ts: isAvailable(assumed, goal)",
  'state/specs.ts: goal.islands.every(({ name, status }) => status !== "open" || kept.includes(name))',
  "state/values.ts: isKnown(assumed, goal)",
]) {
  test(`random moves prove a falsehood about state without ${key}`, () => {
    const condition = kernel.conditions.find((candidate) => keyOf(candidate) === key)!;
    assert.is(kernel.without(condition, () => kernel.huntWithState(1, 1_000)).faults.length, 1);
  });
}

test.run();
