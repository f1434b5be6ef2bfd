// Checked code, and the values that running it gives.
import type { Namespace } from "../../script/calculus.ts";
import { nth } from "../shared/list.ts";
import { PROP, type Constructor, type Shape, type Type } from "./types.ts";

/** A variable of the program, known by its identity. */
export interface Binder {
  readonly label: string;
  readonly type: Type;
}

export interface Lambda {
  readonly kind: "lambda";
  readonly self: Binder | undefined;
  readonly parameter: Binder;
  /** Its free variables. A closure's parts are their values. */
  readonly captured: readonly Binder[];
  readonly body: Code;
  readonly source: () => string;
}

/** What is done with the values of some operands. */
export type Operator =
  | { readonly kind: "build"; readonly tag: Tag }
  | { readonly kind: "apply" | "=" | "#" }
  | { readonly kind: "let"; readonly binder: Binder; readonly body: Code }
  | { readonly kind: "project"; readonly index: number }
  | { readonly kind: "case"; readonly branches: ReadonlyMap<Tag, { binder: Binder; body: Code }> };

export type Operation = {
  readonly kind: "operation";
  readonly operator: Operator;
  readonly operands: readonly Code[];
};

export type Code =
  | Lambda
  | Operation
  | { readonly kind: "local"; readonly binder: Binder }
  | { readonly kind: "defined"; readonly definition: Definition }
  | { readonly kind: "constant"; readonly value: Term }
  | { readonly kind: "fresh"; readonly type: Type }
  | { readonly kind: "∃"; readonly binder: Binder; readonly body: Code }
  | { readonly kind: "∨"; readonly options: readonly Code[] };

export interface Definition {
  readonly type: Type;
  /** Set once. The rules of a relation mention it before that. */
  code: Code;
}

export const DEFINITIONS: Namespace<Definition> = { noun: "definition" };

export function operation(operator: Operator, ...operands: readonly Code[]): Code {
  return { kind: "operation", operator, operands };
}

export function local(binder: Binder): Code {
  return { kind: "local", binder };
}

/** `first & second` (6). */
export function andThen(first: Code, second: Code): Code {
  return operation({ kind: "let", binder: { label: "_", type: PROP }, body: second }, first);
}

export function build(tag: Tag, operands: readonly Code[]): Code {
  const values = operands.flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
  if (values.length === operands.length) return { kind: "constant", value: compound(tag, values) };
  return { kind: "operation", operator: { kind: "build", tag }, operands };
}

/** An unknown α-tree. Its `id` is its age in its branch of the search. */
export interface Variable {
  readonly kind: "variable";
  readonly id: number;
  readonly shape: Shape;
  /** For a name: it differs from every older one. */
  readonly fresh: boolean;
  /** Whether it has been part of some variable's value, in any branch. If not, the occurs check is not needed. */
  stored: boolean;
}

/** "success" is the empty constraint `T`. */
export type Tag = Constructor | Lambda | "tuple" | "abstraction" | "success";

export interface Compound {
  readonly kind: "compound";
  readonly tag: Tag;
  readonly parts: readonly Term[];
  /** It has no variables. */
  readonly ground: boolean;
  /** Whether every variable in it is marked as stored. */
  stored: boolean;
}

export type Term = Variable | Compound;

export function isGround(term: Term): boolean {
  return term.kind === "compound" && term.ground;
}

export function compound(tag: Tag, parts: readonly Term[]): Compound {
  const ground = parts.every(isGround);
  return { kind: "compound", tag, parts, ground, stored: ground };
}

export const SUCCESS = compound("success", []);
export const NOTHING = compound("tuple", []);

/** Only a variable has a name sort, since αML has no name constants. */
export function asName(term: Term): Variable {
  if (term.kind !== "variable") throw new Error("a value of a name sort is not a variable");
  return term;
}

export function binderOf(abstraction: Compound): Variable {
  return asName(nth(abstraction.parts, 0));
}
