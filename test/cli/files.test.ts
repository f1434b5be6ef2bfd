import { execFileSync } from "node:child_process";
import { realpathSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { MAX_SCRIPT_BYTES } from "../../src/node/read.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { checked, fails, holds } from "./running.ts";

const test = suite("finding files");

test("a folder is searched in a fixed order, for each script once", () => {
  const cwd = folderWith({
    "b.NUP": holds("b"),
    "my proofs/証明 (2).nup": holds("c"),
    ".hidden.nup": holds("a"),
    "folder.nup/inner.nup": holds("d"),
    "notes.txt": "no",
    "._b.nup": "no",
    ".git/x.nup": "no",
    "node_modules/x/x.nup": "no",
  });
  symlinkSync("b.NUP", join(cwd, "alias.nup"));
  symlinkSync("my proofs", join(cwd, "again"));
  symlinkSync("user@host.1", join(cwd, ".#b.nup"));
  symlinkSync("gone", join(cwd, "picture.png"));
  const { status, files } = checked([".", "b.NUP", "my proofs/"], { cwd });
  assert.equal(files, [".hidden.nup", "b.NUP", "folder.nup/inner.nup", "my proofs/証明 (2).nup"]);
  assert.is(status, 0);
});

test("what is skipped in a search can still be named", () => {
  const cwd = folderWith({
    ".drafts/a.nup": holds("a"),
    "b.txt": holds("b"),
    "-c.nup": holds("c"),
    "1": holds("d"),
  });
  const expected = [".drafts/a.nup", "b.txt", "1", "-c.nup"];
  assert.equal(checked([".drafts", "b.txt", "1", "--", "-c.nup"], { cwd }).files, expected);
  assert.equal(checked(["--no-strict", ".drafts", "b.txt", "1", "--", "-c.nup"], { cwd }).files, expected);
});

test("a file is shown as it was given, and its imports likewise", () => {
  const cwd = realpathSync(
    folderWith({ "real/a.nup": `import "../lib"\n${holds("a")}`, "lib.nup": fails("l") }),
  );
  symlinkSync("real", join(cwd, "link"));
  const relative = checked(["./link/a.nup"], { cwd });
  assert.equal([relative.files, relative.places], [["link/a.nup"], ["lib.nup:1:29 sides-differ"]]);
  const absolute = checked([join(cwd, "real")], { cwd });
  assert.equal(
    [absolute.files, absolute.places],
    [[`${cwd}/real/a.nup`], [`${cwd}/lib.nup:1:29 sides-differ`]],
  );
});

test("an import finds its file whatever the accents, slashes and extension", () => {
  const cwd = folderWith({
    "main.nup": `import "caf\u00E9" import "the\u0301" import "BIG" import "sub\\in"\n${holds("t")}`,
    "cafe\u0301.nup": "",
    "th\u00E9.nup": "",
    "BIG.NUP": "",
    "sub/in.nup": "",
  });
  assert.equal(checked(["main.nup"], { cwd }).places, []);
});

test(
  "loops, dangling links and pipes in a folder are errors that hide nothing",
  () => {
    const cwd = folderWith({ "in/good.nup": `import "pipe"\nimport "self"\n${holds("good")}` });
    const links = {
      "self.nup": "self.nup",
      "gone.nup": "nowhere",
      proofs: "nowhere",
      up: "..",
      "zero.nup": "/dev/zero",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "in", name));
    execFileSync("mkfifo", [join(cwd, "in", "pipe.nup")]);
    const { status, rows, places, messages } = checked(["in"], { cwd });
    assert.equal([status, rows], [1, ["good proved"]]);
    assert.equal(places, [
      "in/gone.nup:1:1 unreadable",
      "in/good.nup:1:8 missing-import",
      "in/good.nup:2:8 missing-import",
      ...["pipe.nup", "proofs", "self.nup", "up", "zero.nup"].map((name) => `in/${name}:1:1 unreadable`),
    ]);
    for (const cause of [
      "link to nothing",
      "named pipe",
      "links form a loop",
      "forms a loop, back",
      "a device",
    ])
      assert.match(messages, cause);
    for (const name of ["self.nup", "gone.nup", "pipe.nup", "zero.nup", "missing.nup"]) {
      const { status, stderr } = nuproof(["check", `in/${name}`], { cwd });
      assert.is(status, 2);
      assert.match(stderr, `nuproof: cannot read in/${name}: `);
    }
  },
  { needs: ["mkfifo"] },
);

test("standard input is a script, with imports from the current folder", () => {
  const cwd = folderWith({ "lib.nup": "def yes = true" });
  const input = '\uFEFFimport "lib"\ntheorem t : yes ≡ true by refl';
  for (const args of [["-"], ["/dev/stdin"], ["-", "--no-strict"]]) {
    const { status, files } = checked(args, { cwd, input });
    assert.equal([status, files], [0, ["<stdin>"]]);
  }
});

test("a file past the size limit is refused unread", () => {
  const cwd = folderWith({ "huge.nup": holds("huge"), "small.nup": holds("small") });
  truncateSync(join(cwd, "huge.nup"), MAX_SCRIPT_BYTES + 1);
  const { status, rows, places } = checked([], { cwd });
  assert.equal([status, rows, places], [1, ["small proved"], ["huge.nup:1:1 limit"]]);
});

test.run();
