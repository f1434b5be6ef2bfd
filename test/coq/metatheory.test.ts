// What can be seen of the metatheory without Coq: it has every rule, and it assumes nothing.
import { readdirSync } from "node:fs";
import * as assert from "uvu/assert";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { suite } from "../harness.ts";
import { captured, LISTED_RULES, METATHEORY, read } from "./readme.ts";

const test = suite("the metatheory");
const code = (file: string) => read(file).replace(/\(\*.*?\*\)/gs, "");
const RULES = [...RULE_NAMES].sort();

test("Rules.v, the checker and the README have exactly the kernel's rules", () => {
  const [follows] = code("Rules.v").split("Inductive derivable");
  assert.equal(captured(follows, /\| by_(\w+)/g).sort(), RULES);
  const [checked] = captured(code("Checker/Step.v"), /Inductive rule :=([^.]*)/g);
  assert.equal(captured(checked, /(\w+)/g).sort(), RULES);
  assert.equal(LISTED_RULES.toSorted(), RULES);
});

test("no file assumes anything or switches a check off", () => {
  const forbidden =
    /\b(?:Admitted|admit|give_up|Axiom|Parameters?|Conjectures?|bypass_check|(?:Guard|Positivity|Universe) Checking)\b/;
  const sources = readdirSync(METATHEORY, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".v"),
  );
  assert.ok(sources.includes("Soundness.v"));
  for (const file of sources) assert.not.match(code(file), forbidden, file);
});

test.run();
