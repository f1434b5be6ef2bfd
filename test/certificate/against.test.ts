import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { sameStatement } from "../../src/certificate/same-statement.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import { summary } from "../cli/running.ts";
import { suite } from "../harness.ts";
import { ENDLESS } from "../lsp/endless.ts";
import { folderWith, nuproof } from "../scripts.ts";

const test = suite("a certificate against a script");

const PAIRS: [string, string, boolean][] = [
  ["{a, b} ⊢ a = b ≡ false", "{d, c} ⊢ c = d ≡ false", true],
  ["x : o, u : ν, v : o ⊢ λy:o. x ≈ λy:o. x", "v : o, z : o, u : ν ⊢ λw:o. z ≈ λw:o. z", true],
  ["f : 'a → 'b, x : 'a ⊢ f x ≡ f x", "y : 'b, g : 'b → 'a ⊢ g y ≡ g y", true],
  ["a ~[<c, a^b, d^d] b", "x ~[z^w, x^x, <y] x", true],
  ["x : o, (h : x ≡ true) ⊢ x ≡ true", "y : o, (k : y ≡ true) ⊢ y ≡ true", true],
  ["true ≡ true", "true ≈ true", false],
  ["{a, b} ⊢ a = b ≡ true", "{a, b} ⊢ a = a ≡ true", false],
  ["{a, b} ⊢ a ≡ b", "{a, b} ⊢ a ≡ a", false],
  ["x : o, y : o ⊢ x ≡ y", "x : o, y : o ⊢ x ≡ x", false],
  ["x : ν ⊢ x ≡ x", "{x} ⊢ x ≡ x", false],
  ["{a} ⊢ true ≡ true", "true ≡ true", false],
  ["x : 'a ⊢ x ≡ x", "x : o ⊢ x ≡ x", false],
  ["x : 'a, y : 'b ⊢ x ≡ x", "x : 'a, y : 'a ⊢ x ≡ x", false],
  ["x : o ⊢ λy:o. x ≡ λy:o. y", "x : o ⊢ λy:o. y ≡ λy:o. y", false],
  ["a ~[<a, >b] b", "a ~[a^b] b", false],
  ["a ~[a^b, c^d] d", "a ~[a^b, c^d] b", false],
  ["a ~[<a, <b, >a | a^b, b^a] a", "a ~[<a, <b, >a | ^a, ^b] a", false],
  ["x : o ⊢ x ≡ true", "x : o, (h : x ≡ true) ⊢ x ≡ true", false],
  ["x : o, y : o, (h : y ≡ true) ⊢ x ≡ true", "x : o, y : o, (h : x ≡ true) ⊢ x ≡ true", false],
  ["x : o, (h : x ≈ true) ⊢ x ≈ true", "x : o, (h : x ≡ true) ⊢ x ≈ true", false],
];

for (const [one, other, same] of PAIRS) {
  test(`${one} is ${same ? "" : "not "}${other}`, () => {
    const [first, second] = [readJudgement(one), readJudgement(other)];
    assert.equal([sameStatement(first, second), sameStatement(second, first)], [same, same]);
  });
}

const STATED = "theorem t : {a} ⊢ d a ≡ a";
const cwd = folderWith({
  "defs.nup": "def d = λx:ν. x",
  "slow.nup": `theorem slow : ${ENDLESS} by auto\ntheorem wrong : true ≡ false by refl`,
  "main.nup": `import "./defs"\n${STATED} by eval`,
});
const certificate = nuproof(["export", "main.nup", "-o", "main.nupc"], { cwd });

function against(script: string) {
  const args = ["verify", "main.nupc", "--against", "-", "--format", "json"];
  const { status, stdout } = nuproof(args, { cwd, input: `import "./defs"\n${script}` });
  return [status, ...summary(stdout).places];
}

test("no tactic runs, in the script or in its imports", () => {
  assert.is(certificate.status, 0);
  assert.equal(against(`import "./slow"\n${STATED} by sorry`), [0]);
});

test("every statement must be proved under its name", () => {
  assert.equal(against("theorem t : {a} ⊢ a ≡ a by refl"), [1, "<stdin>:2:9 other-statement"]);
  assert.equal(against(`${STATED} by eval\ntheorem u : {a} ⊢ d a ≡ a by eval`), [
    1,
    "<stdin>:3:9 not-certified",
  ]);
});

test("a script that states nothing, or cannot be read whole, is not vouched for", () => {
  assert.equal(against(""), [1, "<stdin>:1:1 no-theorem"]);
  assert.is(against(`${STATED} by eval\ntheorem u : true true ≡ true by refl`)[0], 1);
  assert.is(against(`${STATED} by eval\ntheorme u : true ≡ false by refl`)[0], 1);
});

