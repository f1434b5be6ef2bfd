// The types of an expression in the middle of a run (Figure 3). The paper's `empty` has every function type, so an
// expression that holds one may have others than the one that it was checked at.
import { spend } from "../../kernel/index.ts";
import { nth } from "../shared/list.ts";
import { grow, leaf, type Growth } from "../shared/traversal.ts";
import { partsAs, unifyTypes } from "../shared/types.ts";
import { partsOf, standIn, type Code, type Expression } from "./code.ts";
import type { Store } from "./store.ts";
import { typeOf, type Type } from "./types.ts";

/** The type of a phrase that was checked, from those of its parts. It fills their holes as far as the rule demands. */
function typeFromParts(code: Code, types: readonly Type[]): Type {
  const first = nth(types, 0);
  switch (code.kind) {
    case "↦":
      return typeOf("⇒", first, nth(types, 1));
    case "·": {
      const parts = partsAs(first, "⇒", 2) ?? [];
      unifyTypes(nth(parts, 0), nth(types, 1));
      return nth(parts, 1);
    }
    case "|":
      unifyTypes(first, nth(types, 1));
      return first;
    case "rec":
      unifyTypes(first, code.binder.type);
      return first;
    case "pair":
      return typeOf("⋆", ...types);
    case "fst":
    case "snd":
      return nth(partsAs(first, "⋆", 2) ?? [], code.kind === "fst" ? 0 : 1);
    case "pop":
      return typeOf("□", first);
    case "ν":
      return nth(partsAs(first, "□", 1) ?? [], 0);
    default:
      return first;
  }
}

/** The type that it was checked at. */
export function checkedType(expression: Expression): Type {
  if (expression.kind !== "closure") return expression.type;
  const expand = (code: Code): Growth<Code, Type> => {
    spend(16);
    if (code.kind === "variable") return leaf(code.binder.type);
    if (code.kind === "inject") return leaf(typeOf("⟨⟩", code.type));
    if (code.kind === "empty" || code.kind === "defined") return leaf(code.type);
    const seeds = "body" in code ? [code.body] : "inner" in code ? [code.inner] : [code.left, code.right];
    return { seeds, make: (types) => typeFromParts(code, types) };
  };
  return grow(() => expression.code, expand);
}

/** The most general type, and what it makes of each occurrence of `empty`. */
export function generalTyping(store: Store, whole: Expression): { type: Type; empties: [Code, Type][] } {
  const empties: [Code, Type][] = [];
  const expand = (start: Expression): Growth<Expression, Type> => {
    store.step();
    const expression = store.follow(start);
    if (expression.kind !== "closure" || expression.code.kind === "inject")
      return leaf(checkedType(expression));
    const { code } = expression;
    if (code.kind === "empty") {
      const type = typeOf("⇒", typeOf(undefined), typeOf(undefined));
      empties.push([code, type]);
      return leaf(type);
    }
    const seeds = partsOf(expression, (binding) => standIn(binding, ""));
    return { seeds, make: (types) => typeFromParts(code, types) };
  };
  return { type: grow(() => whole, expand), empties };
}
