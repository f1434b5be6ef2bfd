import * as assert from "uvu/assert";
import type { Equation, Related } from "../../../src/kernel/index.ts";
import { printJudgement } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { relatedByExhaustion, TooManySpans } from "./exhaustion.ts";
import { range } from "./families.ts";
import { randomGoal, randomGraphs } from "./generator.ts";
import { decideChecked, read } from "./verdicts.ts";

const test = suite("first order: against the definitions");

/** FIRST_ORDER_SEEDS asks for a longer run. */
const SEEDS = Number(process.env.FIRST_ORDER_SEEDS ?? 500);
const EFFORT = 300_000;

function agreesWithExhaustion(goals: (Equation | Related)[]) {
  const verdicts: boolean[] = [];
  for (const goal of goals) {
    const outcome = decideChecked(goal);
    if (goal.relation === "equivalent") assert.is(outcome.refutation === undefined, outcome.holds);
    try {
      const expected = relatedByExhaustion(goal, EFFORT);
      if (outcome.holds !== expected) assert.unreachable(`${printJudgement(goal)} is ${expected}`);
      verdicts.push(expected);
    } catch (error) {
      if (!(error instanceof TooManySpans)) throw error;
    }
  }
  // Otherwise the generator has stopped testing anything.
  assert.ok(verdicts.length > 0.95 * goals.length);
  for (const verdict of [true, false])
    assert.ok(verdicts.filter((each) => each === verdict).length > goals.length / 5);
}

test("≈ is Definition 3.2 at the identity", () => {
  agreesWithExhaustion(range(SEEDS).map((seed) => randomGoal(seed, "equivalent")));
});

test("~[R] is Definition 3.2", () => {
  agreesWithExhaustion(range(SEEDS).map((seed) => randomGoal(seed, "related")));
});

test("≡ is Definition 3.1", () => {
  agreesWithExhaustion(range(SEEDS).map((seed) => randomGoal(seed, "equal")));
});

test("≡ is Definition 3.1 where no result pairs the names", () => {
  agreesWithExhaustion(range(Math.ceil(SEEDS / 4)).map((seed) => read(randomGraphs(seed))));
});

test.run();
