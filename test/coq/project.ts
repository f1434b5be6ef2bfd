// One exported project for all the tests that run Coq, so that the metatheory is built once.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { replayText } from "../../src/coq/records.ts";
import { folderWith, nuproof } from "../scripts.ts";

export const PROJECT = join(folderWith(), "a project");

function run(command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: PROJECT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, output: `${stdout.slice(-3000)}${stderr}` };
}

export const make = (...args: string[]) => run("make", ...args);

export function exportTo(script: string, input = "") {
  const { status, stdout, stderr } = nuproof(["export", script, "--format", "coq", "-o", PROJECT], { input });
  assert.is(status, 0, stdout + stderr);
}

/** Runs Coq on a file of its own beside the project's. */
export function coq(text: string) {
  writeFileSync(join(PROJECT, "Scratch.v"), text);
  return run("coqc", "-q", "-noglob", "-Q", "metatheory", "NuProof", "Scratch.v");
}

/** Whether the checker in Coq accepts the steps on these lines of a certificate. */
export function verdictsOfCoq(certificate: string, lines: readonly number[]): boolean[] {
  const questions = Array.from({ length: Math.ceil(lines.length / 200) }, (_, batch) => {
    const asked = lines.slice(200 * batch, 200 * (batch + 1)).join("; ");
    return `Compute map (fun i => if accepted certificate i then true else false) [${asked}]%positive.`;
  });
  const { status, stdout, output } = coq(
    `From NuProof.Checker Require Import Replay.\nSet Printing Depth 1000.\n${replayText(certificate)}${questions.join("\n")}\n`,
  );
  assert.is(status, 0, output);
  const verdicts = [...stdout.matchAll(/true|false/g)].map(([word]) => word === "true");
  assert.is(verdicts.length, lines.length);
  return verdicts;
}
