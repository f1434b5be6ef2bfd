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
  const expected = `Theorem t :
  forall A : ty,
  let a : name := N in let f : variable := N in let z : variable := N in
  let same := <{ λ x : ν, λ y : ν, x = y }> in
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
  assert.is(coqComment(`a *) "b`), "(* a ×) 'b *)");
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
