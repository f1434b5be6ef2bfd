import * as assert from "uvu/assert";
import { printAsWritten, printGoal } from "../../src/elaborate/as-written.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import { fullMessage } from "../../src/report/report.ts";
import { definitionsIn, foldingIn } from "../../src/script/definitions.ts";
import { RecordingScope } from "../../src/script/scope.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { Problem } from "../../src/syntax/problem.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { accepts, check, folderWith, load, nuproof, refuses } from "../scripts.ts";

const test = suite("text that could mislead");

test("a type may not look like a built-in one", async () => {
  for (const name of [
    "\u043E",
    "\u03BF",
    "\u1D0F",
    "𝐨",
    "b\u043Eol",
    "booI",
    "n\u0430me",
    "un\u0456t",
    "\u0475",
  ])
    await refuses(
      `type ${name} = unit\ntheorem t : x : ${name}, y : ${name} ⊢ x ≈ y by auto`,
      "look-alike",
      /built-in/,
    );
  const { diagnostics } = await accepts(
    "type v = unit\ntype O = o\ntype ключ = ν\ntheorem t : true ≡ true by refl",
  );
  assert.equal(
    diagnostics.map(({ severity, line }) => [severity, line]),
    [["warning", 1]],
  );
});

test("nor through an import, or for `verify --against`", () => {
  const theorem = (type: string) => `theorem t : x : ${type}, y : ${type} ⊢ x ≈ y by auto`;
  const cwd = folderWith({
    "honest.nup": theorem("unit"),
    "types.nup": "type \u043E = unit",
    "main.nup": `import "./types"\n${theorem("\u043E")}`,
  });
  assert.is(nuproof(["export", "honest.nup", "-o", "t.cert"], { cwd }).status, 0);
  const { status, stdout, stderr } = nuproof(["verify", "t.cert", "--against", "main.nup"], { cwd });
  assert.is(status, 1);
  assert.match(stdout + stderr, /look-alike/);
});

test("other look-alikes", async () => {
  await refuses("def faIse = true\ntheorem t : faIse ≈ true by auto", "look-alike", /reserved/);
  await refuses("theorem t : \u01C3true : o ⊢ \u01C3true ≈ \u01C3true by refl", "look-alike", /symbol/);
  const files = { "a.nup": "def yes = true", "b.nup": "def y\u0435s = false" };
  for (const text of ["def y\u0435s = false", 'import "./b"\ntheorem t : y\u0435s ≈ false by auto'])
    assert.is((await check(`import "./a"\n${text}`, {}, files)).diagnostics[0]?.code, "look-alike");
});

test("reading `_` draws one warning, and fails nothing", async () => {
  const { diagnostics } = await accepts(
    "def k = λ_. _\ntheorem t : let (_, _) = (true, false) in _ ≡ false by eval\ntheorem u : λ_:o. true ≡ λ_. true by refl",
  );
  assert.equal(
    diagnostics.map(({ severity, line, column }) => [severity, line, column]),
    [
      ["warning", 1, 13],
      ["warning", 2, 43],
    ],
  );
});

const DOUBLING = [
  "type T0 = o",
  ...Array.from({ length: 20 }, (_, n) => `type T${n + 1} = T${n} × T${n}`),
].join("\n");

test("types count towards the limits on printing", async () => {
  const { theorems } = await accepts(`${DOUBLING}\ntheorem t : x : T20, y : T1 ⊢ x ≡ x by refl`);
  assert.is(theorems[0].statement, "x : T20, y : o × o ⊢ x ≡ x");
  const binders = "λx:T14. ".repeat(100);
  const many = await accepts(`${DOUBLING}\ntheorem t : ${binders}x ≡ ${binders}x by refl`);
  assert.ok(many.theorems[0].statement.length < 500_000);
  const inferred = `${"d (".repeat(17)}true${")".repeat(17)}`;
  for (const rest of [
    `${inferred} ≡ true by refl`,
    `(λy. y) (${inferred}) ≡ ${inferred} by sorry`,
    "x : T20 ⊢ x.1.1 ≡ true by refl",
  ]) {
    const { diagnostics } = await check(`${DOUBLING}\ndef d x = (x, x)\ntheorem t : ${rest}`);
    assert.ok(fullMessage(diagnostics[0]).length < 10_000, rest);
  }
});

const GENERAL = "names {k}\ndef first a b = a\ndef second a b = b\ndef id x = x\ndef keyed x = (k, x)\n";

test("a goal keeps the type that makes it true", async () => {
  for (const tactic of ["sorry", "refl"]) {
    const { diagnostics } = await check(
      `${GENERAL}theorem t : (first : unit → unit → unit) ≈ second by ${tactic}`,
    );
    assert.is(diagnostics[0].goal, "⊢ (first : unit → unit → unit) ≈ (second : unit → unit → unit)");
  }
  assert.is(
    (await check(`${GENERAL}theorem t : id true ≈ id true by sorry`)).diagnostics[0].goal,
    "⊢ id true ≈ id true",
  );
});

test("a goal always reads back as itself", async () => {
  const scope = new RecordingScope((await load(GENERAL)).environment, [], {});
  const random = new Random(22);
  const type = (depth: number): string =>
    depth === 0
      ? random.pick(["o", "ν", "unit", "'a", "'b"])
      : `(${type(random.below(depth))} → ${type(depth - 1)})`;
  const term = (depth: number): string =>
    depth === 0
      ? random.pick(["first", "second", "id", "keyed", "true", "k", "(λx. x)"])
      : random.pick([
          () => `(${term(depth - 1)} : ${type(1 + random.below(2))})`,
          () => `(${term(depth - 1)} ${term(depth - 1)})`,
          () => `(${term(depth - 1)}, ${term(0)})`,
          () => `(λ${random.pick(["k", "y", "id"])}. ${term(depth - 1)})`,
          () => term(0),
        ])();
  const read = (text: string) => readJudgement(text, definitionsIn(scope));
  let checked = 0;
  for (let round = 0; round < 3000; round++) {
    let goal;
    try {
      goal = read(`${term(random.below(4))} ≈ ${term(random.below(2))}`);
    } catch (error) {
      if (error instanceof Problem) continue;
      throw error;
    }
    checked++;
    for (const print of [printGoal, printAsWritten]) {
      const shown = print(goal, foldingIn(scope));
      assert.is(unnamed(printJudgement(read(shown))), unnamed(printJudgement(goal)), shown);
    }
  }
  assert.ok(checked > 300, String(checked));
});

/** A statement says the same whatever its type variables are called. */
function unnamed(text: string) {
  const labels = [...new Set(text.match(/'\w+/g))];
  return text.replace(/'\w+/g, (label) => `'${labels.indexOf(label)}`);
}

test.run();
