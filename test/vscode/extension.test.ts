// The .vsix, installed in a real VS Code. With SCREENSHOT set to a path, this also takes the manual's picture.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { ENDLESS } from "../lsp/endless.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { COUNTERS } from "../state/samples.ts";
import { eventually, startCode, type Code } from "./editor.ts";

const test = suite("the extension for VS Code", { needs: ["code-server", "chromium"] });

const SECRETS = `import "std/privacy"

--| Two keys are handed out, and a third stays private.
def keys = νon off key. λx:ν.
  if x = key then key else if x = on then off else on
def toggle = νa b. λx:ν. if x = a then b else a
theorem hidden : keys ≈ toggle
proof
  span [on^a, off^b, <key]
  rel_lam
  cases x
  all eval
qed

theorem sharing : νn. λb:o. n ≉ λb:o. new by auto

theorem guess : νk. λy:ν. y = k ≈ λy:ν. false
  by rewrite private_name
`;

const FILES = {
  "secrets.nup": SECRETS,
  "counters.nup": COUNTERS,
  "typing.nup": "",
  "wrong.nup": "theorem t : νn. λb:o. n ≈ λb:o. new by auto\n",
  "defs.nup": "def   yes=true\n",
  "uses.nup": 'import "./defs"\ntheorem t : yes ≡ true by refl\n',
  "extended.nup": "extension predicated\ntheorem t : true ~[ | ] true by auto\n",
  "base.nup": "def yes = true\n\ntheorem later : yes ≡ true by refl\n",
  "fails.nup": 'import "./base"\ntheorem wrong : yes ≡ false by auto\n',
  "holds.nup": 'import "./base"\ntheorem right : yes ≡ true by auto\n',
};
const inProject = Object.entries(FILES).map(([name, text]) => [`proofs/${name}`, text]);
const folder = join(folderWith(Object.fromEntries(inProject)), "proofs");
const saved = (name: string) => readFileSync(join(folder, name), "utf8");

function configure(settings: object) {
  mkdirSync(join(folder, ".vscode"), { recursive: true });
  writeFileSync(join(folder, ".vscode", "settings.json"), JSON.stringify(settings));
}

let code: Code;
test.before(async () => (code = await startCode(folder)));
test.after(() => code?.stop());

const inPanel = (selector: string) => () => code.panel.locator(selector).allTextContents();
const goals = async () => (await inPanel(".judgement")()).map((goal) => goal.replace(/\s+/g, " "));

test("the panel opens, follows the cursor, and draws the span", async () => {
  await code.open("secrets.nup");
  await eventually(inPanel(".remark"), ["Put the cursor in a theorem to see its goals."]);
  await code.goTo(11, 3);
  await eventually(goals, /^x : ν ⊢ if x = key .* ~\[on\^a, off\^b, <key\] if x = a then b else a$/);
  assert.equal(await inPanel(".facts > *")(), ["hidden", "proved"]);
  assert.equal(await inPanel(".names span:not(:empty)")(), ["on", "off", "key", "a", "b"]);
  assert.is(await code.panel.locator(".span line").count(), 2);
  const stroke = await code.panel.locator(".span svg").evaluate((svg) => getComputedStyle(svg).stroke);
  assert.match(stroke, /^rgb/, "the styles are loaded");
  await code.keyboard.press("End");
  await eventually(inPanel(".remark"), ["3 goals:"]);
  await code.keyboard.press("ArrowDown");
  await code.keyboard.press("End");
  await eventually(inPanel(".remark"), ["No goal is left here."]);
  assert.equal(await code.problems(), [0, 0]);
});

