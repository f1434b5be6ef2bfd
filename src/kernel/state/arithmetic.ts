// Checks a witness that some formulas cannot all hold.
import { ensure } from "../rejection.ts";
import { FALSE, type Term } from "../terms.ts";

/** One of the facts is `false`. */
export interface Witness {
  readonly fact: number;
}

export function ensureRefuted(facts: readonly Term[], witness: Witness): void {
  ensure(facts[witness.fact] === FALSE, "not-refuted");
}
