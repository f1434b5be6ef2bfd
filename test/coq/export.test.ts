import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { coqComment, coqIdentifier } from "../../src/coq/identifiers.ts";
import { COQ_LIMITS, limitMetBy } from "../../src/coq/limits.ts";
import { step } from "../../src/derive/steps.ts";
import * as K from "../../src/kernel/index.ts";
import { certified } from "../certificate/examples.ts";
import { suite } from "../harness.ts";
import { judgement } from "../kernel/notation.ts";
import { doublingTypes } from "../latex/samples.ts";
import { folderWith, nuproof } from "../scripts.ts";

const test = suite("export --format coq");

const DROP = "theorem drop : νn. λx:ν. x = n ≈ λx:ν. false by auto\n";
const exported = (cwd: string, output = "out") =>
  nuproof(["export", "a.nup", "--format", "coq", "-o", output], { cwd });

function theorems(script: string) {
  const cwd = folderWith({ "a.nup": script });
  const { status, stdout } = exported(cwd);
  assert.is(status, 0, stdout);
  return readFileSync(join(cwd, "out", "Theorems.v"), "utf8");
}

test("a statement reads as in the script, with its definitions", () => {
  const text = theorems(
    "def same = λx y:ν. x = y\ntheorem t : {a}, f : 'a → o, z : 'a ⊢ let n = new in (same n a, f z) ≈ (false, f z) by auto",
  );
  const expected = `Definition same :=
  <{ λ x : ν, λ y : ν, x = y }>.

Theorem t :
  forall A : ty,
  let a : name := N in let f : variable := N in let z : variable := N in
  equivalent [a] [(f, <[ A → o ]>); (z, <[ A ]>)] <[ o × o ]>
    <{ let n : ν := new in (same n a, f z) }>
    <{ (false, f z) }>.`;
  assert.match(text.replace(/\d+/g, "N"), expected);
});

test("a binder that would capture is renamed", () => {
  const text = theorems("theorem t : x : o ⊢ (λy:o. λx:o. y) x ≡ λz:o. x by auto");
  assert.match(text, "<{ (λ y : o, λ x : o, y) x }>");
  assert.match(theorems("theorem t : x : o ⊢ x ∧ (λx:o. x) true ≡ x by auto"), "(λ x : o, x) true");
});

test("labels become words that cannot be mistaken, and comments cannot be ended", () => {
  const spelt = (label: string) => coqIdentifier(label, (taken) => taken === "x");
  assert.equal(["x", "fun", "truе", "n₁", "été"].map(spelt), ["x'", "fun'", "tru_u435", "n₁", "été"]);
  assert.is(coqComment(`a *) "b`), "(* a * ) ”b *)");
  assert.is(coqComment(`(*) **a** "b"\nTheorem`), `(* ( * ) **a** "b"\n   Theorem *)`);
});

test("a name that Coq takes is kept, whatever comes before or after it", () => {
  for (const order of [
    ["fix'", "fix"],
    ["fix", "fix'"],
  ]) {
    const text = theorems(
      order
        .map(
          (name) =>
            `theorem ${name} : λ${order.join(" ")}:o. ${name} ≡ λ${order.join(" ")}:o. ${name} by refl`,
        )
        .join("\n"),
    );
    assert.match(text, /calls this fix \*\)\nTheorem fix'' :\n.*\n.*, fix'' }>/);
    assert.match(text, /\n\nTheorem fix' :\n.*\n.*, fix' }>/);
  }
});

test("the file reads in the script's order, with its prose and each definition once", () => {
  const text =
    theorems(`--| Intro.\n\nimport "std/bool"\n\n--| About Box.\ntype Box 'a = ν → 'a\ndef twice f x = f (f x)
--| About t.\ntheorem t : twice not true ≡ true by eval\n\n--| ## Later\n\ndef idle = true
theorem u : b : Box o ⊢ twice (λx. x) b ≡ b by eval`);
  assert.equal(
    text.slice(text.indexOf("Open Scope")).match(/^(?:Definition|Theorem) \S+|Intro|About \w+|Later/gm),
    [
      "Definition not",
      "Intro",
      "About Box",
      "Definition Box",
      "Definition twice",
      "About t",
      "Theorem t",
      "Later",
      "Definition idle",
      "Theorem u",
    ],
  );
  assert.match(text, "<{ twice[o] not true }>");
  assert.match(text, "[(b, <[ Box o ]>)]");
});

test("the header names the files that give these statements their meaning, and only those are imported", () => {
  const given = "theorem given : x : o, (h : x ≈ true) ⊢ x ≈ true by apply h";
  for (const [script, files] of [
    [DROP, ["Language", "Notation"]],
    [given, ["Language", "Conditional", "Notation"]],
  ] as const) {
    const text = theorems(script);
    assert.equal(
      [...text.matchAll(/metatheory\/(\w+)\.v/g)].map(([, file]) => file),
      files,
    );
    assert.equal(text.match(/.*Import.*/g), [`From NuProof Require Import ${files.join(" ")}.`]);
    assert.match(text, "A metavariable");
  }
});

