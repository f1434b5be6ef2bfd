// Scripts of `calculus state` in the tools that both logics share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { completionsAfter } from "../../src/editor/completion.ts";
import { decide } from "../../src/index.ts";
import { documentOf } from "../../src/latex/document.ts";
import { typesetterFor } from "../../src/latex/typesetter.ts";
import { describeModule } from "../../src/library/catalogue.ts";
import { searchLibrary } from "../../src/library/search.ts";
import { formatPretty } from "../../src/report/pretty.ts";
import { fullMessage } from "../../src/report/report.ts";
import { layOutGoal } from "../../src/syntax/goal-lines.ts";
import { afterRename } from "../editor/marks.ts";
import { suite } from "../harness.ts";
import { compiles, exported, TEX } from "../latex/typesetting.ts";
import { startEditor } from "../lsp/client.ts";
import { accepts, check, folderWith, load, nuproof, refuses } from "../scripts.ts";
import { COUNTERS } from "./samples.ts";

const test = suite("the tools, for calculus state");

const STORES = [
  "left       {c ↦ 0} (λ(). c := !c + 1, λ(). !c)",
  "right      {d ↦ 0} (λ(). d := !d - 1, λ(). -!d)",
];
const cwd = folderWith({ "counters.nup": COUNTERS });

test("the kernel settles its theorems, and a status passes to those that use one", async () => {
  const { theorems } = await accepts(COUNTERS);
  assert.ok(theorems.every((row) => row.calculus === "state" && row.procedure === "kernel" && row.steps > 0));
  assert.match(theorems.at(-1).context, /result ≤ 3/);
  const report = await check(`calculus state
    theorem left_open : 1 + 1 ≈ 2 by sorry
    theorem on_open : 1 + 1 ≈ 2 by apply left_open
    theorem wrong : 1 + 1 ≈ 3 by refl
    theorem on_wrong : 1 + 1 ≈ 3 by apply wrong`);
  assert.equal(
    report.theorems.map(({ status }) => status),
    ["admitted", "admitted", "failed", "blocked"],
  );
  await accepts("calculus state\nnames {a, b}\ntheorem same : (a, b).1 ≈ a by auto");
});

test("what belongs to the nu-calculus is refused, with advice", async () => {
  const state = (text: string) => `calculus state\n${text}`;
  await refuses(state("theorem t : 1 ≡ 1 by refl"), "wrong-relation", /Write `≈`/);
  await refuses(state("theorem t : 1 ~[] 1 by refl"), "wrong-relation", /Write `≈`/);
  await refuses(state("theorem t : b : o, (h : b ≈ true) ⊢ b ≈ b by refl"), "hypothesis", /both sides/);
  await refuses(state("extension predicated"), "unknown-extension");
  await refuses(state('import "std/privacy"'), "calculus-mismatch", /`state` cannot import one of `nu`/);
  const { diagnostics } = await check('import "./counters"', {}, { "counters.nup": COUNTERS });
  assert.match(fullMessage(diagnostics[0]), /`nu` cannot import one of `state`/);
});

test("advice and completion name only the library of the script's own calculus", async () => {
  const files = { "std/state/extra.nup": "calculus state\ntheorem only_here : true ≈ true by refl" };
  const message = async (text: string) => fullMessage((await check(text, {}, files)).diagnostics[0]);
  const using = (name: string) => `theorem t : true ≈ true by apply ${name}`;
  assert.match(await message(`calculus state\n${using("only_here")}`), /std\/state\/extra/);
  assert.not.match(await message(using("only_here")), /std\/state/);
  assert.not.match(await message(`calculus state\n${using("private_name")}`), /std\/privacy/);
  assert.not.match(await message("theorem t : true ≈ true by suggest"), /only_here/);
  const { calculus, environment } = await load(COUNTERS);
  const around = { calculus, environment, standardModules: ["std/let", "std/state/extra"] };
  const offered = (text: string) => completionsAfter(text, around).candidates.map(({ label }) => label);
  assert.equal(offered('import "'), ["std/state/extra"]);
  assert.ok(["Counter", "int", "ref", "list"].every((word) => offered("def f (x : ").includes(word)));
});

