// The constants, and the types that each may have. What one does is said by the rules that mention it.
import { BOOL, UNIT, type Type } from "./types.ts";

export interface Signature {
  /** Its most general type. Each type variable in it may be replaced. */
  readonly scheme: Type;
  /** The features that it brings to a term, beyond those of its type. */
  readonly features: number;
}

export const CONSTANTS = Object.freeze({
  true: { scheme: BOOL, features: 0 },
  false: { scheme: BOOL, features: 0 },
  unit: { scheme: UNIT, features: 0 },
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
