// Linear sums of unknowns. A product of unknowns is an unknown too, so these are all the polynomials.
import type { Term } from "../../../kernel/index.ts";

export interface Unknown {
  readonly id: number;
  /** What a product is made of, in order of id. Any other unknown has itself alone. */
  readonly factors: readonly Unknown[];
  /** A variable, a name, a length or a quotient. */
  readonly term?: Term;
  /** What it stands for, if the solver made it up. */
  readonly definition?: Sum;
}

export interface Sum {
  /** The newest first. */
  readonly unknowns: readonly Unknown[];
  /** None is 0. */
  readonly coefficients: readonly bigint[];
  readonly constant: bigint;
}

export function constantSum(constant: bigint): Sum {
  return { unknowns: [], coefficients: [], constant };
}

export const ZERO = constantSum(0n);
export const ONE = constantSum(1n);

export function alone(unknown: Unknown): Sum {
  return { unknowns: [unknown], coefficients: [1n], constant: 0n };
}

export function isConstant(sum: Sum): boolean {
  return sum.unknowns.length === 0;
}

export function isProduct(unknown: Unknown): boolean {
  return unknown.factors.length > 1;
}

export function entriesOf({ unknowns, coefficients }: Sum): [Unknown, bigint][] {
  return unknowns.map((unknown, index) => [unknown, coefficients[index] as bigint]);
}

export function coefficientOf(sum: Sum, unknown: Unknown): bigint {
  const index = sum.unknowns.indexOf(unknown);
  return index < 0 ? 0n : (sum.coefficients[index] as bigint);
}

export function shifted({ unknowns, coefficients, constant }: Sum, by: bigint): Sum {
  return { unknowns, coefficients, constant: constant + by };
}

export function negated({ unknowns, coefficients, constant }: Sum): Sum {
  return { unknowns, coefficients: coefficients.map((coefficient) => -coefficient), constant: -constant };
}

/** `a × left + b × right` */
export function combined(a: bigint, left: Sum, b: bigint, right: Sum): Sum {
  const unknowns: Unknown[] = [];
  const coefficients: bigint[] = [];
  for (let i = 0, j = 0; i < left.unknowns.length || j < right.unknowns.length;) {
    const order = (left.unknowns[i]?.id ?? -1) - (right.unknowns[j]?.id ?? -1);
    const unknown = (order >= 0 ? left.unknowns[i] : right.unknowns[j]) as Unknown;
    let coefficient = order >= 0 ? a * (left.coefficients[i++] as bigint) : 0n;
    if (order <= 0) coefficient += b * (right.coefficients[j++] as bigint);
    if (coefficient === 0n) continue;
    unknowns.push(unknown);
    coefficients.push(coefficient);
  }
  return { unknowns, coefficients, constant: a * left.constant + b * right.constant };
}

export function difference(left: Sum, right: Sum): Sum {
  return combined(1n, left, -1n, right);
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** `a / b`, rounded down. */
export function floor(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** The greatest common divisor of the coefficients, and 1 for a constant. */
export function contentOf({ coefficients }: Sum): bigint {
  let content = 0n;
  for (const coefficient of coefficients) if ((content = gcd(coefficient, content)) === 1n) break;
  return content === 0n ? 1n : content;
}

/** Rounds the constant down. */
export function divided({ unknowns, coefficients, constant }: Sum, divisor: bigint): Sum {
  const quotients = coefficients.map((coefficient) => coefficient / divisor);
  return { unknowns, coefficients: quotients, constant: floor(constant, divisor) };
}

/** The same for two sums just if they differ by a constant, once the first is multiplied by `sign`. */
export function directionOf({ unknowns, coefficients }: Sum, sign: bigint = 1n): string {
  let text = "";
  for (let index = 0; index < unknowns.length; index++)
    text += `${(unknowns[index] as Unknown).id}:${sign * (coefficients[index] as bigint)} `;
  return text;
}

export function evaluated(sum: Sum, valueOf: (unknown: Unknown) => bigint): bigint {
  let total = sum.constant;
  for (let index = 0; index < sum.unknowns.length; index++)
    total += (sum.coefficients[index] as bigint) * valueOf(sum.unknowns[index] as Unknown);
  return total;
}

/** Divided by all that divides it exactly. */
export function primitive(sum: Sum): Sum {
  return divided(sum, gcd(contentOf(sum), sum.constant));
}

/** The factors of `product` that `divisor` does not account for, if it divides it. */
export function cofactors(product: Unknown, divisor: Unknown): Unknown[] | undefined {
  const rest = [...product.factors];
  for (const factor of divisor.factors) {
    const index = rest.indexOf(factor);
    if (index < 0) return undefined;
    rest.splice(index, 1);
  }
  return rest;
}
