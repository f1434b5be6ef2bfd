import * as assert from "uvu/assert";
import { REDUCE, SCRIPTS, TERMS, theorems } from "../cli/nesting.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { doublingTypes, nestedPatterns } from "./samples.ts";
import { compiles, TEX } from "./typesetting.ts";

const test = suite("large terms and types as LaTeX");

const DEPTH = 2_000;

/** Through the built command, since that has the deep stack. */
function latex(script: string, ...flags: string[]) {
  const { status, stdout, stderr } = nuproof(["export", "-", "--format", "latex", "-o", "-", ...flags], {
    input: script,
    cwd: folderWith(),
  });
  assert.is(status, 0, stderr.slice(0, 2000));
  return stdout;
}

test("every kind of term and of proof may be nested 2,000 deep", () => {
  const terms = Object.keys(TERMS).map((kind) => `theorem ${kind}_t : ${theorems(kind, DEPTH).rewrite}`);
  const proofs = ["blocks", "have", "calc"].map((kind) => SCRIPTS[kind](DEPTH));
  const script = [REDUCE, ...terms, ...proofs, nestedPatterns(DEPTH)].join("\n");
  for (const flags of [[], ["--no-trees"]])
    assert.is(
      latex(script, ...flags).match(/\\textbf\{Theorem\}/g)?.length,
      script.match(/^theorem /gm)?.length,
    );
});

test("a deep pattern is shown as it was written", () => compiles(latex(nestedPatterns(300))), TEX);

test("types that double at each step stay as short as their text", () => {
  for (const flags of [[], ["--no-trees"], ["--macros"]])
    assert.ok(latex(doublingTypes(50), ...flags).length < 300_000);
});

test.run();
