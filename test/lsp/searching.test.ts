import * as assert from "uvu/assert";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver-protocol/node";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";
import { startEditor, type Editor } from "./client.ts";
import { ENDLESS, ENDLESS_BUDGET } from "./endless.ts";

const test = suite("the language server during a long search");

const TEXT = `theorem early : true ≡ false by refl
theorem quick : νn. λx:ν. x = n ≈ λx:ν. false by auto
theorem endless : ${ENDLESS} by auto
theorem late : new ≡ new by refl
`;
let editor: Editor;
const codes = (found: { code?: unknown }[]) => found.map(({ code }) => code);
const searching = (name: string) => editor.diagnostics(name, (found) => codes(found).includes("checking"));
const failureOf = (reply: Promise<unknown>) =>
  reply.then(
    () => "answered",
    ({ code }) => code,
  );

test.before(async () => {
  editor = await startEditor(folderWith(), { args: ENDLESS_BUDGET });
});

test("a request can be cancelled, and an edit outdates one", async () => {
  editor.open("slow.nup", TEXT);
  const source = new CancellationTokenSource();
  const cancelled = failureOf(editor.ask("hover", "slow.nup", "‸late", {}, source.token));
  const outdated = failureOf(editor.ask("hover", "slow.nup", "‸late"));
  source.cancel();
  assert.is(await cancelled, LSPErrorCodes.RequestCancelled);
  editor.replace("slow.nup", "late", "later");
  assert.ok([LSPErrorCodes.ContentModified, "answered"].includes(await outdated));
});

test("every request is answered while the search goes on", async () => {
  const found = await searching("slow.nup");
  assert.equal(
    found.map(({ range }) => range.start.line),
    [0, 2],
  );
  assert.match(
    await editor.hover("slow.nup", "false by ‸auto"),
    /⊢ νn. λx:ν. x = n ≈ λx:ν. false[^]*not checked to the end/,
  );
  assert.is((await editor.ask("documentSymbol", "slow.nup")).length, 4);
  assert.ok((await editor.ask("completion", "slow.nup", "new by ‸")).items.length > 0);
  assert.is((await editor.ask("references", "slow.nup", "‸quick")).length, 1);
  assert.is((await editor.ask("codeAction", "slow.nup", "‸quick")).length, 1);
});

test("another document is checked meanwhile", async () => {
  editor.open("other.nup", "def a = b");
  assert.equal(codes(await editor.diagnostics("other.nup")), ["unknown-identifier"]);
});

test("an edit ends the search, which leaves no verdict behind", async () => {
  editor.replace("slow.nup", "true by auto", "true by sorry");
  assert.equal(
    (await editor.diagnostics("slow.nup")).map(({ range }) => range.start.line),
    [0, 2],
  );
  editor.replace("slow.nup", "true by sorry", "true by auto");
  await searching("slow.nup");
  editor.replace("slow.nup", "early", "first");
  assert.equal((await searching("slow.nup")).length, 2);
  // What follows the search is still known from before.
  assert.match(await editor.hover("slow.nup", "new by ‸refl"), "⊢ new ≡ new");
});

test("the user can cancel the check, and is told that it did not finish", async () => {
  await editor.hover("slow.nup", "‸first");
  await editor.connection.sendNotification("window/workDoneProgress/cancel", {
    token: await editor.progressToken(),
  });
  const found = await editor.diagnostics("slow.nup");
  assert.equal(
    [found.at(-1)?.code, found.at(-1)?.range],
    ["cancelled", editor.rangeOf("slow.nup", "theorem endless")],
  );
  assert.match(await editor.hover("slow.nup", "x ‸= n"), "x = n : o");
  editor.replace("slow.nup", "first", "early");
  await searching("slow.nup");
  assert.equal(editor.faults, []);
  editor.close("slow.nup");
});

test("an endless run in a companion calculus gives way to an edit too", async () => {
  editor.open("loop.nup", "calculus nabla\nsignature nat : type\ndef spin = rec f ∈ ⟨nat⟩. f\n");
  assert.equal(await editor.diagnostics("loop.nup"), []);
  editor.replace("loop.nup", ". f\n", ". f\ntheorem t : spin ⇓ spin");
  await editor.ask("hover", "loop.nup", "‸spin");
  editor.replace("loop.nup", "theorem t : spin ⇓ spin", "def a = b");
  assert.is((await editor.diagnostics("loop.nup"))[0].range.start.line, 3);
  assert.is(await editor.stop(), 0);
});

test("a checker that runs out of memory is replaced", async () => {
  editor = await startEditor(folderWith(), { nodeArgs: ["--max-old-space-size=48"] });
  editor.open("fine.nup", "def yes = true");
  editor.open(
    "huge.nup",
    Array.from({ length: 40_000 }, (_, index) => `theorem t${index} : νn. n = n ≡ true by eval\n`).join(""),
  );
  const found = await editor.diagnostics("huge.nup");
  assert.match(String(found.at(-1)?.message), /ran out of memory\nThis is no verdict/);
  assert.match(await editor.hover("fine.nup", "‸true"), "true : o");
  editor.replace("huge.nup", editor.text("huge.nup"), "def small = true");
  assert.equal(await editor.diagnostics("huge.nup"), []);
  assert.is(await editor.stop(), 0);
});

test.run();
