// The steps and the stops of a proof, numbered, whatever is stored of their judgements.
import type { Inference } from "../../kernel/index.ts";
import type { OpenGoal } from "../../tactics/engine/open-goal.ts";
import type { StopRow } from "./format.ts";
import type { Stop } from "./stops.ts";

export interface Numbered<S> {
  readonly step: S;
  /** The first step that uses it. */
  readonly parent: S | undefined;
  /** Each is counted from the step itself. */
  readonly premises: readonly number[];
}

/** Breadth first, from the conclusion. */
export function numberedSteps<S extends Inference>(derivation: S): Numbered<S>[] {
  const indices = new Map<S, number>([[derivation, 0]]);
  const parents: (S | undefined)[] = [undefined];
  const numbered: Numbered<S>[] = [];
  // The map grows while it is walked.
  for (const [step, index] of indices) {
    const premises = (step.premises as readonly S[]).map((premise) => {
      if (!indices.has(premise)) indices.set(premise, parents.push(step) - 1);
      return (indices.get(premise) as number) - index;
    });
    numbered.push({ step, parent: parents[index], premises });
  }
  return numbered;
}

/** `store` is called once for each goal that is shown, with the one before it. */
export function numberedStops<G extends OpenGoal, Row>(
  stops: readonly Stop<G>[],
  store: (goal: G, previous: G | undefined) => Row,
): { goals: Row[]; stops: StopRow[] } {
  const goals: Row[] = [];
  const indices = new Map<G, number>();
  let previous: G | undefined;
  function indexOf(goal: G): number {
    if (!indices.has(goal)) {
      indices.set(goal, goals.push(store(goal, previous)) - 1);
      previous = goal;
    }
    return indices.get(goal) as number;
  }
  const rows = stops.map(({ outcome, goals: own, waiting }) => ({
    outcome,
    goals: own.map(indexOf),
    waiting: waiting.length,
    next: waiting[0] && indexOf(waiting[0]),
  }));
  return { goals, stops: rows };
}
