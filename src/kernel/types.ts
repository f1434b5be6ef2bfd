import { stayWithin } from "./limits.ts";
import { ensure } from "./rejection.ts";

interface Measured {
  readonly size: number;
  readonly depth: number;
  /** Whether a type variable occurs in it. */
  readonly generic: boolean;
  /** Whether `unit` or `×` occurs in it. */
  readonly tupled: boolean;
}

export interface GroundType extends Measured {
  readonly kind: "bool" | "name" | "unit";
}

export interface TypeVariable extends Measured {
  readonly kind: "variable";
  readonly label: string;
}

export interface Arrow extends Measured {
  readonly kind: "arrow";
  readonly from: Type;
  readonly to: Type;
}

export interface Product extends Measured {
  readonly kind: "product";
  readonly left: Type;
  readonly right: Type;
}

/** Each type is made once, so `===` compares types. */
export type Type = GroundType | TypeVariable | Arrow | Product;

/** Every type made here, with the arrows and products whose first part it is. */
const made = new WeakMap<Type, { arrow: WeakMap<Type, Arrow>; product: WeakMap<Type, Product> }>();
const typeVariables = new Map<string, TypeVariable>();

function register<T extends Type>(type: T): T {
  Object.freeze(type);
  made.set(type, { arrow: new WeakMap(), product: new WeakMap() });
  return type;
}

export function isType(type: Type): boolean {
  return made.has(type);
}

const LEAF: Measured = { size: 1, depth: 1, generic: false, tupled: false };

export const BOOL = register<GroundType>({ kind: "bool", ...LEAF });
export const NAME = register<GroundType>({ kind: "name", ...LEAF });
export const UNIT = register<GroundType>({ kind: "unit", ...LEAF, tupled: true });

export function typeVariable(label: string): TypeVariable {
  const type = typeVariables.get(label) ?? register({ kind: "variable", label, ...LEAF, generic: true });
  typeVariables.set(label, type);
  return type;
}

function measure(one: Type, other: Type): Measured {
  ensure(isType(one) && isType(other), "not-a-type");
  const size = one.size + other.size + 1;
  const depth = Math.max(one.depth, other.depth) + 1;
  stayWithin("size", size);
  stayWithin("depth", depth);
  return { size, depth, generic: one.generic || other.generic, tupled: one.tupled || other.tupled };
}

export function arrow(from: Type, to: Type): Arrow {
  const known = made.get(from)?.arrow.get(to);
  if (known !== undefined) return known;
  const type = register<Arrow>({ kind: "arrow", from, to, ...measure(from, to) });
  made.get(from)?.arrow.set(to, type);
  return type;
}

export function product(left: Type, right: Type): Product {
  const known = made.get(left)?.product.get(right);
  if (known !== undefined) return known;
  const type = register<Product>({ kind: "product", left, right, ...measure(left, right), tupled: true });
  made.get(left)?.product.set(right, type);
  return type;
}

/** The function that replaces type variables as `types` says, all at once. */
export function typeSubstitution(types: Iterable<readonly [TypeVariable, Type]>): (type: Type) => Type {
  const known = new Map<Type, Type>();
  for (const [from, to] of types) {
    ensure((from as Type).kind === "variable", "not-a-type-variable");
    known.set(from, to);
  }
  return function replace(type: Type): Type {
    if (!type.generic) return type;
    let result = known.get(type);
    if (type.kind === "arrow") result ??= arrow(replace(type.from), replace(type.to));
    if (type.kind === "product") result ??= product(replace(type.left), replace(type.right));
    known.set(type, result ?? type);
    return result ?? type;
  };
}
