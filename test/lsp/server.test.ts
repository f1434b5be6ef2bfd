import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { startEditor, type Editor, type Reply } from "./client.ts";

const test = suite("the language server");

const BASE =
  "--| Answers no, <b>always</b>.\ndef never = λx:ν. false\ntheorem plain : never ≡ never by refl\n";
const MAIN = `import "./base.nup"
import "std/privacy"

theorem by_hand : νn. λx:ν. x = n ≈ never
proof
  span [<n]
  rel_lam
  cases x
  all eval
qed

theorem cited : νk. λy:ν. y = k ≈ (never) by apply private_name
`;
const folder = folderWith({ "base.nup": BASE, "closed.nup": 'import "./base"\ndef also = never' });
let editor: Editor;
const codes = (found: { code?: unknown }[]) => found.map(({ code }) => code);

test.before(async () => {
  editor = await startEditor(folder);
  editor.open("main.nup", MAIN);
});

test("errors come and go as one types, in a file that was never saved", async () => {
  assert.equal(await editor.diagnostics("main.nup"), []);
  editor.replace("main.nup", "rel_lam", "rel_lamb");
  const [error, ...others] = await editor.diagnostics("main.nup");
  assert.equal(
    [error.code, error.severity, error.range, others],
    ["unknown-tactic", 1, editor.rangeOf("main.nup", "rel_lamb"), []],
  );
  editor.replace("main.nup", "rel_lamb", "rel_lam");
  assert.equal(await editor.diagnostics("main.nup"), []);
});

test("a buffer that is no file imports from the project's folder, and closing it clears its errors", async () => {
  editor.open("untitled:one", 'import "./base"\ntheorem t : never ≡ never by sorry');
  assert.equal(
    (await editor.diagnostics("untitled:one")).map(({ code, severity }) => [code, severity]),
    [["sorry", 2]],
  );
  editor.close("untitled:one");
  assert.equal(await editor.diagnostics("untitled:one"), []);
});

test("positions count UTF-16 units, whatever ends the lines", async () => {
  for (const [index, ending] of ["\n", "\r\n", "\r"].entries()) {
    const name = `ending${index}.nup`;
    editor.open(
      name,
      ["\uFEFFdef 𝐚𝐛 = true", "", "{- 😀😀 -} def b = {- 😀 -} if 𝐚𝐛 then 𝐜𝐝 else 𝐚𝐛"].join(ending),
    );
    assert.equal(
      (await editor.diagnostics(name)).map(({ range }) => range),
      [editor.rangeOf(name, "𝐜𝐝")],
    );
    assert.equal((await editor.ask("definition", name, "if ‸𝐚𝐛")).range, editor.rangeOf(name, "𝐚𝐛"));
    editor.close(name);
  }
});

test("an open buffer hides its file from importers, who show its errors at the import", async () => {
  editor.open("base.nup", `${BASE}theorem wrong : true ≡ false by refl\n`);
  const [error] = await editor.diagnostics("main.nup", (found) => found.length > 0);
  assert.equal([error.code, error.range], ["faulty-import", editor.rangeOf("main.nup", '"./base.nup"')]);
  assert.equal(error.relatedInformation?.[0].location.uri, editor.uriOf("base.nup"));
  editor.replace("base.nup", "def never", "def nothing");
  await editor.diagnostics("main.nup", (found) => codes(found).includes("unknown-identifier"));
  editor.close("base.nup");
  await editor.diagnostics("main.nup", (found) => found.length === 0);
});

test("an import that changes, goes or comes on disk is noticed unasked", async () => {
  const path = join(folder, "late.nup");
  editor.open("waiting.nup", 'import "./late"\ntheorem t : it ≡ true by refl');
  const becomes = (...expected: string[]) =>
    editor.diagnostics("waiting.nup", (found) => String(codes(found)) === String(expected));
  await becomes("missing-import", "unknown-identifier");
  writeFileSync(path, "def it = true");
  await becomes();
  writeFileSync(`${path}.tmp`, "def other = true");
  renameSync(`${path}.tmp`, path);
  await becomes("unknown-identifier");
  rmSync(path);
  await becomes("missing-import", "unknown-identifier");
  editor.close("waiting.nup");
});

