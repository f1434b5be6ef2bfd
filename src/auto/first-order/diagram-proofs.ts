// Derivations in Figure 3 that follow the making of decision diagrams. A diagram written out as nested `if`s can
// be exponentially large, so each node stands as a term no larger than the formula in which it first arose.
// Every proof here is over just the variables that it needs, so that it can be used anywhere.
import {
  app,
  atomSet,
  BOOL,
  conditional,
  FALSE,
  lam,
  NO_ATOMS,
  pair,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { arrow, typeSubstitution, typeVariable } from "../../kernel/index.ts";
import type { Arrow, AtomSet, Compound, Context, Term, Variable } from "../../kernel/index.ts";
import { beta, ifConstant } from "../../derive/axioms.ts";
import { congPart, congParts, isRefl, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, withoutGarbage } from "../../derive/evaluate.ts";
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

/** That a term equals its `residual`. */
export function evaluation(term: Term): EquationProof {
  return withoutGarbage(deriveEvaluation(over(term.variables), term));
}

/** From a proof about one part of a term, the one about the term. */
export function inPart(term: Compound, position: number, proof: EquationProof): EquationProof {
  return congPart(term, position, within(over(term.variables.union(proof.conclusion.variables)), proof));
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

function instanceOf(proof: EquationProof, values: ReadonlyMap<Variable, Term>): EquationProof {
  const { variables, left, right } = proof.conclusion;
  if (values.size === 0) return proof;
  if (isRefl(proof)) return same(substituteAll(left, values));
  let scope = variables.minus(atomSet(values.keys()));
  for (const value of values.values()) scope = scope.union(value.variables);
  return {
    ...step("substitute", equation(over(scope), substituteAll(left, values), substituteAll(right, values)), [
      proof,
    ]),
    values: [...values].map(([x, value]) => ({ variable: x, left: value, right: value })),
  };
}

/** The instance of an equation at one value for these variables. */
function fixed(proof: EquationProof, variables: readonly Variable[], value: boolean): EquationProof {
  return instanceOf(proof, new Map(variables.map((x) => [x, value ? TRUE : FALSE])));
}

/** `left ≡ right`, from its instances at `true` and at `false`. */
export function byCases(
  left: Term,
  right: Term,
  x: Variable,
  cases: readonly EquationProof[],
): EquationProof {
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

/** Copying is proved once for each node, with variables for the two functions, which the cases then leave alone. */
const [FIRST_TYPE, SECOND_TYPE] = [typeVariable("'firstCopy"), typeVariable("'secondCopy")];
const [FIRST, SECOND] = [variable("f", arrow(BOOL, FIRST_TYPE)), variable("g", arrow(BOOL, SECOND_TYPE))];
const COPY = variable("c", BOOL);

function copied(term: Term): Compound {
  return pair(app(FIRST, term), app(SECOND, term));
}

function named(term: Term): Compound {
  return app(lam(COPY, copied(COPY)), term);
}

export class DiagramProofs {
  readonly #diagrams: Diagrams;
  readonly #written = new Map<Diagram, Written>();
  readonly #choices = new Map<string, EquationProof>();
  readonly #copyings = new Map<Diagram, EquationProof>();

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

  /** From `B ≡ T`, where that is the term of `diagram`, infer `(λc. (F c, G c)) B ≡ (F B, G B)` for values `F` and `G`. */
  copying(formula: EquationProof, diagram: Diagram, first: Term, second: Term): EquationProof {
    const [f, g] = [variable("f", first.type), variable("g", second.type)];
    const types = [
      [FIRST_TYPE, (f.type as Arrow).to],
      [SECOND_TYPE, (g.type as Arrow).to],
    ] as const;
    const successors = [
      [FIRST, f],
      [SECOND, g],
    ] as const;
    const general = this.#copyingEqual(formula, diagram);
    const { variables, left, right } = general.conclusion;
    const typed = (side: Term): Term => substituteAll(side, new Map(successors), typeSubstitution(types));
    const scope = over(variables.without(FIRST).without(SECOND).with(f).with(g));
    const proof = step("instantiate", equation(scope, typed(left), typed(right)), [general]);
    return instanceOf(
      { ...proof, instance: { types, variables: successors } },
      new Map([
        [f, first],
        [g, second],
      ]),
    );
  }

  #copyingEqual(equal: EquationProof, diagram: Diagram): EquationProof {
    const { left, right } = equal.conclusion;
    const proof = this.#copyings.get(diagram) ?? this.#copyingNode(diagram);
    this.#copyings.set(diagram, proof);
    return chain(
      inPart(named(left), 1, equal),
      proof,
      inPart(copied(right), 0, inPart(app(FIRST, right), 1, sym(equal))),
      inPart(pair(app(FIRST, left), app(SECOND, right)), 1, inPart(app(SECOND, right), 1, sym(equal))),
    );
  }

  #copyingNode(diagram: Diagram): EquationProof {
    const [term, x] = [this.termOf(diagram), diagram.place?.variable];
    if (x === undefined) return beta(over(named(term).variables), named(term)) as EquationProof;
    const cases = [true, false].map((value) =>
      this.#copyingEqual(this.#case(diagram, x, value), branch(diagram, x, value)),
    );
    return byCases(named(term), copied(term), x, cases);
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
