// `by auto` on the first-order families, as whole processes.
import { decideFirstOrder } from "../../src/auto/first-order/index.ts";
import { check } from "../../src/kernel/index.ts";
import { relatedByExhaustion } from "../auto/first-order/exhaustion.ts";
import { FAMILIES } from "../auto/first-order/families.ts";
import { read } from "../auto/first-order/verdicts.ts";
import { figure, memoryOfNuproof, note, progress, scratchFile, secondsFor } from "./measure.ts";
import { startUp, table, timeNuproof } from "./measure.ts";

const SIZES = { cycle: 200, successor: 200, sum: 100, secrets: 1000, arity: 30 };

function checkCommand(family: string, size: number): string[] {
  return ["check", scratchFile(`${family}${size}.nup`, `theorem t : ${FAMILIES[family](size)} by auto\n`)];
}

const row = table("First-order families", [
  "Family",
  "Size",
  "Seconds",
  "Start-ups (aim: 30)",
  "MB (aim: 1,024)",
  "Time against half the size (aim: 5)",
  "Time at twice the size (aim: 5)",
]);
for (const [family, size] of Object.entries(SIZES)) {
  const [half, whole, twice] = [size / 2, size, size * 2].map((p) => timeNuproof(checkCommand(family, p)));
  const memory = memoryOfNuproof(checkCommand(family, size));
  row(`\`${family}\``, size, whole, whole / startUp(), memory, whole / half, twice / whole);
}
note(`A start-up took ${figure(startUp() * 1000)} ms.`);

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
