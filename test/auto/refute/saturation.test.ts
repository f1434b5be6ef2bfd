import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../../src/auto/budget.ts";
import { printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { chain, CHAINS, lock, LOCKS } from "./locks.ts";
import { certify, goalOf, inequivalentRows, upTo } from "./support.ts";
import { searchContext } from "./searching.ts";

const test = suite("locks and chains");

/** The context for a judgement, found within the part of the default budget that the search is sure to get. */
function opened(judgement: string): string {
  const refutation = searchContext(goalOf(judgement), new Budget(DEFAULT_BUDGET / 2));
  assert.ok(refutation, `not refuted: ${judgement.slice(0, 200)}`);
  certify(refutation);
  return printTerm(refutation.context);
}

const callsOfTheTerm = (context: string) => context.match(/\bh /g)!.length;

test("opens each lock of the cases with as few calls as the context given there", () => {
  const rows = inequivalentRows("locks");
  assert.is(rows.length, 10);
  for (const { judgement, context } of rows)
    assert.is(callsOfTheTerm(opened(judgement)), callsOfTheTerm(context!));
});

for (const [kind, shape] of Object.entries(LOCKS)) {
  test(`opens a lock of depth 30 with about one call for each key: ${kind}`, () => {
    assert.ok(callsOfTheTerm(opened(lock(shape, 30, 1))) <= 35);
    assert.is(searchContext(goalOf(lock(shape, 4, 1, true)), new Budget(20_000)), undefined);
  });
}

for (const kind of CHAINS) {
  test(`follows a chain of 50 keys: ${kind}`, () => {
    assert.not.match(opened(chain(kind, 50, 1)), /\bif\b/);
    assert.is(searchContext(goalOf(chain(kind, 5, 1, true)), new Budget(20_000)), undefined);
  });
}

test("passes over a callback that sees a key but whose answer is thrown away", () => {
  const show = (key: string) => `(if c then f ${key} else let b = f ${key} in false)`;
  const branches = upTo(12).map((at) => `if x = k${at} then ${show(`k${at + 1}`)} else `);
  const side = (end: string) =>
    `ν${upTo(13)
      .map((at) => `k${at}`)
      .join(" ")}. λc:o. λx:ν. λf:ν → o. if x = k12 then ${end} else ${branches.join("")}${show("k0")}`;
  opened(`⊢ ${side("true")} ≈ ${side("false")}`);
});

test("tells the sixth of six keys from the five before it", () => {
  const side = (count: number) =>
    `ν${upTo(count)
      .map((at) => `k${at}`)
      .join(" ")}. λf:ν → o. ${upTo(count)
      .map((at) => `f k${at}`)
      .join(" ∧ ")}`;
  opened(`⊢ ${side(6)} ≈ ${side(5)}`);
});

test.run();
