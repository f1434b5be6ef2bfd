// Polynomials with integer coefficients, in normal form. Their unknowns are variables, names, lengths and quotients.
import { ALLOCATION, spend, withinBits } from "../limits.ts";
import { isAtom, isCompound, type Constant, type PairTerm, type Term } from "../terms.ts";
import { binary, isArithmetic, operatorOf, partsOf, type Operation } from "./terms.ts";

/** No coefficient is 0. A monomial is the sorted numbers of its unknowns, joined by `*`. The empty one is 1. */
export type Polynomial = ReadonlyMap<string, bigint>;

export function constantly(value: bigint): Polynomial {
  return new Map(value === 0n ? [] : [["", value]]);
}

/** The value of a polynomial that has no unknown. */
export function constantIn(polynomial: Polynomial): bigint | undefined {
  return polynomial.size === 0 ? 0n : polynomial.size === 1 ? polynomial.get("") : undefined;
}

/** Adds the product of two polynomials to `total`. */
export function addProduct(total: Map<string, bigint>, left: Polynomial, right: Polynomial): Polynomial {
  for (const [one, a] of left) {
    for (const [other, b] of right) {
      spend(ALLOCATION + one.length + other.length);
      const monomial =
        one === "" || other === "" ? one + other : `${one}*${other}`.split("*").sort().join("*");
      const coefficient = withinBits((total.get(monomial) ?? 0n) + withinBits(a * b));
      if (coefficient === 0n) total.delete(monomial);
      else total.set(monomial, coefficient);
    }
  }
  return total;
}

export function times(left: Polynomial, right: Polynomial): Polynomial {
  return addProduct(new Map(), left, right);
}

/** `left + factor × right` */
export function plus(left: Polynomial, factor: bigint, right: Polynomial): Polynomial {
  spend(ALLOCATION * left.size);
  return addProduct(new Map(left), constantly(factor), right);
}

/** The two sides of a comparison, or the operands of an arithmetical operation. */
export function operandsOf(term: Term): readonly [Term, Term] {
  const { left, right } = term.kind === "test" ? term : ((term as Operation).arg as PairTerm);
  return [left, right];
}

/** Numbers expressions, so that two have one number just if they are written alike. */
export class Shapes {
  readonly #ofTerm = new WeakMap<Term, number>();
  readonly #ofText = new Map<string, number>();

  of(term: Term): number {
    let shape = this.#ofTerm.get(term);
    if (shape !== undefined) return shape;
    const text = isCompound(term)
      ? `${term.kind} ${partsOf(term)
          .map((part) => this.of(part))
          .join(" ")}`
      : isAtom(term)
        ? `#${term.id}`
        : String((term as Constant).label);
    spend(ALLOCATION + text.length);
    shape = this.#ofText.get(text) ?? this.#ofText.size;
    this.#ofText.set(text, shape);
    this.#ofTerm.set(term, shape);
    return shape;
  }
}

export class Polynomials {
  readonly shapes = new Shapes();
  readonly #known = new Map<Term, Polynomial>();

  /** Of an integer expression or a name. */
  of(term: Term): Polynomial {
    const polynomial = this.#known.get(term) ?? this.#translated(term);
    this.#known.set(term, polynomial);
    return polynomial;
  }

  #translated(term: Term): Polynomial {
    if (term.kind === "constant") return constantly(term.label as bigint);
    const label = operatorOf(term);
    if (!isArithmetic(label) || label === "div") return new Map([[String(this.shapes.of(term)), 1n]]);
    const [a, b] = operandsOf(term);
    if (label === "mul") return times(this.of(a), this.of(b));
    if (label === "mod") return plus(this.of(a), -1n, times(this.of(b), this.of(binary("div", a, b))));
    return plus(this.of(a), label === "add" ? 1n : -1n, this.of(b));
  }
}
