// A form of an expression that is easier to read. It has the same value, but nothing here proves that.
import { BOOL, conditional, FALSE, INT, integer, isAtom, test, TRUE } from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import {
  binary,
  isArithmetic,
  isComparison,
  not,
  operandsOf,
  operatorOf,
} from "../../../kernel/state/index.ts";
import { Shapes, type Comparison } from "../../../kernel/state/index.ts";
import { absolute, floor } from "./sums.ts";

/** Products of sums are multiplied out only up to this many summands. */
const SUMMANDS = 16;
const OPPOSITE = { lt: "ge", le: "gt", gt: "le", ge: "lt" } as const;
const MIRRORED = { lt: "gt", le: "ge", gt: "lt", ge: "le" } as const;

interface Summand {
  readonly coefficient: bigint;
  readonly factors: readonly Term[];
}

function literalIn(term: Term): bigint | undefined {
  return term.kind === "constant" && typeof term.label === "bigint" ? term.label : undefined;
}

function scaled(summands: readonly Summand[], by: bigint): Summand[] {
  return summands.map(({ coefficient, factors }) => ({ coefficient: coefficient * by, factors }));
}

function productOf({ coefficient, factors }: Summand): Term {
  const all = coefficient === 1n && factors.length > 0 ? factors : [integer(coefficient), ...factors];
  return all.reduce((left, right) => binary("mul", left, right));
}

/** What is added comes before what is taken away, and the constant last unless nothing else is added. */
function sumOf(summands: readonly Summand[]): Term {
  const rank = ({ coefficient, factors }: Summand): number =>
    factors.length === 0 ? 2 : coefficient > 0n ? 0 : 1;
  const ordered = [...summands].sort((one, other) => rank(one) - rank(other));
  const [first] = ordered.splice(
    Math.max(
      0,
      ordered.findIndex(({ coefficient }) => coefficient > 0n),
    ),
    1,
  );
  if (first === undefined) return integer(0n);
  const unsigned = ({ coefficient, factors }: Summand): Term =>
    productOf({ coefficient: absolute(coefficient), factors });
  const isNegated = first.coefficient === -1n && first.factors.length > 0;
  return ordered.reduce(
    (total, summand) => binary(summand.coefficient > 0n ? "add" : "sub", total, unsigned(summand)),
    isNegated ? binary("sub", integer(0n), unsigned(first)) : productOf(first),
  );
}

function compared(relation: Comparison | undefined, value: bigint): boolean {
  if (relation === undefined) return value === 0n;
  return { lt: value < 0n, le: value <= 0n, gt: value > 0n, ge: value >= 0n }[relation];
}

function negation(formula: Term): Term {
  const label = operatorOf(formula);
  if (formula.kind === "constant") return formula === TRUE ? FALSE : TRUE;
  if (isComparison(label)) return binary(OPPOSITE[label], ...operandsOf(formula));
  const isNegation = formula.kind === "if" && formula.whenTrue === FALSE && formula.whenFalse === TRUE;
  return isNegation ? formula.condition : not(formula);
}

class Tidier {
  readonly #shapes = new Shapes();
  readonly #sums = new Map<Term, readonly Summand[]>();
  readonly #formulas = new Map<Term, Term>();

  #collected(summands: readonly Summand[]): Summand[] {
    const alike = new Map<string, Summand>();
    for (const summand of summands) {
      const factors = [...summand.factors].sort(
        (one, other) => this.#shapes.of(one) - this.#shapes.of(other),
      );
      const key = factors.map((factor) => this.#shapes.of(factor)).join();
      alike.set(key, { coefficient: (alike.get(key)?.coefficient ?? 0n) + summand.coefficient, factors });
    }
    return [...alike.values()].filter(({ coefficient }) => coefficient !== 0n);
  }

  summands(term: Term): readonly Summand[] {
    const summands = this.#sums.get(term) ?? this.#collected(this.#expanded(term));
    this.#sums.set(term, summands);
    return summands;
  }

