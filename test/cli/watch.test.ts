import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { WatchedProject } from "../../src/node/watched-project.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { fails, holds, start, summary } from "./running.ts";

const test = suite("check --watch");

function watching(files: Record<string, string>, paths: string[]) {
  const cwd = folderWith(files);
  const at = (name: string) => join(cwd, name);
  const { child, output, ended, until } = start(["check", "--watch", "--format", "json", ...paths], cwd);
  const latest = () => {
    const { rows, places } = summary(output.stdout.split("\n").at(-2) ?? '{"theorems":[],"diagnostics":[]}');
    return [...rows, ...places].join(", ");
  };
  const write = (name: string, text: string) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  };
  return {
    at,
    write,
    remove: (name: string) => rmSync(at(name), { recursive: true }),
    saveByRenaming(name: string, text: string) {
      write(`${name}.tmp`, text);
      renameSync(at(`${name}.tmp`), at(name));
    },
    shows: (expected: string) => until(() => latest() === expected),
    async stop() {
      child.kill("SIGINT");
      assert.is((await ended).signal, "SIGINT");
      assert.match(output.stderr, /^(Checked \d+ declarations?\. Watching for changes; Ctrl-C stops\.\n)+$/);
    },
  };
}

test("follows a named file through edits, renames and removal", async () => {
  const { write, saveByRenaming, remove, shows, stop } = watching({ "a.nup": holds("t0") }, ["a.nup"]);
  await shows("t0 proved");
  for (const [index, save] of [write, saveByRenaming, saveByRenaming, write, write].entries()) {
    save("a.nup", holds(`t${index + 1}`));
    await shows(`t${index + 1} proved`);
  }
  remove("a.nup");
  await shows("a.nup:1:1 unreadable");
  write("a.nup", fails("t"));
  await shows("t failed, a.nup:1:29 sides-differ");
  await stop();
});

test("follows files and folders that come and go", async () => {
  const { at, write, remove, shows, stop } = watching({ "p/a.nup": holds("a") }, ["p"]);
  await shows("a proved");
  write("p/new/deep/b.nup", holds("b"));
  await shows("a proved, b proved");
  write("p/new/deep/b.nup", holds("c"));
  await shows("a proved, c proved");
  renameSync(at("p/new"), at("away"));
  await shows("a proved");
  remove("p");
  write("p/d.nup", holds("d"));
  await shows("d proved");
  write("p/d.nup", holds("e"));
  await shows("e proved");
  remove("p");
  await shows("p:1:1 unreadable");
  renameSync(at("away"), at("p"));
  await shows("c proved");
  await stop();
});

test("follows imports outside the watched folder, even before they exist", async () => {
  const main = 'import "../lib/far/defs"\ntheorem t : yes ≡ true by refl';
  const { at, write, saveByRenaming, remove, shows, stop } = watching({ "p/a.nup": main }, ["p"]);
  await shows("t failed, p/a.nup:1:8 missing-import, p/a.nup:2:13 unknown-identifier");
  write("lib/far/defs.nup", "def yes = true");
  await shows("t proved");
  saveByRenaming("lib/far/defs.nup", "def yes = false");
  await shows("t failed, p/a.nup:2:27 sides-differ");
  write("other/right.nup", "def yes = true");
  remove("lib/far/defs.nup");
  symlinkSync(at("other/right.nup"), at("lib/far/defs.nup"));
  await shows("t proved");
  write("other/right.nup", "def yes = false");
  await shows("t failed, p/a.nup:2:27 sides-differ");
  await stop();
});

test("checks again only what a change affects", async () => {
  const folder = folderWith({
    "lib.nup": "def yes = true\ndef no = false",
    "a.nup": 'import "lib"\ntheorem a : yes ≡ true by eval\ntheorem b : no ≡ false by eval',
    "c.nup": holds("c"),
  });
  let checked = 0;
  const session = new WatchedProject([folder], { brief: true, onProgress: () => checked++ });
  await session.refresh();
  assert.is(checked, 5);
  assert.is(await session.refresh(), undefined);
  writeFileSync(join(folder, "lib.nup"), "def yes = true\ndef no = true");
  const report = await session.refresh();
  assert.is(checked, 7);
  assert.equal(
    report?.theorems.map(({ status }) => status),
    ["proved", "failed", "proved"],
  );
});

test("a path that is wrong from the start is a wrong call", () => {
  for (const path of ["missing", "-"]) assert.is(nuproof(["check", "--watch", path]).status, 2);
});

test.run();
