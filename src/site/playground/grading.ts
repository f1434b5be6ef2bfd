// Whether a script solves an exercise.
import { sameStatement } from "../../certificate/same-statement.ts";
import { LIMITS, metered } from "../../kernel/index.ts";
import type { Module } from "../../script/module.ts";
import { asLemma, type Lemma } from "../../script/lemma.ts";
import { asProblem } from "../../syntax/problem.ts";
import type { Exercise, Grade } from "./protocol.ts";

function lemmasOf({ declarations }: Module): (readonly [name: string | undefined, lemma: Lemma])[] {
  return declarations.flatMap(({ outcome: { name, claim } }) => {
    const lemma = asLemma(claim);
    return lemma === undefined ? [] : [[name?.text, lemma] as const];
  });
}

function isSame(one: Lemma, other: Lemma): boolean {
  if (one.logic !== other.logic) return false;
  try {
    return metered(LIMITS.work, () => sameStatement(one.judgement, other.judgement));
  } catch (error) {
    asProblem(error, { start: 0, end: 0 });
    return false;
  }
}

/** `start` is the exercise as it was set. A tactic counts as used in a lemma of the student's own too. */
export function gradeOf(attempt: Module, start: Module, { theorem, without }: Exercise): Grade {
  const [lemmas, given] = [lemmasOf(attempt), new Map(lemmasOf(start))];
  const [answer, task] = [lemmas.find(([name]) => name === theorem)?.[1], given.get(theorem)];
  if (answer === undefined || task === undefined) {
    // A theorem whose statement cannot be read has a name, and is no lemma.
    const isNamed = attempt.declarations.some(({ outcome }) => outcome.name?.text === theorem);
    return isNamed ? { kind: "open", status: "failed" } : { kind: "missing", theorem };
  }
  if (!isSame(task, answer)) return { kind: "restated" };
  if (answer.status !== "proved") return { kind: "open", status: answer.status };
  const used = lemmas.flatMap(([, { inspection }]) => inspection?.moments ?? []).map(({ tactic }) => tactic);
  const tactic = without.find((name) => used.includes(name));
  return tactic === undefined ? { kind: "solved" } : { kind: "shortcut", tactic };
}
