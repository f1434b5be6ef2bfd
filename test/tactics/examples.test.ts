import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { tacticsOf } from "../../src/editor/completion.ts";
import { NU_CALCULUS } from "../../src/script/nu.ts";
import { hoverAt } from "../../src/editor/hover.ts";
import { helpOn } from "../../src/repl/commands.ts";
import { NU_CALCULUS } from "../../src/script/nu.ts";
import type { Lemma } from "../../src/script/lemma.ts";
import { EXAMPLES, exampleOf } from "../../src/tactics/examples.ts";
import { showGoal } from "../../src/tactics/diagnosis/failure.ts";
import { suite } from "../harness.ts";
import { load } from "../scripts.ts";
import { PAGE, withExamples } from "./manual.ts";

const test = suite("the examples of tactics");

test("there is one for each tactic", () => {
  assert.equal(
    Object.keys(EXAMPLES).sort(),
    tacticsOf(NU_CALCULUS)
      .map(({ name }) => name)
      .sort(),
  );
});

for (const [name, { given = "", goal, write, leaves = [], says }] of Object.entries(EXAMPLES)) {
  test(name, async () => {
    assert.match(write, new RegExp(`\\b${name}\\b`));
    const rest = leaves.length > 0 ? "all sorry" : "";
    const module = await load(`${given}\ntheorem t : ${goal} proof\n${write}\n${rest}\nqed`, {
      inspect: true,
    });
    const { claim, problems } = module.declarations.at(-1)!.outcome;
    const reported = problems.flatMap(({ message, notes }) => [message, ...notes]);
    if (says !== undefined) return assert.ok(reported.includes(says), reported.join("\n"));
    assert.is((claim as Lemma).status, leaves.length > 0 ? "admitted" : "proved", reported.join("\n"));
    const { moments, theory } = (claim as Lemma).inspection!;
    const shown = moments
      .filter(({ tactic }) => tactic === "sorry")
      .map(({ before: [left] }) => (left.label ? `case ${left.label}: ` : "") + showGoal(left, theory));
    assert.equal([showGoal(moments[0].before[0], theory), ...shown], [goal, ...leaves]);
  });
}

test("the manual, `:help` and hover show them", async () => {
  const page = readFileSync(PAGE, "utf8");
  assert.is(page, withExamples(page), "run `node --import tsx test/tactics/manual.ts`");
  const text = "theorem t : νn. true ≡ true by nu_drop";
  const hover = hoverAt(await load(text, { inspect: true }), text.length - 1);
  for (const line of exampleOf("nu_drop")) {
    assert.match(helpOn("nu_drop", NU_CALCULUS).join("\n"), line);
    assert.match(JSON.stringify(hover), line);
  }
});

test.run();
