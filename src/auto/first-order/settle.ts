// Takes one side of a goal as far as it goes before a variable must be split, with a derivation or without.
import type { Atom, Context, Term, Variable } from "../../kernel/index.ts";
import { isRefl, trans, type EquationProof } from "../../derive/equations.ts";
import {
  awaitedBy,
  deriveEvaluation,
  residual,
  withoutGarbage,
  type Evaluation,
} from "../../derive/evaluate.ts";
import type { Formulas } from "./formulas.ts";
import { simplify } from "./simplify.ts";

type Evaluator = (context: Context, term: Term) => Evaluation;

/** A set of millions of terms is slower to ask than they are to simplify again. */
const MOST_REMEMBERED = 100_000;

/** `term` and `proof` reach the same term, up to bound names: the search uses one and the derivation the other. */
export class Settler {
  readonly #simple: Set<Term> | undefined;
  readonly #formulas: Formulas | undefined;

  constructor(simplifies: boolean, formulas: Formulas | undefined) {
    this.#simple = simplifies ? new Set() : undefined;
    this.#formulas = formulas;
  }

  get simplifies(): boolean {
    return this.#simple !== undefined;
  }

  /** The variable to split next, if a settled term is no value. */
  awaitedBy(body: Term): Variable | undefined {
    const x = awaitedBy(body);
    return x && (this.#formulas?.variableToSplit(body, x) ?? x);
  }

  term(start: Term, values?: Iterable<readonly [Atom, Term]>): Term {
    const term = this.#reduced(start, values);
    const merged = this.#formulas?.merged(term) ?? term;
    return merged === term ? term : this.#reduced(merged);
  }

  proof(context: Context, start: Term, evaluator: Evaluator): EquationProof {
    const proof = this.#reduction(context, start, evaluator);
    const merging = this.#formulas?.merging(context, proof.conclusion.right);
    if (merging === undefined || isRefl(merging)) return proof;
    return trans(trans(proof, merging), this.#reduction(context, merging.conclusion.right));
  }

  #reduced(start: Term, values?: Iterable<readonly [Atom, Term]>): Term {
    const term = residual(start, values);
    const simpler = this.#simplified(term, term);
    return simpler === undefined ? term : this.#reduced(simpler.conclusion.right);
  }

  #reduction(context: Context, start: Term, evaluator: Evaluator = deriveEvaluation): EquationProof {
    const proof = withoutGarbage(evaluator(context, start));
    const simpler = this.#simplified(context, proof.conclusion.right);
    if (simpler === undefined) return proof;
    return trans(trans(proof, simpler), this.#reduction(context, simpler.conclusion.right));
  }

  #simplified(context: Context, term: Term): EquationProof | undefined {
    if (this.#simple === undefined) return undefined;
    if (this.#simple.size > MOST_REMEMBERED) this.#simple.clear();
    const proof = simplify(context, term, this.#simple);
    return isRefl(proof) || proof.conclusion.right.size === term.size ? undefined : proof;
  }
}
