// What to do at a point that satisfies every line, but only by giving a product a value that its factors do not.
import { fit } from "./inequalities.ts";
import type { Knowledge } from "./knowledge.ts";
import { summed, type Bound } from "./lines.ts";
import type { Point } from "./point.ts";
import { absolute, alone, cofactors, combined, difference, entriesOf, isConstant } from "./sums.ts";
import { isProduct, negated, shifted, primitive, ZERO, type Sum, type Unknown } from "./sums.ts";
import { divisionOf } from "./vocabulary.ts";
import type { Term } from "../../../kernel/index.ts";

export type Remedy =
  /** These follow, and are new. */
  | { readonly kind: "bounds"; readonly bounds: readonly Bound[] }
  /** Two quotients differ although their operands agree. */
  | { readonly kind: "congruence"; readonly terms: readonly Term[] }
  /** Neither sum is negative at the point, but their product is. */
  | { readonly kind: "signs"; readonly sums: readonly [Sum, Sum] }
  /** Try this sum at 0, where it is now, and then on either side. */
  | { readonly kind: "pin"; readonly sum: Sum };

/** How far a sum may be able to move for all of its values to be tried. */
const REACH = 2n;

function congruence(knowledge: Knowledge, point: Point): Remedy | undefined {
  const seen = new Map<string, Unknown>();
  for (const quotient of knowledge.mentioned) {
    const division = divisionOf(quotient);
    if (division === undefined) continue;
    const operands = division.map((term) => point.amount(knowledge.vocabulary.sum(term))).join("/");
    const other = seen.get(operands) ?? quotient;
    seen.set(operands, other);
    if (
      point.valueOf(other) !== point.valueOf(quotient) &&
      knowledge.isFirstTime(`${quotient.id}=${other.id}`)
    )
      return { kind: "congruence", terms: [...division, ...(divisionOf(other) ?? [])] };
  }
  return undefined;
}

/** Whether the product of two sums has only products that are known. */
function staysKnown(knowledge: Knowledge, left: Sum, right: Sum): boolean {
  return left.unknowns.every((one) =>
    right.unknowns.every((other) => {
      const [product] = knowledge.vocabulary.monomial([...one.factors, ...other.factors]).unknowns;
      return knowledge.products.has(product as Unknown);
    }),
  );
}

/** The products of two bounds that the point breaks. */
function productsOfBounds(knowledge: Knowledge, point: Point): Remedy | undefined {
  const factors = new Set([...knowledge.products].flatMap((product) => product.factors));
  const usable = [...knowledge.bounds.values()].filter(({ sum }) =>
    sum.unknowns.every((unknown) => factors.has(unknown) || isProduct(unknown)),
  );
  const bounds = usable.flatMap((one, index) =>
    usable.slice(index).flatMap((other) => {
      if (!staysKnown(knowledge, one.sum, other.sum)) return [];
      const sum = knowledge.vocabulary.product(one.sum, other.sum);
      return point.amount(sum) < 0n ? [summed(sum, false, [{ factor: 1n, lines: [one, other] }])] : [];
    }),
  );
  return bounds.length === 0 ? undefined : { kind: "bounds", bounds };
}

/** Ways to see part of a bound, or a product, as an unknown times a sum. */
function* factorings(knowledge: Knowledge, wrong: readonly Unknown[]): Generator<readonly [Sum, Sum]> {
  const over = (sum: Sum, factor: Unknown): Sum =>
    entriesOf(sum).reduce((total, [unknown, coefficient]) => {
      const rest = cofactors(unknown, factor);
      return rest === undefined
        ? total
        : combined(1n, total, coefficient, knowledge.vocabulary.monomial(rest));
    }, ZERO);
  const lines = [...knowledge.bounds.values(), ...knowledge.solved.values()].sort((one, other) =>
    Number(other.splits - one.splits),
  );
  for (const sum of [...lines.map((line) => line.sum), ...wrong.map(alone)]) {
    const factors = sum.unknowns
      .filter((unknown) => wrong.includes(unknown))
      .flatMap((product) => product.factors);
    for (const factor of new Set(factors)) yield [alone(factor), primitive(over(sum, factor))];
  }
}