  #expanded(term: Term): readonly Summand[] {
    const whole = (factor: Term): Summand[] => [{ coefficient: 1n, factors: [factor] }];
    const [label, literal] = [operatorOf(term), literalIn(term)];
    if (literal !== undefined) return [{ coefficient: literal, factors: [] }];
    if (!isArithmetic(label)) return whole(term);
    const [left, right] = operandsOf(term).map((part) => this.summands(part)) as [Summand[], Summand[]];
    if (label === "add" || label === "sub") return [...left, ...scaled(right, label === "add" ? 1n : -1n)];
    if (label === "mul" && left.length * right.length <= SUMMANDS) {
      const products = left.flatMap((one) =>
        scaled(right, one.coefficient).map(({ coefficient, factors }) => ({
          coefficient,
          factors: [...one.factors, ...factors],
        })),
      );
      if (products.every(({ factors }) => factors.length <= SUMMANDS)) return products;
    }
    const [a, b] = [sumOf(left), sumOf(right)];
    const [x, y] = [literalIn(a), literalIn(b)];
    if (label === "mul" || y === undefined) return whole(binary(label, a, b));
    if (y === 0n || y === 1n) return (label === "div") === (y === 1n) ? left : [];
    if (x === undefined) return whole(binary(label, a, b));
    return [{ coefficient: label === "div" ? floor(x, y) : x - y * floor(x, y), factors: [] }];
  }

  formula(term: Term): Term {
    const formula = this.#formulas.get(term) ?? this.#simplified(term);
    this.#formulas.set(term, formula);
    return formula;
  }

  #simplified(term: Term): Term {
    if (isAtom(term) || term.kind === "constant") return term;
    if (term.kind === "if") {
      const condition = this.formula(term.condition);
      if (condition.kind === "constant")
        return this.formula(condition === TRUE ? term.whenTrue : term.whenFalse);
      const [yes, no] = [this.formula(term.whenTrue), this.formula(term.whenFalse)];
      if (this.#shapes.of(yes) === this.#shapes.of(no)) return yes;
      if (yes.kind === "constant" && no.kind === "constant")
        return yes === TRUE ? condition : negation(condition);
      return conditional(condition, yes, no, term.operator);
    }
    const [a, b] = operandsOf(term);
    if (a.type === INT) return this.#comparison(operatorOf(term) as Comparison | undefined, a, b);
    const [left, right] = a.type === BOOL ? [this.formula(a), this.formula(b)] : [a, b];
    if (this.#shapes.of(left) === this.#shapes.of(right)) return TRUE;
    if (left.kind === "constant") return left === TRUE ? right : negation(right);
    if (right.kind === "constant") return right === TRUE ? left : negation(left);
    return test(left, right);
  }

  /** Each unknown goes to the side where it is added, and the constant to the right. */
  #comparison(relation: Comparison | undefined, a: Term, b: Term): Term {
    const gap = this.#collected([...this.summands(a), ...scaled(this.summands(b), -1n)]);
    if (gap.every(({ factors }) => factors.length === 0))
      return compared(relation, gap[0]?.coefficient ?? 0n) ? TRUE : FALSE;
    const isLeft = ({ coefficient, factors }: Summand): boolean => coefficient > 0n && factors.length > 0;
    const isMirrored = !gap.some(isLeft);
    const summands = isMirrored ? scaled(gap, -1n) : gap;
    const left = sumOf(summands.filter(isLeft));
    const right = sumOf(
      scaled(
        summands.filter((summand) => !isLeft(summand)),
        -1n,
      ),
    );
    return relation === undefined
      ? test(left, right)
      : binary(isMirrored ? MIRRORED[relation] : relation, left, right);
  }
}

/** Collects like terms, works out what is constant, and moves negations into comparisons. */
export function tidyExpression(term: Term): Term {
  const tidier = new Tidier();
  return term.type === BOOL ? tidier.formula(term) : term.type === INT ? sumOf(tidier.summands(term)) : term;
}
