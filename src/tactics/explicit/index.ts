import { withHypotheses } from "../../derive/hypotheses.ts";
import { LIMITS, metered, type Step } from "../../kernel/index.ts";
import type { Goal } from "../nu/goal.ts";
import type { NuTheory } from "../nu/theory.ts";
import { UNRENAMED } from "./focus.ts";
import { Writer } from "./writer.ts";

/** The lines of a proof of `goal`, without `auto`, that follows a derivation of it. They are not indented. */
export function explicitProof(goal: Goal, derivation: Step, theory: NuTheory): string[] {
  // Each subgoal is evaluated once to choose its tactic, so this is some multiple of the work of checking.
  return metered(4 * LIMITS.work, () => {
    const quiet: NuTheory = {
      ...theory,
      definitions: { ...theory.definitions, observe: undefined },
      report: () => undefined,
    };
    const step = goal.hypotheses.length === 0 ? derivation : withHypotheses(derivation, goal.judgement);
    const writer = new Writer(goal, step, quiet);
    const lines = writer.write({ goal, step, atoms: UNRENAMED }, false);
    return [...writer.preamble, ...lines];
  });
}
