import * as assert from "uvu/assert";
import { goalsAt } from "../../src/editor/goals.ts";
import { isOk, reportOn, type Report } from "../../src/report/report.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { docComment, moduleComment } from "../../src/syntax/declarations.ts";
import { suite } from "../harness.ts";
import { accepts, check, load, refuses } from "../scripts.ts";

const test = suite("scripts");
const statuses = ({ theorems }: Report) => theorems.map(({ name, status }) => `${name} ${status}`);
const places = ({ diagnostics }: Report) =>
  diagnostics.map(({ code, line, column }) => `${line}:${column} ${code}`);

test("one error never hides the rest, and every theorem gets its row", async () => {
  const report = await check(`stray words
def broken = λx. y
theorem a : true ≡ (true by refl
theorem b : broken ≡ broken by refl
theorem c : true ≡ true proof refl
theorm d : true ≡ true by refl
theorem e : true ≡ true by refl extra
theorem new : true ≡ true by refl
theorem f : true ≡ true by refl`);
  assert.equal(statuses(report), ["a failed", "b blocked", "c failed", "e failed", "new failed", "f proved"]);
  assert.equal(places(report), [
    "1:1 syntax",
    "2:18 unknown-identifier",
    "3:26 syntax",
    "4:13 blocked",
    "5:35 syntax",
    "6:1 syntax",
    "7:33 syntax",
    "8:9 syntax",
  ]);
  assert.match(report.diagnostics[5].notes[0], /Did you mean `theorem`/);
});

test("sorry and failure are passed on to what rests on them", async () => {
  const report = await check(`theorem admitted : true ≡ false by sorry
    theorem second : false ≡ true by apply admitted
    theorem third : false ≈ true by apply second
    theorem failed : new = new ≡ true by refl
    theorem blocked : new = new ≈ true by apply failed
    theorem further : true ≈ new = new by apply blocked
    theorem own_fault : true ≡ true by apply failed
    theorem unused : true ≡ true by { have h : true ≡ false by sorry; refl }
    theorem apart : true ≉ true by sorry
    theorem apart_too : {a} ⊢ true ≉ true by apply apart
    theorem fine : true ≡ true by refl`);
  assert.equal(
    report.theorems.map(({ status }) => status),
    [
      "admitted",
      "admitted",
      "admitted",
      "failed",
      "blocked",
      "blocked",
      "failed",
      "admitted",
      "admitted",
      "admitted",
      "proved",
    ],
  );
});

test("a script without a theorem is not ok", async () => {
  assert.not.ok(isOk(await check("-- nothing\ndef yes = true")));
});

test("a theorem cannot use itself or a later one, nor a definition itself", async () => {
  await refuses("theorem t : true ≡ false by apply t", "unknown-theorem");
  await refuses("theorem s : true ≡ true by apply t theorem t : true ≡ true by refl", "unknown-theorem");
  await refuses("def f = λx:o. f x", "unknown-identifier", /no recursion/);
});

test("a binder or the context shadows a definition, and a definition captures nothing", async () => {
  await accepts(`def k = true
    def usesK = λb:o. k
    theorem a : (λk:o. usesK k) false ≡ true by eval
    theorem b : k : o ⊢ usesK k ≡ true by eval`);
  await refuses("def open = a theorem t : {a} ⊢ open ≡ a by refl", "unknown-identifier");
});

test("outside a block, a line break is only a space", async () => {
  const text = "def k = true theorem s : νn . λb : o . n ≉ λb : o . new by context λf : o → ν . f k = f k";
  await accepts(`${text} theorem t : {a} ⊢ νn . λb : o . n ≉ λb : o . new by apply s`.replaceAll(" ", "\n"));
});

test("suggestions stay cheap in a script that is full of errors", async () => {
  const { environment } = await load(
    Array.from({ length: 3000 }, (_, index) => `def d${index} = missing`).join("\n"),
  );
  assert.is(environment.entries("definition").length, 3000);
  assert.is(environment.names("definition").length, 200);
});

test("comments nest, and hide declarations", async () => {
  const report = await accepts(`{- theorem a : true ≡ false {- inner -} by refl -}
    -- theorem b : true ≡ false by refl
    theorem theorem_c : {- def -} true ≡ true -- import
    by refl`);
  assert.equal(statuses(report), ["theorem_c proved"]);
});

test("doc comments belong to the declaration directly below, or to the module", async () => {
  const text =
    "--| About all.\n\n--| One,\n-- two.\ndef a = true\n-- plain\ndef b = true\n{-| Block\n    more -}\ndef c = true\n--| Adrift.\n\ndef d = true";
  const { declarations } = await load(text);
  assert.is(moduleComment(text)?.text, "About all.");
  assert.equal(
    declarations.map((declaration) => docComment(text, declaration)?.text),
    ["One,\ntwo.", undefined, "Block\nmore", undefined],
  );
});

