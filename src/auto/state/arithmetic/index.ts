// Decides whether some formulas can all hold. It is not trusted: the kernel checks each witness.
import type { Atom, Term } from "../../../kernel/index.ts";
import type { Witness } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { Solver } from "./solver.ts";
import { witnessOf } from "./witness.ts";

export { tidyExpression } from "./tidy.ts";

/** A value for each atom of the facts. A list has its length, and names have numbers, which are equal if they are. */
export type Model = ReadonlyMap<Atom, bigint | boolean>;

type Unrefuted = { readonly kind: "satisfied"; readonly model: Model } | { readonly kind: "unknown" };
export type Solution = { readonly kind: "refuted"; readonly witness: Witness } | Unrefuted;

/** What a solver remembers saves steps. So it lasts as long as a budget, and no search depends on an earlier one. */
const solvers = new WeakMap<Budget, Solver>();

function solverFor(budget: Budget): Solver {
  const solver = solvers.get(budget) ?? new Solver(budget);
  solvers.set(budget, solver);
  return solver;
}

/** It is quickest when the facts begin as those of the last call with this budget did. Throws `OutOfBudget`. */
export function solve(facts: readonly Term[], budget: Budget): Solution {
  const answer = solverFor(budget).answer(facts);
  if (answer.kind !== "refuted") return answer;
  return { kind: "refuted", witness: witnessOf(answer.refutation, facts.length) };
}

/** As `solve`, without the witness. */
export function findModel(facts: readonly Term[], budget: Budget): { readonly kind: "refuted" } | Unrefuted {
  return solverFor(budget).answer(facts);
}