test("hover shows goals, types, statements and comments", async () => {
  assert.match(
    await editor.hover("main.nup", "‸rel_lam"),
    "1 goal:\n\n```nup\n⊢ λx:ν. x = n ~[<n] never\n```",
  );
  assert.match(await editor.hover("main.nup", "‸rel_lam"), "`rel_lam");
  assert.match(await editor.hover("main.nup", "all eval‸"), "No goal is left.");
  assert.match(await editor.hover("main.nup", "x ‸= n"), "x = n : o");
  assert.match(await editor.hover("main.nup", "‸λx"), "λx:ν. x = n : ν → o");
  const definition = await editor.hover("main.nup", "≈ ne‸ver");
  assert.match(definition, "never : ν → o");
  assert.match(definition, "Answers no, \\<b\\>always\\</b\\>.");
  assert.match(
    await editor.hover("main.nup", "‸private_name"),
    /theorem private_name : νn[^]*private name[^]*Status: proved/,
  );
  assert.is(await editor.ask("hover", "main.nup", "qed\n‸\n"), null);
});

test("definitions are found in imports and in the library", async () => {
  assert.equal(await editor.ask("definition", "main.nup", "(‸never)"), {
    uri: editor.uriOf("base.nup"),
    range: { start: { line: 1, character: 4 }, end: { line: 1, character: 9 } },
  });
  assert.is((await editor.ask("definition", "main.nup", "ba‸se.nup")).uri, editor.uriOf("base.nup"));
  const { uri, range } = await editor.ask("definition", "main.nup", "‸private_name");
  const line = readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line];
  assert.is(line.slice(0, range.end.character), "theorem private_name");
});

test("references reach files that are not open", async () => {
  const places = async (includeDeclaration: boolean) =>
    (await editor.ask("references", "main.nup", "≈ ‸never", { context: { includeDeclaration } }))
      .map(({ uri, range }: Reply) => `${uri.split("/").at(-1)}:${range.start.line}:${range.start.character}`)
      .sort();
  const uses = ["base.nup:2:16", "base.nup:2:24", "closed.nup:1:11", "main.nup:11:35", "main.nup:3:36"];
  assert.equal(await places(false), uses);
  assert.equal(await places(true), ["base.nup:1:4", ...uses]);
  assert.is((await editor.ask("documentHighlight", "main.nup", "y = ‸k")).length, 2);
});

test("the outline and the semantic tokens", async () => {
  editor.open("styled.nup", "{- a\r\nb -} def d = λx:ν. x\r\ntheorem t : d ≡ d by refl");
  const symbols = await editor.ask("documentSymbol", "styled.nup");
  assert.equal(
    symbols.map(({ name, detail }: Reply) => [name, detail]),
    [
      ["d", "λx:ν. x"],
      ["t", "d ≡ d"],
    ],
  );
  const { data } = await editor.ask("semanticTokens/full", "styled.nup");
  const { tokenTypes } = editor.initialized.capabilities.semanticTokensProvider.legend;
  const lines = editor.text("styled.nup").split("\r\n");
  const found = new Map<string, string>();
  for (let [index, line, start] = [0, 0, 0]; index < data.length; index += 5) {
    [line, start] = [line + data[index], (data[index] > 0 ? 0 : start) + data[index + 1]];
    found.set(lines[line].slice(start, start + data[index + 2]), tokenTypes[data[index + 3]]);
  }
  assert.equal(
    ["{- a", "b -}", "λ", "ν", "t", "refl"].map((text) => found.get(text)),
    ["comment", "comment", "keyword", "type", "function", "macro"],
  );
});

test("completion of tactics, lemmas, definitions, modules and symbols", async () => {
  const items = async (marked: string) => (await editor.ask("completion", "main.nup", marked)).items;
  const labels = async (marked: string) => (await items(marked)).map(({ label }: Reply) => label);
  assert.ok((await labels("rel_‸lam")).includes("rel_lam"));
  const lemmas = await labels("apply pri‸");
  assert.equal(
    ["private_name", "by_hand", "plain", "cited", "rel_lam"].map((name) => lemmas.includes(name)),
    [true, true, true, false, false],
  );
  assert.ok((await labels("≈ ne‸")).includes("never"));
  assert.ok((await labels('"std/‸')).includes("std/privacy"));
  editor.open("symbol.nup", "def 𝐟 = \\lam");
  editor.apply("symbol.nup", [(await editor.ask("completion", "symbol.nup", "\\lam‸")).items[0].textEdit]);
  assert.is(editor.text("symbol.nup"), "def 𝐟 = λ");
});

