// The Coq proof that the kernel's rules are sound: it has every rule, it builds, and it assumes nothing.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { RULE_NAMES } from "../src/kernel/index.ts";
import { suite } from "./harness.ts";
import { ROOT } from "./scripts.ts";

const test = suite("the metatheory");
const FOLDER = join(ROOT, "metatheory");
const read = (file: string) => readFileSync(join(FOLDER, file), "utf8");
const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const code = (file: string) => read(file).replace(/\(\*.*?\*\)/gs, "");
const SOURCES = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((file) =>
  file.endsWith(".v"),
);
const RULES = [...RULE_NAMES].sort();

/** The names in one column of the table in a section of the README. */
function column(heading: string, index: number) {
  const section = read("README.md").split(`## ${heading}\n`)[1].split("\n## ")[0];
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.flatMap((row) => captured(row.split("|")[index + 1], /`(\w+)`/g));
}

const RULE_TABLE = "From the kernel's rules to their proofs";
const CITED = [
  ...column("What is proved", 2),
  ...column("From the paper to the lemmas", 2),
  ...column(RULE_TABLE, 1),
];

test("Rules.v and the README have exactly the kernel's rules", () => {
  const [follows] = code("Rules.v").split("Inductive derivable");
  assert.equal(captured(follows, /\| by_(\w+)/g).sort(), RULES);
  assert.equal(column(RULE_TABLE, 0).sort(), RULES);
});

test("no file assumes anything or switches a check off", () => {
  const forbidden =
    /\b(?:Admitted|admit|give_up|Axiom|Parameters?|Conjectures?|bypass_check|(?:Guard|Positivity|Universe) Checking)\b/;
  for (const file of SOURCES) assert.not.match(code(file), forbidden, file);
});

test(
  "it builds, and all that the README cites is closed under the global context",
  () => {
    const folder = mkdtempSync(join(tmpdir(), "nuproof-metatheory-"));
    const run = (program: string, ...args: string[]) => {
      const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
      assert.is(status, 0, stderr);
      return stdout;
    };
    try {
      for (const file of readdirSync(FOLDER).filter((name) => name.endsWith(".v") || name === "Makefile"))
        copyFileSync(join(FOLDER, file), join(folder, file));
      run("make", "Soundness.vo", "Differences.vo");
      assert.ok(CITED.includes("derivable_equivalent"));
      const cited = [...CITED, "true_is_not_false", "one_name_is_not_many"].map((name) => `@${name}`);
      writeFileSync(
        join(folder, "Cited.v"),
        `From NuProof Require Import Soundness Differences.
         Definition cited := (${cited.join(", ")}).
         Print Assumptions cited.`,
      );
      assert.is(run("coqc", "-q", "-Q", ".", "NuProof", "Cited.v"), "Closed under the global context\n");
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  { needs: ["coqc", "make"] },
);

test.run();
