import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { writeWhole } from "../../src/node/write.ts";
import { FileError } from "../../src/script/host.ts";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";

const test = suite("writeWhole");

const refusal = (pattern: RegExp) => (error: Error) =>
  error instanceof FileError && pattern.test(error.message);

test("replaces a file, keeps its permissions and leaves nothing else", () => {
  const folder = folderWith({ out: "old" });
  const path = join(folder, "out");
  chmodSync(path, 0o640);
  writeWhole(path, "ν");
  assert.is(readFileSync(path, "utf8"), "ν");
  assert.is(statSync(path).mode & 0o777, 0o640);
  assert.equal(readdirSync(folder), ["out"]);
});

test("writes through a symbolic link, dangling or not", () => {
  const folder = folderWith();
  const link = join(folder, "link");
  symlinkSync("target", link);
  for (const text of ["first", "second"]) {
    writeWhole(link, text);
    assert.ok(lstatSync(link).isSymbolicLink());
    assert.is(readFileSync(join(folder, "target"), "utf8"), text);
  }
});

test("a write that fails keeps the old file", () => {
  const folder = folderWith({ out: "old" });
  assert.throws(() => writeWhole(join(folder, "out"), 1 as never), refusal(/^cannot write /));
  assert.is(readFileSync(join(folder, "out"), "utf8"), "old");
  assert.equal(readdirSync(folder), ["out"]);
});

test("says why a path cannot be written", () => {
  const folder = folderWith();
  symlinkSync("loop", join(folder, "loop"));
  assert.throws(() => writeWhole(folder, ""), refusal(/it is a folder/));
  assert.throws(() => writeWhole(join(folder, "no", "out"), ""), refusal(/its folder does not exist/));
  assert.throws(() => writeWhole(join(folder, "loop"), ""), refusal(/form a loop/));
});

test.run();
