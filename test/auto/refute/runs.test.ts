import * as assert from "uvu/assert";
import { describeRefutation } from "../../../src/auto/refute/witness/runs.ts";
import { suite } from "../../harness.ts";
import { cycle, refutationOf, upTo } from "./support.ts";

const test = suite("the two runs");

function table(judgement: string, context: string) {
  const { left, right, calls } = describeRefutation(refutationOf(judgement, context));
  return [...calls.map((row) => [row.call, row.left, row.right]), ["result", left, right]];
}

test("shows one name alike throughout a side", () => {
  assert.equal(table("⊢ νn. λb:o. n ≈ λb:o. νn. n", "λh:o → ν. let x = h true in x = h false"), [
    ["let x = h true", "n#1", "n#1"],
    ["h false", "n#1", "n#2"],
    ["result", true, false],
  ]);
});

test("lists a call inside a callback, and marks the side that did not make it", () => {
  assert.equal(table("⊢ νn. λf:ν → o. f n ≈ λf:ν → o. false", "λh:(ν → o) → o. h (λx:ν. h (λy:ν. x = y))"), [
    ["h (λy:ν. x = y)", "true", "not called"],
    ["h (λx:ν. h (λy:ν. x = y))", "true", "false"],
    ["result", true, false],
  ]);
});

test("lists a curried call once, and abbreviates functions", () => {
  const judgement = "b : o ⊢ λc:o. λd:o. b ≈ λc:o. λd:o. c";
  assert.equal(table(judgement, "λh:o → o → o → o. let f = h true false in f true"), [
    ["let f = h true false", "a function", "a function"],
    ["f true", "true", "false"],
    ["result", true, false],
  ]);
});

test("shows tuples, and the pattern that takes one apart", () => {
  const judgement = "⊢ λb:o. νn. (n, (b, ()), n) ≈ λb:o. (new, (b, ()), new)";
  assert.equal(table(judgement, "λh:o → ν × (o × unit) × ν. let (x, p, y) = h true in x = y"), [
    ["let (x, p, y) = h true", "(n#1, (true, ()), n#1)", "(n#1, (true, ()), n#2)"],
    ["result", true, false],
  ]);
});

test("keeps the start and the end of a long list", () => {
  const calls = upTo(44).map((i) => `let r${i + 1} = h r${i} in`);
  const rows = table(
    `⊢ ${cycle(4)} ≈ ${cycle(5)}`,
    `λh:ν → ν. let r0 = h new in ${calls.join(" ")} r44 = r0`,
  );
  assert.is(rows.length, 22);
  assert.equal(rows[0], ["let r0 = h new", "n0#1", "n0#1"]);
  assert.is(rows[12]![0], "… 25 more calls");
  assert.equal(rows[20], ["let r44 = h r43", "n0#1", "n4#5"]);
});

test.run();
