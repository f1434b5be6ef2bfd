// The strongest formula of a simple kind that holds of some sample points: linear equalities, congruences and bounds.
// Each point that breaks a guess is added, so the guesses only weaken, and they do so a finite number of times.
import {
  atomSet,
  integer,
  sameTerm,
  test,
  TRUE,
  type Atom,
  type Term,
  type Variable,
} from "../../../kernel/index.ts";
import {
  all,
  any,
  binary,
  isComparison,
  not,
  operatorOf,
  type Operation,
} from "../../../kernel/state/index.ts";
import type { Model } from "../arithmetic/index.ts";
import { gcd } from "../arithmetic/sums.ts";
import { valueIn } from "./points.ts";

/** How much a search may guess. Each finer setting is tried only if the one before has failed. */
export interface Detail {
  /** Cases on flags, and on the conditions that the code tests. */
  readonly cases: boolean;
  /** The points themselves, for cells that have few states. */
  readonly tables: boolean;
  /** Products of two variables, in equalities. */
  readonly products: boolean;
  /** The divisors that the code uses. */
  readonly moduli: readonly bigint[];
}

const MAX_CONDITIONS = 6;
const MAX_BOUNDED = 12;
/** Congruences between two variables, and products, are tried only among so few. */
const MAX_PAIRED = 6;
const SMALL = [-1n, 0n, 1n];

/** What the code has been seen to test, in the variables of a guess. */
export class Conditions {
  readonly formulas: Term[] = [];
  /** The difference of the two sides of each comparison. */
  readonly differences: Term[] = [];

  /** Whether it was new. */
  add(formula: Term): boolean {
    const before = this.formulas.length + this.differences.length;
    const addTo = (list: Term[], item: Term, limit: number): void => {
      if (list.length < limit && !list.some((known) => sameTerm(known, item))) list.push(item);
    };
    addTo(this.formulas, formula, MAX_CONDITIONS);
    const compared = isComparison(operatorOf(formula)) ? (formula as Operation).arg : formula;
    if ((compared.kind === "pair" || compared.kind === "test") && compared.left.type.kind === "int")
      addTo(this.differences, binary("sub", compared.left, compared.right), MAX_BOUNDED);
    return this.formulas.length + this.differences.length > before;
  }
}

function sum(terms: readonly Term[]): Term {
  return terms.length === 0 ? integer(0n) : terms.reduce((sofar, term) => binary("add", sofar, term));
}

/** Σ coefficient × column = 0, with no negative coefficient on either side. The first column is 1. */
function equation(coefficients: readonly bigint[], columns: readonly Term[]): Term {
  const sign = (coefficients.findLast((coefficient) => coefficient !== 0n) as bigint) > 0n ? 1n : -1n;
  const [left, right] = [sign, -sign].map((wanted) =>
    coefficients.flatMap((coefficient, index) => {
      const [factor, column] = [coefficient * wanted, columns[index] as Term];
      if (factor <= 0n) return [];
      return index === 0 ? integer(factor) : factor === 1n ? column : binary("mul", integer(factor), column);
    }),
  ) as [Term[], Term[]];
  return test(sum(left.reverse()), sum(right.reverse()));
}

/** For each column that is a combination of earlier ones, the coefficients of that dependency. */
function dependencies(columns: readonly (readonly bigint[])[]): bigint[][] {
  const basis: { pivot: number; row: bigint[] }[] = [];
  return columns.flatMap((values, index) => {
    let row = [...values, ...columns.map((_, at) => (at === index ? 1n : 0n))];
    for (const { pivot, row: other } of basis) {
      const [a, b] = [other[pivot] as bigint, row[pivot] as bigint];
      if (b === 0n) continue;
      const combined = row.map((entry, at) => a * entry - b * (other[at] as bigint));
      const divisor = combined.reduce(gcd);
      row = combined.map((entry) => entry / divisor);
    }
    const pivot = row.slice(0, values.length).findIndex((entry) => entry !== 0n);
    if (pivot < 0) return [row.slice(values.length)];
    basis.push({ pivot, row });
    return [];
  });
}

function isConstant(values: readonly bigint[]): boolean {
  return values.every((value) => value === values[0]);
}

function pairsOf<T>(items: readonly T[]): (readonly [T, T])[] {
  return items.flatMap((one, index) => items.slice(0, index + 1).map((other) => [other, one] as const));
}

