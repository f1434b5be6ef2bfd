// Collecting the steps of a run, for `eval --trace`.
import type { Trace } from "../../script/calculus.ts";
import { hasRunOut } from "./claims.ts";

export type Step = Trace["steps"][number];

/** A trace stops after this many steps, or once it has shown this many characters. */
const [MOST_STEPS, MOST_TEXT] = [10_000, 2_000_000];

/** The length at which a trace cuts one term. */
export const IN_A_TRACE = 2_000;

/** A run that goes past a limit keeps the steps that it made. */
export function traceFrom(start: string, run: Iterable<Step>): Trace {
  const steps: Step[] = [];
  let length = 0;
  try {
    for (const step of run) {
      length += step.term.length + (step.branch?.length ?? 0);
      if (steps.length === MOST_STEPS || length > MOST_TEXT) return { start, steps, complete: false };
      steps.push(step);
    }
  } catch (error) {
    if (!hasRunOut(error)) throw error;
    return { start, steps, complete: false };
  }
  return { start, steps, complete: true };
}

/** One way in which a search goes on. Without a `state`, the branch ends here. */
export interface Outcome<S> {
  readonly state?: S | undefined;
  readonly shown?: Step | undefined;
}

/** The steps of a search, one whole branch after another. The outcomes of a choice are numbered from 1. */
export function* depthFirst<S>(root: S, advance: (state: S) => readonly Outcome<S>[]): Iterable<Step> {
  const waiting: (Outcome<S> & { readonly branch: string })[] = [{ state: root, branch: "" }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { state, shown, branch } = next;
    if (shown !== undefined) yield branch === "" ? shown : { ...shown, branch: branch.slice(1) };
    const outcomes = state === undefined ? [] : advance(state);
    for (const [index, outcome] of [...outcomes.entries()].reverse())
      waiting.push({ ...outcome, branch: outcomes.length === 1 ? branch : `${branch}.${index + 1}` });
  }
}
