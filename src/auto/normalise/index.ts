// Normal forms for Figure 3, at every type and under binders. docs/internals/higher-order.md describes them.
import { sameTerm, type Context, type Term } from "../../kernel/index.ts";
import { refl, trans, type EquationProof } from "../../derive/equations.ts";
import type { Budget } from "../budget.ts";
import { Normaliser } from "./normaliser.ts";

/** The order of bindings and that of the operands of `=` depend on each other, and settle within a few passes. */
const MAX_PASSES = 3;

/** Proves `term ≡ its normal form`, without the extension. Throws `OutOfBudget`. */
export function normalise(context: Context, term: Term, budget: Budget): EquationProof {
  let proof = refl(context, term);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = new Normaliser(budget).run(context, proof.conclusion.right);
    if (sameTerm(next.conclusion.right, proof.conclusion.right)) break;
    proof = trans(proof, next);
  }
  return proof;
}
