// Takes one side of a goal as far as it goes before a variable must be split, with a derivation or without.
import type { Atom, Context, Term } from "../../kernel/index.ts";
import { isRefl, trans, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, residual, withoutGarbage } from "../../derive/evaluate.ts";
import { simplify } from "./simplify.ts";

/** `term` and `proof` reach the same term, up to bound names: the search uses one and the derivation the other. */
export class Settler {
  readonly #simple: Set<Term> | undefined;

  constructor(simplifies: boolean) {
    this.#simple = simplifies ? new Set() : undefined;
  }

  get simplifies(): boolean {
    return this.#simple !== undefined;
  }

  term(start: Term, values?: Iterable<readonly [Atom, Term]>): Term {
    const term = residual(start, values);
    const simpler = this.#simplified(term, term);
    return simpler === undefined ? term : this.term(simpler.conclusion.right);
  }

  proof(context: Context, start: Term): EquationProof {
    const proof = withoutGarbage(deriveEvaluation(context, start));
    const simpler = this.#simplified(context, proof.conclusion.right);
    if (simpler === undefined) return proof;
    return trans(trans(proof, simpler), this.proof(context, simpler.conclusion.right));
  }

  #simplified(context: Context, term: Term): EquationProof | undefined {
    if (this.#simple === undefined) return undefined;
    const proof = simplify(context, term, this.#simple);
    return isRefl(proof) || proof.conclusion.right.size === term.size ? undefined : proof;
  }
}
