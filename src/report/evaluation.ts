// The result of running a term, for a person.
import type { Evaluation, Trace } from "../script/calculus.ts";
import { layOut } from "../syntax/layout/index.ts";
import { count } from "../syntax/problem.ts";
import { harmless } from "./terminal.ts";

/** With `columns`, the value is laid out as a term of the nu-calculus. */
export function formatEvaluation(
  { type, names, value, answers, exhaustive }: Evaluation,
  columns?: number,
): string {
  const shown = columns === undefined ? value : layOut(value, columns);
  const typed = shown === value ? [`${value} : ${type}`] : [...shown.split("\n"), `: ${type}`];
  const lines = answers === undefined ? typed : answers.map((answer) => `${answer} : ${type}`);
  if (answers !== undefined)
    lines.push(
      `-- ${count(answers.length, "answer")}${exhaustive === true ? "" : " so far; there may be more"}`,
    );
  if (names.length > 0)
    lines.push(
      `-- made ${count(names.length, "name")}: ${names.slice(0, 100).join(", ")}${names.length > 100 ? ", …" : ""}`,
    );
  return `${lines.map(harmless).join("\n")}\n`;
}

export function formatTrace({ start, steps, complete }: Trace): string {
  const lines = steps.map(
    ({ rule, made, branch, term }) =>
      `${branch === undefined ? "" : `[${branch}] `}→ ${term}    -- ${made === undefined ? rule : `makes ${made}`}`,
  );
  const cut = complete ? [] : [`-- the trace stops here, after ${count(steps.length, "step")}`];
  return `${[`  ${start}`, ...lines, ...cut].map(harmless).join("\n")}\n`;
}
