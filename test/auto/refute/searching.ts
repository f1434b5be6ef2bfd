import type { Budget } from "../../../src/auto/budget.ts";
import { ContextSearch } from "../../../src/auto/refute/index.ts";
import type { Equation } from "../../../src/kernel/index.ts";

/** A shrunk context that tells the sides apart, or `undefined` if none was found within the budget. */
export const searchContext = (goal: Equation, budget: Budget) => new ContextSearch(goal, budget).run();