test("imports are relative, transitive and checked", async () => {
  const files = { "lib/a.nup": 'import "../b"', "b.nup": "def yes = true theorem ok : yes ≡ true by refl" };
  const text = 'import "./lib/a.nup" import "b.nup" theorem t : yes ≈ true by apply ok';
  assert.equal(statuses(await accepts(text, {}, files)), ["t proved"]);
  const spoilt = await check(
    text,
    {},
    { ...files, "b.nup": `${files["b.nup"]} theorem bad : true ≡ false by refl` },
  );
  assert.equal(statuses(spoilt), ["t proved"]);
  assert.not.ok(isOk(spoilt));
  assert.equal(
    spoilt.diagnostics.map(({ file }) => file),
    ["b.nup"],
  );
});

test("a name is declared once, but a script's own names shadow the library's", async () => {
  const twice = await refuses(
    "theorem t : true ≡ true by refl\ntheorem t : false ≡ false by refl",
    "duplicate-name",
    /main.nup:1/,
  );
  assert.equal(statuses(twice), ["t proved", "t failed"]);
  await accepts(
    'import "std/privacy" theorem private_name : true ≡ true by refl theorem t : true ≈ true by apply private_name',
  );
  await accepts("def t = true theorem t : t ≡ true by refl");
});

test("a name from two imports is an error only when it is used", async () => {
  const files = { "a.nup": "def v = true", "b.nup": "def v = false" };
  await accepts('import "a" import "b" theorem t : true ≡ true by refl', {}, files);
  assert.equal(places(await check('import "a" import "b"\ntheorem t : v ≡ true by refl', {}, files)), [
    "2:13 ambiguous",
  ]);
});

test("the extension is tracked through imports, must be asked for, and is refused by strict", async () => {
  const files = {
    "a.nup":
      "extension predicated theorem a : (λb:o. b) true ≡ true by beta_bool theorem b : (λb:o. b) true ≈ true by apply a",
  };
  const use = 'import "a" theorem plain : true ≡ true by refl theorem t : (λb:o. b) true ≈ true by apply b';
  assert.equal(
    (await check(use, {}, files)).diagnostics.map(({ code }) => code),
    ["extension-needed"],
  );
  const { theorems } = await accepts(`extension predicated ${use}`, {}, files);
  assert.equal(
    theorems.map(({ extensions }) => extensions),
    [[], ["predicated"]],
  );
  assert.equal(statuses(await check(`extension predicated ${use}`, { strict: true }, files)), [
    "plain proved",
    "t blocked",
  ]);
  await accepts("extension predicated theorem t : true ≡ true by refl", { strict: true });
  await refuses("extension predicate", "unknown-extension", /Did you mean/);
});

test("a calculus is named first, and scripts of two calculi do not mix", async () => {
  await accepts("calculus nu theorem t : true ≡ true by refl");
  await refuses("calculus lanu", "unknown-calculus", /Did you mean `lanud`/);
  await refuses("def a = true calculus lanud", "misplaced");
  assert.equal(places(await check('import "a"', {}, { "a.nup": "calculus lanud" })), [
    "1:8 calculus-mismatch",
  ]);
});

test("after an edit, only that declaration and what depends on it are checked again", async () => {
  const text =
    "def v = true\ntheorem a : v ≡ true by refl\ntheorem b : v ≈ true by apply a\ntheorem c : new ≡ true by refl\ntheorem d : w ≡ true by refl";
  const files = new Map([["main.nup", text]]);
  let checked: number[] = [];
  const workspace = new Workspace(memoryHost(files), { onProgress: (_source, done) => checked.push(done) });
  const recheck = async (changed: string) => {
    checked = [];
    files.set("main.nup", changed);
    workspace.invalidate(["main.nup"]);
    const report = reportOn([await workspace.load("main.nup")]);
    assert.equal(report, await check(changed));
    return checked;
  };
  assert.equal(await recheck(text), [0, 1, 2, 3, 4]);
  assert.equal(await recheck(`\n\n-- moved down\n${text}`), []);
  assert.equal(await recheck(text.replace("by refl", "by sorry")), [1, 2]);
  assert.equal(await recheck(text.replace("v = true", "v = false")), [0, 1, 2]);
  assert.equal(await recheck(text.replace("v = true", "v = false def w = true")), [1, 5]);
});

test("the goals at a cursor, in a half-written proof too", async () => {
  const marked = "theorem t : b : o ⊢ b ≡ b§\nproof\n  §cases b§\n  { §sym§; refl§ }§\n  bogus§";
  const module = await load(marked.replaceAll("§", ""), { inspect: true });
  const offsets = [...marked.matchAll(/§/g)].map(({ index }, before) => index - before);
  const [whole, yes, no] = ["b : o ⊢ b ≡ b", "⊢ true ≡ true", "⊢ false ≡ false"];
  assert.equal(
    offsets.map((offset) => goalsAt(module, offset)?.map(({ text }) => text)),
    [[whole], [whole], [yes, no], [yes], [yes], [], [no], [no]],
  );
});

test.run();
