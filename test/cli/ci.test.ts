import { spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { BIN, folderWith, nuproof, ROOT } from "../scripts.ts";
import { checked, fails, holds, start, summary } from "./running.ts";

const test = suite("in CI");

const many = (count: number, line: (name: string) => string) =>
  Array.from({ length: count }, (_, index) => line(`t${index}`)).join("");

const PROJECT = {
  "a0.nup": holds("first"),
  "a1.nup": holds("second"),
  "cycle1.nup": `import "cycle2"\ndef one = true\n${holds("c1")}`,
  "cycle2.nup": `import "cycle1"\ntheorem c2 : one ≡ true by refl`,
  "lib.nup": `def yes = true\n${fails("lemma")}`,
  "paper.nup": readFileSync(join(ROOT, "proofs", "paper", "numerals.nup")),
  ...Object.fromEntries(
    [..."defghijk"].map((name) => [
      `${name}.nup`,
      `import "lib"\ntheorem ${name} : νn. yes ≈ true by auto\n`,
    ]),
  ),
};

/**
 * Node options that make the first thread slow enough to want help, and then hold it at a1.nup until a helper has
 * reached `until`. There the helper runs `action`.
 */
function withHelper(until: string, action: string = "") {
  const folder = folderWith({
    "hook.cjs": `
      const fs = require("node:fs");
      const { workerData } = require("node:worker_threads");
      const marker = __dirname + "/reached";
      const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      const { openSync } = fs;
      const opened = {};
      fs.openSync = (path, ...rest) => {
        const name = String(path).split("/").pop();
        // The first reading only looks for imports.
        const isCheck = (opened[name] = (opened[name] ?? 0) + 1) === 2;
        if (workerData?.batch) {
          if (name === "${until}") { fs.closeSync(openSync(marker, "w")); ${action} }
        } else if (isCheck && name === "a0.nup") nap(100);
        else if (isCheck && name === "a1.nup") for (let n = 0; n < 6000 && !fs.existsSync(marker); n++) nap(10);
        return openSync(path, ...rest);
      };
      require("node:module").syncBuiltinESMExports();`,
  });
  return {
    nodeArgs: ["--require", join(folder, "hook.cjs")],
    reached: () => existsSync(join(folder, "reached")),
  };
}

test("several jobs print the same bytes as one", () => {
  const cwd = folderWith({ ...PROJECT, "a2.nup": 'import "cycle2"' });
  for (const format of ["json", "pretty"]) {
    const { nodeArgs, reached } = withHelper("paper.nup");
    const one = nuproof(["check", "--format", format], { cwd });
    assert.equal(nuproof(["check", "--format", format, "--jobs", "3"], { cwd, nodeArgs }), one);
    assert.ok(reached());
    assert.is(one.status, 1);
    assert.is(one.stdout.match(/sides-differ/g)?.length, 1);
  }
});

test("a worker that dies fails the run, and the other files have their results", () => {
  const cwd = folderWith({
    "a0.nup": holds("a0"),
    "a1.nup": holds("a1"),
    "b.nup": holds("b"),
    "c.nup": holds("c"),
  });
  for (const death of ["process.exit(0)", "process.exit(9)"]) {
    const { nodeArgs } = withHelper("b.nup", death);
    const { status, ok, rows, places } = checked(["--jobs", "2"], { cwd, nodeArgs });
    assert.equal([status, ok, places], [70, false, ["b.nup:1:1 internal"]]);
    assert.equal(rows, ["a0 proved", "a1 proved", "c proved"]);
  }
});

test("each theorem is in exactly one shard, whatever the order of the paths", () => {
  const cwd = folderWith(PROJECT);
  const shards = [1, 2, 3].map((index) => checked([`--shard=${index}/3`], { cwd }));
  const names = (rows: string[]) => rows.map((row) => row.split(" ")[0]).sort();
  assert.equal(names(shards.flatMap(({ rows }) => rows)), names(checked([], { cwd }).rows));
  const reversed = checked(["--shard", "2/3", ...Object.keys(PROJECT).reverse()], {
    cwd: folderWith(PROJECT),
  });
  assert.equal(names(reversed.rows), names(shards[1].rows));
});

test("a spare shard passes, but not in a project with no theorem", () => {
  const cwd = folderWith({ "defs.nup": "def a = true -- theorem t", "proofs.nup": holds("t") });
  for (const shard of ["1/3", "3/3"]) {
    assert.is(nuproof(["check", "--shard", shard], { cwd }).status, 0);
    assert.is(nuproof(["check", "--shard", shard, "defs.nup"], { cwd }).status, 1);
  }
});

test("a wrong option is a wrong call", () => {
  for (const option of [
    "--shard=0/2",
    "--shard=3/2",
    "--shard=1",
    "--jobs=0",
    "--jobs",
    "--format=xml",
    "--job=2",
  ]) {
    const { status, stdout, stderr } = nuproof(["check", "proofs", option]);
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, /^nuproof: [^]*(shard|job|format)/);
  }
});