test("the results of both code actions check", async () => {
  editor.open(
    "act.nup",
    "theorem a : νn. λx:ν. x = n ≈ λx:ν. false by auto\r\ntheorem b : νn. λb:o. n ≈ λb:o. new by auto\r\n",
  );
  for (const [name, kind] of [
    ["a", "refactor.rewrite"],
    ["b", "quickfix"],
  ]) {
    const actions = await editor.ask("codeAction", "act.nup", `theorem ‸${name}`);
    assert.equal(
      actions.map((action: Reply) => action.kind),
      [kind],
    );
    assert.equal(
      await editor.ask("codeAction", "act.nup", `theorem ‸${name}`, {
        context: { diagnostics: [], only: ["source"] },
      }),
      [],
    );
    editor.apply("act.nup", actions[0].edit.changes[editor.uriOf("act.nup")]);
  }
  assert.equal(await editor.diagnostics("act.nup"), []);
  assert.not.match(editor.text("act.nup"), /auto|[^\r]\n/);
  assert.match(editor.text("act.nup"), "νn. λb:o. n ≉ λb:o. new by context");
});

test("a companion calculus has errors, an outline and definitions", async () => {
  editor.open(
    "fresh.nup",
    "calculus freshml\ntype t = Leaf of unit\ndef leaf = let x = () in (fun f(x) = Leaf(x)) x\ntheorem same : leaf ≈ lief",
  );
  assert.equal(
    (await editor.diagnostics("fresh.nup")).map(({ range }) => range),
    [editor.rangeOf("fresh.nup", "lief")],
  );
  assert.equal(
    (await editor.ask("documentSymbol", "fresh.nup")).map(({ name }: Reply) => name),
    ["t", "leaf", "same"],
  );
  const startOf = async (marked: string) => (await editor.ask("definition", "fresh.nup", marked)).range.start;
  assert.equal(await startOf("= ‸Leaf(x"), { line: 1, character: 9 });
  assert.equal(await startOf("Leaf(‸x)"), { line: 2, character: 32 });
  assert.equal(await startOf(")) ‸x"), { line: 2, character: 15 });
  assert.equal(await startOf(": ‸leaf"), { line: 2, character: 4 });
  assert.match(await editor.hover("fresh.nup", ": ‸leaf"), "leaf : t");
});

test("half-written and absurdly nested text gets errors and replies", async () => {
  const texts = [
    ...Array.from({ length: 12 }, (_, index) => MAIN.slice(0, 7 + index * 17)),
    `def deep = ${"(".repeat(100_000)}`,
    `def deep = ${"λx:o. ".repeat(30_000)}x`,
    `theorem t : true ≡ true by ${"{ ".repeat(20_000)}`,
    `${"{-".repeat(10_000)}\0\uD800`,
  ];
  for (const [index, text] of texts.entries()) {
    editor.open(`rough${index}.nup`, text);
    const found = await editor.diagnostics(`rough${index}.nup`);
    assert.not.ok(
      codes(found).some((code) => code === "internal" || code === "stopped"),
      text.slice(-40),
    );
    assert.ok(found.length > 0 || index < 12);
    for (const method of [
      "hover",
      "definition",
      "references",
      "completion",
      "codeAction",
      "documentSymbol",
      "semanticTokens/full",
    ])
      await editor.ask(method, `rough${index}.nup`, `${text}‸`);
    editor.close(`rough${index}.nup`);
  }
  assert.equal(editor.faults, []);
  assert.is(
    await editor.ask("hover", "main.nup", "‸", { textDocument: { uri: "file:///not/open.nup" } }),
    null,
  );
  assert.match(await editor.hover("main.nup", "x ‸= n"), "x = n : o");
});

test("an editor that takes little gets plain text and a flat outline", async () => {
  const plain = await startEditor(folder, { capabilities: {} });
  plain.open("a.nup", "def yes = true");
  assert.equal((await plain.ask("hover", "a.nup", "‸true")).contents, {
    kind: "plaintext",
    value: "true : o",
  });
  assert.is((await plain.ask("documentSymbol", "a.nup"))[0].location.uri, plain.uriOf("a.nup"));
  assert.is(await plain.stop(), 0);
});

test("a malformed message is passed over, and the end of the input ends the server", () => {
  const messages = [
    "{ not JSON",
    JSON.stringify({ jsonrpc: "2.0", id: 7, method: "initialize", params: { capabilities: {} } }),
  ];
  const input = messages.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join("");
  const { status, stdout, stderr } = nuproof(["lsp"], { input });
  assert.equal([status, stderr], [0, ""]);
  assert.match(stdout, '"id":7,"result"');
});

test.after(() => editor.stop());
test.run();
