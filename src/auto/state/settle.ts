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

/**
 * Shares of the whole budget. Most false goals fall to a very short search, which is cheaper than failing to prove
 * them. The search for a caller goes on where it stopped, and has the rest at the end. The prover starts again.
 */
const TURNS = [
  { refuting: 0.001, proving: 0.06 },
  { refuting: 0.04, proving: 0.6 },
];
/** A prover that used less of its turn than this was not stopped by the budget, and would do no better with more. */
const CONTENT = 1 / 8;
/** However little the prover takes, the search for a caller has at most this share. */
const MOST_REFUTING = 0.4;

/** If the goal holds, the derivation concludes the goal itself. The kernel has still to check it as a whole. */
export function settleState(goal: Statement, budget: number = DEFAULT_BUDGET): SettledState {
  const equivalence =
    goal.relation === "equivalent" ? goal : statement("equivalent", goal, goal.left, goal.right);
  const refuting = new Budget(Math.floor(budget * MOST_REFUTING));
  const attacks = new AttackSearch(goal, refuting);
  let spare = budget - refuting.remaining;
  let reasons: readonly string[] = [];
  for (const turn of TURNS) {
    const refuted = attacks.run(budget * turn.refuting);
    if (refuted !== undefined) return refuted;
    const allowed = Math.min(spare, Math.floor(budget * turn.proving));
    const proving = new Budget(allowed);
    const outcome = proving.lend(allowed, (share) => proveState(equivalence, share));
    if (outcome !== "exhausted" && outcome.kind === "proved") return outcome;
    reasons = outcome === "exhausted" ? ["The search for a proof ran out of budget."] : outcome.reasons;
    spare -= allowed - proving.remaining;
    if (allowed - proving.remaining < allowed * CONTENT && outcome !== "exhausted") break;
  }
  return attacks.run() ?? { kind: "unknown", reasons, ruledOut: attacks.ruledOut };
}
