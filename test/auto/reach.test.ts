// What `decide` settles at higher types, at the default budget. The kernel checks each verdict.
import * as assert from "uvu/assert";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { cases } from "../scripts.ts";
import { censusPairs, NAME_FREE_TYPES, PLAIN_TYPES, PRODUCT_TYPES } from "./census.ts";
import { reordered, RUNS, SYMMETRIES, tangled } from "./large.ts";
import { lock, LOCKS } from "./refute/locks.ts";

const test = suite("reach");

/** The verdict, and whether it rests on the extension. */
function settled(judgement: string, options = {}): string {
  const { verdict, extensions } = decide(judgement, emptyScope(), { extensions: true, ...options });
  return extensions.includes("predicated") ? "extended" : verdict;
}

test("the census is settled, and the paper's logic is used wherever it is enough", () => {
  const counts: Record<string, number> = {};
  for (const { judgement } of cases("census")) {
    const verdict = settled(judgement);
    counts[verdict] = (counts[verdict] ?? 0) + 1;
  }
  assert.equal(counts, { equivalent: 492, extended: 241, inequivalent: 267 });
});

for (const [title, types] of Object.entries({
  "with names": PLAIN_TYPES,
  "with products": PRODUCT_TYPES,
  "without names": NAME_FREE_TYPES,
})) {
  test(`drawn pairs ${title} are settled, 99 times in 100`, () => {
    const pairs = types.flatMap((type, at) => censusPairs(type, at, 10)).map((pair) => printJudgement(pair));
    assert.ok(pairs.length > 5 * types.length);
    const open = pairs.filter((pair) => settled(pair) === "unknown");
    assert.ok(open.length <= pairs.length / 100, open.join("\n"));
  });
}

test("each lock gets its label, in the paper's logic", () => {
  for (const { id, judgement, equivalent } of cases("locks"))
    assert.is(settled(judgement), equivalent ? "equivalent" : "inequivalent", id);
});

test("a lock of depth 30 is opened, and proved safe when a key is missing", () => {
  assert.is(settled(lock(LOCKS.plain, 30, 1)), "inequivalent");
  assert.is(settled(lock(LOCKS.plain, 30, 1, true)), "equivalent");
});

for (const [title, judgement] of Object.entries({
  "a boolean call has one answer": "λf:o → o. f (f (f true)) ≈ λf:o → o. f true",
  "a name call gives an old name or a new one": "λf:ν → ν. νn. if f n = f n then n else f n ≈ λf:ν → ν. new",
  "a name that comes back twice came back once": "λf:ν → ν. νn. n = f (f n) ≈ λf:ν → ν. νn. f n = n",
  "later names look alike": "λf:ν → o. νn m. λx:ν. if x = n then f m else f n ≈ λf:ν → o. νm. λx:ν. f m",
  "a call that is left over is given a paired name":
    "νn. λf:ν → ν. let x = f n in λy:ν. x = y ≈ νn. λf:ν → ν. λy:ν. y = f n",
  "the pairing depends on an answer":
    "g : o → o ⊢ νn m. λf:ν → o. if g (g (g true)) then f n else if g true then f n else f m ≈ νk. λf:ν → o. f k",
  "a predicate that a call gives is its own expansion": "λf:o → ν → o. f true ≈ λf:o → ν → o. λx:ν. f true x",
  "a predicate may make its name at each call": "λf:ν → ν → o. νn. λx:ν. f x n ≈ λf:ν → ν → o. λx:ν. f x new",
  "arguments are compared by their tables":
    "λf:((o → o) → o) → o. f (λx. f (λy. f (λz. x true))) ≈ λf:((o → o) → o) → o. f (λx. f (λy. f (λz. z true)))",
})) {
  test(`${title}, and the script of that checks`, () =>
    assert.is(settled(judgement, { script: true }), "extended"));
}

for (const [title, side] of Object.entries(RUNS)) {
  test(`200 reordered calls: ${title}`, () => assert.is(settled(reordered(side, 200, 1)), "equivalent"));
}

test("a long run is reordered in any way, and never where a call waits for another", () => {
  const side = RUNS["calls in pairs"];
  for (const seed of [1, 2, 3, 4]) assert.is(settled(tangled(25 * seed, seed)), "equivalent");
  assert.is(settled(reordered(side, 40)), "equivalent");
  assert.is(settled(reordered(side, 40, 4), { script: true }), "equivalent");
  assert.is(settled(reordered(side, 20, 5).replace("f y7 in", "f y6 in")), "inequivalent");
});

for (const [title, judgement] of Object.entries(SYMMETRIES)) {
  test(`a symmetry of 100 names: ${title}`, () => assert.is(settled(judgement(100)), "extended"));
}

test("a large symmetry has a script, and is not assumed where one call breaks it", () => {
  assert.is(settled(SYMMETRIES["a cycle"](12), { script: true }), "extended");
  assert.is(settled(SYMMETRIES["all alike"](12).replaceAll("f n11", "f new")), "inequivalent");
});

test.run();