test("keywords, tactics, comments and variables differ in colour, and ν is not boxed as a look-alike", async () => {
  const colourOf = (text: RegExp) =>
    code.lines
      .locator("span span", { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  const colours = async () =>
    new Set(await Promise.all([/qed/, /rel_lam/, /handed/, /^\s*off\s*$/].map(colourOf))).size;
  await eventually(colours, 4);
  assert.is(await code.page.locator(".unicode-highlight").count(), 0);
  if (process.env.SCREENSHOT === undefined) return;
  await code.goTo(11, 10);
  await code.command("View: Toggle Primary Side Bar Visibility");
  await eventually(inPanel(".remark"), ["3 goals:"]);
  await code.page.waitForTimeout(2000);
  await code.page.screenshot({ path: process.env.SCREENSHOT });
  await code.command("View: Toggle Primary Side Bar Visibility");
});

test("hover and go to definition reach the library inside the extension, which is read-only", async () => {
  await code.goTo(18, 16);
  await code.command("Show or Focus Hover");
  await eventually(
    () => code.page.locator(".monaco-hover").allInnerTexts(),
    /theorem\sprivate_name[^]*proved/,
  );
  await code.keyboard.press("Escape");
  await code.keyboard.press("F12");
  await code.page
    .locator('.monaco-editor[data-uri*="/extensions/nuproof"][data-uri$="/stdlib/privacy.nup"]')
    .waitFor();
  await code.keyboard.type("§");
  await code.page.locator(".monaco-editor-overlaymessage", { hasText: "read-only" }).waitFor();
  assert.not.match(await code.text(), "§");
});

test("names of symbols are replaced at any speed, but not the variables of an ASCII λ, nor TeX", async () => {
  await code.open("typing.nup");
  const typed = String.raw`theorem t : \nu n. \lambda x:\nu. x = n \approx \to : name. (\and:o. false) ((\to from. \box. to) true true true) by auto -- $a \to b$`;
  const expected = String.raw`theorem t : ν n. λ x:ν. x = n ≈ \to : name. (\and:o. false) ((\to from. \box. to) true true true) by auto -- $a \to b$`;
  for (const delay of [0, 60]) {
    await code.keyboard.press("Control+A");
    await code.keyboard.press("Delete");
    await code.keyboard.type(typed, { delay });
    await eventually(code.text, expected);
  }
  await eventually(inPanel(".facts > *"), ["t", "proved"]);
});

test("undo takes a replacement back, and completion lists the symbols", async () => {
  await code.keyboard.press("Control+A");
  await code.keyboard.type("\\to ");
  await eventually(code.text, "→ ");
  await code.keyboard.press("Control+Z");
  await eventually(code.text, "\\to ");
  await code.keyboard.type("\\napp");
  await code.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "napprox" }).waitFor();
  await code.keyboard.press("Tab");
  await eventually(code.text, "\\to ≉");
  await code.command("File: Revert File");
  await eventually(code.problems, [0, 0]);
});

test("a false claim is an error, and the quick fix turns it into its refutation", async () => {
  await code.open("wrong.nup");
  await eventually(code.problems, [1, 0]);
  await code.goTo(1, 42);
  await eventually(inPanel(".facts > *"), ["t", "failed"]);
  await code.keyboard.press("Control+.");
  await code.page.locator(".action-widget .monaco-list-row.focused", { hasText: /refut/i }).waitFor();
  await code.keyboard.press("Enter");
  await eventually(code.text, /≉[^]*context/);
  await eventually(code.problems, [0, 0]);
});

test("formatting, and a rename that reaches a closed file", async () => {
  await code.open("defs.nup");
  await code.command("Format Document");
  await eventually(code.text, "def yes = true\n");
  await code.goTo(1, 6);
  await code.keyboard.press("F2");
  await code.page.locator("input.rename-input").fill("truth");
  await code.keyboard.press("Enter");
  await eventually(() => saved("uses.nup") + saved("defs.nup"), /: truth ≡[^]*def truth/);
  assert.is(nuproof(["check", "uses.nup"], { cwd: folder }).status, 0);
});

test("a change of settings reaches the server", async () => {
  await code.open("extended.nup");
  await code.goTo(2, 34);
  await eventually(inPanel(".facts > *"), ["t", "proved", "extension predicated"]);
  configure({ "nuproof.strict": true });
  await eventually(inPanel(".facts > *"), /^t,failed/);
});