test("an identity span gives an equivalence, and the export says what states nothing", () => {
  const cwd = folderWith({
    "a.nup": "theorem t : νn. true ~[] true by auto\ntheorem u : a ~[a^b] b by auto",
  });
  assert.match(exported(cwd).stdout, "1 theorem states nothing in Coq: u.");
  const text = readFileSync(join(cwd, "out/Theorems.v"), "utf8");
  assert.match(text, "Theorem t :\n  equivalent [] [] <[ o ]>");
  assert.match(text, /STATE NOTHING .*: u\./);
});

test("types count towards the limits, and a definition that nothing uses does not", () => {
  const cwd = folderWith({ "a.nup": doublingTypes(50) });
  const { status, stdout } = exported(cwd);
  assert.match(
    stdout,
    /the types in the statements? (?:of `t\d+` )?have [\d,]+ nodes, and Coq is given at most/,
  );
  assert.equal([status, existsSync(join(cwd, "out"))], [1, false]);
  assert.ok(theorems(doublingTypes(0) + DROP).length < 100_000);
});

test("exporting again leaves alone what has not changed, and the user's own files", () => {
  const cwd = folderWith({ "a.nup": DROP, "out/Mine.v": "mine" });
  assert.match(exported(cwd).stdout, "Wrote a Coq project with 1 theorem to out.");
  const [language, stated] = [join(cwd, "out/metatheory/Language.v"), join(cwd, "out/Theorems.v")];
  for (const path of [language, stated]) utimesSync(path, 1, 1);
  writeFileSync(join(cwd, "a.nup"), DROP.replace("drop", "other"));
  assert.is(exported(cwd).status, 0);
  assert.equal([statSync(language).mtimeMs, statSync(stated).mtimeMs > 1000], [1000, true]);
  assert.is(readFileSync(join(cwd, "out/Mine.v"), "utf8"), "mine");
});

test("it overwrites nothing that it did not write", () => {
  for (const path of ["Makefile", "Theorems.v", "_CoqProject", "metatheory/Language.v"]) {
    const cwd = folderWith({ "a.nup": DROP, [`out/${path}`]: "mine" });
    const { status, stderr } = exported(cwd);
    assert.is(status, 2);
    assert.match(stderr, /would overwrite out.* which export did not write/);
    assert.equal(readdirSync(join(cwd, "out")), [path.split("/")[0]]);
  }
});

test("the output must be a folder", () => {
  const cwd = folderWith({ "a.nup": DROP, file: "mine" });
  for (const output of ["-", "file", "file/below"]) {
    const { status, stderr } = exported(cwd, output);
    assert.is(status, 2, stderr);
    assert.match(stderr, /is a folder|cannot write/);
  }
});

test("a script with a false theorem exports nothing", () => {
  const cwd = folderWith({ "a.nup": "theorem t : true ≈ false by auto" });
  assert.equal([exported(cwd).status, existsSync(join(cwd, "out"))], [1, false]);
});

test("a statement past the limit is refused, with the limit", () => {
  const doubling = Array.from({ length: 15 }, (_, i) => `def d${i + 1} = if d${i} then d${i} else true\n`);
  const cwd = folderWith({ "a.nup": `def d0 = ¬true\n${doubling.join("")}theorem t : d15 ≡ d15 by refl` });
  const { status, stdout } = exported(cwd);
  assert.match(
    stdout,
    /Nothing was written to out: the statement of `t` has [\d,]+ nodes, and Coq is given at most/,
  );
  assert.equal([status, existsSync(join(cwd, "out"))], [1, false]);
});

test("so are too many steps, and too large a term on the way", () => {
  const goal = judgement("true ≡ true");
  let long = step("refl", goal);
  for (let steps = 1; steps < COQ_LIMITS.steps; steps++) long = step("sym", goal, [long]);
  assert.is(limitMetBy([certified(long)]), undefined);
  assert.match(limitMetBy([certified(step("sym", goal, [long]))])!, "Export fewer or smaller theorems");

  let large: K.Term = K.TRUE;
  while (large.size <= COQ_LIMITS.term) large = K.conditional(K.TRUE, large, large);
  const detour = step("if_true", { ...goal, left: K.conditional(K.TRUE, K.TRUE, large) });
  const back = step("sym", { ...goal, right: detour.conclusion.left }, [detour]);
  assert.match(limitMetBy([certified(step("trans", goal, [back, detour]))])!, "has a term of over");
});

test.run();
