// A result is given only for the text that it came from, and an edit only for the text that it was made for.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { LSPErrorCodes } from "vscode-languageserver-protocol/node";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";
import { startEditor, type Editor, type Reply } from "./client.ts";
import { ENDLESS, ENDLESS_BUDGET } from "./endless.ts";

const test = suite("the language server and what has changed");

const SLOW = `theorem endless : ${ENDLESS} by auto\n`;
const LEMMA = "theorem t : x : o, (h : x ≈ true) ⊢ x ≈ true by apply h\n";
const folder = folderWith({
  "disk.nup": "def stored = true\n",
  "lemma.nup": LEMMA,
  "between.nup": 'import "./lemma"\n',
  "citing.nup":
    'import "./between"\ntheorem u : b : o, (g : b ∧ b ≈ true) ⊢ b ≈ true proof apply t; case h { sorry } qed\n',
});
let editor: Editor;

const codes = (found: { code?: unknown }[]) => found.map(({ code }) => code).join();
const showing = (name: string, expected: string) =>
  editor.diagnostics(name, (found) => codes(found) === expected);
const status = async (name: string, part: string) => {
  const place = { textDocument: { uri: editor.uriOf(name) }, position: editor.rangeOf(name, part).end };
  const { theorem, isUnfinished } = await editor.connection.sendRequest<Reply>("nuproof/goals", place);
  return theorem?.status ?? (isUnfinished ? "unchecked" : "none");
};

test.before(async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  const capabilities = {
    textDocument: { codeAction },
    workspace: { workspaceEdit: { documentChanges: true } },
  };
  editor = await startEditor(folder, { args: ENDLESS_BUDGET, capabilities });
});

test("behind a slow check, no verdict or error is left from an earlier text", async () => {
  editor.open(
    "base.nup",
    "def yes = true\n-- slow\ntheorem later : yes ≡ true by auto theorem last : new ≡ new by refl\n",
  );
  editor.open(
    "user.nup",
    'import "./base"\ntheorem fine : yes ≡ true by auto\ntheorem wrong : yes ≡ false by auto\n',
  );
  await showing("user.nup", "false-goal");
  await showing("base.nup", "");
  assert.is(await status("user.nup", "fine"), "proved");
  editor.replace("base.nup", "-- slow\n", SLOW);
  await showing("base.nup", "checking");
  assert.is(await status("base.nup", "later"), "proved", "its text, and all that it uses, are as they were");
  editor.replace("base.nup", "yes = true", "yes = false");
  await showing("user.nup", "checking");
  await showing("base.nup", "checking");
  assert.is(await status("user.nup", "fine"), "unchecked");
  assert.is(await status("base.nup", "later"), "unchecked");
  assert.not.match(await editor.hover("user.nup", "‸fine"), "proved");
  assert.not.match(await editor.hover("base.nup", "‸later"), "proved");
  assert.is(await status("base.nup", "last"), "proved");
  editor.replace("base.nup", "new ≡ new", "true ≡ false");
  assert.is(await status("base.nup", "last"), "unchecked");
  editor.replace("base.nup", SLOW, "");
  await showing("user.nup", "faulty-import,false-goal");
  assert.is(await status("user.nup", "fine"), "failed");
  editor.close("user.nup");
  editor.close("base.nup");
});

test("slow files hold up neither the others, nor a change on disk, nor a rename", async () => {
  editor.open("shared.nup", "def yes = true\n");
  editor.open("quick.nup", 'import "./shared"\ntheorem t : yes ≡ true by auto\n');
  editor.open("slow.nup", `import "./shared"\nimport "./disk"\ntheorem s : stored ≡ true by auto\n${SLOW}`);
  editor.open("slower.nup", `import "./shared"\n${SLOW}`);
  await showing("quick.nup", "");
  editor.replace("shared.nup", "true", "false");
  await showing("quick.nup", "false-goal");
  await showing("slow.nup", "checking");
  writeFileSync(join(folder, "disk.nup"), "def stored = false\n");
  await showing("slow.nup", "false-goal,checking");
  editor.open("lemma.nup", LEMMA);
  const { documentChanges } = await editor.ask("rename", "lemma.nup", "‸t :", { newName: "other" });
  assert.equal(
    documentChanges.map(({ textDocument }: Reply) => textDocument),
    [
      { uri: editor.uriOf("lemma.nup"), version: 1 },
      { uri: editor.uriOf("citing.nup"), version: null },
    ],
  );
  editor.close("slow.nup");
  editor.close("slower.nup");
});

test("a hypothesis that a closed importer names keeps its name", async () => {
  const told = await editor
    .ask("rename", "lemma.nup", "(‸h", { newName: "g" })
    .catch(({ message }) => message);
  assert.match(told, /`h` at citing\.nup:2 takes its name/);
});

test("an action names its version", async () => {
  const [{ edit }] = await editor.ask("codeAction", "quick.nup", "‸auto");
  assert.equal(edit.documentChanges[0].textDocument, { uri: editor.uriOf("quick.nup"), version: 1 });
  assert.equal(editor.faults, []);
  await editor.stop();
});

test("an action's command does nothing to a text that has changed, though the client knows no versions", async () => {
  editor = await startEditor(folder, { capabilities: { workspace: { applyEdit: true } } });
  editor.connection.onRequest("workspace/applyEdit", () => ({ applied: true }));
  editor.open("a.nup", "theorem t : true ≡ false by auto");
  const [command] = await editor.ask("codeAction", "a.nup", "‸auto");
  editor.replace("a.nup", "by", "-- mine\nby");
  const code = await editor.connection
    .sendRequest("workspace/executeCommand", command)
    .catch(({ code }) => code);
  assert.is(code, LSPErrorCodes.ContentModified);
  await editor.stop();
});

test.run();
