import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { TextDocument } from "vscode-languageserver-textdocument";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";
import { startEditor, type Editor } from "./client.ts";

const test = suite("renaming");

const BASE = "def never = λx:ν. false\ntheorem plain : never ≡ never by refl -- never\n";
const CLOSED = 'import "./base"\r\ndef mine = λy:o. never\r\ndef shadow = λnever:o. never\r\n';
const MAIN = `import "./base"
import "std/privacy"
theorem by_hand : νn. λx:ν. x = n ≈ never
proof
  unfold never
  span [<n]
  rel_lam
  cases x
  all eval
qed
theorem cited : νk. λz:ν. z = k ≈ (never) by apply private_name
theorem again : never ≡ never by apply plain
theorem axiom : (λb:o. b) true ≡ true by rewrite beta
`;
const folder = folderWith({
  "base.nup": BASE,
  "closed.nup": CLOSED,
  "late.nup": 'import "./base"\ndef late = true',
});
let editor: Editor;

/** The new text of each file that changes. */
async function renamed(file: string, marked: string, newName: string) {
  const { changes } = await editor.ask("rename", file, marked, { newName });
  const texts = Object.keys(changes).map((uri) => {
    const name = uri.split("/").at(-1)!;
    const text = name === file ? editor.text(file) : readFileSync(join(folder, name), "utf8");
    return [name, TextDocument.applyEdits(TextDocument.create(uri, "nuproof", 1, text), changes[uri])];
  });
  return Object.fromEntries(texts);
}

const refusal = (request: Promise<unknown>) =>
  request.then(
    () => "not refused",
    ({ code, message }) => `${code} ${message}`,
  );

test.before(async () => {
  editor = await startEditor(folder);
  editor.open("main.nup", MAIN);
  assert.equal(await editor.diagnostics("main.nup"), []);
});

test("a definition changes in open and closed files, but not in comments or where it is hidden", async () => {
  assert.equal(
    await editor.ask("prepareRename", "main.nup", "(ne‸ver)").then(({ placeholder }) => placeholder),
    "never",
  );
  assert.equal(await renamed("main.nup", "(ne‸ver)", "jamais"), {
    "base.nup": BASE.replaceAll(/(?<!-- )never/g, "jamais"),
    "closed.nup": CLOSED.replace("never", "jamais"),
    "main.nup": MAIN.replaceAll("never", "jamais"),
  });
});

test("a theorem changes with its uses, and a bound identifier with the tactics that name it", async () => {
  assert.equal(await renamed("main.nup", "apply ‸plain", "simple"), {
    "base.nup": BASE.replace("plain", "simple"),
    "main.nup": MAIN.replace("plain", "simple"),
  });
  assert.equal(await renamed("main.nup", "λ‸x", "w"), { "main.nup": MAIN.replaceAll(/(?<=λ| )x\b/g, "w") });
  assert.equal(await renamed("main.nup", "ν‸n", "key"), {
    "main.nup": MAIN.replaceAll(/(?<=[ν< ])n\b/g, "key"),
  });
});

for (const [marked, newName, reason] of [
  ["(ne‸ver)", "y", /closed.nup:2 would be captured/],
  ["λ‸z", "k", /main.nup:11 would be captured/],
  ["(ne‸ver)", "mine", /closed.nup declares that name/],
  ["(ne‸ver)", "late", /late.nup:2/],
  ["apply ‸plain", "private_name", /std\/privacy.nup declares that name/],
  ["‸again", "beta", /main.nup:13/],
  ["‸private_name", "other", /belongs to the library/],
  ["‸rel_lam", "other", /Only a name/],
  ...["if", "a b", "", "1a", "x--"].map((name) => ["λ‸z", name, /not an identifier/] as const),
] as const) {
  test(`${marked} cannot become "${newName}"`, async () => {
    const told = await refusal(editor.ask("rename", "main.nup", marked, { newName }));
    assert.match(told, /^-32803 /);
    assert.match(told, reason);
  });
}

test("a library name is refused before a new one is asked for", async () =>
  assert.match(
    await refusal(editor.ask("prepareRename", "main.nup", "‸private_name")),
    "belongs to the library",
  ));

test("so is a variable that a tactic names", async () => {
  const text =
    "theorem t : λb:o. νk. b ≡ λb:o. νk. b\nproof\n  cong_lam v\n  cong_nu w\n  cases v\n  all refl\nqed";
  editor.open("named.nup", text);
  for (const marked of ["cong_lam ‸v", "cases ‸v"])
    assert.equal(await renamed("named.nup", marked, "flag"), {
      "named.nup": text.replaceAll(" v\n", " flag\n"),
    });
  assert.equal(await renamed("named.nup", "cong_nu ‸w", "key"), {
    "named.nup": text.replace(" w\n", " key\n"),
  });
});

test("a companion's definitions are renamed too", async () => {
  editor.open("ml.nup", "calculus freshml\ndef one = ()\ndef two = (one, one)");
  assert.equal(await renamed("ml.nup", "‸one", "first"), {
    "ml.nup": "calculus freshml\ndef first = ()\ndef two = (first, first)",
  });
});

test.after(() => editor.stop());
test.run();
