// The places in a written proof where a reader can stop and see the goals.
import type { Range } from "../../syntax/problem.ts";
import type { OpenGoal } from "../../tactics/engine/open-goal.ts";
import type { Moment } from "../../tactics/engine/prover.ts";
import type { StopRow } from "./format.ts";

export interface Stop<G extends OpenGoal = OpenGoal> {
  /** The command. For a block, only its start. */
  readonly at: Range;
  readonly outcome: StopRow["outcome"];
  readonly goals: readonly G[];
  readonly waiting: readonly G[];
}

/** Under `all`, one command runs once for each goal. */
function commandStop<G extends OpenGoal>(
  runs: readonly Moment<G>[],
  at: Range,
  gaps: readonly Moment<G>[],
): Stop<G> {
  const failed = runs.find(({ after }) => after === undefined);
  if (failed !== undefined) return { at, outcome: "fails", goals: failed.before.slice(0, 1), waiting: [] };
  const before = new Set(runs.flatMap((run) => run.before));
  const after = new Set(runs.flatMap((run) => run.after ?? []));
  const made = [...after].filter((goal) => !before.has(goal));
  const waiting = [...after].filter((goal) => before.has(goal));
  if (made.length > 0) return { at, outcome: "leaves", goals: made, waiting };
  const goals = [...before].filter((goal) => !after.has(goal));
  const hasGap = gaps.some((gap) => at.start <= gap.at.start && gap.at.start < at.end);
  return { at, outcome: hasGap ? "admits" : "closes", goals, waiting };
}

/** The stops of a theorem, in the order of its text. Ranges count from the start of `text`, its declaration. */
export function stopsOf<G extends OpenGoal>(moments: readonly Moment<G>[], text: string): Stop<G>[] {
  const byStart = new Map<number, Moment<G>[]>();
  for (const moment of moments) {
    const runs = byStart.get(moment.at.start) ?? [];
    byStart.set(moment.at.start, runs);
    runs.push(moment);
  }
  // A proof goes on after a block that fails, so a step around that block only seems to close its goal.
  const gaps = moments.filter(({ tactic, after }) => tactic === "sorry" || after === undefined);
  const stops: Stop<G>[] = [];
  /** Where the last `all` or `repeat` ends. Its stop speaks for the tactic that ends there too. */
  let modifiedEnd = -1;
  for (const [start, runs] of [...byStart].sort(([one], [other]) => one - other)) {
    const { at, tactic } = runs[0] as Moment<G>;
    const word = /^\w*/.exec(text.slice(start, start + 8))?.[0];
    if (tactic !== undefined) {
      if (at.end !== modifiedEnd) stops.push(commandStop(runs, at, gaps));
    } else if (word === "all" || word === "repeat") {
      stops.push(commandStop(runs, at, gaps));
      modifiedEnd = at.end;
    } else if (word === "proof" || /^(?:by\s*)?\{/.test(text.slice(start, at.end))) {
      // `{` starts both a command, which sees every goal, and its block, which sees one.
      const goals = [...new Set(runs.flatMap(({ before }) => before.slice(0, 1)))];
      stops.push({ at: { start, end: start + 1 }, outcome: "opens", goals, waiting: [] });
    }
  }
  return stops;
}
