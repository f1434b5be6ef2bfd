// Formatting and colouring a script of `calculus state`.
import * as assert from "uvu/assert";
import { formatScript, type Spelling } from "../../src/editor/format/index.ts";
import { highlight } from "../../src/editor/highlight.ts";
import { STATE_LEXER } from "../../src/syntax/grammar.ts";
import { tokensOf } from "../../src/syntax/lexer.ts";
import { printTerm } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { cases, check } from "../scripts.ts";
import { randomStateTerm } from "../syntax/state-terms.ts";
import { readProgram } from "./reading.ts";

const test = suite("editing calculus state");

function formatted(script: string, spelling?: Spelling, width?: number) {
  const { text, problems } = formatScript(script, spelling, width);
  assert.equal(
    problems.map(({ message }) => message),
    [],
    script,
  );
  return text;
}

const TIDY = `calculus state

type Table = (int × o) list ref

def total (t : Table) : int =
  let sum = ref 0 in
  let more = ref true in
  while !more do
    match !t with
      [] → more := false
    | (n, counts) :: rest →
        t := rest;  -- one at a time
        if counts ∧ ¬(n ≤ -1) then sum := !sum + 2 * n
  done;
  if !sum ≥ 100 then ⊥ else - -!sum

theorem t : M[int] : int list ⊢ total (ref [(1, true)]) :: M[0] ≈ [1] by sorry
`;

test("a script is written as a careful author would", () => {
  const untidy = TIDY.replace(/^ +/gm, "").replace(" := false", ":=false").replace("2 * n", "2*n");
  assert.is(formatted(untidy.replace("with\n", "with ").replace("do\n", "do ")), TIDY);
});

test("`¬` is `not` in ASCII, and `*` becomes `×` only in a type", () => {
  const ascii = formatted(TIDY, "ascii");
  assert.match(ascii, /^[\n -~]*$/);
  assert.match(ascii, "counts && not (n <= -1)");
  assert.is(formatted(ascii, "unicode"), TIDY);
});

/** Adds numbered comments and line breaks between tokens. */
function disturbed(random: Random, script: string) {
  let [text, at] = ["", 0];
  for (const { start, end } of tokensOf(script, STATE_LEXER)) {
    const added = random.pick([` {- c${start} -} `, ` -- c${start}\n `, `\n\n-- c${start}\n `, "\n "]);
    text +=
      script.slice(at, start) + (start > at && random.oneIn(15) ? added : "") + script.slice(start, end);
    at = end;
  }
  return text;
}

const comments = (text: string) => text.match(/(?<=(?:--|\{-) )c\d+/g);

async function statements(script: string) {
  const { theorems, diagnostics } = await check(script);
  assert.equal(
    diagnostics.filter(({ code }) => code !== "sorry"),
    [],
    script,
  );
  return theorems.map(({ statement }) => statement);
}

test("formatting keeps comments and meaning, and a second run changes nothing", async () => {
  const random = new Random(5);
  const terms = Array.from({ length: 100 }, () => randomStateTerm(random, 4));
  const judgements = [
    ...cases("state").map(({ judgement }) => judgement as string),
    ...terms.map((term) => `${printTerm(readProgram(term), { typesUses: true })} ≈ ⊥`),
  ];
  for (const judgement of judgements) {
    const script = disturbed(random, `calculus state\ntheorem t : ${judgement} by sorry`);
    const [spelling, width] = [random.pick([undefined, "ascii", "unicode"] as const), 20 + random.below(100)];
    const once = formatted(script, spelling, width);
    assert.equal(comments(once), comments(script), once);
    assert.is(formatted(once, spelling, width), once);
    assert.equal(await statements(once), await statements(script), once);
  }
});

test("so does it where a term is too deep to be laid out", () => {
  const script = `calculus state\ndef f x1 = ${"(".repeat(30)}x1⊥ 1⊥∧¬x1⊥1⊥${")".repeat(30)}\n`;
  assert.match(
    formatted(script, "ascii").replace(/\s+/g, " "),
    "x1 diverge 1 diverge&&not x1 diverge 1 diverge",
  );
});

test("`ref` is coloured by where it stands, and no tactic starts inside a term", () => {
  const text = "theorem t : c : int ref ⊢ ref 1 ≉ ⊥ by { context (λrun. (); run); run }";
  const pieces = highlight(text, STATE_LEXER, new Set(["run"]));
  const categories = (word: string) =>
    pieces.filter(({ start, end }) => text.slice(start, end) === word).map(({ category }) => category);
  assert.equal(["int", "ref", "1", "⊥", "run"].map(categories), [
    ["type"],
    ["type", "keyword"],
    ["constant"],
    ["constant"],
    ["identifier", "identifier", "tactic"],
  ]);
});

test.run();
