import * as assert from "uvu/assert";
import { byMove } from "../../src/derive/state/steps.ts";
import { checkState, STATE_RULES } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { readContext, readStatement } from "../state/reading.ts";
import { FALSEHOODS, huntWithState, TRUTHS } from "./state.ts";

const test = suite("the hunt for unsoundness with state");

test("each of its falsehoods is refuted by running a context", () => {
  for (const [text, context] of FALSEHOODS) {
    const goal = readStatement(text.replace("≈", "≉"));
    assert.is(
      checkState(byMove(goal, { rule: "distinguish", context: readContext(context, goal) })).steps,
      1,
    );
  }
});

test("random moves prove the truths, and none of the falsehoods", () => {
  const { faults, proved, rules } = huntWithState(1, 1_000);
  assert.equal(faults, []);
  assert.equal([...proved].sort(), [...TRUTHS].sort());
  assert.equal(
    STATE_RULES.filter((rule) => !rules.has(rule)),
    ["refl", "trans", "beta", "lemma", "distinguish"],
  );
});

test.run();
