import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { changeOfMeaning, formatScript, type Spelling } from "../../src/editor/format/index.ts";
import { readScript } from "../../src/editor/format/reading.ts";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { tokensOf } from "../../src/syntax/lexer.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { startEditor } from "../lsp/client.ts";
import { check, folderWith, nuproof, standardFiles } from "../scripts.ts";
import { randomStatement } from "../syntax/statements.ts";

const test = suite("fmt");

function formatted(script: string, spelling?: Spelling, width?: number) {
  const { text, problems } = formatScript(script, spelling, width);
  assert.equal(
    problems.map(({ message }) => message),
    [],
    script,
  );
  return text;
}

const TIDY = String.raw`--| The file.

import "std/bool"     -- booleans
import "std/privacy"  -- names

type Box 'a = ν → 'a
def differ (k : ν) m : o = k ≠ m ∧ ¬(m = k)

def sealer : (o → Box o) × (Box o → o) =
  νkey.
  let seal bit = λguess. guess = key ∧ bit in
  (seal, λbox. box key)

theorem chain : {a}, f : ν → o, (h : ∀y. f y ≈ true) ⊢ (λx:ν. f x) a ≈ true
proof
  calc _
    ≡ f a   by beta
    ≈ true  by { apply h }
qed

theorem split : b : o ⊢ if b then true {- same -} else false ≡ b
proof
  cases b

  -- One at a time.
  case true  { eval }
  case false { eval }
qed
`;

test("a script is written as a careful author would", () => {
  const untidy = TIDY.replace(/^ +|(?<=[:,⊢]) /gm, "")
    .replace(/ +/g, "   ")
    .replace(/(?<=--.*|\{-[^}]*) {3}/g, " ");
  assert.is(formatted(untidy.replaceAll("\n\n", "\n\n\n")), TIDY);
});

test("the symbols are converted in both directions, and only where they are symbols", () => {
  const ascii = formatted(TIDY, "ascii");
  assert.match(ascii, /^[\n -~]*$/);
  assert.is(formatted(ascii, "unicode"), TIDY);
  const words = "-- \\x -> x\ndef name = \\bool:bool. \\forall:name. nu o. bool\n";
  assert.is(formatted(words, "unicode"), "-- \\x -> x\ndef name = λbool:o. λforall:ν. νo. bool\n");
});

/** Adds numbered comments and space between tokens, but no line break where there was none and it could end a tactic. */
function disturbed(random: Random, script: string, breaksLines: boolean) {
  let [text, at, number] = ["", 0, 0];
  for (const { start, end } of tokensOf(script, NU_LEXER)) {
    const gap = script.slice(at, start);
    const comment = random.pick([
      " {- c# -} ",
      ...(breaksLines || gap.includes("\n") ? [" -- c#\n", "\n\n-- c#\n", "\n{- c#\n -}\n"] : []),
    ]);
    const added = gap !== "" && random.oneIn(12) ? comment.replace("#", String(number++)) : "";
    text +=
      (breaksLines ? gap + added : added + gap) +
      (gap === " " && random.oneIn(5) ? "  " : "") +
      script.slice(start, end);
    at = end;
  }
  return text;
}

const comments = (text: string) => text.match(/(?:--|\{-).*?(?=\s*(?:$|-\}))/gm) ?? [];

async function meaning(script: string) {
  const { theorems, diagnostics } = await check(script);
  return [
    theorems.map(({ name, statement, status, steps }) => [name, statement, status, steps]),
    diagnostics.map(({ code }) => code),
  ];
}

async function holdsFor(random: Random, script: string) {
  const [spelling, width] = [random.pick([undefined, "ascii", "unicode"] as const), 20 + random.below(100)];
  const once = formatted(script, spelling, width);
  assert.equal(comments(once), comments(script), once);
  assert.is(formatted(once, spelling, width), once);
  assert.equal(await meaning(once), await meaning(script), once);
}

