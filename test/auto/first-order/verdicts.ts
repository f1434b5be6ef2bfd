import * as assert from "uvu/assert";
import { decideFirstOrder, refuteFirstOrder } from "../../../src/auto/first-order/index.ts";
import { distinguish } from "../../../src/derive/transfer.ts";
import { readJudgement } from "../../../src/elaborate/read.ts";
import { check, type Equation, type Related } from "../../../src/kernel/index.ts";

export function read(text: string, relation?: Equation["relation"]) {
  const goal = readJudgement(text);
  return (relation === undefined ? goal : { ...goal, relation }) as Equation | Related;
}

/** Decides a goal, and has the kernel check the proof or the counterexample. */
export function decideChecked(goal: Equation | Related) {
  const outcome = decideFirstOrder(goal);
  assert.ok(outcome.explanation.length > 0);
  if (outcome.verdict === "proved") {
    assert.is(outcome.proof.conclusion, goal);
    return {
      ...outcome,
      holds: true,
      refutation: undefined,
      steps: check(outcome.proof, ["products"]).steps,
    };
  }
  const alone = refuteFirstOrder(goal);
  assert.is(alone === undefined, outcome.refutation === undefined);
  for (const refutation of [alone, outcome.refutation]) {
    if (refutation !== undefined) check(distinguish(refutation.claim, refutation.context), ["products"]);
  }
  return { ...outcome, holds: false, steps: 0 };
}