test("a report shows each open goal with both stores, in rows that keep their margin", async () => {
  const report = await check(
    `${COUNTERS}theorem t : up ≈ down by run\ntheorem u : x : int ⊢ x + 0 ≈ x by cases x < 2`,
  );
  const rows = STORES.join("\n  ");
  assert.ok(fullMessage(report.diagnostics[0]).includes(`goal:\n  ${rows}\n`));
  assert.match(formatPretty(report), /\n +also open, case false:\n(?: {5}[a-z ]{11}\S.*\n){4} +Add more/);
  assert.is(layOutGoal(STORES[0], 40), "left       {c ↦ 0}\n           (λ(). c := !c + 1, λ(). !c)");
});

test("decide gives the verdicts, exit codes and fields that it gives for the nu-calculus", async () => {
  const run = (judgement: string, ...flags: string[]) => {
    const { status, stdout } = nuproof(["decide", "--format", "json", ...flags, judgement], { cwd });
    return { status, ...JSON.parse(stdout) };
  };
  const proved = run("up ≈ down", "--load", "counters.nup", "--script");
  assert.equal([proved.status, proved.verdict, proved.steps > 0], [0, "equivalent", true]);
  await accepts(proved.script);
  const counter = "let c = ref 0 in λ(). c := !c + 1; !c ≈ λ(). 1";
  const refuted = run(counter, "--calculus", "state", "--script");
  assert.equal([refuted.status, refuted.verdict], [1, "inequivalent"]);
  assert.equal(
    refuted.runs.calls.map(({ left, right }) => [left, right].join()),
    ["1,1", "2,1"],
  );
  assert.not.match(refuted.script, /auto/);
  await accepts(refuted.script);
  assert.is(run(counter, "--calculus", "state", "--budget", "1").status, 3);
  assert.is(run("1 ≡ 1", "--calculus", "state").diagnostics[0].code, "wrong-relation");
});

test("the API decides in the calculus that it is asked for", () => {
  const judgement = "f : unit → unit ⊢ f () ≈ ()";
  assert.is(decide(judgement).verdict, "equivalent");
  assert.is(decide(judgement, { calculus: "state" }).verdict, "inequivalent");
  const endless = decide("λx:int. if x = 7 then ⊥ else x ≉ λx:int. x", { calculus: "state" });
  assert.equal([endless.verdict, endless.runs], ["inequivalent", undefined]);
  assert.match(decide("M[] : 'a ⊢ M; M ≈ M", { calculus: "state" }).instance, /≉/);
  assert.throws(() => decide(judgement, { calculus: "nabla" as never }), /"nu" or "state"/);
});

test("lib seeks a goal or a shape in one logic", async () => {
  const shapes = `theorem looping : n : int ref ⊢ while false do n := -!n done; () ≈ () by auto
    theorem matching : match [1] with [] → 0 | x :: _ → x ≈ 1 by auto
    theorem recursing : let rec f x = f x in ref (f, 1 mod 2) ≈ let rec f x = f x in ref (f, 1 mod 2) by refl
    theorem same : b : o ⊢ ¬¬b ≈ b by auto`;
  const catalogue = [
    describeModule("plain", await load("theorem twice : b : o ⊢ ¬¬b ≈ b by auto")),
    describeModule("counters", await load(COUNTERS + shapes)),
  ];
  const found = (query: string, calculus?: string) =>
    searchLibrary(catalogue, query, calculus).hits.map(({ entry, tactic }) => tactic ?? entry.name);
  assert.equal(found("¬¬b ≈ b"), ["apply twice"]);
  assert.is(found("¬¬b ≈ b", "state")[0], "apply same");
  assert.is(found("a + a ≈ 2 * a")[0], "apply doubled");
  assert.is(found("z : int ⊢ (z + z) - 1 ≈ 0")[0], "rewrite doubled");
  assert.equal(found("twice", "state"), []);
  for (const [shape, ...names] of [
    ["_ + _", "doubled", "chained"],
    ["[_ * 2]", "chained"],
    ["while _ do r := -!r done; _", "looping"],
    ["match _ with [] → 0 | y :: _ → y", "matching"],
    ["let rec g y = g y in ref _", "recursing"],
    ["_ mod 3"],
  ])
    assert.equal(found(shape), names, shape);
});

test("the REPL evaluates, decides and proves step by step, and what it saves checks", () => {
  const input = [
    "let c = ref 1 in c := !c + 1; !c",
    "λx:int. x + x ≉ λx:int. x",
    ":load counters.nup",
    "theorem again : up ≈ down",
    "run",
    ":type !c",
    ":help invariant",
    "invariant !c + !d = 0",
    "follow",
    ":save saved.nup",
  ].join("\n");
  const { stdout, stderr } = nuproof(["repl", "--calculus", "state"], { cwd, input });
  assert.is(stderr, "");
  assert.match(stdout, /^2 : int\ninequivalent\n[^]*\nagain is proved/);
  assert.ok(stdout.includes(`1 goal\n  ${STORES.join("\n  ")}\nint\ninvariant `), stdout);
  assert.match(readFileSync(join(cwd, "saved.nup"), "utf8"), /^calculus state\n/);
  assert.is(nuproof(["check", "saved.nup"], { cwd }).status, 0);
});

