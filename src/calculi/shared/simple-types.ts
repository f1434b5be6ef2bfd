// The types of λανδ and Mini-FreshML: type variables, instances of a definition's type, and printing.
import { LimitExceeded } from "../../kernel/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { bracketedIf, IN_A_MESSAGE, joined, labeller, render, type Piece } from "./text.ts";
import { formed, holesIn, resolved, unifyTypes, withParts, type TypeOver } from "./types.ts";

/** A head is equal only to itself. One with a single argument is printed before it. */
export interface Head {
  readonly name: string;
}

export type Type = TypeOver<Head>;

export const FUNCTION: Head = { name: "→" };
export const PRODUCT: Head = { name: "×" };

export function unknownType(label?: string): Type {
  const hole = formed<Head>(undefined);
  return label === undefined ? hole : { ...hole, label };
}

/** Makes `found` the type `wanted`, or fails. `role` is what has the type, such as "this argument". */
export function expectType(found: Type, wanted: Type, at: Range, role: string, ...advice: string[]): void {
  const outcome = unifyTypes(found, wanted);
  if (outcome === "same") return;
  const print = typePrinter(IN_A_MESSAGE, found, wanted);
  fail(
    "type-mismatch",
    `${role} has type \`${print(found)}\`, but \`${print(wanted)}\` is needed`,
    at,
    ...(outcome === "cycle" ? ["No type is a part of itself."] : []),
    ...(advice.length > 0 ? advice : ["Change the term, or the types that are written around it."]),
  );
}

/** The most parts with holes in them that the type of a definition may have. */
const MAX_INSTANCE = 20_000;

/** A copy with new holes, in place of the type variables that the user wrote too. */
export function instanceOf(scheme: Type): Type {
  const copies = new Map<Type, Type>();
  const copy = (part: Type): Type => {
    const type = resolved(part);
    if (type.ground) return type;
    const known = copies.get(type);
    if (known !== undefined) return known;
    if (copies.size > MAX_INSTANCE) throw new LimitExceeded("size");
    const made = withParts(type.former, type.parts.map(copy));
    if (type.tuple !== undefined) {
      const components = new Map([...type.tuple.components].map(([index, each]) => [index, copy(each)]));
      made.tuple = { former: PRODUCT, components };
    }
    copies.set(type, made);
    return made;
  };
  return copy(scheme);
}

/** Prints these types, with the same letters for their holes. A tuple of unknown length is the shortest that fits. */
function typePrinter(maxLength: number, ...types: readonly Type[]): (type: Type) => string {
  const taken = new Set(types.flatMap(holesIn).map(({ label }) => label));
  const letters = new Map<Type, string>();
  const nextLetter = labeller("abcdefghijklmnopqrstuvwxyz", (letter) => taken.has(`'${letter}`));
  const letterOf = (type: Type): string => {
    const letter = type.label ?? letters.get(type) ?? `'${nextLetter()}`;
    letters.set(type, letter);
    return letter;
  };
  const shortest = new Map<Type, Type>();
  const shortestTuple = (type: Type, components: ReadonlyMap<number, Type>): Type => {
    const length = Math.max(1, ...components.keys()) + 1;
    const parts = (): Type[] => Array.from({ length }, (_, index) => components.get(index) ?? unknownType());
    const tuple = shortest.get(type) ?? withParts(PRODUCT, parts());
    shortest.set(type, tuple);
    return tuple;
  };
  /** A `tightness` of 0 takes anything, 1 no function, and 2 no product either. */
  const piece =
    (part: Type, tightness: number): Piece =>
    () => {
      const type = resolved(part);
      const { former, tuple } = type;
      if (former === undefined)
        return [tuple ? piece(shortestTuple(type, tuple.components), tightness) : letterOf(type)];
      const parts = type.parts.map((each, index) => piece(each, former === FUNCTION ? 1 - index : 2));
      if (former === FUNCTION) return bracketedIf(tightness > 0, joined(parts, " → "));
      if (former !== PRODUCT) return [former.name, ...parts];
      return parts.length === 0 ? ["1"] : bracketedIf(tightness > 1, joined(parts, " × "));
    };
  return (type) => render(piece(type, 0), maxLength);
}

export function printType(type: Type, maxLength = Infinity): string {
  return typePrinter(maxLength, type)(type);
}
