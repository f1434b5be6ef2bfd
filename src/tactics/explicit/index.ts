import { LIMITS, metered, type Step } from "../../kernel/index.ts";
import type { Goal } from "../goal.ts";
import type { Library } from "../prover.ts";
import { UNRENAMED } from "./focus.ts";
import { Writer } from "./writer.ts";

/** The lines of a proof of `goal`, without `auto`, that follows a derivation of it. They are not indented. */
export function explicitProof(goal: Goal, derivation: Step, library: Library): string[] {
  // Each subgoal is evaluated once to choose its tactic, so this is some multiple of the work of checking.
  return metered(4 * LIMITS.work, () => {
    const quiet: Library = {
      ...library,
      definitions: { ...library.definitions, observe: undefined },
      report: () => undefined,
    };
    const writer = new Writer(goal, derivation, quiet);
    const lines = writer.write({ goal, step: derivation, atoms: UNRENAMED }, false);
    return [...writer.preamble, ...lines];
  });
}
