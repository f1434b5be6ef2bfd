import * as assert from "uvu/assert";
import { Budget } from "../../src/auto/budget.ts";
import { refuteState } from "../../src/auto/state/refute/index.ts";
import { storyFor } from "../../src/auto/state/refute/story.ts";
import { storyView } from "../../src/site/views/story.ts";
import { suite } from "../harness.ts";
import { readStatement } from "./reading.ts";
import { DEEP_ATTACKS } from "./refute-families.ts";

const test = suite("the diagram of a story");

/** The text of each cell, row by row, with the direction of its arrow. */
function diagramOf(judgement: string): string[][] {
  const outcome = refuteState(readStatement(judgement), new Budget(400_000));
  const story = outcome.kind === "refuted" ? storyFor(outcome.context) : undefined;
  assert.ok(story);
  return storyView(story)
    .markup.split("<tr")
    .slice(2)
    .map((row) =>
      [...row.matchAll(/<td.*?<\/td>/g)].map(([cell]) =>
        cell
          .replace(/<div class="arrow (left|right)wards.*?>/, (_, side) => (side === "left" ? "← " : "→ "))
          .replaceAll('<span class="bar">', "|")
          .replace(/<.*?>/g, "")
          .trim(),
      ),
    );
}

test("each event is an arrow to or from each side that takes part", () => {
  assert.equal(diagramOf("λ(f : int → unit). f 1 ≈ λf. (⊥ : unit)"), [
    ["→ returns program", "", "← returns program"],
    ["← caller calls program f", "", "→ caller calls program f"],
    ["Here the sides part"],
    ["→ calls f 1", "", "reaches ⊥"],
    ["← caller returns ()", "|", ""],
    ["→ returns ()", "", ""],
  ]);
});

test("a long story keeps its start, and the place where the sides part", () => {
  const rows = diagramOf(DEEP_ATTACKS["a lock with a new key at each call"](50)).map((row) => row.join());
  assert.ok(rows.length < 65);
  for (const text of [/program 1000/, /left out/, /sides part/])
    assert.ok(
      rows.some((row) => text.test(row)),
      String(text),
    );
});

test.run();