/** A product whose sign, or least size, is not what the signs of its two factors make it. */
function signs(knowledge: Knowledge, point: Point, wrong: readonly Unknown[]): Remedy | undefined {
  const sidesOf = (sum: Sum): Sum[] => {
    const value = point.amount(sum);
    return value === 0n ? [sum, negated(sum)] : [shifted(value > 0n ? sum : negated(sum), -1n)];
  };
  for (const [factor, rest] of factorings(knowledge, wrong)) {
    for (const one of sidesOf(factor)) {
      const other = sidesOf(rest).find((side) => point.amount(knowledge.vocabulary.product(one, side)) < 0n);
      if (other !== undefined) return { kind: "signs", sums: [one, other] };
    }
  }
  return undefined;
}

function factorsOf(products: readonly Unknown[]): Unknown[] {
  return [...new Set(products.flatMap((product) => product.factors))];
}

/** The sum less its value, unless the equations fix it. */
function offsetOf(knowledge: Knowledge, point: Point, sum: Sum): Sum[] {
  const reduced = knowledge.reduced(summed(sum, false, [])).sum;
  return isConstant(reduced) ? [] : [shifted(reduced, -point.amount(reduced))];
}

/** A factor, or the difference of two, that the bounds leave few values. */
function narrow(knowledge: Knowledge, point: Point, wrong: readonly Unknown[]): Remedy | undefined {
  const bounds = [...knowledge.bounds.values()];
  const factors = factorsOf(wrong).map(alone);
  const differences = factors.flatMap((one, index) =>
    factors.slice(0, index).map((other) => difference(one, other)),
  );
  const offsets = [...factors, ...differences].flatMap((sum) => offsetOf(knowledge, point, sum));
  const cannotRise = (sum: Sum): boolean =>
    fit([...bounds, summed(shifted(sum, -REACH - 1n), false, [])], point.free, knowledge.effort).kind ===
    "absurd";
  const sum = offsets.find((offset) => cannotRise(offset) && cannotRise(negated(offset)));
  return sum && { kind: "pin", sum };
}

/** Fixes the smallest factor, and rather a variable than a quotient. */
function guess(knowledge: Knowledge, point: Point, wrong: readonly Unknown[]): Remedy | undefined {
  const rank = (factor: Unknown): number => Number(divisionOf(factor) !== undefined);
  const size = (factor: Unknown): bigint => absolute(point.valueOf(factor));
  const [sum] = factorsOf(wrong)
    .sort((one, other) => rank(one) - rank(other) || Number(size(one) - size(other)))
    .flatMap((factor) => offsetOf(knowledge, point, alone(factor)));
  return sum && { kind: "pin", sum };
}

/** How much further a search may go with the remedies that could go on for ever. */
export interface Patience {
  readonly products: number;
  readonly guesses: number;
}

/** `wrong` has the products whose values are wrong. Gives a remedy, with the patience that is left after it. */
export function remedyFor(
  knowledge: Knowledge,
  point: Point,
  wrong: readonly Unknown[],
  { products, guesses }: Patience,
): readonly [Remedy, Patience] | undefined {
  const finite = congruence(knowledge, point) ?? (products > 0 ? narrow(knowledge, point, wrong) : undefined);
  if (finite !== undefined) return [finite, { products, guesses }];
  const product =
    products > 0 ? (productsOfBounds(knowledge, point) ?? signs(knowledge, point, wrong)) : undefined;
  if (product !== undefined) return [product, { products: products - 1, guesses }];
  const guessed = guesses > 0 ? guess(knowledge, point, wrong) : undefined;
  return guessed && [guessed, { products, guesses: guesses - 1 }];
}
