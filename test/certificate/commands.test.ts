import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";

const test = suite("export and verify");

const cwd = folderWith({
  "lib.nup": "theorem same : x : ν ⊢ x = x ≡ true by eval\ntheorem idle : true ≡ true by refl\n",
  "main.nup": `import "./lib.nup"
    theorem uses : {a} ⊢ a = a ≈ true by apply same
    theorem sharing : νn. λb:o. n ≉ λb:o. new by context λf:o → ν. f true = f true`,
  "extended.nup": "extension predicated\ntheorem copy : f : o → o ⊢ (λb:o. b) (f true) ≡ f true by beta_bool",
  "unfinished.nup": "theorem fine : true ≡ true by refl\ntheorem later : true ≡ true by sorry",
  "empty.nup": "def never = λx:ν. false",
});
const run = (...args: string[]) => nuproof(args, { cwd });
const json = (...args: string[]) => JSON.parse(run(...args, "--format", "json").stdout);
const read = (file: string) => readFileSync(join(cwd, file), "utf8");

test("a certificate has the theorems and the lemmas they use, and always the same bytes", () => {
  assert.is(run("export", "main.nup", "-o", "main.nupc").status, 0);
  const { status, stdout } = run("verify", "main.nupc");
  assert.is(status, 0);
  assert.equal(stdout.split("\n"), [
    "✓ same : x : ν ⊢ x = x ≡ true",
    "✓ uses : {a} ⊢ a = a ≈ true",
    "✓ sharing : ⊢ νn. λb:o. n ≉ λb:o. new",
    "The certificate is valid: 3 theorems checked.",
    "",
  ]);
  nuproof(["export", join(cwd, "main.nup"), "-o", join(cwd, "again.nupc")]);
  assert.is(read("again.nupc"), read("main.nupc"));
});

test("its JSON has the rows of `check`", () => {
  const essentials = (row: object) => ({ ...row, file: "", line: 0, steps: 0 });
  const { version, ok, theorems, diagnostics } = json("verify", "main.nupc");
  assert.equal([version, ok, diagnostics], [1, true, []]);
  assert.equal(theorems.slice(1).map(essentials), json("check", "main.nup").theorems.map(essentials));
  assert.match(read("main.nupc").split("\n")[theorems[1].line - 1], /^theorem uses /);
});

test("the extension is shown, and --strict refuses it", () => {
  assert.is(run("export", "extended.nup", "-o", "extended.nupc", "--strict").status, 1);
  assert.is(run("export", "extended.nup", "-o", "extended.nupc").status, 0);
  assert.match(run("verify", "extended.nupc").stdout, "✓ copy (extension predicated) : f : o → o ⊢");
  const { status, stdout } = run("verify", "extended.nupc", "--strict");
  assert.equal([status, stdout.includes("✓")], [1, false]);
});

test("nothing is written unless every theorem is proved", () => {
  writeFileSync(join(cwd, "old.nupc"), "old");
  const before = readdirSync(cwd);
  assert.is(run("export", "unfinished.nup", "-o", "old.nupc").status, 1);
  assert.is(run("export", "empty.nup", "-o", "new.nupc").status, 1);
  assert.equal([readdirSync(cwd), read("old.nupc")], [before, "old"]);
});

test("a wrong call exits 2, and overwrites no script", () => {
  for (const args of [
    ["export", "main.nup"],
    ["export", "main.nup", "missing", "-o", "x.nupc"],
    ["export", "main.nup", "--unknown", "-o", "x.nupc"],
    ["verify", "main.nupc", "main.nup"],
    ["export", "missing.nup", "-o", "x.nupc"],
    ["export", "main.nup", "-o", "missing/x.nupc"],
    ["export", "main.nup", "-o", "lib.nup"],
    ["verify", "missing.nupc"],
    ["verify", "."],
  ]) {
    assert.is(run(...args).status, 2, args.join(" "));
  }
  assert.match(read("lib.nup"), /^theorem same/);
});

test("a forged certificate exits 1, with the reason and the place", () => {
  const forged = read("main.nupc").replace("\nname_same ", "\nname_apart ");
  writeFileSync(join(cwd, "forged.nupc"), forged);
  const line = forged.split("\n").findIndex((text) => text.startsWith("name_apart ")) + 1;
  const { status, stdout } = run("verify", "forged.nupc");
  assert.is(status, 1);
  assert.match(
    stdout,
    `error[wrong-names]: the kernel rejects this \`name_apart\` step: wrong-names\n  ┌─ forged.nupc:${line}:1`,
  );
  const { ok, theorems } = json("verify", "forged.nupc");
  assert.equal([ok, ...theorems.map(({ status }) => status)], [false, "failed", "blocked", "proved"]);
  assert.is(run("verify", "main.nup").status, 1);
});

test.run();
