import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { importChain, REDEX, REDUCE, SCRIPTS, TERMS, theorems } from "./nesting.ts";

const test = suite("nesting of 2,000");

const DEPTH = 2_000;
const KINDS = Object.keys(TERMS);

/** These go through the built command, since what matters is the stack that it gives itself. */
function succeeds(args: string[], options: Parameters<typeof nuproof>[1]) {
  const { status, stdout, stderr } = nuproof(args, options);
  assert.is(status, 0, `${args.join(" ")}\n${(stdout + stderr).slice(0, 2000)}`);
  return stdout;
}

function scriptFor(tactics: string[]) {
  const lines = KINDS.flatMap((kind) =>
    tactics.map((by) => `theorem ${kind}_${by} : ${theorems(kind, DEPTH)[by]}`),
  );
  return REDUCE + lines.join("\n");
}

test("every kind of term, under each tactic", () => {
  const cwd = folderWith({ "a.nup": scriptFor(["refl", "eval", "cong", "rewrite", "auto"]) });
  assert.is(
    JSON.parse(succeeds(["check", "--format", "json"], { cwd })).theorems.length,
    5 * KINDS.length + 1,
  );
});

test("every kind of term, in export, verify and doc", () => {
  const cwd = folderWith({ "a.nup": scriptFor(["rewrite"]) });
  succeeds(["export", "a.nup", "-o", "a.cert"], { cwd });
  assert.match(succeeds(["verify", "a.cert"], { cwd }), `${KINDS.length + 1} theorems`);
  succeeds(["doc", "a.nup", "-o", "site"], { cwd });
});

test("every kind of term, in eval and decide", () => {
  const all = (core: string) =>
    `${KINDS.map((kind) => `let _${kind} = ${TERMS[kind](DEPTH, core)} in `).join("")}_tests`;
  assert.match(succeeds(["eval", "-"], { input: all(REDEX) }), /^true : o/);
  assert.match(succeeds(["eval", "-"], { input: TERMS.type_left(DEPTH, "true") }), /^λf:\({1999}o → o/);
  assert.match(succeeds(["decide", "-"], { input: `${all(REDEX)} ≈ true` }), /^equivalent/);
});

test("proofs, definitions, lemmas and imports", () => {
  const proofs = Object.values(SCRIPTS).map((script) => script(DEPTH));
  const chain = importChain(DEPTH);
  const cwd = folderWith({ ...chain, "main.nup": chain["main.nup"] + proofs.join("\n") });
  succeeds(["export", "main.nup", "-o", "a.cert"], { cwd });
  succeeds(["verify", "a.cert"], { cwd });
});

test("a small file has the deep stack too", () => {
  const text = `theorem t : ${TERMS.parentheses(1_800, "true")} ≡ true by refl`;
  assert.is(
    succeeds(["check"], { cwd: folderWith({ "a.nup": text }) }),
    "✓ a.nup: 1 proved\n1 theorem proved.\n",
  );
});

test.run();
