import { existsSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { stepsOf } from "../../src/derive/steps.ts";
import { prose } from "../../src/latex/characters.ts";
import { commentOf } from "../../src/latex/comments.ts";
import { safeFormula } from "../../src/latex/mathematics.ts";
import type { Lemma } from "../../src/script/lemma.ts";
import { suite } from "../harness.ts";
import { folderWith, load, nuproof } from "../scripts.ts";
import { compiles, exported, latexOf, TEX, worked } from "./typesetting.ts";
import { HOSTILE, LARGE, randomComments, randomFormulas } from "./samples.ts";

const test = suite("export as LaTeX");

const bodyOf = (tex: string) => tex.slice(tex.indexOf("afresh for each theorem"));

test("uses the paper's notation", async () => {
  const { tex } = await exported(`
    theorem a : {n}, b : o ⊢ n = n ≡ true by name_same
    theorem b : x : ν ⊢ x = k ~[n1^m, <k, >j, ^p] false by { cases x; all eval }
    theorem c : νn. λb:o. n ≉ λb:o. new by context λf. f true = f true
    theorem d : f : ν → o, (h : ∀x. f x ≈ true) ⊢ f new ≈ true by apply h
    theorem e : (λx:o. x) (¬true) ≈ false by calc _ ≡ ¬true by beta_id ≈ false by { equate -- first
 if_true }`);
  const plain = tex.replace(/\\nuKeyword|\\[;,]|\\mathrel|(?<!\\)[{}]|\s/g, "");
  for (const expected of [
    String.raw`\{n\},\{b:o\}\vdash(n=n)=_otrue`,
    String.raw`(x=k)(n_1\nuPairm\oplus\overleftarrowk\oplus\overrightarrowj\oplus\widehatp)_ofalse`,
    String.raw`\not\approx_o\to\nu`,
    String.raw`\lambdaf:o\to\nu.ftrue=ftrue`,
    String.raw`(h:\forallx:\nu.fx\approx_otrue)\vdash`,
    String.raw`=\negtrueby\nuCodebeta\char95id`,
    String.raw`\approxfalseby\nuCode\char123equate;if\char95true\char125`,
  ])
    assert.match(plain, expected);
});

test("draws each step, and explains each part and each abbreviation once", async () => {
  const module = await load(`${worked("any-cipher")}\n${LARGE}`, { inspect: true });
  for (const declaration of module.declarations.filter(({ outcome }) => outcome.claim !== undefined)) {
    const { outcome } = declaration;
    const name = outcome.name!.text;
    const tex = bodyOf(latexOf(module, { chosen: new Set([declaration]) }).tex);
    const steps = stepsOf((outcome.claim as Lemma).inspection!.derivation);
    // An axiom is repeated wherever it is used.
    const inner = steps.filter(({ premises }) => premises.length > 0);
    assert.is(tex.match(/\\infer\{[1-9]/g)?.length ?? 0, inner.length, name);
    const numbers = (pattern: RegExp) => [...tex.matchAll(pattern)].map(([, found]) => found);
    const parts = numbers(/\\nuPart\{\\nuLine\{\\mathcal\{D\}_\{(\d+)/g);
    assert.equal(
      parts,
      [...new Set(numbers(/\\mathcal\{D\}_\{(\d+)/g))].sort((a, b) => +a - +b),
      name,
    );
    const explained = numbers(/\\nuName(\{[^}]+\}\{\d+\})\}\\triangleq/g);
    assert.equal(explained, [...new Set(numbers(/\\nuName(\{[^}]+\}\{\d+\})/g))], name);
  }
});

test("identifiers that differ look different", async () => {
  const labels = ["x1", "x₁", "x_1", "x01", "x'1", "x1'", "α", "alpha", "名", "鍵", "ж", "é"];
  const { tex } = await exported(labels.map((x, at) => `def d${at} = λ${x}:o. true`).join("\n"));
  assert.is(new Set(tex.match(/\\triangleq.*/g)).size, labels.length);
});

test("a comment's formula is typeset only if it is safe", () => {
  assert.is(safeFormula("\\nu n.\\, M_1"), "\\nu n.\\, M_{1}");
  for (const unsafe of [
    "\\input{a}",
    "a & b",
    "}{",
    "{",
    "x^",
    "^^5c",
    "\\frac{a}",
    "%",
    "\\text{\\bye}",
    "名",
  ])
    assert.is(safeFormula(unsafe), undefined, unsafe);
  assert.match(commentOf("$\\input{a}$"), "{\\char92}input");
  assert.not.match(commentOf("$5 or $6"), "nuFit");
});

test("a formula is itself or its source, and never another one", () => {
  assert.is(safeFormula("\\sqrt[3]{x}"), "\\sqrt[{3}]{{x}}");
  assert.is(safeFormula("\\mathbb N \\mathcal{PQ}"), "\\mathbb{N}\\mathcal{{PQ}}");
  assert.is(safeFormula("x′"), safeFormula("x'"));
  for (const lacking of [
    "\\mathbb{1}",
    "\\mathcal{p}",
    "\\mathbb k",
    "\\mathcal{\\Gamma}",
    "\\mathbb{\\hat A}",
    "\\sqrt[3",
  ])
    assert.is(safeFormula(lacking), undefined, lacking);
});

test("letters with marks, small letters and mathematical ones are set, and stay apart", () => {
  const words = "a ą ę ș ş ệ ơ ả ǘ đ þ xₙ xⁿ xn xᵢ x̂ v⃗ ℕ N 𝒳 𝔤 ґ г ΐ".split(" ").map(prose);
  assert.not.match(words.join(), "nuMissing");
  assert.is(new Set(words).size, words.length);
});

test("a derivation that is too large is named, and its statement stays", async () => {
  const variables = Array.from({ length: 12 }, (_, index) => `b${index}`);
  const context = variables.map((b) => `${b} : o`).join(", ");
  const { tex, undrawn } = await exported(
    `theorem big : ${context} ⊢ ¬¬b0 ≡ b0 by { cases ${variables.join(" ")}; all eval }`,
  );
  assert.equal(undrawn, ["big"]);
  assert.match(bodyOf(tex), /b_\{11\}[^]*too large to draw/);
});

for (const name of ["paper/relational", "paper/equational", "any-cipher", "symmetry"])
  test(`${name} compiles, and fits the page`, async () => compiles((await exported(worked(name))).tex), TEX);

test("large terms, spans and splits fit the page", async () => compiles((await exported(LARGE)).tex), TEX);

test("hostile and non-Latin text compiles", async () => compiles((await exported(HOSTILE)).tex), TEX);

test(
  "they do so without trees too",
  async () => compiles((await exported(HOSTILE + LARGE, { trees: false })).tex),
  TEX,
);

test("random comments compile", async () => compiles((await exported(randomComments())).tex, 0.5), TEX);

test("random formulas compile", async () => compiles((await exported(randomFormulas())).tex), TEX);

test("the command chooses theorems, with the definitions that they need", () => {
  const cwd = folderWith({ "a.nup": worked("key-exchange"), "paper.tex": "\\documentclass{article}" });
  const run = (...args: string[]) => nuproof(["export", "a.nup", "--format", "latex", ...args], { cwd });
  const { status, stdout, stderr } = run("-o", "-", "--theorem", "secure", "--theorem=delivered");
  assert.is(status, 0);
  assert.match(stderr, "Wrote 2 theorems to standard output");
  assert.equal(
    [...stdout.matchAll(/\\textbf\{\w+\} \\textsf\{(\w+)\}/g)].map(([, name]) => name),
    ["encrypt", "decrypt", "Cipher", "Traffic", "run", "exchange", "receive", "delivered", "secure"],
  );
  assert.match(run("-o", "a.tex", "--theorem", "secur").stderr, /no theorem `secur`. Did you mean `secure`/);
  assert.not.ok(existsSync(join(cwd, "a.tex")));
  assert.equal(
    [run("-o", "a.tex").status, run("-o", "a.tex").status, run("-o", "paper.tex").status],
    [0, 0, 2],
  );
  assert.is(nuproof(["export", "a.nup", "-o", "a.nupc", "--theorem", "secure"], { cwd }).status, 2);
  const unproved = { cwd, input: "theorem t : true ≡ false by sorry" };
  assert.is(nuproof(["export", "-", "--format", "latex", "-o", "b.tex"], unproved).status, 1);
});

test.run();
