import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { isFirstOrder } from "../../../src/auto/first-order/index.ts";
import { suite } from "../../harness.ts";
import { decideChecked, read } from "./verdicts.ts";

const test = suite("first order: labelled cases");

function rows(file: string) {
  const text = readFileSync(new URL(`../../cases/${file}.jsonl`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function assertRow({ id, judgement, equivalent, kind }) {
  const outcome = decideChecked(read(judgement));
  assert.is(outcome.holds, equivalent, id);
  assert.is(outcome.refutation === undefined, equivalent, id);
  assert.is(decideChecked(read(judgement, "distinct")).holds, !equivalent, id);
  const equation = decideChecked(read(judgement, "equal"));
  assert.is(equation.holds, kind === "equational", id);
  assert.is(equation.refutation === undefined, equivalent, id);
  assert.is(equation.explanation[0].includes("`≈` holds"), equivalent && !equation.holds, id);
}

test("the generated pairs", () => {
  const generated = rows("first-order");
  assert.is(generated.length, 300);
  for (const row of generated) {
    assert.ok(isFirstOrder(read(row.judgement)), row.id);
    assertRow(row);
  }
});

test("the pairs with tuples", () => {
  const tuples = rows("tuples");
  assert.is(tuples.length, 100);
  for (const row of tuples) {
    assert.ok(isFirstOrder(read(row.judgement)), row.id);
    assertRow({ ...row, kind: decideChecked(read(row.judgement, "equal")).holds ? "equational" : "other" });
  }
});

test("the known examples", () => {
  const known = rows("known").filter(({ judgement }) => isFirstOrder(read(judgement)));
  assert.is(known.length, 12);
  known.forEach(assertRow);
});

test("the families, of which `cycle` and `sum` are equations", () => {
  for (const row of rows("families")) {
    assertRow({ ...row, kind: ["cycle", "sum"].includes(row.id) ? "equational" : "other" });
  }
});

test.run();
