// Searches in both directions: for a proof that two programs with state are equivalent, and for a caller that tells
// them apart.
import { statement, type Statement, type StateStep } from "../../kernel/state/index.ts";
import { Budget, DEFAULT_BUDGET } from "../budget.ts";
import { proveState } from "./prove/index.ts";
import { AttackSearch, type Refuted } from "./refute/index.ts";

/** The kind says whether the sides are equivalent, whichever of `≈` and `≉` the goal claims. */
export type SettledState =
  | { readonly kind: "proved"; readonly proof: StateStep; readonly invariants: readonly string[] }
  | Refuted
  | { readonly kind: "unknown"; readonly reasons: readonly string[]; readonly ruledOut: readonly string[] };

/** Most false goals fall to a very short search, which is cheaper than failing to prove them. */
const FIRST_LOOK = { steps: 3000, perNode: 0.25 };
/**
 * The most that each may have of the budget. The prover has one turn, since it would start again in a second. The
 * search for a caller goes on where it stopped.
 */
const SHARES = { firstLook: 0.1, proving: 0.6, refuting: 0.4 };

/** If the goal holds, the derivation concludes the goal itself. The kernel has still to check it as a whole. */
export function settleState(goal: Statement, budget: number = DEFAULT_BUDGET): SettledState {
  const refuting = new Budget(Math.floor(budget * SHARES.refuting));
  const attacks = new AttackSearch(goal, refuting);
  const size = goal.left.size + goal.right.size;
  const early = attacks.run(
    Math.min(FIRST_LOOK.steps + FIRST_LOOK.perNode * size, budget * SHARES.firstLook),
  );
  if (early !== undefined) return early;

  const rest = new Budget(budget - Math.floor(budget * SHARES.refuting) + refuting.remaining);
  const equivalence =
    goal.relation === "equivalent" ? goal : statement("equivalent", goal, goal.left, goal.right);
  const outcome = rest.lend(rest.remaining * SHARES.proving, (share) => proveState(equivalence, share));
  if (outcome !== "exhausted" && outcome.kind === "proved") return outcome;
  const reasons = outcome === "exhausted" ? ["The search for a proof ran out of budget."] : outcome.reasons;
  return attacks.run(rest.remaining) ?? { kind: "unknown", reasons, ruledOut: attacks.ruledOut };
}
