// `by auto` on the first-order families, as whole processes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { adder, BOOLEAN_FAMILIES, COLUMNS, FAMILIES, lambdas } from "../auto/first-order/families.ts";
import { letChain, range, shuffled } from "../auto/first-order/families.ts";
import { memoryOfNuproof, runNuproof, scratch, scratchFile, secondsFor } from "./measure.ts";
import { startUpsFor, table } from "./measure.ts";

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
  ...["Steps at twice the size, ratio", "Time at twice the size, ratio"],
]);
for (const [family, size] of Object.entries(SIZES)) {
  const [whole, twice] = [checkCommand(family, size), checkCommand(family, 2 * size)];
  const [time, steps] = [startUpsFor(whole), stepsFor(whole)];
  const growth = [stepsFor(twice) / steps, startUpsFor(twice, 3) / time];
  row(`\`${family}\``, size, time, memoryOfNuproof(whole), steps, ...growth);
}

const stored = table("Certificates", ["Family", "Size", "MB", "Start-ups to export", "Start-ups to verify"]);
for (const family of ["cycle", "sum"] as const) {
  const certificate = join(scratch, `${family}.cert`);
  const exporting = startUpsFor(["export", checkCommand(family, SIZES[family])[1], "-o", certificate], 3);
  const times = [exporting, startUpsFor(["verify", certificate], 3)];
  stored(`\`${family}\``, SIZES[family], statSync(certificate).size / 2 ** 20, ...times);
}

function overBooleans(count: number, sides: (variables: string[]) => string[]): string {
  return sides(range(count).map((i) => `b${i}`))
    .map((side) => lambdas(count, "b", "o") + side)
    .join(" ≈ ");
}

const formulas = table("Formulas on 30 booleans", ["Formulas", "Start-ups", "MB", "Steps"]);
const adders = (b: string[]) => [adder(b, COLUMNS.gates), adder(b, COLUMNS.cases)];
for (const [family, sides] of Object.entries({ ...BOOLEAN_FAMILIES, adders })) {
  const command = ["check", script(family, overBooleans(30, sides))];
  formulas(`\`${family}\``, startUpsFor(command, 3), memoryOfNuproof(command), stepsFor(command));
}

/** The parity of many tests, in two orders. */
function scattered(count: number, stem: string, type: string, operator: string): string {
  const tests = range(count).flatMap((i) => range(i).map((j) => `(${stem}${i} ${operator} ${stem}${j})`));
  const chosen = shuffled(tests).slice(0, 4 * count);
  return [chosen, shuffled(chosen)]
    .map((order) => lambdas(count, stem, type) + order.join(" ⇔ "))
    .join(" ≈ ");
}

const hopeless = table("Goals past the limit on work", ["Goal", "Seconds", "MB"]);
for (const [title, statement] of Object.entries({
  "Tests among 14 names": scattered(14, "x", "ν", "="),
  "Conjunctions among 60 booleans": scattered(60, "b", "o", "∧"),
  "`cycle` 4,000": FAMILIES.cycle(4000),
})) {
  const [command, flags] = [["check", script("hopeless", statement)], ["--max-old-space-size=1024"]];
  const seconds = secondsFor(() => {
    if (!runNuproof(command, 1, flags).includes("more work than the limit"))
      throw new Error(`${title}: no limit`);
  });
  hopeless(title, seconds, memoryOfNuproof(command, 1, flags));
}
