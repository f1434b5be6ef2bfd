// Checks a witness that some formulas cannot all hold. The formulas are the first lines of an argument, numbered
// from 0. Each deduction adds lines that follow from earlier ones, and the last line of all must be absurd.
import { NO_ATOMS, type AtomSet } from "../atom-set.ts";
import { ALLOCATION, spend, stayWithin, withinBits } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { conditional, FALSE, integer, test, TRUE, type Term } from "../terms.ts";
import { BOOL, INT, type Type } from "../types.ts";
import { addProduct, constantIn, constantly, operandsOf, plus, Polynomials, times } from "./polynomials.ts";
import type { Polynomial } from "./polynomials.ts";
import { all, binary, ensureExpression, freeAtoms, implies, isComparison } from "./terms.ts";
import { isOperation, operatorOf } from "./terms.ts";

export type Witness = readonly Deduction[];

/** A product of lines, times an expression. That must be a constant, and not negative, unless a line is an equation. */
export interface Summand {
  readonly factor: Term;
  readonly lines: readonly number[];
}

export type Deduction =
  /** A sum, divided. The divisor must divide every coefficient but the constant, which is rounded down. */
  | { readonly by: "sum"; readonly summands: readonly Summand[]; readonly divisor: bigint }
  /** From `p ≥ 0` and `-p ≥ 0`, the equation `p = 0`. */
  | { readonly by: "squeeze"; readonly line: number; readonly opposite: number }
  /** From a formula that holds and does not, `false`. */
  | { readonly by: "clash"; readonly line: number; readonly opposite: number }
  /** One of the two cases of a line, where `otherwise` refutes the other. */
  | { readonly by: "cases"; readonly line: number; readonly first: boolean; readonly otherwise: Witness }
  | { readonly by: "law"; readonly law: Law; readonly terms: readonly Term[] };

export type Law = keyof typeof LAWS;

const ZERO = integer(0n);

/** Formulas that always hold, with the types of the expressions that they are about. */
const LAWS = {
  either: { types: [BOOL], formula: (p: Term) => conditional(p, TRUE, TRUE) },
  length: { types: [INT], formula: (a: Term) => (isOperation(a, "length") ? binary("le", ZERO, a) : TRUE) },
  quotient: {
    types: [INT, INT],
    formula: (a: Term, b: Term) => {
      const rest = binary("mod", a, b);
      const above = all([binary("le", ZERO, rest), binary("lt", rest, b)]);
      const below = all([binary("le", rest, ZERO), binary("lt", b, rest)]);
      const byZero = test(binary("div", a, b), ZERO);
      return conditional(binary("lt", ZERO, b), above, conditional(binary("lt", b, ZERO), below, byZero));
    },
  },
  congruence: {
    types: [INT, INT, INT, INT],
    formula: (a: Term, b: Term, c: Term, d: Term) =>
      implies(test(a, c), implies(test(b, d), test(binary("div", a, b), binary("div", c, d)))),
  },
};

export function instanceOfLaw(law: Law, terms: readonly Term[]): Term {
  const formula: (...terms: readonly Term[]) => Term = LAWS[law].formula;
  return formula(...terms);
}

/** `polynomial ≥ 0`, or `polynomial = 0`. */
interface Bound {
  readonly polynomial: Polynomial;
  readonly isEquation: boolean;
}

interface Verdict {
  readonly formula: Term;
  readonly holds: boolean;
}

type Line = Bound | Verdict;

function listed<T>(items: readonly T[]): T[] {
  ensure(Array.isArray(items), "malformed-witness");
  spend(ALLOCATION * (items.length + 1));
  return Array.from(items as readonly T[]);
}

function fieldsOf<T extends object>(record: T): T {
  return { ...record };
}

class Argument {
  readonly #facts: readonly Term[];
  readonly #lines: Line[];
  readonly #polynomials = new Polynomials();
  #atoms: AtomSet | undefined;

  constructor(facts: readonly Term[]) {
    spend(facts.length);
    this.#facts = facts;
    this.#lines = facts.map((formula) => ({ formula, holds: true }));
  }