test("a bad setting is named, and the server goes on", async () => {
  configure({ "nuproof.budget": 0 });
  await code.page.locator(".notification-toast", { hasText: "nuproof.budget must be" }).waitFor();
  await eventually(inPanel(".facts > *"), /^t,proved/);
  await code.command("Notifications: Clear All Notifications");
});

test("of settings that change in quick succession, the last hold", async () => {
  for (const budget of [1e6, 2e6, 3e6]) {
    configure({ "nuproof.budget": budget });
    await code.page.waitForTimeout(600);
  }
  configure({ "nuproof.budget": 1e14, "nuproof.strict": true });
  await eventually(inPanel(".facts > *"), /^t,failed/);
});

test("during a slow check, the panel and Problems say what is not checked yet", async () => {
  configure({ "nuproof.budget": 1e14 });
  await eventually(inPanel(".facts > *"), /^t,proved/);
  // Only the rows of Problems that are in view can be read.
  await code.page.setViewportSize({ width: 1200, height: 1200 });
  await code.open("fails.nup");
  await code.open("holds.nup");
  await code.goTo(2, 10);
  await eventually(inPanel(".facts > *"), ["right", "proved"]);
  await code.open("base.nup");
  await code.command("View: Focus Problems");
  const problems = () => code.page.locator(".markers-panel .monaco-list-row").allInnerTexts();
  await eventually(problems, /this goal is false/);
  await code.open("base.nup");
  await code.goTo(3, 10);
  await eventually(inPanel(".facts > *"), ["later", "proved"]);
  await code.goTo(2, 1);
  await code.keyboard.insertText(`theorem slow : ${ENDLESS} by auto`);
  await code.goTo(1, 11);
  await code.keyboard.insertText("¬");
  await code.goTo(3, 10);
  await eventually(inPanel("body > *"), ["Not checked yet."]);
  await eventually(problems, /fails\.nup[^,]*,not checked yet/);
  assert.not.match((await problems()).join(), "this goal is false");
  await code.open("holds.nup");
  await eventually(inPanel("body > *"), ["Not checked yet."]);
  await code.open("base.nup");
  await code.goTo(2, 1);
  await code.keyboard.insertText("-- ");
  await code.open("holds.nup");
  await eventually(inPanel(".facts > *"), ["right", "failed"]);
  await code.command("File: Save All Files");
  await code.command("View: Toggle Panel Visibility");
});

test("a script that opens after the last was closed stands beside the panel", async () => {
  await code.open("holds.nup");
  await code.command("View: Close All Editors in Group");
  await eventually(() => code.page.locator(".editor-group-container").count(), 1);
  await code.open("secrets.nup");
  await eventually(() => code.page.locator(".tab.active").allInnerTexts(), /secrets\.nup[^]*Goals/);
  await code.open("secrets.nup");
  await code.goTo(15, 9);
  await eventually(inPanel(".facts > *"), ["sharing", "proved"]);
});

test("a closed panel stays closed until it is asked for", async () => {
  const tab = code.page.locator(".tab", { hasText: "Goals" });
  await tab.click({ button: "middle" });
  await tab.waitFor({ state: "detached" });
  await code.open("secrets.nup");
  await code.goTo(15, 9);
  assert.is(await tab.count(), 0);
  await code.command("nuproof: Show Goals");
  await eventually(inPanel(".facts > *"), ["sharing", "proved"]);
});

test("the panel shows both stores of a goal with state", async () => {
  await code.open("counters.nup");
  await code.goTo(12, 3);
  await eventually(inPanel(".rows .heading"), ["left", "right"]);
  await eventually(goals, ["{c ↦ 0} (λ(). c := !c + 1, λ(). !c)", "{d ↦ 0} (λ(). d := !d - 1, λ(). -!d)"]);
});

test.run();
