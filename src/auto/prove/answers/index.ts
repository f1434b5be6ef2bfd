// The procedure that compares the sides under every way in which their calls can be answered. It needs the extension.
import type { Judgement } from "../../../kernel/index.ts";
import { withoutUnused } from "../../../derive/backwards.ts";
import { weaken } from "../../../derive/steps.ts";
import { failed, failure, type Attempt, type Solver } from "../attempt.ts";
import { Comparison } from "./comparison.ts";
import { NoFiller } from "./fillers.ts";

/** For `≡` and `~[R]`. */
export function byAnswers(solver: Solver, goal: Judgement): Attempt {
  try {
    const attempt = new Comparison(solver).solve(withoutUnused(goal));
    return failed(attempt) ? attempt : weaken(attempt, goal);
  } catch (error) {
    if (error instanceof NoFiller) return failure(goal);
    throw error;
  }
}