test("many hypotheses, variables or names are no obstacle", () => {
  const each = (item: (index: number) => string) =>
    Array.from({ length: 600 }, (_, index) => item(index)).join(", ");
  const script = (last: string) => `
    theorem t : {${each((i) => `n${i}`)}}, ${each((i) => `x${i} : ν`)}, ${each((i) => `(h${i} : x${i} ≈ n${i})`)},
      (last : ${last}) ⊢ x0 ≈ n0 by apply h0
    theorem u : a0 ~[${each((i) => `a${i}^b${i}`)}] b0 by rel_name`;
  const cwd = folderWith({ "a.nup": script("x1 ≈ x2"), "b.nup": script("x1 ≈ x3") });
  assert.is(nuproof(["export", "a.nup", "-o", "a.nupc"], { cwd }).status, 0);
  const places = (file: string) =>
    summary(nuproof(["verify", "a.nupc", "--against", file, "--format", "json"], { cwd }).stdout).places;
  assert.equal([places("a.nup"), places("b.nup")], [[], ["b.nup:2:13 other-statement"]]);
});

const [YES, NO] = ["theorem t : true ≡ true by refl\n", "theorem t : false ≡ false by refl\n"];
const PROJECT = {
  "p/a.nup": YES,
  "p/λ 1/a.nup": NO,
  "p/main.nup": 'import "./a"\ntheorem a__t : true ≈ true by apply t',
  "p/other.nup": "calculus freshml\n",
};

test("a project is one certificate, in which theorems of one name stay apart", () => {
  const [cwd, elsewhere] = [folderWith(PROJECT), folderWith(PROJECT)];
  const { stdout, stderr } = nuproof(["export", "p", "-o", "-"], { cwd });
  assert.match(stderr, /Left out, .*: p\/other\.nup\./);
  assert.equal(stdout.match(/(?<=^theorem )\S+/gm), ["a__t'", "a__t", "__1_a__t"]);
  assert.is(nuproof(["export", ".", "-o", "-"], { cwd: join(elsewhere, "p") }).stdout, stdout);
  const verify = (...args: string[]) => nuproof(["verify", "-", ...args], { cwd, input: stdout });
  assert.match(
    verify("--against", "p").stdout,
    /warning.*says nothing of this script[^]*It proves the 3 statements of 3 scripts/,
  );
  assert.match(verify("--against", "p/a.nup", "p/main.nup").stdout, "the 2 statements of 2 scripts");
  assert.match(verify("--against", "p/λ 1", "--against", "p/a.nup").stdout, "the 2 statements of 2 scripts");
  assert.is(verify("--against", "p/a.nup", "p/other.nup").status, 2);
  writeFileSync(join(cwd, "p/a.nup"), NO);
  writeFileSync(join(cwd, "p/new.nup"), YES);
  const { status, stdout: json } = verify(
    "--against",
    "p/a.nup",
    "p/main.nup",
    "p/new.nup",
    "--format",
    "json",
  );
  assert.equal(
    [status, ...summary(json).places],
    [1, "p/a.nup:1:9 other-statement", "p/new.nup:1:9 not-certified"],
  );
});

test("a project with a false theorem, or with no script, is neither exported nor vouched for", () => {
  const cwd = folderWith({
    ...PROJECT,
    "p/z.nup": "theorem u : true ≡ false by refl",
    "empty/notes.txt": "",
  });
  for (const paths of [["p"], ["p/a.nup", "p/z.nup"], ["empty"]]) {
    const { status, stdout } = nuproof(["export", ...paths, "-o", "-"], { cwd });
    assert.equal([status, stdout], [1, ""]);
  }
  const input = nuproof(["export", "p/a.nup", "-o", "-"], { cwd }).stdout;
  assert.equal(
    ["p", "empty"].map((path) => nuproof(["verify", "-", "--against", path], { cwd, input }).status),
    [1, 2],
  );
});

test("a certificate is read in the encodings that a script is", () => {
  const text = nuproof(["export", "main.nup", "-o", "-"], { cwd }).stdout.replaceAll("\n", "\r\n");
  const utf16 = (written: string) => Buffer.from(written, "utf16le");
  for (const input of [utf16(`\uFEFF${text}`), utf16(text).swap16(), Buffer.from(`\uFEFF${text}`)])
    assert.is(nuproof(["verify", "-", "--against", "main.nup"], { cwd, input }).status, 0);
});

test("a certificate in a legacy encoding is refused for that", () => {
  const input = Buffer.from("nuproof certificate 1\nname é\n", "latin1");
  assert.equal(summary(nuproof(["verify", "-", "--format", "json"], { input }).stdout).places, [
    "<stdin>:2:6 encoding",
  ]);
});

test.run();
