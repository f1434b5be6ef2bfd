// Only a verdict exits 0 or 1.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { BIN, folderWith, nuproof, ROOT } from "../scripts.ts";
import { installed, preloading } from "./installed.ts";
import { fails, holds } from "./running.ts";

const test = suite("ending without a verdict");

const cwd = folderWith({
  "false.nup": fails("t"),
  "true.nup": holds("t"),
  "library.nup": 'import "std/scope"\ntheorem t : νn. true ≈ true by apply garbage',
});

function assertNoVerdict({ status, stderr }: ReturnType<typeof nuproof>, message: RegExp, label = "") {
  assert.is(status, 70, `${label}\n${stderr}`);
  assert.match(stderr, message, `${label}\n${stderr}`);
  assert.not.match(stderr, /^\s+at /m);
}

const CUTS = {
  empty: () => "",
  "cut in half": (text: string) => text.slice(0, text.length / 2),
  "cut after a statement": (text: string) => text.slice(0, text.indexOf(";", text.length / 8) + 1),
};

for (const file of ["dist/worker.cjs", "dist/program.js"]) {
  test(`${file} is empty, cut short or missing`, () => {
    const { call, callWith, edit, remove, restore } = installed();
    const named = new RegExp(`${file.slice(5)}[^]*Install it again\\.\\n$`);
    for (const [name, cut] of Object.entries(CUTS)) {
      edit(file, cut);
      assertNoVerdict(call("check", join(cwd, "false.nup")), named, name);
      restore(file);
    }
    edit(file, CUTS.empty);
    assertNoVerdict(callWith("true\n", "repl"), named);
    remove(file);
    assertNoVerdict(call("decide", "true ≈ false"), named);
  });
}

test("a file of the library is empty, cut short or missing", () => {
  const { call, edit, remove, restore } = installed();
  const check = () => call("check", join(cwd, "library.nup"));
  assert.is(check().status, 0);
  for (const cut of [CUTS.empty, (text: string) => text.slice(0, text.indexOf("theorem garbage") + 20)]) {
    edit("stdlib/scope.nup", cut);
    assertNoVerdict(check(), /scope\.nup is cut short\n.*Install it again/);
    restore("stdlib");
  }
  edit("stdlib/scope.nup", (text) => text.replace("by nu_drop", "by nu_swap"));
  assert.is(check().status, 1, "an edit is no damage");
  for (const part of ["stdlib/scope.nup", "stdlib"]) {
    remove(part);
    assertNoVerdict(check(), /stdlib.*\n.*Install it again/);
  }
});

test("the assets of a site, or the manifest, are lost", () => {
  const { call, remove } = installed();
  remove("dist/site");
  assertNoVerdict(call("doc", join(cwd, "true.nup"), "-o", folderWith()), /Install it again/);
  remove("package.json");
  assertNoVerdict(call("check", join(cwd, "true.nup")), /Install it again/);
});

test("a command's thread that ends early, or waits for nothing", () => {
  const atReading = (action: string) => `
    const fs = require("node:fs"), { openSync } = fs;
    fs.openSync = (path, ...rest) => (String(path).endsWith(".nup") && ${action}, openSync(path, ...rest));`;
  const neverGoesOn = `
    if (!require("node:worker_threads").isMainThread) Promise.prototype.finally = () => new Promise(() => {});`;
  for (const hook of [atReading("process.exit(0)"), atReading("process.exit(1)"), neverGoesOn])
    assertNoVerdict(
      nuproof(["check", "false.nup"], { cwd, nodeArgs: preloading(hook) }),
      /without a verdict/,
      hook,
    );
});

test("a Node that `engines` does not admit is told what is needed", () => {
  const { engines } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.is(engines.node, "^20.19.0 || >=22.3.0");
  const on = (version: string, more = "") => ({
    nodeArgs: preloading(`Object.defineProperty(process.versions, "node", { value: "${version}" }); ${more}`),
  });
  for (const version of ["18.20.5", "20.18.3", "21.7.3", "22.2.0"]) {
    const result = nuproof(["eval", "true"], on(version, "delete process.getBuiltinModule;"));
    assertNoVerdict(result, new RegExp(`needs Node 20\\.19 .* 22\\.3 .* this is ${version}`));
  }
  for (const version of ["20.19.0", "22.3.0", "23.0.0"])
    assert.is(nuproof(["eval", "true"], on(version)).status, 0);
});

test("the executable is in a syntax that old releases of Node read", () => {
  const languageOptions = { ecmaVersion: 2017, sourceType: "commonjs" } as const;
  assert.equal(new Linter().verify(readFileSync(BIN, "utf8"), { languageOptions }), []);
});

test(
  "a current folder that has been deleted is named as the cause",
  () => {
    const script = 'cd "$1" && rmdir "$1" && exec "$2" "$3" eval true';
    const { status, stderr } = spawnSync("bash", ["-c", script, "-", folderWith(), process.execPath, BIN], {
      encoding: "utf8",
    });
    assert.equal([status, stderr.split("\n")[0]], [2, "nuproof: the current folder has been deleted."]);
  },
  { needs: ["bash"] },
);

test.run();
