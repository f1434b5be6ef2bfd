// The kernel alone on a large derivation, beside Metamath's verifier.
import { existsSync, readFileSync } from "node:fs";
import { check } from "../../src/kernel/index.ts";
import { figure, isInstalled, median, note, progress, run, secondsFor, table } from "./measure.ts";
import { smallSteps } from "./small-steps.ts";

const SIZE = 470;
const SET_MM = process.env.SET_MM ?? "/usr/share/metamath/databases/set.mm";

/** In a compressed proof, each step ends in a letter from A to T. */
function countSteps(database: string): number {
  let steps = 0;
  for (const [, letters] of database.matchAll(/\$=\s+\([^)]*\)([A-Z\s]*)\$\./g)) {
    steps += letters.replace(/[^A-T]/g, "").length;
  }
  return steps;
}

let steps = 0;

/** Each run gets a new derivation, since a second check of one is quicker than the first. */
function firstCheck(): number {
  progress("building the derivation");
  const derivation = smallSteps(SIZE);
  return secondsFor(() => ({ steps } = check(derivation)));
}
const seconds = median(Array.from({ length: 3 }, firstCheck));

const row = table("The kernel alone", ["Checker", "Steps", "Seconds", "Steps a second", "Ratio"]);
const own = [`The kernel, on \`cycle\` ${SIZE} in small steps`, steps, seconds, steps / seconds];
if (isInstalled("metamath", ["exit"]) && existsSync(SET_MM)) {
  const output = run("metamath", [`read "${SET_MM}"`, "verify proof *", "exit"]);
  const verifying = /All proofs in the database were verified in ([\d.]+) s/.exec(output)?.[1];
  if (verifying === undefined) throw new Error(`metamath did not verify ${SET_MM}:\n${output.slice(-2000)}`);
  const peerSeconds = Number(verifying);
  const peerSteps = countSteps(readFileSync(SET_MM, "latin1"));
  row(...own, figure(steps / seconds / (peerSteps / peerSeconds)));
  row("`metamath`, on `set.mm`", peerSteps, peerSeconds, peerSteps / peerSeconds, 1);
} else {
  row(...own, "");
  note(
    `\`metamath\` or ${SET_MM} is not installed, so the comparison is skipped. SET_MM gives another path.`,
  );
}
