// The constants, and the types that each may have. What one does is said by the rules that mention it.
import { arrow, BOOL, FEATURES, formed, INT, product, typeVariable, UNIT, type Type } from "./types.ts";

export interface Signature {
  /** Its most general type. Each type variable in it may be replaced. */
  readonly scheme: Type;
  /** The features that it brings to a term, beyond those of its type. */
  readonly features: number;
}

const [A, B] = [typeVariable("'a"), typeVariable("'b")];
const [CELL, LIST, INTS] = [formed("ref", [A]), formed("list", [A]), product(INT, INT)];

/** A constant of `calculus state` that takes one argument. */
function operation(from: Type, to: Type, features: number = 0): Signature {
  return { scheme: arrow(from, to), features: features | FEATURES.state };
}

export const CONSTANTS = Object.freeze({
  true: { scheme: BOOL, features: 0 },
  false: { scheme: BOOL, features: 0 },
  unit: { scheme: UNIT, features: 0 },
  // The rest are for `calculus state`.
  nil: { scheme: LIST, features: 0 },
  cons: operation(product(A, LIST), LIST),
  match: operation(product(LIST, product(arrow(UNIT, B), arrow(product(A, LIST), B))), B),
  ref: operation(A, CELL),
  get: operation(CELL, A),
  set: operation(product(CELL, A), UNIT),
  fix: operation(arrow(arrow(A, B), arrow(A, B)), arrow(A, B)),
  diverge: operation(UNIT, A),
  neg: operation(INT, INT),
  add: operation(INTS, INT),
  sub: operation(INTS, INT),
  mul: operation(INTS, INT),
  div: operation(INTS, INT),
  mod: operation(INTS, INT),
  lt: operation(INTS, BOOL),
  le: operation(INTS, BOOL),
  gt: operation(INTS, BOOL),
  ge: operation(INTS, BOOL),
  // These two occur in proofs, and in no program.
  known: operation(A, A, FEATURES.symbolic),
  length: operation(LIST, INT, FEATURES.symbolic),
} satisfies Record<string, Signature>);

export type ConstantName = keyof typeof CONSTANTS;

/** Whether `type` is `scheme` with its type variables replaced. */
export function fitsScheme(type: Type, scheme: Type, chosen: Map<Type, Type> = new Map()): boolean {
  if (scheme.kind !== "variable") {
    return (
      type.kind === scheme.kind &&
      scheme.parts.every((part, position) => fitsScheme(type.parts[position] as Type, part, chosen))
    );
  }
  if (!chosen.has(scheme)) chosen.set(scheme, type);
  return chosen.get(scheme) === type;
}
