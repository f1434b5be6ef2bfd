// Every command reads its flags and its paths in the same way.
import { spawnSync } from "node:child_process";
import { existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { COMMANDS } from "../../src/cli/commands.ts";
import { paintFor, STDOUT } from "../../src/node/output.ts";
import { suite } from "../harness.ts";
import { BIN, folderWith, nuproof } from "../scripts.ts";
import { checked, fails, holds } from "./running.ts";

const test = suite("flags and paths");

const cwd = folderWith({
  "good.nup": holds("good"),
  "-bad.nup": fails("bad"),
  help: fails("bad"),
  "faulty.nup": "def d = true true",
  "importer.nup": 'import "./faulty"',
  "notes.txt": "precious",
  "extended.nup": "extension predicated\ntheorem t : true ~[ | ] true by auto",
});
const run = (line: string, input = "") => nuproof(line.split(" "), { cwd, input });
const exits = (calls: Record<string, number>, input = "") =>
  assert.equal(Object.fromEntries(Object.keys(calls).map((line) => [line, run(line, input).status])), calls);

test("a switch's value is understood or refused", () =>
  exits({
    "export extended.nup -o extended.nupc": 0,
    "check --strict=1 extended.nup": 1,
    "verify --strict=YES extended.nupc": 1,
    "export --strict=on extended.nup -o -": 1,
    "check --strict=0 extended.nup": 0,
    "check --strict false extended.nup": 0,
    "check --strict=no extended.nup --strict": 1,
    "check --strict=1 --no-strict extended.nup": 0,
    "check --strict=maybe extended.nup": 2,
    "doc --strict= extended.nup -o site": 2,
    "eval --trace true": 0,
  }));

test("an option needs its value", () =>
  exits({
    "eval true --no-load": 2,
    "export good.nup -o -- x": 2,
    "doc good.nup --output=": 2,
    "doc good.nup -o -": 2,
  }));

test("an operand's name is no option, and -o may touch its value", () => {
  exits({
    "check good.nup --paths help": 2,
    "decide true≈true --judgement=true≈false": 2,
    "export good.nup -oclose.nupc": 0,
    "export good.nup -output far.nupc": 2,
  });
  assert.ok(existsSync(join(cwd, "close.nupc")));
});

test("what follows -- is an operand, and so is the word help", () =>
  exits({
    "check good.nup -- -bad.nup": 1,
    "check help": 1,
    "check -- --help": 2,
    "doc -o site -- -bad.nup": 1,
    "export -o - -- -bad.nup": 1,
    "verify -- -bad.nup": 1,
    "repl -- -missing.nup": 2,
    "decide -- true≈false": 1,
    "eval true -- false": 2,
    "lsp -- x": 2,
  }));

test("- is standard input", () => {
  exits(
    { "check good.nup -": 1, "doc - -o site": 1, "export - -o -": 1, "repl -": 2, "eval --load - -": 2 },
    fails("bad"),
  );
  assert.is(run("eval --load - d", "def d = true").stdout, "true : o\n");
  assert.match(run("lib -", "garbage\n").stdout, /^garbage +std/);
  assert.match(run("lib --load - mine", holds("mine")).stdout, /^mine +<stdin>/);
  assert.match(run("verify -", run("export good.nup -o -").stdout).stdout, "1 theorem checked");
  assert.not.ok(existsSync(join(cwd, "-")));
});

test("every command has its help", () => {
  for (const [usage] of COMMANDS)
    assert.match(run(`help ${usage.split(" ")[0]}`).stdout, `nuproof ${usage}\n`);
});

test("export replaces only a certificate", () => {
  exits({
    "export good.nup -o faulty.nup": 2,
    "export good.nup -o notes.txt": 2,
    "export good.nup -o twice": 0,
    "export good.nup --output twice": 0,
  });
  assert.is(readFileSync(join(cwd, "notes.txt"), "utf8"), "precious");
});

test("a faulty definition in --load is an error, and a faulty proof is none", () => {
  exits({
    "eval --load importer.nup true": 2,
    "repl --load faulty.nup": 2,
    "lib --load faulty.nup garbage": 2,
    "lib --load help garbage": 0,
    "eval --load help true": 0,
  });
  const { status, stdout } = run("decide --format json --load faulty.nup true≈true");
  assert.equal([status, JSON.parse(stdout).diagnostics[0].file], [2, "faulty.nup"]);
});

test("FORCE_COLOR can say no in words", () => {
  const isPlain = (FORCE_COLOR: string) => (
    Object.assign(process.env, { FORCE_COLOR }),
    paintFor(STDOUT)("red", "x") === "x"
  );
  assert.equal(["0", "false", "FALSE", "off", "1", "true"].map(isPlain), [
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

test(
  "a name in Latin-1 is explained",
  () => {
    const folder = folderWith();
    try {
      writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from("/café.nup", "latin1")]), holds("t"));
    } catch {
      // This file system takes only Unicode. The shell below can still pass such a name.
    }
    if (readdirSync(folder).length > 0)
      assert.match(checked([], { cwd: folder }).messages, "legacy encoding");
    for (const call of ["check", "verify", "eval true --load", "export - -o"]) {
      const { status, stderr } = spawnSync(
        "bash",
        ["-c", `"$@" ${call} $'caf\\xe9.nup'`, "", process.execPath, BIN],
        { cwd: folder, encoding: "utf8" },
      );
      assert.equal([status, /legacy encoding/.test(stderr)], [2, true], call);
    }
  },
  { needs: ["bash"] },
);

test("hard links are one script, unless they import different files", () => {
  const folder = folderWith({
    "main.nup": 'import "./one"\nimport "./b/two"\ntheorem t : true ≡ true by apply shared',
    "one.nup": holds("shared"),
    "a/defs.nup": "def d = true",
    "b/defs.nup": "def d = false",
    "a/claim.nup": 'import "./defs"\ntheorem claim : d ≡ true by refl',
  });
  linkSync(join(folder, "one.nup"), join(folder, "b/two.nup"));
  linkSync(join(folder, "a/claim.nup"), join(folder, "b/claim.nup"));
  assert.equal(checked(["main.nup"], { cwd: folder }).rows, ["t proved"]);
  assert.equal(checked([], { cwd: folder }).rows, [
    "claim proved",
    "claim failed",
    "shared proved",
    "t proved",
  ]);
});

test.run();
