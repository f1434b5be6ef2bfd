import { didYouMean, fail, type Word } from "../../syntax/problem.ts";
import { FUNCTION, PRODUCT, type Head, type Type } from "../shared/simple-types.ts";
import { formed, withParts } from "../shared/types.ts";
import { typeVariables, type TypeLanguage } from "../shared/typing.ts";
import type { Constructor } from "./terms.ts";

const ABSTRACTION: Head = { name: "Name." };

export const BOOL = formed({ name: "Bool" });
export const NAME = formed({ name: "Name" });
export const LAM = formed({ name: "Lam" });
export const NAT = formed({ name: "Nat" });
export const UNIT = formed(PRODUCT);

export const arrow = (from: Type, to: Type): Type => formed(FUNCTION, from, to);
export const product = (factors: readonly Type[]): Type => withParts(PRODUCT, factors);
export const abstraction = (body: Type): Type => formed(ABSTRACTION, body);

/** Figure 10: what each constructor takes, and what it gives. */
export const SIGNATURE: Readonly<Record<Constructor, readonly [Type, Type]>> = {
  V: [NAME, LAM],
  A: [product([LAM, LAM]), LAM],
  L: [abstraction(LAM), LAM],
  Z: [UNIT, NAT],
  S: [NAT, NAT],
};

const NAMED = new Map([
  ["Bool", BOOL],
  ["Name", NAME],
  ["Lam", LAM],
  ["Nat", NAT],
  ["1", UNIT],
]);

function named(word: Word): Type {
  return (
    NAMED.get(word.text) ??
    fail(
      "unknown-type",
      `\`${word.text}\` is not a type`,
      word,
      ...(word.text.length > 1 ? didYouMean(word.text, NAMED.keys()) : []),
      "The ground types are `Bool`, `Name`, `Lam` and `Nat`, and `1` is the type of `()`.",
      "After `λx : T` comes `→` and the body, so a function type there needs parentheses.",
    )
  );
}

export function typeLanguage(): TypeLanguage {
  return { abstraction: ABSTRACTION, named, product, variable: typeVariables() };
}
