// How the command starts and ends, whatever it was asked to do.
import { existsSync, readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof, ROOT } from "../scripts.ts";
import { installed, preloading } from "./installed.ts";
import { holds, start } from "./running.ts";

const test = suite("starting and ending");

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

test("the code cache is used by the Node that made it, and shown to no other", () => {
  const usesOfCache = (change: string) => {
    const nodeArgs = preloading(`${change};
      const vm = require("node:vm");
      vm.Script = class extends vm.Script {
        constructor(text, options) {
          super(text, options);
          const use = options.cachedData === undefined ? "none" : this.cachedDataRejected ? "rejected" : "used";
          require("node:fs").writeSync(2, use + " ");
        }
      };`);
    const { stdout, stderr } = nuproof(["eval", "true"], { nodeArgs });
    assert.is(stdout, "true : o\n");
    return stderr;
  };
  assert.match(
    usesOfCache(""),
    /^used (?:used|rejected) $/,
    "the flag for long runs may come before the thread",
  );
  for (const [owner, key, value] of [
    ["process.versions", "node", '"20.99.0"'],
    ["process.versions", "v8", '"1.0"'],
    ["process", "arch", '"mips"'],
    ["process", "platform", '"sunos"'],
    ["process", "config", "{ variables: {} }"],
  ])
    assert.is(
      usesOfCache(`Object.defineProperty(${owner}, "${key}", { value: ${value} })`),
      "none none ",
      key,
    );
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

test("a chain of 5,000 imports fits in little memory", () => {
  const link = (n: number) =>
    `import "std/bool"\n${n > 1 ? `import "./m${n - 2}" import "./m${n - 1}"` : ""}\ndef d${n} = true\n`;
  const cwd = folderWith({
    ...Object.fromEntries(Array.from({ length: 5_000 }, (_, n) => [`m${n}.nup`, link(n)])),
    "main.nup": 'import "./m4999"\ntheorem t : d0 ≡ d4999 by refl',
  });
  const { status, stderr } = nuproof(["check", "main.nup"], { cwd, nodeArgs: ["--max-old-space-size=100"] });
  assert.equal([status, stderr], [0, ""]);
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
