// What the protocol asks of a server, whatever the client.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { markupOf } from "../../src/lsp/markup.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { startEditor, type Reply } from "./client.ts";

const test = suite("the language server's protocol");

test("a request before initialize or after shutdown is an error", () => {
  const params = {
    capabilities: {},
    textDocument: { uri: "file:///a.nup" },
    position: { line: 0, character: 0 },
  };
  const methods = [
    "textDocument/hover",
    "shutdown",
    "initialize",
    "initialize",
    "shutdown",
    "textDocument/hover",
    "initialize",
  ];
  const input = methods
    .map((method, id) =>
      JSON.stringify({ jsonrpc: "2.0", id, method, ...(method !== "shutdown" && { params }) }),
    )
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`);
  const replies = nuproof(["lsp"], { input: input.join("") })
    .stdout.split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  assert.equal(
    replies.sort((one, other) => one.id - other.id).map(({ error }) => error?.code),
    [-32002, -32002, undefined, -32600, undefined, -32600, -32600],
  );
});

const SCRIPT = 'import "./faulty"\ndef yes = true\ntheorem t : νn. yes ≈ yes by auto';
const folder = folderWith({ "faulty.nup": "def no = true true" });

test("a client gets only what it declared", async () => {
  const editor = await startEditor(folder, {
    capabilities: { textDocument: { hover: { contentFormat: ["plaintext", "markdown"] } } },
  });
  const { codeActionProvider, renameProvider } = editor.initialized.capabilities;
  assert.equal([codeActionProvider, renameProvider], [false, true]);
  editor.open("a.nup", SCRIPT);
  assert.equal(
    (await editor.diagnostics("a.nup")).map((found) => "relatedInformation" in found),
    [false],
  );
  assert.is((await editor.ask("hover", "a.nup", "‸true")).contents.kind, "plaintext");
  assert.equal(await editor.ask("codeAction", "a.nup", "‸auto"), []);
  const { items } = await editor.ask("completion", "a.nup", "νn. y‸es");
  assert.is(items.find(({ label }: Reply) => label === "yes").kind, 12);
  editor.open("b.nup", "\\to");
  assert.is((await editor.ask("completion", "b.nup", "\\to‸")).items[0].kind, 1);
  await editor.stop();
});

test("a client without code-action literals gets commands that apply the edit", async () => {
  const editor = await startEditor(folder, { capabilities: { workspace: { applyEdit: true } } });
  editor.connection.onRequest("workspace/applyEdit", ({ edit }: Reply) => {
    editor.apply("a.nup", edit.changes[editor.uriOf("a.nup")]);
    return { applied: true };
  });
  editor.open("a.nup", "theorem t : νn. true ≈ true by auto");
  const [{ command, arguments: args }] = await editor.ask("codeAction", "a.nup", "‸auto");
  await editor.connection.sendRequest("workspace/executeCommand", { command, arguments: args });
  assert.not.match(editor.text("a.nup"), "auto");
  assert.equal(await editor.diagnostics("a.nup"), []);
  await editor.stop();
});

test("a workspace behind a symbolic link behaves as through its real path", async () => {
  const link = join(folderWith(), "link");
  symlinkSync(folderWith({ "closed.nup": "def other = true" }), link);
  const editor = await startEditor(link);
  editor.open("new.nup", "def d = true");
  editor.open("main.nup", 'import "./new"\nimport "./closed"\ntheorem t : d ≡ other by refl');
  assert.equal(await editor.diagnostics("main.nup"), []);
  writeFileSync(join(link, "new.nup"), editor.text("new.nup"));
  await editor.connection.sendNotification("textDocument/didSave", {
    textDocument: { uri: editor.uriOf("new.nup") },
  });
  editor.replace("new.nup", "true", "false");
  assert.is((await editor.diagnostics("main.nup", (found) => found.length > 0))[0].range.start.line, 2);
  assert.is((await editor.ask("definition", "main.nup", "≡ ‸other")).uri, editor.uriOf("closed.nup"));
  await editor.stop();
});

test("a doc comment keeps its code blocks and its joiners, and loses its control characters", () => {
  const shown = (prose: string, markdown = true) => markupOf([[{ prose }]], markdown).value;
  assert.is(shown("a\u001B[31m\u202E می\u200Cشود", false), "a<U+001B>[31m<U+202E> می\u200Cشود");
  assert.is(shown("<b>\n```nup\nM[] <a> \\x\n```\n[x](y)"), "\\<b\\>\n```nup\nM[] <a> \\x\n```\n\\[x\\](y)");
  assert.is(shown("~~~\r\n```\r\n<img>"), "````\n```\n<img>\n````");
});

test("nuproof/goals gives the theorem at a place, and the goals there", async () => {
  const editor = await startEditor(folderWith());
  const text =
    "theorem t : b : o ⊢ b ≡ b by refl\n\n-- between\ndef d = true\ntheorem u : new ≡ new\nproof\n\n";
  editor.open("a.nup", text);
  const goalsAt = (line: number, character: number) =>
    editor.connection.sendRequest<Reply>("nuproof/goals", {
      textDocument: { uri: editor.uriOf("a.nup") },
      position: { line, character },
    });
  assert.equal(await goalsAt(0, 29), {
    theorem: { name: "t", status: "proved", extensions: [] },
    total: 1,
    goals: [{ text: "b : o ⊢ b ≡ b" }],
    isUnfinished: false,
  });
  for (const line of [2, 3]) assert.equal(await goalsAt(line, 4), { isUnfinished: false });
  assert.equal((await goalsAt(6, 0)).goals, [{ text: "⊢ new ≡ new" }]);
  await editor.stop();
});

test.run();
