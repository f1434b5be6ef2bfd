import * as assert from "uvu/assert";
import { settleState } from "../../src/auto/state/settle.ts";
import { checkState } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { playCallers, seeded } from "./callers.ts";
import { allMutants, isNoticed, ROWS } from "./mutants.ts";
import { readStatement } from "./reading.ts";

const test = suite("verdicts about state, against random callers");

test("random callers notice most broken rows", () => {
  const missed = ROWS.filter(
    ({ equivalent, judgement }) => !equivalent && !isNoticed(readStatement(judgement)),
  );
  assert.ok(missed.length <= 6, missed.map(({ id }) => id).join(", "));
});

test("no random caller tells apart the sides of an equivalent row, whether or not it is proved", () => {
  for (const { id, judgement } of ROWS.filter(({ equivalent }) => equivalent)) {
    const { noticedBy, finished } = playCallers(readStatement(judgement), 200);
    assert.is(noticedBy, undefined, id);
    assert.ok(finished >= 20, `${id}: only ${finished} callers finished`);
  }
});

test("of a sample of mutants, those that a caller notices are refuted, and it notices none that is proved", () => {
  const [mutants, below] = [allMutants(), seeded(1)];
  const counts = { proved: 0, refuted: 0, unknown: 0 };
  for (let drawn = 0; drawn < 120; drawn++) {
    const { id, goal } = mutants[below(mutants.length)];
    const outcome = settleState(goal, 150_000);
    counts[outcome.kind]++;
    if (outcome.kind !== "unknown") checkState(outcome.proof);
    if (outcome.kind !== "refuted") assert.not.ok(isNoticed(goal), `${id} is ${outcome.kind}`);
  }
  assert.ok(counts.refuted > 80 && counts.proved > 0, JSON.stringify(counts));
});

test.run();