test("random statements keep their comments and their meaning, and a second run changes nothing", async () => {
  const random = new Random(7);
  for (let round = 0; round < 60; round++) {
    const theorems = [0, 1, 2, 3, 4].map(
      (index) => `theorem t${index} : ${randomStatement(random, 7)} by sorry`,
    );
    await holdsFor(random, disturbed(random, theorems.join("\n"), true));
  }
});

test("so do the proofs of the library, at any width", async () => {
  const random = new Random(8);
  for (const script of [TIDY, ...standardFiles().values()])
    await holdsFor(random, disturbed(random, script, false));
});

test("a layout that would change the meaning is noticed", () => {
  const [one, two] = ["  trans f\n    x\n", "  trans f\n  refl\n"].map(
    (lines) => `theorem t : a ≡ b proof\n${lines}qed`,
  );
  for (const [before, after] of [
    [two, two.replace("  refl", "    refl")],
    [one, one.replace("x", "y")],
    [`-- a\n${one}`, one],
    [`${one} -- a`, one],
  ])
    assert.is(changeOfMeaning(readScript(before), readScript(after))?.code, "internal", after);
});

const [UNTIDY, TIDIED] = ["def  f=λx:ν.x", "def f = λx:ν. x\n"];

test("--check writes nothing, and a file with a syntax error or of a companion calculus is left", () => {
  const files = {
    "a.nup": UNTIDY,
    "bad.nup": "def  g = (true",
    "proof.nup": "theorem  t : true ≡ true by rfl",
    "ml.nup": "calculus nabla\n\n\n",
  };
  const cwd = folderWith(files);
  const contents = () =>
    Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));
  const checked = nuproof(["fmt", "--check", "a.nup"], { cwd });
  assert.equal(
    [checked.status, checked.stdout, contents()],
    [1, "Not formatted: a.nup\n1 script: 1 to format.\n", files],
  );
  const { status, stderr } = nuproof(["fmt"], { cwd });
  assert.equal([status, contents()], [1, { ...files, "a.nup": TIDIED }]);
  assert.match(stderr, /bad\.nup:1:15[^]*proof\.nup:1:29/);
  assert.is(nuproof(["fmt", "--check", "a.nup", "ml.nup"], { cwd }).status, 0);
  assert.is(nuproof(["fmt", "missing.nup"], { cwd }).status, 2);
  assert.is(nuproof(["fmt", "--ascii", "-"], { input: UNTIDY }).stdout, "def f = \\x:name. x\n");
});

test("a file is replaced in one step, and keeps its encoding, line endings, mode and links", () => {
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const cwd = folderWith({ "real/a.nup": wide(`-- c\r\n${UNTIDY}`) });
  const real = join(cwd, "real/a.nup");
  chmodSync(real, 0o640);
  symlinkSync(real, join(cwd, "link.nup"));
  const before = statSync(real);
  assert.is(nuproof(["fmt", "link.nup"], { cwd }).status, 0);
  assert.equal(readFileSync(real), wide("-- c\r\ndef f = λx:ν. x\r\n"));
  assert.ok(lstatSync(join(cwd, "link.nup")).isSymbolicLink());
  assert.equal([statSync(real).mode, statSync(real).ino === before.ino], [before.mode, false]);
});

test("the language server formats a buffer, unless it has a syntax error", async () => {
  const editor = await startEditor(folderWith());
  try {
    const edits = (name: string, text: string) => {
      editor.open(name, text);
      const options = { tabSize: 2, insertSpaces: true };
      return editor.connection.sendRequest("textDocument/formatting", {
        textDocument: { uri: editor.uriOf(name) },
        options,
      });
    };
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    assert.equal(await edits("a.nup", `-- c\n${UNTIDY}\n-- d\n`), [{ range, newText: TIDIED }]);
    assert.equal(await edits("b.nup", "def  g = (true"), []);
  } finally {
    await editor.stop();
  }
});

test.run();
