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
  const cwd = folderWith({ [WORKFLOW]: "", "package.json": '{ "devDependencies": { "nuproof": "*" } }' });
  const { status, stdout } = nuproof(["init"], { cwd });
  assert.equal([status, stdout.match(/^(?:Wrote|Kept)|npm install/gm)], [0, ["Wrote", "Kept"]]);
  assert.is(readFileSync(join(cwd, WORKFLOW), "utf8"), "");
});

test("nor does it write through a dangling link", () => {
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
