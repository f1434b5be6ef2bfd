// αML's types and sorts (Figure 2).
import type { Namespace, Scope } from "../../script/calculus.ts";
import { didYouMean, fail, type Range } from "../../syntax/problem.ts";
import { nth } from "../shared/list.ts";
import {
  AS_DECLARED,
  bracketedIf,
  IN_A_MESSAGE,
  joined,
  render,
  type Naming,
  type Piece,
} from "../shared/text.ts";
import { formed, resolved, subtypes, withParts, type TypeOver } from "../shared/types.ts";
import type { TypeTree } from "./tree.ts";

export interface NameSort {
  readonly kind: "name";
  readonly name: string;
}

/** The flags and the set are filled in when its declaration has been read. */
export interface DataSort {
  readonly kind: "data";
  readonly name: string;
  readonly constructors: Constructor[];
  inhabited: boolean;
  /** What else its values can hold: "→" and "prop" stop it from being an equality type. */
  readonly holds: Set<NameSort | "→" | "prop">;
}

export interface Constructor {
  readonly kind: "constructor";
  readonly name: string;
  readonly argument: Type;
  readonly result: Type;
  /** Declared without `of`, and so written without its `()`. */
  readonly bare: boolean;
}

export type Former = NameSort | DataSort | "*" | "→" | "[]" | "prop";
export type Type = TypeOver<Former>;

export const TYPES: Namespace<Type> = { noun: "type" };
export const CONSTRUCTORS: Namespace<Constructor> = { noun: "constructor" };

export const UNIT: Type = formed("*");
export const PROP: Type = formed("prop");
export const NAME: Type = formed({ kind: "name", name: "name" });

const booleans: DataSort = {
  kind: "data",
  name: "bool",
  constructors: [],
  inhabited: true,
  holds: new Set(),
};
export const BOOL: Type = formed(booleans);
export const TRUE: Constructor = {
  kind: "constructor",
  name: "true",
  argument: UNIT,
  result: BOOL,
  bare: true,
};
export const FALSE: Constructor = { ...TRUE, name: "false" };
booleans.constructors.push(TRUE, FALSE);

export const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map([
  ["unit", UNIT],
  ["prop", PROP],
  ["name", NAME],
  ["bool", BOOL],
]);

export function hole(): Type {
  return formed<Former>(undefined);
}

export function isUnit(type: Type): boolean {
  const { former, parts } = resolved(type);
  return former === "*" && parts.length === 0;
}

export function nameSortOf(type: Type): NameSort | undefined {
  const { former } = resolved(type);
  return typeof former === "object" && former.kind === "name" ? former : undefined;
}

export function dataSortOf(type: Type): DataSort | undefined {
  const { former } = resolved(type);
  return typeof former === "object" && former.kind === "data" ? former : undefined;
}

/** The sorts of the names that can be free in a value of this type, and whether it can hold functions or proofs. */
export function contentsOf(type: Type): Set<NameSort | "→" | "prop"> {
  const inside = subtypes(type, ({ former, parts }) => (former === "[]" ? parts.slice(1) : parts));
  return new Set(
    inside.flatMap(({ former }) => {
      if (former === "→" || former === "prop") return [former];
      if (typeof former !== "object") return [];
      return former.kind === "name" ? [former] : [...former.holds];
    }),
  );
}

/** For an equality type: whether there is an α-tree of it. */
export function isInhabited(type: Type): boolean {
  return subtypes(type).every((part) => dataSortOf(part)?.inhabited !== false);
}

/** What a run needs to know about an equality type. */
export interface Shape {
  readonly type: Type;
  readonly sort: NameSort | undefined;
  readonly inhabited: boolean;
  readonly contents: ReadonlySet<unknown>;
}

const shapes = new WeakMap<Type, Shape>();

export function shapeOf(given: Type): Shape {
  const type = resolved(given);
  let shape = shapes.get(type);
  if (shape === undefined) {
    shape = { type, sort: nameSortOf(type), inhabited: isInhabited(type), contents: contentsOf(type) };
    shapes.set(type, shape);
  }
  return shape;
}

function typePiece(type: Type, level: number, naming: Naming): Piece {
  return () => {
    const { former, parts } = resolved(type);
    const part = (index: number, inner: number): Piece => typePiece(nth(parts, index), inner, naming);
    if (former === "→") return bracketedIf(level > 0, [part(0, 1), " → ", part(1, 0)]);
    if (former === "[]") return ["[", part(0, 0), "]", part(1, 2)];
    if (former !== "*") return [typeof former === "object" ? naming(former, former.name) : (former ?? "_")];
    const components = parts.map((_part, index) => part(index, 2));
    return parts.length === 0 ? ["unit"] : bracketedIf(level > 1, joined(components, " * "));
  };
}

export function printType(type: Type, naming = AS_DECLARED): string {
  return render(typePiece(type, 0, naming));
}

/** For a message. */
export function briefType(type: Type): string {
  return render(typePiece(type, 0, AS_DECLARED), IN_A_MESSAGE);
}

export function requireNameSort(type: Type, at: Range): void {
  if (nameSortOf(type) !== undefined) return;
  const advice = "Use `name`, or a sort declared with `names`.";
  fail("type-mismatch", `a name sort is needed here, and \`${briefType(type)}\` is not one`, at, advice);
}

export function isEqualityType(type: Type): boolean {
  const contents = contentsOf(type);
  return !contents.has("→") && !contents.has("prop");
}

export function requireEquality(type: Type, at: Range): void {
  if (isEqualityType(type)) return;
  fail(
    "type-mismatch",
    `an equality type is needed here, and \`${briefType(type)}\` is not one`,
    at,
    "`=`, `#`, `∃` and abstraction apply only to types with no function and no `prop` in them.",
  );
}

/** `needsEquality` is told of the body of each `[N]E`, to check once every sort in it is complete. */
export function readType(
  tree: TypeTree,
  scope: Scope,
  needsEquality: (type: Type, at: Range) => void = requireEquality,
): Type {
  if (tree.kind === "named") {
    const type = BUILT_IN_TYPES.get(tree.text) ?? scope.find(TYPES, tree);
    if (type !== undefined) return type;
    const near = didYouMean(tree.text, [...BUILT_IN_TYPES.keys(), ...scope.names(TYPES)]);
    const advice = "Declare it earlier, with `names` or `data`.";
    return fail("unknown-type", `there is no type \`${tree.text}\``, tree, ...near, advice);
  }
  const parts = tree.parts.map((part) => readType(part, scope, needsEquality));
  if (tree.kind === "[]") {
    requireNameSort(nth(parts, 0), nth(tree.parts, 0));
    // An abstraction inside has had its own body checked.
    if (nth(tree.parts, 1).kind !== "[]") needsEquality(nth(parts, 1), nth(tree.parts, 1));
  }
  return withParts<Former>(tree.kind, parts);
}
