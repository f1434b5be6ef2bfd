// The type variables that a statement or a definition is abstracted over in Coq.
import { isLet } from "../derive/atoms.ts";
import { subtermsOf } from "../derive/terms.ts";
import type { Term, Type, TypeVariable } from "../kernel/index.ts";

type Part = Term | Type;

/** Its parts that have types. Their order is that of a theorem's `forall`, on which users' own proofs may depend. */
function partsOf(part: Part): readonly Part[] {
  if ("parts" in part) return part.parts;
  if (part.kind === "app" && part.fn.kind === "lam" && isLet(part))
    return [part.fn.body, part.arg, part.fn.binder.type];
  return part.kind === "lam" ? [part.body, part.binder.type] : subtermsOf(part);
}

function isTypeVariable(part: Part): part is TypeVariable {
  return "parts" in part && part.kind === "variable";
}

export function typeVariablesIn(wholes: readonly Part[]): TypeVariable[] {
  const seen = new Set<Part>();
  function visit(part: Part): void {
    if (!part.generic || seen.has(part)) return;
    seen.add(part);
    partsOf(part).forEach(visit);
  }
  wholes.forEach(visit);
  return [...seen].filter(isTypeVariable);
}

/** The types that make `instance` of a definition's `body`. */
export function typesAt(body: Term, instance: Term): Map<Type, Type> {
  const seen = new Set<Part>();
  const types = new Map<Type, Type>();
  function visit(part: Part, other: Part): void {
    if (!part.generic || seen.has(part)) return;
    seen.add(part);
    if (isTypeVariable(part)) types.set(part, other as Type);
    const others = partsOf(other);
    partsOf(part).forEach((inner, index) => visit(inner, others[index] as Part));
  }
  visit(body, instance);
  return types;
}
