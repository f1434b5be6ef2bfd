// Building the metatheory, and replaying large derivations in Coq.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { coqProject } from "../../src/coq/project.ts";
import { check, type Step } from "../../src/kernel/index.ts";
import { FAMILIES } from "../auto/first-order/families.ts";
import { isInstalled, note, run, runNuproof, scratch, scratchFile, secondsFor, table } from "./measure.ts";
import { smallSteps } from "./small-steps.ts";

const PROJECT = join(scratch, "project");
const secondsToMake = (...targets: string[]) => secondsFor(() => run("make", ["-C", PROJECT, ...targets]));

function exportScript(statement: string): void {
  runNuproof([
    "export",
    scratchFile("t.nup", `theorem t : ${statement} by auto`),
    "--format",
    "coq",
    "-o",
    PROJECT,
  ]);
}

function exportDerivation(derivation: Step): number {
  const theorem = check(derivation);
  for (const [path, text] of coqProject(
    { nu: { theorems: [{ name: "t", theorem, derivation }], scripts: [] } },
    [],
  ))
    if (path.endsWith(".v")) writeFileSync(join(PROJECT, path), text);
  return theorem.steps;
}

if (isInstalled("coqc") && isInstalled("make")) {
  const row = table("Coq", ["Work, by one `make`", "Seconds"]);
  exportScript("true ≈ true");
  row("The metatheory and the checker", secondsToMake());
  const steps = exportDerivation(smallSteps(140));
  row(`A derivation of ${steps.toLocaleString("en")} small steps`, secondsToMake());
  for (const [family, size] of Object.entries({ cycle: 1000, sum: 500 })) {
    exportScript(FAMILIES[family](size));
    row(`\`${family}\` ${size.toLocaleString("en")}`, secondsToMake());
  }
} else note("The benchmark of Coq needs `coqc` and `make`.");