test("the language server gives goals, hovers, completions and an outline", async () => {
  const editor = await startEditor(cwd);
  editor.open("counters.nup", COUNTERS);
  assert.equal(await editor.diagnostics("counters.nup"), []);
  const { start: position } = editor.rangeOf("counters.nup", "invariant");
  const textDocument = { uri: editor.uriOf("counters.nup") };
  const { goals } = await editor.connection.sendRequest<{ goals: { text: string }[] }>("nuproof/goals", {
    textDocument,
    position,
  });
  assert.equal(goals, [{ text: STORES.join("\n") }]);
  const hover = (marked: string) => editor.hover("counters.nup", marked);
  assert.match(await hover("‸invariant"), /right +\{d ↦ 0\}[^]*`invariant φ/);
  assert.match(await hover("‸tail →"), /tail : int list/);
  assert.match(await hover("rewrite ‸swapped"), /have swapped : y : int ⊢ 2 \* y ≈ y \* 2/);
  assert.match(await hover(": ‸up ≈"), /It counts upwards/);
  const completed = await editor.ask("completion", "counters.nup", "  ‸follow");
  const labels = (completed.items ?? completed).map(({ label }) => label);
  assert.equal([labels.includes("invariant"), labels.includes("rel_lam")], [true, false]);
  const outline = await editor.ask("documentSymbol", "counters.nup");
  assert.is(
    outline.map(({ name }) => name).join(" "),
    "Counter up down counters doubled chained total count_down stuck",
  );
  editor.replace("counters.nup", "!c = -!d", "!c = !d");
  assert.match((await editor.diagnostics("counters.nup"))[0].message, /not kept/);
  assert.equal([await editor.stop(), editor.faults], [0, []]);
});

test("a rename follows the binders of its terms, and is checked", async () => {
  for (const [marked, old] of [
    ["def ‸up", "up"],
    ["rec ‸sum", "sum"],
    ["+ sum ‸tail", "tail"],
    ["have ‸swapped", "swapped"],
    ["while !‸n", "n"],
    ["type ‸Counter", "Counter"],
  ]) {
    const renamed = await afterRename(COUNTERS.replace(marked.replace("‸", ""), marked), "other");
    assert.is(renamed, COUNTERS.replace(new RegExp(`\\b${old}\\b`, "g"), "other"));
  }
  const refusal = (marked: string, name: string) =>
    afterRename(COUNTERS.replace(marked.replace("‸", ""), marked), name).then(
      () => "",
      (error) => error.message,
    );
  assert.match(await refusal("def ‸up", "while"), /reserved word/);
  assert.match(await refusal("let ‸d", "e"), /`d` at main.nup:12 takes its name from it/);
});

test("LaTeX has its statements, its proofs as written, its chains and its trees of moves", async () => {
  const [{ tex: trees, undrawn }, { tex: written }] = [
    await exported(COUNTERS),
    await exported(COUNTERS, { trees: false }),
  ];
  assert.equal(undrawn, []);
  for (const part of ["\\nuKeyword{while}", "\\bot", "Calculation.", "\\nuRule{allocate}", "\\mapsto"])
    assert.ok(trees.includes(part), part);
  assert.match(trees.replace(/\s/g, " "), /It gives no answer for the left, and .*true.* for the right/);
  assert.ok(written.includes("\\nuTactic{{\\nuCode{}invariant}}"));
  assert.not.match(trees + written, /Ian Stark|\\nuMissing\{(?!540D)[\dA-F]/);
});

test(
  "a document with both logics compiles",
  async () => {
    const plain = await load("def ref = true\ntheorem done : ref ≡ true by refl", { inspect: true });
    const scripts = [plain, await load(COUNTERS, { inspect: true })];
    for (const trees of [true, false]) {
      const { tex } = documentOf({ scripts, trees }, typesetterFor(scripts));
      assert.ok(["\\mathit{ref}", "\\nuKeyword{ref}", "Ian Stark"].every((part) => tex.includes(part)));
      compiles(tex);
    }
  },
  TEX,
);

test.run();
