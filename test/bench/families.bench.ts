// `by auto` on the first-order families, as whole processes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { decideFirstOrder } from "../../src/auto/first-order/index.ts";
import { check } from "../../src/kernel/index.ts";
import { relatedByExhaustion } from "../auto/first-order/exhaustion.ts";
import {
  BOOLEAN_FAMILIES,
  FAMILIES,
  lambdas,
  letChain,
  numeral,
  range,
  shuffled,
} from "../auto/first-order/families.ts";
import { read } from "../auto/first-order/verdicts.ts";
import { figure, memoryOfNuproof, note, progress, scratchFile, secondsFor } from "./measure.ts";
import { runNuproof, scratch, startUp, table, timeNuproof } from "./measure.ts";

const SIZES = { cycle: 1000, sum: 500, successor: 200, secrets: 1000, arity: 30, lets: 1000 };
const STATEMENTS: typeof FAMILIES = { ...FAMILIES, lets: letChain };

function script(name: string, statement: string): string {
  return scratchFile(`${name}.nup`, `theorem t : ${statement} by auto\n`);
}

function checkCommand(family: string, size: number): string[] {
  return ["check", script(`${family}${size}`, STATEMENTS[family](size))];
}

function stepsFor(command: readonly string[]): number {
  return JSON.parse(runNuproof([...command, "--format", "json"])).theorems[0].steps;
}

const row = table("First-order families", [
  ...["Family", "Size", "Start-ups", "MB", "Steps"],
  ...["Steps at twice the size", "Time at twice the size"],
]);
for (const [family, size] of Object.entries(SIZES)) {
  const [whole, twice] = [checkCommand(family, size), checkCommand(family, 2 * size)];
  const [seconds, steps] = [timeNuproof(whole), stepsFor(whole)];
  const growth = [stepsFor(twice) / steps, timeNuproof(twice, 3) / seconds];
  row(`\`${family}\``, size, seconds / startUp(), memoryOfNuproof(whole), steps, ...growth);
}
note(`A start-up took ${figure(startUp() * 1000)} ms.`);

const stored = table("Their certificates", [
  "Family",
  "Size",
  "MB",
  "Start-ups to export",
  "Start-ups to verify",
]);
for (const family of ["cycle", "sum"] as const) {
  const certificate = join(scratch, `${family}.cert`);
  const exporting = timeNuproof(["export", checkCommand(family, SIZES[family])[1], "-o", certificate], 3);
  const times = [exporting, timeNuproof(["verify", certificate], 3)].map((seconds) => seconds / startUp());
  stored(`\`${family}\``, SIZES[family], statSync(certificate).size / 2 ** 20, ...times);
}

function overBooleans(count: number, sides: (variables: string[]) => string[]): string {
  return sides(range(count).map((i) => `b${i}`))
    .map((side) => lambdas(count, "b", "o") + side)
    .join(" ≈ ");
}

const formulas = table("Formulas on 30 booleans", ["Formulas", "Start-ups", "MB", "Steps"]);
for (const [family, sides] of Object.entries(BOOLEAN_FAMILIES)) {
  const command = ["check", script(family, overBooleans(30, sides))];
  formulas(`\`${family}\``, timeNuproof(command, 3) / startUp(), memoryOfNuproof(command), stepsFor(command));
}

/** The parity of many tests, in two orders. */
function scattered(count: number, stem: string, type: string, operator: string): string {
  const tests = range(count).flatMap((i) => range(i).map((j) => `(${stem}${i} ${operator} ${stem}${j})`));
  const chosen = shuffled(tests).slice(0, 4 * count);
  return [chosen, shuffled(chosen)]
    .map((order) => lambdas(count, stem, type) + order.join(" ⇔ "))
    .join(" ≈ ");
}

const hopeless = table("Goals past the limit on work, under a heap of 1 GB", ["Goal", "Seconds", "MB"]);
for (const [title, statement] of Object.entries({
  "Tests among 14 names": scattered(14, "x", "ν", "="),
  "Conjunctions among 60 booleans": scattered(60, "b", "o", "∧"),
  "`cycle` 4,900, twice over": `(${numeral(4900, "a")}, ${numeral(4899, "b")}) ≈ (${numeral(4900, "c", true)}, ${numeral(4899, "d", true)})`,
})) {
  const [command, flags] = [["check", script("hopeless", statement)], ["--max-old-space-size=1024"]];
  const seconds = secondsFor(() => {
    if (!runNuproof(command, 1, flags).includes("more work than the limit"))
      throw new Error(`${title}: no limit`);
  });
  hopeless(title, seconds, memoryOfNuproof(command, 1, flags));
}

progress("trying every span");
const exhaustion = secondsFor(() => {
  if (relatedByExhaustion(read(FAMILIES.successor(6), "equivalent"))) throw new Error("wrong verdict");
});
const search = secondsFor(() => {
  const outcome = decideFirstOrder(read(FAMILIES.successor(6)));
  if (outcome.verdict !== "proved") throw new Error("wrong verdict");
  check(outcome.proof);
});
const whole = timeNuproof(checkCommand("successor", 6));
const compare = table("`successor` 6 against trying every span", ["Method", "Seconds", "Times as fast"]);
compare("Every span (Definition 3.2), in a running process", exhaustion, 1);
compare("The least span and the kernel's check, in a running process", search, exhaustion / search);
compare("`nuproof check`, the whole process", whole, exhaustion / whole);
