import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { effectOfRemoving, keyOf, SURVIVORS, switchedKernel } from "./conditions.ts";

const test = suite("removing the kernel's conditions");
const kernel = await switchedKernel();

test("with none removed, every example passes", () => {
  assert.equal(
    kernel.examples.filter(({ expected, outcome }) => outcome() !== expected),
    [],
  );
});

test("each removal fails a test, but for the conjuncts that are explained", () => {
  const survivors = kernel.conditions.filter(
    (condition) => effectOfRemoving(condition, kernel) === "survives",
  );
  assert.equal([...new Set(survivors.map(keyOf))].sort(), Object.keys(SURVIVORS).sort());
  assert.not.ok(survivors.some(({ isWhole }) => isWhole));
});

for (const key of [
  "equational.ts: isValue(left.arg)",
  "instances.ts: avoids(target, binders.boundInTarget)",
  "contextual.ts: related.span.isIdentityOn(goal.names)",
  "check.ts: assumesAll(conclusion, source)",
  "admissible.ts: hypothesesOf(goal).some((own) => fitsOn(own, onLeft) && fitsOn(own, onRight))",
  "cases.ts: hypothesesOf(goal).some(fits)",
  "products.ts: isValue(left)",
  "predicated.ts: b.type === BOOL && booleans.left.type === BOOL",
]) {
  test(`random derivations alone find a falsehood without ${key}`, () => {
    const condition = kernel.conditions.find((candidate) => keyOf(candidate) === key)!;
    const { faults } = kernel.without(condition, () => kernel.huntForwards(1, 20_000));
    assert.is(faults.length, 1);
  });
}

test.run();
