import * as assert from "uvu/assert";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { differencesIn } from "../../src/syntax/layout/differences.ts";
import { goalLines, layOut } from "../../src/syntax/layout/index.ts";
import { tokensOf } from "../../src/syntax/lexer.ts";
import { widthOf } from "../../src/syntax/width.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { randomStatement } from "./statements.ts";

const test = suite("layout");

const words = (text: string) => tokensOf(text, NU_LEXER).map((token) => token.text);
const marked = (text: string) => differencesIn(text).map(({ start, end }) => text.slice(start, end));

test("only white space changes, and the relation of a broken claim starts a line", () => {
  const random = new Random(3);
  let [lines, tooLong] = [0, 0];
  for (let round = 0; round < 400; round++) {
    const [text, width] = [randomStatement(random, 9), 60 + random.below(40)];
    const shown = layOut(text, width);
    assert.equal(words(shown), words(text));
    assert.not.match(shown, / $|\n\n/m);
    const claim = shown.slice(shown.indexOf("⊢"));
    if (claim.includes("\n")) assert.match(claim, /^[≡≈]/m, shown);
    for (const line of shown.split("\n"))
      [lines, tooLong] = [lines + 1, tooLong + Number(widthOf(line) > width)];
  }
  assert.ok(lines > 1_000 && tooLong < lines / 100, `${tooLong} of ${lines} lines are too long`);
});

test("each form has its layout", () => {
  const expected = `{key}, f : ν → o,
(sound : ∀x. f x ≈ true)
⊢ νa b.
  let (p, q) = (a, b) in
  each (λx:ν.
    if x = p then f q
    else if x = key then f p
    else false)
≈ λx:ν.
    f x
    ∧ f key
    ∧ (x = key ∨ f new)`;
  assert.is(layOut(expected.replace(/\s+/g, " "), 30), expected);
});

test("a text that was cut short, or is nested very deeply, is still shown", () => {
  const cut = `⊢ ${"f (g (λx:ν. ".repeat(20)}…`;
  assert.is(layOut(cut, 40), cut);
  const deep = `⊢ ${"f (".repeat(3_000)}x${")".repeat(3_000)} ≡ x`;
  assert.equal(words(layOut(deep, 40)), words(deep));
});

const TABLE = "λx:ν. if x = a then f b else if x = b then f a else if f a then f new else f x";
const STEPS = "let p = f a in let q = f b in νn. let r = f n in if p then q else if q then r else f new";

test("sides that nearly agree are marked where they differ, whatever their bound identifiers", () => {
  assert.equal(marked(`${TABLE} ≡ ${TABLE.replace("then f a", "then f c").replaceAll("x", "y")}`), [
    "a",
    "c",
  ]);
  assert.equal(marked(`${TABLE} ≡ ${TABLE.replaceAll("x", "y")}`), []);
  assert.equal(marked(`let s = f c in ${STEPS} ≈ ${STEPS.replace("f new", "f d")}`), [
    "let s = f c in",
    "new",
    "d",
  ]);
  assert.equal(marked(`${STEPS} ≈ ${STEPS.replace("νn.", "νm. νn.")}`), ["νm."]);
  assert.equal(marked(`${TABLE} ≡ ${STEPS}`), []);
  assert.equal(marked("f a ≡ f b"), []);
});

test("a mark stands under its place, after wide characters too", () => {
  const lines = goalLines(`⊢ 名 (${TABLE}) ≡ 名 (${TABLE.replace("f new", "f c")})`, 100).map(
    ({ text }) => text,
  );
  assert.is(lines[1], `${"--".padEnd(widthOf(lines[0].slice(0, lines[0].indexOf("new"))))}^^^`);
});

test("an error lays out its goal, and JSON keeps one line", () => {
  const goal = `{a, b}, f : ν → o ⊢ ${TABLE} ≡ ${TABLE.replace("f new", "f b")}`;
  const cwd = folderWith({ "a.nup": `theorem t : ${goal} by refl` });
  assert.match(nuproof(["check"], { cwd }).stdout, /\n {4}⊢ λx:ν\. .*\n {4}-- +\^\^\^\n {4}≡ λx:ν\. /);
  const { diagnostics, theorems } = JSON.parse(nuproof(["check", "--format", "json"], { cwd }).stdout);
  assert.is(theorems[0].statement, goal);
  assert.ok(JSON.stringify(diagnostics).includes(goal));
});

test("a lemma that an error quotes is laid out too", () => {
  const input = 'import "std/encryption"\ntheorem t : true ≈ true by apply key_wrapping';
  assert.match(nuproof(["check", "-"], { input }).stdout, /It states:\n.*\n {4}⊢ .*\n[^]* {4}≈ /);
});

test.run();
