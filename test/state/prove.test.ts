// The search for proofs about state. The rows of state-more.jsonl are model-labelled, and the search was tuned on them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { Budget } from "../../src/auto/budget.ts";
import { proveState, STRATEGIES } from "../../src/auto/state/prove/index.ts";
import { checkState } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { ROOT } from "../scripts.ts";
import { readStatement } from "./reading.ts";

const test = suite("proving programs with state equivalent");

const ROWS: { id: string; judgement: string; equivalent: boolean; level?: string }[] = [
  "state",
  "state-more",
].flatMap((file) =>
  readFileSync(join(ROOT, "test", "cases", `${file}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);
const judgementOf = (id: string) => ROWS.find((row) => row.id === id)!.judgement;
const search = (text: string, steps = 600_000, strategies = STRATEGIES) =>
  proveState(readStatement(text), new Budget(steps), strategies);

for (const { id, judgement } of ROWS.filter(({ equivalent, level }) => equivalent && level !== "hint")) {
  test(`${id} is proved, and the kernel agrees`, () => {
    const goal = readStatement(judgement);
    const found = proveState(goal, new Budget(600_000));
    assert.ok(found.kind === "proved", found.kind === "unknown" ? found.reasons.join("\n") : "");
    assert.is(checkState(found.proof).statement, goal);
  });
}

test("no broken row is proved, and each gets a reason", () => {
  for (const { id, judgement } of ROWS.filter(({ equivalent }) => !equivalent)) {
    const found = search(judgement, 8_000);
    assert.ok(found.kind === "unknown" && found.reasons.length > 0, id);
  }
});

const NEEDS: Record<string, string> = {
  "short runs": judgementOf("memo-of-one"),
  loops: judgementOf("count-up-or-down"),
  cases: judgementOf("dirty-flag-perimeter"),
  relations: judgementOf("depth-restored"),
  "public cells": judgementOf("cell-shown-later"),
  tables: judgementOf("call-keeps-parity-of-flags"),
  doom: judgementOf("abort-now-or-deferred"),
  products: judgementOf("product-by-adding"),
  "long runs":
    "λx. let rec go i s = if x = i then (if i = 0 then s else go (i - 1) (s * s + 1)) else if i = 0 then s else go (i - 1) s in go 40 2 ≈ λx. if 0 < x ∧ x ≤ 40 then 5 else 2",
};

for (const [index, { name }] of STRATEGIES.entries()) {
  test(`the strategy "${name}" proves something that those before it do not`, () => {
    const goal = NEEDS[name];
    assert.is(search(goal, 60_000, STRATEGIES.slice(0, index)).kind, "unknown");
    assert.is(search(goal, 200_000, STRATEGIES.slice(0, index + 1)).kind, "proved");
  });
}

test("an invariant is told in the user's identifiers, and no more of it than is needed", () => {
  const invariantsOf = (id: string) => {
    const found = search(judgementOf(id));
    return found.kind === "proved" ? found.invariants : [];
  };
  assert.equal(invariantsOf("memo-of-one"), ["invariant !value = 3 * !key + 1"]);
  assert.match(invariantsOf("listener-slot")[0], "!slot ~ !slot', !set");
  assert.match(invariantsOf("depth-restored")[0], "returns !d = old !d");
  assert.match(invariantsOf("dead-loop")[0], /^induction left .*measure /);
});

test("unknown names what remained, and the invariant that was tried", () => {
  const found = search(judgementOf("invalidate-by-epoch-or-flags"), 100_000);
  assert.ok(found.kind === "unknown");
  assert.match(found.reasons.join("\n"), /^This remained to be shown: .*\nIt was tried with `invariant /);
});

test.run();