  /** Refutes the lines so far together with `assumed`, and leaves them as they were. */
  refute(assumed: readonly Line[], witness: Witness, depth: number): void {
    stayWithin("depth", depth);
    const { length } = this.#lines;
    this.#lines.push(...assumed);
    for (const deduction of listed(witness)) this.#lines.push(...this.#deduced(fieldsOf(deduction), depth));
    ensure((constantIn(this.#bound(this.#lines.length - 1).polynomial) ?? 0n) < 0n, "not-refuted");
    this.#lines.length = length;
  }

  #deduced(deduction: Deduction, depth: number): Line[] {
    ensure(["sum", "squeeze", "clash", "cases", "law"].includes(deduction.by), "unknown-deduction");
    switch (deduction.by) {
      case "sum":
        return [divided(this.#sum(deduction.summands), deduction.divisor)];
      case "squeeze": {
        const { polynomial } = this.#bound(deduction.line);
        ensure(plus(polynomial, 1n, this.#bound(deduction.opposite).polynomial).size === 0, "not-opposite");
        return [{ polynomial, isEquation: true }];
      }
      case "clash": {
        const [one, other] = [this.#verdict(deduction.line), this.#verdict(deduction.opposite)];
        const { shapes } = this.#polynomials;
        ensure(one.holds !== other.holds && shapes.of(one.formula) === shapes.of(other.formula), "no-clash");
        return [{ formula: FALSE, holds: true }];
      }
      case "cases": {
        const [first, second] = this.#cases(this.#verdict(deduction.line));
        this.refute(deduction.first ? second : first, deduction.otherwise, depth + 1);
        return deduction.first ? first : second;
      }
      case "law": {
        const { law } = deduction;
        ensure(typeof law === "string" && Object.hasOwn(LAWS, law), "unknown-law");
        const given = listed(deduction.terms);
        ensure(given.length === LAWS[law].types.length, "law-arity");
        const terms = LAWS[law].types.map((type, index) => this.#expression(given[index], type));
        return [{ formula: instanceOfLaw(law, terms), holds: true }];
      }
    }
  }

  #expression(term: Term | undefined, type: Type): Term {
    ensure(term instanceof Object, "not-a-term");
    this.#atoms ??= this.#facts.reduce<AtomSet>((atoms, fact) => atoms.union(freeAtoms(fact)), NO_ATOMS);
    return ensureExpression(term, type, this.#atoms);
  }

  #line(index: number): Line {
    ensure(Number.isInteger(index) && index >= 0 && index < this.#lines.length, "no-such-line");
    return this.#lines[index] as Line;
  }

  #verdict(index: number): Verdict {
    const line = this.#line(index);
    ensure("formula" in line, "not-a-formula");
    return line;
  }

  /** `high - low - gap ≥ 0` */
  #apart(low: Term, high: Term, gap: bigint): Bound {
    const difference = plus(this.#polynomials.of(high), -1n, this.#polynomials.of(low));
    return { polynomial: plus(difference, -1n, constantly(gap)), isEquation: false };
  }

  #bound(index: number): Bound {
    const line = this.#line(index);
    if ("polynomial" in line) return line;
    const { formula, holds } = line;
    if (formula.kind === "constant")
      return { polynomial: constantly((formula === TRUE) === holds ? 0n : -1n), isEquation: false };
    const label = operatorOf(formula);
    ensure(isComparison(label) || (holds && isEquality(formula)), "not-a-bound");
    const [a, b] = operandsOf(formula);
    if (label === undefined) return { ...this.#apart(b, a, 0n), isEquation: true };
    const gap = (label === "lt" || label === "gt") === holds ? 1n : 0n;
    return (label === "lt" || label === "le") === holds ? this.#apart(a, b, gap) : this.#apart(b, a, gap);
  }

  /** An `if` by its condition, an equality of booleans by its left side, and `a ≠ b` by `a < b` or `b < a`. */
  #cases({ formula, holds }: Verdict): [Line[], Line[]] {
    const by = (condition: Term, whenTrue: Verdict, whenFalse: Verdict): [Line[], Line[]] => [
      [{ formula: condition, holds: true }, whenTrue],
      [{ formula: condition, holds: false }, whenFalse],
    ];
    if (formula.kind === "if")
      return by(
        formula.condition,
        { formula: formula.whenTrue, holds },
        { formula: formula.whenFalse, holds },
      );
    ensure(formula.kind === "test" && !(holds && isEquality(formula)), "no-cases");
    const { left, right } = formula;
    if (isEquality(formula)) return [[this.#apart(left, right, 1n)], [this.#apart(right, left, 1n)]];
    return by(left, { formula: right, holds }, { formula: right, holds: !holds });
  }

  #sum(summands: readonly Summand[]): Bound {
    const total = new Map<string, bigint>();
    let isEquation = true;
    for (const summand of listed(summands)) {
      const { factor, lines } = fieldsOf(summand);
      const bounds = listed(lines).map((index) => this.#bound(index));
      const multiplier = this.#polynomials.of(this.#expression(factor, INT));
      const isZero = bounds.some((bound) => bound.isEquation);
      ensure(isZero || (constantIn(multiplier) ?? -1n) >= 0n, "factor-may-be-negative");
      const product = bounds.reduce((so, { polynomial }) => times(so, polynomial), constantly(1n));
      addProduct(total, multiplier, product);
      isEquation &&= isZero;
    }
    return { polynomial: total, isEquation };
  }
}

/** Whether a formula is `=` on integers or names. */
function isEquality(formula: Term): boolean {
  return formula.kind === "test" && formula.left.type !== BOOL;
}

function divided({ polynomial, isEquation }: Bound, divisor: bigint): Bound {
  ensure(typeof divisor === "bigint" && divisor > 0n, "divisor-not-positive");
  const rest = (((polynomial.get("") ?? 0n) % withinBits(divisor)) + divisor) % divisor;
  const quotients = new Map<string, bigint>();
  for (const [monomial, coefficient] of plus(polynomial, -1n, constantly(rest))) {
    ensure(coefficient % divisor === 0n, "not-divisible");
    quotients.set(monomial, coefficient / divisor);
  }
  return { polynomial: quotients, isEquation: isEquation && rest === 0n };
}

export function ensureRefuted(facts: readonly Term[], witness: Witness): void {
  new Argument(facts).refute([], witness, 0);
}
