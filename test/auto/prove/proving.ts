import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../../src/auto/budget.ts";
import { prove } from "../../../src/auto/prove/index.ts";
import { STRATEGIES } from "../../../src/auto/prove/strategies.ts";
import { readJudgement } from "../../../src/elaborate/read.ts";
import { check, sameJudgement } from "../../../src/kernel/index.ts";
import { printJudgement } from "../../../src/syntax/printer.ts";

/** Runs the prover. A proof comes back with its theorem, once the kernel has accepted it as one of this very goal. */
export function attempt(
  given,
  { steps = DEFAULT_BUDGET, predicated = false, strategies = STRATEGIES, ...lemmas } = {},
) {
  const goal = typeof given === "string" ? readJudgement(given) : given;
  const budget = new Budget(steps);
  const outcome = prove(goal, { budget, predicated, ...lemmas }, strategies);
  const spent = steps - budget.remaining;
  if (outcome.verdict !== "proved") return { ...outcome, goal, spent };
  const theorem = check(
    outcome.proof,
    predicated || "close" in lemmas || "rewrite" in lemmas ? ["predicated", "products"] : ["products"],
  );
  assert.ok(sameJudgement(theorem.statement, goal), "the proof is of another goal");
  return { ...outcome, goal, spent, theorem };
}

export function proved(given, options = {}) {
  const outcome = attempt(given, options);
  if (outcome.verdict !== "proved")
    assert.unreachable(`not proved: ${printJudgement(outcome.goal).slice(0, 2000)}`);
  return outcome;
}
