import { stayWithin } from "./limits.ts";
import { ensure } from "./rejection.ts";

interface Measured {
  readonly size: number;
  readonly depth: number;
  /** Whether a type variable occurs in it. */
  readonly generic: boolean;
}

export interface GroundType extends Measured {
  readonly kind: "bool" | "name";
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

/** Each type is made once, so `===` compares types. */
export type Type = GroundType | TypeVariable | Arrow;

/** Every type made here, with the arrows that leave it. */
const arrowsFrom = new WeakMap<Type, WeakMap<Type, Arrow>>();
const typeVariables = new Map<string, TypeVariable>();

function register<T extends Type>(type: T): T {
  Object.freeze(type);
  arrowsFrom.set(type, new WeakMap());
  return type;
}

export function isType(type: Type): boolean {
  return arrowsFrom.has(type);
}

export const BOOL = register<GroundType>({ kind: "bool", size: 1, depth: 1, generic: false });
export const NAME = register<GroundType>({ kind: "name", size: 1, depth: 1, generic: false });

export function typeVariable(label: string): TypeVariable {
  const type =
    typeVariables.get(label) ?? register({ kind: "variable", label, size: 1, depth: 1, generic: true });
  typeVariables.set(label, type);
  return type;
}

export function arrow(from: Type, to: Type): Arrow {
  const arrows = arrowsFrom.get(from);
  const known = arrows?.get(to);
  if (known !== undefined) return known;
  ensure(arrows !== undefined && isType(to), "not-a-type");
  const size = from.size + to.size + 1;
  const depth = Math.max(from.depth, to.depth) + 1;
  stayWithin("size", size);
  stayWithin("depth", depth);
  const type = register<Arrow>({ kind: "arrow", from, to, size, depth, generic: from.generic || to.generic });
  arrows.set(to, type);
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
    if (type.kind !== "arrow" || !type.generic) return known.get(type) ?? type;
    const result = known.get(type) ?? arrow(replace(type.from), replace(type.to));
    known.set(type, result);
    return result;
  };
}
