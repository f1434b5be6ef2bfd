// The result of running a term, for a person.
import type { Evaluation, Trace } from "../script/calculus.ts";
import type { StateEvaluation, Store } from "../script/state/running.ts";
import { layOut } from "../syntax/layout/index.ts";
import { count } from "../syntax/problem.ts";
import { harmless } from "./terminal.ts";

function cellTexts(store: Store): string[] {
  return store.map(({ cell, contents }) => `${cell} ↦ ${contents}`);
}

/** With `columns`, the value is laid out as a term of the nu-calculus or of `calculus state`. */
export function formatEvaluation(
  {
    type,
    names,
    value,
    answers,
    exhaustive,
    ends,
    store = [],
    storeComplete,
  }: Evaluation & Partial<StateEvaluation>,
  columns?: number,
): string {
  const shown = columns === undefined ? value : layOut(value, columns);
  const typed = shown === value ? [`${value} : ${type}`] : [...shown.split("\n"), `: ${type}`];
  const lines = answers === undefined ? typed : answers.map((answer) => `${answer} : ${type}`);
  if (answers !== undefined)
    lines.push(
      `-- ${count(answers.length, "answer")}${exhaustive === true ? "" : " so far; there may be more"}`,
    );
  if (ends === false) lines.push("-- the run reaches ⊥, so it never ends");
  lines.push(...cellTexts(store).map((text) => `-- ${text}`));
  if (storeComplete === false) lines.push("-- and more cells");
  if (names.length > 0)
    lines.push(
      `-- made ${count(names.length, "name")}: ${names.slice(0, 100).join(", ")}${names.length > 100 ? ", …" : ""}`,
    );
  return `${lines.map(harmless).join("\n")}\n`;
}

export function formatTrace({ start, steps, complete }: Trace): string {
  const lines = steps.map((step: Trace["steps"][number] & { readonly store?: Store }) => {
    const { rule, made, branch, term, store = [] } = step;
    const cells = store.length === 0 ? "" : `; ${cellTexts(store).join(", ")}`;
    return `${branch === undefined ? "" : `[${branch}] `}→ ${term}    -- ${made === undefined ? rule : `makes ${made}`}${cells}`;
  });
  const cut = complete ? [] : [`-- the trace stops here, after ${count(steps.length, "step")}`];
  return `${[`  ${start}`, ...lines, ...cut].map(harmless).join("\n")}\n`;
}
