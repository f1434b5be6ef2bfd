// Types. Each is a type variable, or a former from the table below with its parts.
import { stayWithin } from "./limits.ts";
import { ensure } from "./rejection.ts";

/** What may occur in a type or a term beyond the paper's, as bits. A whole has those of all its parts. */
export const FEATURES = Object.freeze({ typeVariables: 1, products: 2, state: 4, symbolic: 8 });

const FORMERS = {
  bool: { arity: 0, features: 0 },
  name: { arity: 0, features: 0 },
  arrow: { arity: 2, features: 0 },
  unit: { arity: 0, features: FEATURES.products },
  product: { arity: 2, features: FEATURES.products },
  int: { arity: 0, features: FEATURES.state },
  ref: { arity: 1, features: FEATURES.state },
  list: { arity: 1, features: FEATURES.state },
} as const;

export type Former = keyof typeof FORMERS;

/** What types and terms know of their own contents. */
export interface Measured {
  readonly size: number;
  readonly depth: number;
  readonly features: number;
  /** Whether a type variable occurs in it. */
  readonly generic: boolean;
  /** Whether `unit` or `×` occurs in it. */
  readonly tupled: boolean;
}

interface Formed<Kind> extends Measured {
  readonly kind: Kind;
  readonly parts: readonly Type[];
}

export type GroundType = Formed<"bool" | "name" | "unit" | "int">;

export interface TypeVariable extends Formed<"variable"> {
  readonly label: string;
}

export interface Arrow extends Formed<"arrow"> {
  readonly from: Type;
  readonly to: Type;
}

export interface Product extends Formed<"product"> {
  readonly left: Type;
  readonly right: Type;
}

/** `σ ref` or `σ list` */
export interface Container extends Formed<"ref" | "list"> {
  readonly parts: readonly [element: Type];
}

/** Each type is made once, so `===` compares types. */
export type Type = GroundType | TypeVariable | Arrow | Product | Container;

class TypeNode {
  /** The types whose first part this is, by their former and then by their last part. */
  readonly #wholes: Partial<Record<Former, WeakMap<Type, Type>>> = {};
  readonly kind: Type["kind"];
  readonly parts: readonly Type[];
  readonly label: string | undefined;
  size = 1;
  depth = 1;
  features: number;
  readonly generic: boolean;
  readonly tupled: boolean;
  // The interfaces above call the two parts by their roles.
  readonly from: Type | undefined;
  readonly to: Type | undefined;
  readonly left: Type | undefined;
  readonly right: Type | undefined;

  constructor(kind: Type["kind"], parts: readonly Type[], label?: string) {
    this.kind = kind;
    this.parts = Object.freeze(parts);
    this.label = label;
    this.features = kind === "variable" ? FEATURES.typeVariables : FORMERS[kind].features;
    for (const part of parts) {
      this.size += part.size;
      this.depth = Math.max(this.depth, part.depth + 1);
      this.features |= part.features;
    }
    stayWithin("size", this.size);
    stayWithin("depth", this.depth);
    this.generic = (this.features & FEATURES.typeVariables) !== 0;
    this.tupled = (this.features & FEATURES.products) !== 0;
    this.from = this.left = parts[0];
    this.to = this.right = parts[1];
    Object.freeze(this);
  }

  static made(type: object): type is TypeNode {
    return #wholes in type;
  }

  /** A former has at most two parts, so the first and the last say which type is meant. */
  static whole(former: Former, first: Type, last: Type): Type {
    ensure(TypeNode.made(first) && TypeNode.made(last), "not-a-type");
    const known = (first.#wholes[former] ??= new WeakMap());
    let type = known.get(last);
    if (type === undefined) {
      type = new TypeNode(former, [first, last].slice(0, FORMERS[former].arity)) as Type;
      known.set(last, type);
    }
    return type;
  }
}

export function isType(type: Type): boolean {
  return TypeNode.made(type);
}

const groundTypes = new Map<Former, Type>();
const typeVariables = new Map<string, TypeVariable>();

/** How many parts the former of this name takes, if there is one. */
export function arityOfFormer(word: string): number | undefined {
  return Object.hasOwn(FORMERS, word) ? FORMERS[word as Former].arity : undefined;
}

/** The type that a former makes of its parts. */
export function formed(former: Former, parts: readonly Type[]): Type {
  ensure(arityOfFormer(former) === parts.length, "not-a-type");
  if (parts.length > 0) return TypeNode.whole(former, parts[0] as Type, parts.at(-1) as Type);
  const type = groundTypes.get(former) ?? (new TypeNode(former, []) as Type);
  groundTypes.set(former, type);
  return type;
}

export const BOOL = formed("bool", []) as GroundType;
export const NAME = formed("name", []) as GroundType;
export const UNIT = formed("unit", []) as GroundType;
export const INT = formed("int", []) as GroundType;

export function typeVariable(label: string): TypeVariable {
  const type = typeVariables.get(label) ?? (new TypeNode("variable", [], label) as TypeVariable);
  typeVariables.set(label, type);
  return type;
}

export function arrow(from: Type, to: Type): Arrow {
  return TypeNode.whole("arrow", from, to) as Arrow;
}

export function product(left: Type, right: Type): Product {
  return TypeNode.whole("product", left, right) as Product;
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
    const result =
      known.get(type) ?? (type.kind === "variable" ? type : formed(type.kind, type.parts.map(replace)));
    known.set(type, result);
    return result;
  };
}