/** The nearest thresholds on either side of all the values. */
function bounds(term: Term, values: readonly bigint[], thresholds: readonly bigint[]): Term[] {
  const sorted = thresholds.toSorted((a, b) => (a < b ? -1 : 1));
  const lower = sorted.findLast((threshold) => values.every((value) => threshold <= value));
  const upper = sorted.find((threshold) => values.every((value) => value <= threshold));
  return [
    ...(lower === undefined ? [] : [binary("le", integer(lower), term)]),
    ...(upper === undefined ? [] : [binary("le", term, integer(upper))]),
  ];
}

/** What a guess speaks of. */
export interface Dimensions {
  /** Integers that are fixed for the whole of the guess. */
  readonly parameters: readonly Variable[];
  readonly varying: readonly Variable[];
  /** Formulas that are always worth cases. */
  readonly flags: readonly Term[];
}

function conjunction(
  samples: readonly Model[],
  { parameters, varying }: Dimensions,
  differences: readonly Term[],
  detail: Detail,
): Term {
  const valuesOf = (term: Term): bigint[] => samples.map((sample) => valueIn(sample, term) as bigint);
  const factors = [...parameters, ...varying];
  const products =
    detail.products && factors.length <= MAX_PAIRED
      ? pairsOf(factors).map(([x, y]) => binary("mul", x, y))
      : [];
  const columns = [integer(1n), ...factors, ...products];
  const found = dependencies(columns.map(valuesOf));
  // With products, few points lie on many curves. Those that define a variable are the ones a loop is likely to keep.
  const isNews = (row: readonly bigint[]): boolean => {
    const multiplied = products.filter((_, at) => row[at + 1 + factors.length] !== 0n);
    const isDefined = (x: Variable): boolean =>
      row[1 + factors.indexOf(x)] !== 0n && !multiplied.some((product) => product.variables.has(x));
    return multiplied.length === 0 || varying.some(isDefined);
  };
  const formulas = found.filter(isNews).map((row) => equation(row, columns));
  const seen = new Set<string>();
  const isFree = (term: Term): boolean => {
    const values = valuesOf(term);
    const isNew = !seen.has(values.join());
    seen.add(values.join());
    return isNew && !isConstant(values);
  };
  const free = varying.filter(isFree);
  const remainders = detail.moduli.map((modulus) => modulus - 1n);
  for (const x of free)
    formulas.push(...bounds(x, valuesOf(x), [...SMALL, ...remainders, valuesOf(x)[0] as bigint]));
  for (const term of differences.filter(isFree)) formulas.push(...bounds(term, valuesOf(term), SMALL));
  for (const modulus of detail.moduli) {
    const remainder = (term: Term): Term => binary("mod", term, integer(modulus));
    const isFixed = (term: Term): boolean => isConstant(valuesOf(remainder(term)));
    const loose = free.length > MAX_PAIRED ? [] : free.filter((x) => !isFixed(x));
    const apart = pairsOf(loose)
      .map(([x, y]) => binary("sub", x, y))
      .filter((term) => !isConstant(valuesOf(term)));
    for (const term of [...free, ...apart].filter(isFixed))
      formulas.push(test(remainder(term), integer(valuesOf(remainder(term))[0] as bigint)));
  }
  return all(formulas);
}

export function isAt(variables: readonly Term[], values: readonly bigint[]): Term {
  return all(variables.map((z, index) => test(z, integer(values[index] as bigint))));
}

export function hullOf(
  samples: readonly Model[],
  dimensions: Dimensions,
  conditions: Conditions,
  detail: Detail,
): Term {
  if (detail.tables)
    return any(
      samples.map((sample) =>
        isAt(
          dimensions.varying,
          dimensions.varying.map((z) => valueIn(sample, z) as bigint),
        ),
      ),
    );
  const known = atomSet<Atom>([...dimensions.parameters, ...dimensions.varying]);
  const isKnown = (term: Term): boolean => term.variables.isSubsetOf(known);
  const splitters = detail.cases ? [...dimensions.flags, ...conditions.formulas.filter(isKnown)] : [];
  const groups = new Map<string, Model[]>();
  for (const sample of samples) {
    const key = splitters.map((formula) => valueIn(sample, formula)).join();
    groups.set(key, [...(groups.get(key) ?? []), sample]);
  }
  const cases = [...groups.values()].map((group) => {
    const literals = splitters.map((formula) =>
      valueIn(group[0] as Model, formula) === true ? formula : not(formula),
    );
    return all([...literals, conjunction(group, dimensions, conditions.differences.filter(isKnown), detail)]);
  });
  return cases.includes(TRUE) ? TRUE : any(cases);
}
