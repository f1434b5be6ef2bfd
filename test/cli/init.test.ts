import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";

const test = suite("init");
const WORKFLOW = ".github/workflows/proofs.yml";

test("its script is formatted, and the command of its workflow proves it", () => {
  const parent = folderWith();
  assert.match(nuproof(["init", "--", "-my course/one"], { cwd: parent }).stdout, "npm install --save-dev");
  const cwd = join(parent, "-my course", "one");
  const [, call] = /npx --no -- nuproof (.*)/.exec(readFileSync(join(cwd, WORKFLOW), "utf8"))!;
  const { status, stdout } = nuproof([...call.split(" "), "--strict"], { cwd });
  assert.equal([status, stdout], [0, "3 theorems proved.\n"]);
  assert.is(nuproof(["fmt", "--check"], { cwd }).status, 0);
});

test("it overwrites nothing, and writes what is missing", () => {
  const cwd = folderWith({
    [WORKFLOW]: "",
    "package.json": '{ "devDependencies": { "nuproof": "*" } }',
    "package-lock.json": "",
  });
  const { status, stdout } = nuproof(["init"], { cwd });
  assert.equal([status, stdout.match(/^(?:Wrote|Kept)|npm install/gm)], [0, ["Wrote", "Kept", "Wrote"]]);
  assert.is(readFileSync(join(cwd, WORKFLOW), "utf8"), "");
});

const listing = (source: string) => JSON.stringify({ devDependencies: { nuproof: source } });
const warnings = (files: Record<string, string>, folder = ".") =>
  nuproof(["init", folder], { cwd: folderWith(files) }).stdout.match(/(?<=^Warning: ).*/gm) ?? [];

test("node_modules is ignored, or there is a warning", () => {
  const cwd = folderWith();
  assert.match(
    nuproof(["init"], { cwd }).stdout,
    /npm init --yes\n {2}npm install .*\n.*copy a packed file into/,
  );
  assert.is(readFileSync(join(cwd, ".gitignore"), "utf8"), "node_modules/\n");
  assert.match(warnings({ ".gitignore": "*.log\n" })[0], ".gitignore does not list node_modules/");
  assert.equal(warnings({ ".gitignore": "*.log\r\n/node_modules\r\n" }), []);
});

test("it warns of a package that `npm ci` could not install", () => {
  const locked = (source: string) => warnings({ "package.json": listing(source), "package-lock.json": "" });
  for (const source of ["file:../nuproof-0.1.0.tgz", "../nuproof", "file:/n.tgz", "git+file:///nuproof"])
    assert.match(locked(source)[0], `${source}, which CI cannot reach`);
  for (const source of ["file:vendor/n.tgz", "git+https://example.invalid/nuproof.git", "~0.1.0"])
    assert.equal(locked(source), []);
  assert.match(warnings({ "package.json": listing("file:n.tgz") })[0], "needs package-lock.json");
});

test("in a subfolder of a repository, it says where the workflow must go", () => {
  const cwd = folderWith({ ".git/HEAD": "", "own/.git": "" });
  const { stdout } = nuproof(["init", "a/b"], { cwd });
  assert.match(stdout, /Warning: .* GitHub reads workflows only at a repository's root/);
  assert.match(stdout, 'defaults:\n  run:\n    working-directory: "a/b"\n');
  for (const folder of [".", "own"]) assert.not.match(nuproof(["init", folder], { cwd }).stdout, "Warning");
});

test("it does not write through a dangling link", () => {
  const cwd = folderWith({ "proofs/other.nup": "" });
  symlinkSync("../elsewhere", join(cwd, "proofs", "first.nup"));
  assert.match(nuproof(["init"], { cwd }).stdout, /^Kept/);
  assert.not.ok(existsSync(join(cwd, "elsewhere")));
});

test("what is no folder is refused", () => {
  const cwd = folderWith({ file: "precious" });
  for (const folder of ["file", "-", ""]) assert.is(nuproof(["init", folder], { cwd }).status, 2, folder);
  assert.match(nuproof(["init", "file"], { cwd }).stderr, "a file stands in the place of its folder");
});

test.run();