test("annotations are placed from the root of the repository", () => {
  const root = folderWith({ "theory/a.nup": fails("t") });
  const options = {
    cwd: join(root, "theory"),
    env: { ...process.env, GITHUB_WORKSPACE: root },
    encoding: "utf8",
  } as const;
  const { status, stdout } = spawnSync(process.execPath, [BIN, "check", "--format", "github"], options);
  assert.is(status, 1);
  assert.match(stdout, /^::error file=theory\/a.nup,line=1,/);
  assert.match(nuproof(["check", "--format", "junit"], { cwd: root }).stdout, 'tests="1" failures="1"');
});

test("a long output comes whole through a pipe, and a closed pipe ends quietly", async () => {
  const cwd = folderWith({ "a.nup": many(3000, fails), "b.nup": fails("t") });
  const whole = start(["check", "a.nup", "--format", "json"], cwd);
  assert.is((await whole.ended).status, 1);
  assert.is(summary(whole.output.stdout).rows.length, 3000);
  for (const file of ["a.nup", "b.nup"]) {
    const { child, ended, output } = start(["check", file], cwd);
    child.stdout.destroy();
    assert.equal([(await ended).status, output.stderr], [141, ""]);
  }
});

test("output that cannot be written is no success", () => {
  const cwd = folderWith({ "a.nup": holds("t") });
  const stdio = ["ignore", openSync(join(cwd, "a.nup"), "r"), "pipe"] as const;
  const { status, stderr } = spawnSync(process.execPath, [BIN, "check"], {
    cwd,
    stdio: [...stdio],
    encoding: "utf8",
  });
  assert.is(status, 2);
  assert.match(stderr, /^nuproof: cannot write the output: .*\n$/);
});

test("Ctrl-C ends an unfinished check quietly", async () => {
  const { child, ended, output } = start(["check", "-"], ROOT);
  // More than a pipe holds, so the command is known to be reading.
  await new Promise((resolve) => child.stdin.write(many(50_000, holds), resolve));
  child.kill("SIGINT");
  assert.equal(
    [await ended, output],
    [
      { status: null, signal: "SIGINT" },
      { stdout: "", stderr: "" },
    ],
  );
});

test("a fault of the tool exits 70 with no stack trace, on either thread", () => {
  const cwd = folderWith({
    "small.nup": holds("t"),
    "large.nup": many(500, holds),
    "hook.cjs": `
      const fs = require("node:fs");
      const { openSync } = fs;
      fs.openSync = (path, ...rest) => {
        if (String(path).endsWith(".nup")) queueMicrotask(() => { throw new TypeError("planted"); });
        return openSync(path, ...rest);
      };
      require("node:module").syncBuiltinESMExports();`,
  });
  for (const file of ["small.nup", "large.nup"]) {
    const { status, stderr } = nuproof(["check", file], {
      cwd,
      nodeArgs: ["--require", join(cwd, "hook.cjs")],
    });
    assert.is(status, 70);
    assert.match(stderr, /^nuproof has a fault: planted\n.*\n$/);
  }
});

test("running out of memory is no verdict", () => {
  const cwd = folderWith({ "a.nup": many(100_000, holds) });
  const { status, stderr } = nuproof(["check"], { cwd, nodeArgs: ["--max-old-space-size=24"] });
  assert.is(status, 70);
  assert.match(stderr, /^nuproof ran out of memory/);
});

test.run();
