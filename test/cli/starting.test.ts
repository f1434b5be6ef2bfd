// How the command starts and ends, whatever it was asked to do.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof, ROOT } from "../scripts.ts";
import { holds, start } from "./running.ts";

const test = suite("starting and ending");

/** A copy of the package that may be damaged. */
function installed() {
  const root = folderWith();
  for (const part of ["dist", "stdlib", "package.json"])
    cpSync(join(ROOT, part), join(root, part), { recursive: true });
  const call = (...args: string[]) =>
    spawnSync(process.execPath, [join(root, "dist", "nuproof.js"), ...args], { encoding: "utf8" });
  return {
    call,
    run: (...args: string[]) => call(...args).stdout,
    edit: (file: string, change: (text: string) => string) =>
      writeFileSync(join(root, file), change(readFileSync(join(root, file), "latin1")), "latin1"),
    remove: (file: string) => rmSync(join(root, file)),
  };
}

test("a code cache that is stale, damaged or missing is not used", () => {
  const { run, edit, remove } = installed();
  const original = readFileSync(join(ROOT, "dist", "program.js"), "latin1");
  edit("dist/program.js", (text) => text.replace("-- made ", "-- MADE "));
  assert.match(run("eval", "new"), "-- MADE 1 name");
  edit("dist/program.js", () => original);
  for (const damage of [
    (text: string) => text.slice(0, 5000) + "?".repeat(5000) + text.slice(10_000),
    () => "x",
  ]) {
    edit("dist/program.cache", damage);
    assert.is(run("eval", "true"), "true : o\n");
  }
  remove("dist/program.cache");
  assert.is(run("eval", "true"), "true : o\n");
});

test("a command sets up only the parts of the program that it needs", () => {
  const { call, edit } = installed();
  const cwd = folderWith({ "t.nup": holds("t") });
  assert.is(call("export", join(cwd, "t.nup"), "-o", join(cwd, "t.nupc")).status, 0);
  const original = readFileSync(join(ROOT, "dist", "program.js"), "latin1");
  const calls = {
    verify: ["verify", join(cwd, "t.nupc")],
    check: ["check", join(cwd, "t.nup")],
    doc: ["doc", join(cwd, "t.nup"), "-o", join(cwd, "site")],
  };
  // Each string is evaluated as a package is set up: that of the grammars, that of the tactics, and KaTeX.
  for (const [literal, spared, user] of [
    ['"fantasy-land/chain"', calls.verify, calls.check],
    ['"immer-nothing"', calls.verify, calls.check],
    ['"\\\\varinjlim"', calls.check, calls.doc],
  ] as const) {
    edit("dist/program.js", () => original.replaceAll(literal, "notToBeSetUp"));
    assert.is(call(...spared).status, 0, literal);
    assert.match(call(...user).stderr, "notToBeSetUp is not defined");
  }
});

test("a package without its program says to install it again", () => {
  const { call, edit, remove } = installed();
  for (const damage of [() => edit("dist/program.js", () => ""), () => remove("dist/program.js")]) {
    damage();
    const { status, stdout, stderr } = call("eval", "true");
    assert.equal([status, stdout], [70, ""]);
    assert.match(stderr, /^nuproof cannot start: .*program\.js.*\nInstall it again\.\n$/);
  }
});

test("the library's index changes no listing, and is not believed of other files", () => {
  const { run, edit, remove } = installed();
  const listings = () => [
    run("lib", "--format", "json"),
    run("lib", "std/numerals"),
    run("lib", "fresh"),
    run("lib"),
    run("lib", "--format", "json", "if _ then M else M"),
    run("lib", "νn. λb:o. n ≉ λb:o. new"),
  ];
  const indexed = listings();
  edit("stdlib/scope.nup", (text) => text.replace("by nu_drop", "by nu_swap"));
  assert.not.match(run("lib", "garbage"), "theorem garbage ");
  edit("stdlib/scope.nup", () => readFileSync(join(ROOT, "stdlib", "scope.nup"), "latin1"));
  remove("dist/library.json");
  assert.equal(listings(), indexed);
});

test("running out of memory in an import of a small script is explained", () => {
  const cwd = folderWith({
    "small.nup": `import "./large"\n${holds("small")}`,
    "large.nup": Array.from({ length: 100_000 }, (_, n) => holds(`t${n}`)).join(""),
  });
  for (const args of [
    ["check", "small.nup"],
    ["lib", "--load", "small.nup"],
  ]) {
    const { status, stderr } = nuproof(args, { cwd, nodeArgs: ["--max-old-space-size=32"] });
    assert.equal([status, stderr.split(".")[0]], [70, "nuproof ran out of memory"]);
  }
});

for (const sent of ["SIGINT", "SIGTERM"] as const) {
  test(`${sent} while a site is being written leaves no temporary file`, async () => {
    const cwd = folderWith({
      "site/mine.txt": "",
      ...Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`m${n}.nup`, holds("t")])),
    });
    const { child, ended } = start(["doc", ".", "-o", "site"], cwd);
    const watcher = watch(join(cwd, "site"), () => child.kill(sent));
    const { signal } = await ended;
    watcher.close();
    assert.ok(signal === sent || existsSync(join(cwd, "site", "index.html")));
    assert.equal(
      readdirSync(cwd, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".tmp")),
      [],
    );
  });
}

test.run();
