import { readFileSync } from "node:fs";
import type { Refutation } from "../../../src/auto/outcome.ts";
import { readJudgement, readTerm } from "../../../src/elaborate/read.ts";
import { check, type Equation } from "../../../src/kernel/index.ts";

export const goalOf = (text: string) => readJudgement(text) as Equation;

/** A claim without public names, and a context for it. */
export function refutationOf(judgement: string, context: string): Refutation {
  return { claim: { ...goalOf(judgement), relation: "distinct" }, context: readTerm(context).term };
}

/** Throws unless the kernel accepts the refutation. */
export function certify({ claim, context }: Refutation): void {
  check({ rule: "distinguish", conclusion: claim, premises: [], context }, ["products"]);
}

export function inequivalentRows(file: string): { id: string; judgement: string; context?: string }[] {
  const lines = readFileSync(new URL(`../../cases/${file}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line)).filter((row) => !row.equivalent);
}

export const upTo = (count: number) => [...Array(count).keys()];

/** A function that steps through `length` private names in a circle. */
export function cycle(length: number): string {
  const steps = upTo(length - 1).map((i) => `if x = n${i} then n${i + 1} else `);
  return `(ν${upTo(length)
    .map((i) => `n${i}`)
    .join(" ")}. λx:ν. ${steps.join("")}n0)`;
}
