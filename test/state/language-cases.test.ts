// Every row of test/cases/state.jsonl is read, printed and read again, and its context is run by the kernel.
import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { printAsWritten, printGoal } from "../../src/elaborate/as-written.ts";
import { sameTerm } from "../../src/kernel/index.ts";
import { premisesOf, statement } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { readContext, readStatement } from "./reading.ts";

const test = suite("the cases of calculus state");

interface Row {
  readonly id: string;
  readonly judgement: string;
  readonly context?: string;
}

const ROWS = readFileSync("test/cases/state.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line) as Row);

test("each judgement prints so that it reads back", () => {
  for (const { id, judgement } of ROWS) {
    const read = readStatement(judgement);
    for (const print of [printAsWritten, printGoal]) {
      const again = readStatement(print(read, () => undefined));
      assert.ok(sameTerm(again.left, read.left) && sameTerm(again.right, read.right), id);
    }
  }
});

test("the kernel accepts each context that ends", () => {
  for (const { id, judgement, context } of ROWS) {
    if (context === undefined) continue;
    const read = readStatement(judgement);
    const goal = statement("distinct", read, read.left, read.right);
    const endless = id === "dead-halving-loop-broken" ? "left" : undefined;
    const premises = premisesOf(goal, { rule: "distinguish", context: readContext(context, goal), endless });
    assert.is(premises.length, endless === undefined ? 0 : 1, id);
  }
});

test.run();
