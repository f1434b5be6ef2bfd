// Expressions as the solver holds them, and back. Those that are written alike become one object.
import { BOOL, integer, isAtom, TRUE, withinBits, type Atom, type Term } from "../../../kernel/index.ts";
import { binary, isArithmetic, operandsOf, operatorOf, Shapes } from "../../../kernel/state/index.ts";
import type { Effort } from "./effort.ts";
import { alone, combined, constantSum, difference, entriesOf, isConstant, isProduct } from "./sums.ts";
import { shifted, ZERO, type Sum, type Unknown } from "./sums.ts";

export type Formula =
  | { readonly kind: "constant"; readonly value: boolean }
  /** Its unknown is 0 or 1. */
  | { readonly kind: "variable"; readonly unknown: Unknown }
  /** `sum ≥ 0`, and `sum = 0`. */
  | { readonly kind: "bound" | "equation"; readonly sum: Sum }
  | { readonly kind: "if"; readonly condition: Formula; readonly yes: Formula; readonly no: Formula }
  | { readonly kind: "same"; readonly left: Formula; readonly right: Formula };

export class Vocabulary {
  readonly #effort: Effort;
  readonly #shapes = new Shapes();
  readonly #formulas = new Map<number, Formula>();
  readonly #sums = new Map<number, Sum>();
  readonly #unknowns = new Map<number | string, Unknown>();
  readonly #mentions = new Map<number, readonly Unknown[]>();
  #count = 0;

  constructor(effort: Effort) {
    this.#effort = effort;
  }

  #remembered<T>(table: Map<number, T>, term: Term, make: () => T): T {
    const shape = this.#shapes.of(term);
    let made = table.get(shape);
    if (made === undefined) {
      this.#effort.spend(4);
      table.set(shape, (made = make()));
    }
    return made;
  }

  #simple(meaning: { term: Term } | { definition: Sum }): Unknown {
    const factors: Unknown[] = [];
    const unknown = { id: this.#count++, factors, ...meaning };
    factors.push(unknown);
    return unknown;
  }

  #unknown(term: Term): Unknown {
    return this.#remembered(this.#unknowns as Map<number, Unknown>, term, () => this.#simple({ term }));
  }

  standingFor(definition: Sum): Unknown {
    return this.#simple({ definition });
  }

  /** The product of some unknowns, none of which is a product. */
  monomial(unordered: readonly Unknown[]): Sum {
    const [first, second] = unordered;
    if (first === undefined) return constantSum(1n);
    if (second === undefined) return alone(first);
    this.#effort.spend(unordered.length);
    const factors = [...unordered].sort((one, other) => one.id - other.id);
    const key = factors.map(({ id }) => id).join("*");
    const unknown = this.#unknowns.get(key) ?? { id: this.#count++, factors };
    this.#unknowns.set(key, unknown);
    return alone(unknown);
  }

  product(left: Sum, right: Sum): Sum {
    let total = combined(right.constant, left, left.constant, shifted(right, -right.constant));
    for (const [one, a] of entriesOf(left)) {
      for (const [other, b] of entriesOf(right)) {
        this.#effort.spend(1 + total.unknowns.length);
        total = combined(1n, total, a * b, this.monomial([...one.factors, ...other.factors]));
      }
    }
    [total.constant, ...total.coefficients].forEach(withinBits);
    return total;
  }

  /** Of an integer expression or a name. */
  sum(term: Term): Sum {
    return this.#remembered(this.#sums, term, () => {
      if (term.kind === "constant") return constantSum(term.label as bigint);
      const label = operatorOf(term);
      if (!isArithmetic(label) || label === "div") return alone(this.#unknown(term));
      const [a, b] = operandsOf(term);
      const [left, right] = [this.sum(a), this.sum(b)];
      this.#effort.spend(left.unknowns.length + right.unknowns.length);
      if (label === "mul") return this.product(left, right);
      if (label === "mod") return difference(left, this.product(right, this.sum(binary("div", a, b))));
      return combined(1n, left, label === "add" ? 1n : -1n, right);
    });
  }

  formula(term: Term): Formula {
    return this.#remembered(this.#formulas, term, (): Formula => {
      if (term.kind === "constant") return { kind: "constant", value: term === TRUE };
      if (isAtom(term)) return { kind: "variable", unknown: this.#unknown(term) };
      if (term.kind === "if") {
        const condition = this.formula(term.condition);
        return { kind: "if", condition, yes: this.formula(term.whenTrue), no: this.formula(term.whenFalse) };
      }
      const [a, b] = operandsOf(term);
      if (a.type === BOOL) return { kind: "same", left: this.formula(a), right: this.formula(b) };
      const [left, right, label] = [this.sum(a), this.sum(b), operatorOf(term)];
      if (label === undefined) return { kind: "equation", sum: difference(left, right) };
      const gap = label === "lt" || label === "le" ? difference(right, left) : difference(left, right);
      return { kind: "bound", sum: label === "lt" || label === "gt" ? shifted(gap, -1n) : gap };
    });
  }

  /** The variables, names, lengths and quotients in an expression, each after those inside it. */
  mentionedIn(term: Term): readonly Unknown[] {
    return this.#remembered(this.#mentions, term, () => {
      const label = operatorOf(term);
      if (term.kind === "constant") return [];
      if (isAtom(term) || label === "length") return [this.#unknown(term)];
      const parts = term.kind === "if" ? [term.condition, term.whenTrue, term.whenFalse] : operandsOf(term);
      const inside = new Set(parts.flatMap((part) => this.mentionedIn(part)));
      this.#effort.spend(inside.size >> 2);
      if (label === "div" || label === "mod") inside.add(this.#unknown(binary("div", ...operandsOf(term))));
      return [...inside];
    });
  }
}

/** The atom whose value, or whose length, an unknown is. */
export function atomOf({ term }: Unknown): Atom | undefined {
  if (term === undefined || isAtom(term)) return term;
  return term.kind === "app" && isAtom(term.arg) ? term.arg : undefined;
}

/** The dividend and the divisor, if an unknown is a quotient. */
export function divisionOf({ term }: Unknown): readonly [Term, Term] | undefined {
  return term !== undefined && operatorOf(term) === "div" ? operandsOf(term) : undefined;
}

function termOfUnknown(unknown: Unknown): Term {
  if (!isProduct(unknown)) return unknown.term ?? termOf(unknown.definition ?? ZERO);
  return unknown.factors.map(termOfUnknown).reduce((left, right) => binary("mul", left, right));
}

const written = new WeakMap<Sum, Term>();

export function termOf(sum: Sum): Term {
  if (isConstant(sum)) return integer(sum.constant);
  let term = written.get(sum);
  if (term !== undefined) return term;
  const parts = entriesOf(sum).map(([unknown, coefficient]) =>
    coefficient === 1n ? termOfUnknown(unknown) : binary("mul", integer(coefficient), termOfUnknown(unknown)),
  );
  if (sum.constant !== 0n) parts.push(integer(sum.constant));
  term = parts.reduce((left, right) => binary("add", left, right));
  written.set(sum, term);
  return term;
}
