// The expressions of Mini-FreshML (Section 2 of Shinwell and Pitts's paper), with de Bruijn indices.
import type { Head, Type } from "../shared/simple-types.ts";

/** (4). It is also the head of its type. */
export interface Datatype extends Head {
  readonly constructors: readonly Constructor[];
}

export interface Constructor {
  readonly name: string;
  readonly datatype: Datatype;
  /** Its place in the declaration. */
  readonly index: number;
  readonly argument: Type;
}

/** One shape for every kind, so that an expression can be copied or compared without knowing them. */
export interface Expression {
  /** "defined" holds a closed definition. "atom" occurs only in a result: a script's atoms are its outermost slots. */
  readonly kind:
    | "local"
    | "defined"
    | "atom"
    | "unit"
    | "fresh"
    | "data"
    | "pair"
    | "abstraction"
    | "swap"
    | "if"
    | "fun"
    | "apply"
    | "let"
    | "split"
    | "unbind"
    | "match";
  /** In the order they are written. The branches of a `match` are in the order of the declaration. */
  readonly parts: readonly Expression[];
  /** What the script called the variables that it binds, or for `fresh` the atom. */
  readonly labels: readonly string[];
  /** The index of a local, the atom, the constructor, or the datatype of a `match`. */
  readonly detail: number | Constructor | Datatype | undefined;
}

const NONE: readonly never[] = [];

export function expression(
  kind: Expression["kind"],
  parts: readonly Expression[] = NONE,
  labels: readonly string[] = NONE,
  detail?: Expression["detail"],
): Expression {
  return { kind, parts, labels, detail };
}

export function numbered(kind: "local" | "atom", detail: number): Expression {
  return expression(kind, NONE, NONE, detail);
}

export function partOf({ parts }: Expression, index: number): Expression {
  return parts[index] as Expression;
}

/** How many variables an expression binds in one of its parts. */
export function boundIn({ kind, labels }: Expression, index: number): number {
  if (kind === "fun") return 2;
  return index === 0 ? 0 : kind === "match" ? 1 : labels.length;
}

const VALUE_KINDS = new Set(["local", "defined", "unit", "data", "pair", "abstraction"]);

/** Whether it is `let x₁ = fresh in … let xₙ = fresh in v`, the form of Theorem 4.10. */
export function isRestrictedValue(whole: Expression): boolean {
  let body = whole;
  while (body.kind === "defined" || (body.kind === "let" && partOf(body, 0).kind === "fresh"))
    body = partOf(body, body.parts.length - 1);
  const reached = new Set([body]);
  for (const { kind, parts } of reached) {
    if (kind === "fun") continue;
    if (!VALUE_KINDS.has(kind)) return false;
    for (const part of parts) reached.add(part);
  }
  return true;
}
