// What `fmt` does to the files themselves.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, existsSync, linkSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { BIN, folderWith, nuproof } from "../scripts.ts";
import { preloading } from "./installed.ts";

const test = suite("fmt and its files");
const [UNTIDY, TIDY] = ["def   a   =   λx:ν.x\n", "def a = λx:ν. x\n"];
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

/** Runs `action` when the formatted copy is on the disk, which is the last moment before it takes its place. */
const beforeReplacing = (action: string) =>
  preloading(`const fs = require("node:fs"), { fsyncSync } = fs;
    fs.fsyncSync = (file) => { fsyncSync(file); fs.fsyncSync = fsyncSync; ${action} };`);

test("a file that is saved or removed meanwhile is left, and the others are formatted", () => {
  const saved = UNTIDY.replace("a", "b");
  const save = (name: string) => `fs.writeFileSync("${name}", ${JSON.stringify(saved)});`;
  for (const [action, expected, isLinked] of [
    [save("a.nup"), saved, false],
    [save("a.nup"), saved, true],
    [`${save("new")} fs.renameSync("new", "a.nup");`, saved, false],
    ['fs.rmSync("a.nup");', undefined, false],
  ] as const) {
    const cwd = folderWith({ "a.nup": UNTIDY, "b.nup": UNTIDY });
    if (isLinked) linkSync(join(cwd, "a.nup"), join(cwd, "link"));
    const { status, stdout, stderr } = nuproof(["fmt"], { cwd, nodeArgs: beforeReplacing(action) });
    assert.equal([status, stdout.split("\n")[0]], [2, "Formatted b.nup"]);
    assert.match(stderr, /a\.nup: it was changed in the meantime/);
    assert.is(existsSync(join(cwd, "a.nup")) ? read(cwd, "a.nup") : undefined, expected);
    assert.not.match(readdirSync(cwd).join(), ".tmp");
  }
});

test("every hard link is formatted, and they stay one file", () => {
  const cwd = folderWith({ "a.nup": UNTIDY });
  linkSync(join(cwd, "a.nup"), join(cwd, "b.nup"));
  assert.equal([nuproof(["fmt"], { cwd }).status, nuproof(["fmt", "--check"], { cwd }).status], [0, 0]);
  assert.equal([read(cwd, "a.nup"), read(cwd, "b.nup"), statSync(join(cwd, "a.nup")).nlink], [TIDY, TIDY, 2]);
  assert.equal(readdirSync(cwd), ["a.nup", "b.nup"]);
});

test("a write into a linked file that fails puts the old text back", () => {
  const cwd = folderWith({ "a.nup": UNTIDY });
  linkSync(join(cwd, "a.nup"), join(cwd, "link"));
  const failOnce = `const { ftruncateSync } = fs;
    fs.ftruncateSync = () => { fs.ftruncateSync = ftruncateSync; throw new Error("no room"); };`;
  assert.match(nuproof(["fmt"], { cwd, nodeArgs: beforeReplacing(failOnce) }).stderr, "a.nup: no room");
  assert.equal([read(cwd, "a.nup"), readdirSync(cwd)], [UNTIDY, ["a.nup", "link"]]);
});

test("a user who may not give files away leaves the owner and the group", () => {
  const cwd = folderWith({ "a.nup": UNTIDY });
  const path = join(cwd, "a.nup");
  // Only the superuser can make a file that is another's. For anyone else, the copy is made to seem so.
  const isSuperuser = process.getuid?.() === 0;
  if (isSuperuser) chownSync(path, 1234, 5678);
  chmodSync(path, 0o660);
  const nodeArgs = preloading(`const fs = require("node:fs"), { fstatSync } = fs;
    fs.fchownSync = () => { throw new Error("EPERM"); };
    if (!${isSuperuser}) fs.fstatSync = (...args) => Object.assign(fstatSync(...args), { gid: -2 });`);
  const identity = ({ uid, gid, mode, ino } = statSync(path)) => [uid, gid, mode, ino];
  const before = identity();
  assert.is(nuproof(["fmt"], { cwd, nodeArgs }).status, 0);
  assert.equal([read(path), identity()], [TIDY, before]);
});

test("standard input comes out in the encoding that it came in", () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  for (const encode of [
    (text: string) => Buffer.from(`\uFEFF${text}`),
    (text: string) => utf16(`\uFEFF${text}`),
    (text: string) => utf16(`\uFEFF${text}`).swap16(),
    utf16,
  ]) {
    const { stdout } = spawnSync(process.execPath, [BIN, "fmt", "-"], { input: encode(UNTIDY) });
    assert.is(stdout.toString("hex"), encode(TIDY).toString("hex"));
  }
});

test.run();
