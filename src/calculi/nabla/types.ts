// Signatures, and the types of both levels.
import { spend } from "../../kernel/index.ts";
import type { Namespace, Scope } from "../../script/calculus.ts";
import { fail } from "../../syntax/problem.ts";
import { nth } from "../shared/list.ts";
import { AS_DECLARED, bracketedIf, IN_A_MESSAGE, render, type Piece } from "../shared/text.ts";
import { formed, partOf, resolved, type TypeOver } from "../shared/types.ts";
import type { TypeTree } from "./tree.ts";

/** A type constant. Every constant that makes one is declared with it, so later scripts cannot change its objects. */
export interface Sort {
  readonly name: string;
  readonly constants: Constant[];
}

export interface Constant {
  readonly kind: "constant";
  readonly label: string;
  readonly type: Type;
}

export type Former = Sort | "→" | "⟨⟩" | "⇒" | "⋆" | "□";
export type Type = TypeOver<Former>;

export const TYPES: Namespace<Type> = { noun: "type" };
export const CONSTANTS: Namespace<Constant> = { noun: "constant" };

export function typeOf(former: Former | undefined, ...parts: readonly Type[]): Type {
  return formed(former, ...parts);
}

/** `A₁ → … → Aₙ → a` as its argument types and `a`. */
export function spineOf(type: Type): { readonly from: readonly Type[]; readonly to: Type } {
  const from: Type[] = [];
  let to = resolved(type);
  for (; to.former === "→"; to = partOf(to, 1)) from.push(partOf(to, 0));
  spend(from.length);
  return { from, to };
}

export function arrows(from: readonly Type[], to: Type): Type {
  return from.reduceRight((result, argument) => typeOf("→", argument, result), to);
}

export function constantsOf(base: Type): readonly Constant[] {
  const { former } = resolved(base);
  return typeof former === "object" ? former.constants : [];
}

/** For types without holes. */
export function sameType(first: Type, second: Type): boolean {
  const [one, other] = [resolved(first), resolved(second)];
  spend(4);
  return (
    one === other ||
    (one.former === other.former && one.parts.every((part, index) => sameType(part, nth(other.parts, index))))
  );
}

const BINDING = { "⇒": 0, "⋆": 1, "→": 2 };

export function typePiece(type: Type, naming = AS_DECLARED, level = 0): Piece {
  return () => {
    const { former } = resolved(type);
    if (former === undefined) return ["_"];
    if (typeof former === "object") return [naming(former, former.name)];
    const part = (index: number, inner: number): Piece => typePiece(partOf(type, index), naming, inner);
    if (former === "⟨⟩") return ["⟨", part(0, 0), "⟩"];
    if (former === "□") return ["□", part(0, 3)];
    const own = BINDING[former];
    return bracketedIf(level > own, [part(0, own + 1), ` ${former} `, part(1, own)]);
  };
}

export function printType(type: Type, naming = AS_DECLARED): string {
  return render(typePiece(type, naming));
}

/** For a message. */
export function briefType(type: Type): string {
  return render(typePiece(type), IN_A_MESSAGE);
}

export function isObjectType({ kind }: TypeTree): boolean {
  return kind === "named" || kind === "→";
}

export function readObjectType(tree: TypeTree, scope: Scope): Type {
  if (tree.kind === "named") return scope.get(TYPES, tree);
  if (tree.kind !== "→")
    fail(
      "type-mismatch",
      "the type of an object is needed here",
      tree,
      "It is made of type constants and `→`, with no `⟨ ⟩`.",
    );
  return typeOf("→", ...tree.parts.map((part) => readObjectType(part, scope)));
}

const boxCounts = new WeakMap<Type, number>();

/** How many scopes must come before the current one for a type without holes to be valid (Figure 2). */
export function boxesIn(start: Type): number {
  const type = resolved(start);
  let boxes = boxCounts.get(type);
  if (boxes === undefined) {
    boxes = Math.max(0, ...type.parts.map(boxesIn)) + (type.former === "□" ? 1 : 0);
    boxCounts.set(type, boxes);
  }
  return boxes;
}

export function readType(tree: TypeTree, scope: Scope): Type {
  if (tree.kind === "named" || tree.kind === "→")
    fail(
      "type-mismatch",
      "the type of an expression is needed here",
      tree,
      "Put an object's type in `⟨ ⟩`, and write `⇒` for a function of expressions.",
    );
  if (tree.kind === "⟨⟩") return typeOf("⟨⟩", readObjectType(nth(tree.parts, 0), scope));
  return typeOf(tree.kind, ...tree.parts.map((part) => readType(part, scope)));
}
