// Derivations in Figure 3 that follow the making of decision diagrams. A diagram written out as nested `if`s can
// be exponentially large, so each node stands as a term no larger than the formula in which it first arose.
// Every proof here is over just the variables that it needs, so that it can be used anywhere.
import { atomSet, conditional, FALSE, NO_ATOMS, TRUE } from "../../kernel/index.ts";
import type { AtomSet, Context, Term, Variable } from "../../kernel/index.ts";
import { ifConstant } from "../../derive/axioms.ts";
import { congParts, isRefl, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { equation, step } from "../../derive/steps.ts";
import { substituteAll } from "../../derive/terms.ts";
import { conditionItself, sameBranches } from "../normalise/conditions.ts";
import { ALWAYS, branch, firstVariable, keyOf, NEVER, type Diagram, type Diagrams } from "./diagrams.ts";

export function over(variables: AtomSet<Variable>): Context {
  return { names: NO_ATOMS, variables };
}

export function same(term: Term): EquationProof {
  return refl(over(term.variables), term);
}

/** The same equation in a larger context. */
export function within(context: Context, proof: EquationProof): EquationProof {
  const { names, variables, left, right } = proof.conclusion;
  if (names.size === context.names.size && variables.size === context.variables.size) return proof;
  return isRefl(proof) ? refl(context, left) : step("weaken", equation(context, left, right), [proof]);
}

function contextFor(proofs: readonly EquationProof[]): Context {
  return over(
    proofs.reduce<AtomSet<Variable>>((all, { conclusion }) => all.union(conclusion.variables), NO_ATOMS),
  );
}

export function chain(...proofs: readonly EquationProof[]): EquationProof {
  const context = contextFor(proofs);
  return proofs.map((proof) => within(context, proof)).reduce(trans);
}

/** From a proof for each part, the one about their `if`. */
export function congIf(proofs: readonly EquationProof[]): EquationProof {
  const context = contextFor(proofs);
  const parts = proofs.map(({ conclusion }) => conclusion.left) as [Term, Term, Term];
  return congParts(
    context,
    conditional(...parts),
    proofs.map((proof) => within(context, proof)),
  );
}

function decided(value: boolean, yes: Term, no: Term): EquationProof {
  const term = conditional(value ? TRUE : FALSE, yes, no);
  return ifConstant(over(term.variables), term) as EquationProof;
}

/** The instance of an equation at one value for these variables. */
function fixed(proof: EquationProof, variables: readonly Variable[], value: boolean): EquationProof {
  const { conclusion } = proof;
  if (variables.length === 0) return proof;
  const constant = value ? TRUE : FALSE;
  const instance = (side: Term): Term => substituteAll(side, new Map(variables.map((x) => [x, constant])));
  if (isRefl(proof)) return same(instance(conclusion.left));
  const context = over(conclusion.variables.minus(atomSet(variables)));
  return {
    ...step("substitute", equation(context, instance(conclusion.left), instance(conclusion.right)), [proof]),
    values: variables.map((variable) => ({ variable, left: constant, right: constant })),
  };
}

/** `left ≡ right`, from its instances at `true` and at `false`. */
function byCases(left: Term, right: Term, x: Variable, cases: readonly EquationProof[]): EquationProof {
  const context = contextFor(cases);
  const goal = equation(over(context.variables.with(x)), left, right);
  return step(
    "bool_cases",
    goal,
    cases.map((proof) => within(context, proof)),
  );
}

/** From `M[true/x] ≡ A` and `M[false/x] ≡ B`, infer `M ≡ if x then A else B`. */
export function branching(term: Term, x: Variable, high: EquationProof, low: EquationProof): EquationProof {
  const [yes, no] = [high.conclusion.right, low.conclusion.right];
  const cases = [chain(high, sym(decided(true, yes, no))), chain(low, sym(decided(false, yes, no)))];
  return byCases(term, conditional(x, yes, no), x, cases);
}

/** A term of this size that equals the `if` in hand. The proof is made only if a new node needs the term. */
interface Witness {
  readonly size: number;
  readonly proof: () => EquationProof;
}

interface Written {
  /** `T ≡ if x then T₁ else T₀`, for the node's term and those of its branches. */
  readonly unfolding: EquationProof;
  /** `T[true/x] ≡ T₁` and `T[false/x] ≡ T₀` */
  readonly cases: Map<boolean, EquationProof>;
}

export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

export class DiagramProofs {
  readonly #diagrams: Diagrams;
  readonly #written = new Map<Diagram, Written>();
  readonly #choices = new Map<string, EquationProof>();

  constructor(diagrams: Diagrams) {
    this.#diagrams = diagrams;
  }

  /** The term of a diagram that some proof has arrived at. It has just the variables that matter. */
  termOf(diagram: Diagram): Term {
    if (diagram.place === undefined) return diagram === ALWAYS ? TRUE : FALSE;
    return (this.#written.get(diagram) as Written).unfolding.conclusion.left;
  }

  /** `x ≡ T` */
  ofVariable(x: Variable, diagram: Diagram): EquationProof {
    const unfolding = branching(x, x, same(TRUE), same(FALSE));
    if (this.#written.has(diagram))
      return this.termOf(diagram) === x ? same(x) : this.#folded(unfolding, diagram);
    this.#written.set(diagram, { unfolding, cases: new Map() });
    return same(x);
  }

  /** `T ≡ if x then T₁ else T₀`, for a variable that is tested no later than the diagram's first. */
  unfolding(diagram: Diagram, x: Variable): EquationProof {
    if (diagram.place?.variable === x) return (this.#written.get(diagram) as Written).unfolding;
    const term = this.termOf(diagram);
    return branching(term, x, same(term), same(term));
  }

  /** Goes on from `M ≡ if A then B else C`, where those are the terms of `parts`, to the term of their choice. */
  choice(proof: EquationProof, parts: readonly Diagram[]): EquationProof {
    return chain(proof, this.#choice(parts, { size: proof.conclusion.left.size, proof: () => proof }));
  }

  #folded(unfolding: EquationProof, diagram: Diagram): EquationProof {
    return chain(unfolding, sym((this.#written.get(diagram) as Written).unfolding));
  }

  #case(diagram: Diagram, x: Variable, value: boolean): EquationProof {
    if (diagram.place?.variable !== x) return same(this.termOf(diagram));
    const { unfolding, cases } = this.#written.get(diagram) as Written;
    const proof =
      cases.get(value) ??
      chain(
        fixed(unfolding, [x], value),
        decided(value, this.termOf(diagram.high), this.termOf(diagram.low)),
      );
    cases.set(value, proof);
    return proof;
  }

  /** `if A then B else C ≡ T` */
  #choice(parts: readonly Diagram[], witness: Witness): EquationProof {
    const key = keyOf(parts);
    const proof = this.#choices.get(key) ?? this.#plainChoice(parts) ?? this.#choiceByCases(parts, witness);
    this.#choices.set(key, proof);
    return proof;
  }

  #whole(parts: readonly Diagram[]): Term {
    return conditional(...(parts.map((part) => this.termOf(part)) as [Term, Term, Term]));
  }

  #plainChoice(parts: readonly Diagram[]): EquationProof | undefined {
    const [condition, yes, no] = parts as [Diagram, Diagram, Diagram];
    if (condition.place === undefined)
      return decided(condition === ALWAYS, this.termOf(yes), this.termOf(no));
    const test = this.termOf(condition);
    if (yes === no) return sameBranches(over(this.#whole(parts).variables), test, this.termOf(yes));
    return yes === ALWAYS && no === NEVER ? conditionItself(over(test.variables), test) : undefined;
  }

  #choiceByCases(parts: readonly Diagram[], witness: Witness): EquationProof {
    const x = firstVariable(parts);
    const [high, low] = [true, false].map((value) => {
      const entered = congIf(parts.map((part) => this.#case(part, x, value)));
      const proof = once(() => chain(fixed(witness.proof(), [x], value), entered));
      return chain(
        entered,
        this.#choice(
          parts.map((part) => branch(part, x, value)),
          { size: witness.size, proof },
        ),
      );
    }) as [EquationProof, EquationProof];
    const whole = this.#whole(parts);
    const result = this.#diagrams.choice(...(parts as [Diagram, Diagram, Diagram]));
    if (result.place?.variable !== x) return byCases(whole, this.termOf(result), x, [high, low]);
    const split = branching(whole, x, high, low);
    if (!this.#written.has(result))
      this.#written.set(result, { unfolding: shortest(split, witness), cases: new Map() });
    return this.#folded(split, result);
  }
}

/** The unfolding for a new node, whose term is the right side of `split` or else the witness. */
function shortest(split: EquationProof, witness: Witness): EquationProof {
  const { right } = split.conclusion;
  if (right.size <= witness.size) return same(right);
  const proof = chain(witness.proof(), split);
  return fixed(proof, proof.conclusion.variables.minus(right.variables).toArray(), true);
}
