// The expressions of Mini-FreshML (Section 2 of Shinwell and Pitts's paper), with de Bruijn indices.
import { spend } from "../../kernel/index.ts";
import type { Steps } from "../shared/claims.ts";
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
  /** What the script called the variables that it binds, for `fresh` the atom, or in a trace the definition. */
  readonly labels: readonly string[];
  /** The index of a local, the atom, the constructor, or the datatype of a `match`. */
  readonly detail: number | Constructor | Datatype | undefined;
  /** Of a function that the script wrote. In a definition, its holes stand for other types at each use. */
  readonly type: Type | undefined;
}

const NONE: readonly never[] = [];

export function expression(
  kind: Expression["kind"],
  parts: readonly Expression[] = NONE,
  labels: readonly string[] = NONE,
  detail?: Expression["detail"],
): Expression {
  return { kind, parts, labels, detail, type: undefined };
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

interface Free {
  /** Of the variables around it that it mentions, in order of occurrence. */
  readonly indices: readonly number[];
  /** For a function: whether it mentions itself. */
  readonly isRecursive: boolean;
}

const frees = new WeakMap<Expression, Free>();

export function freeIn(whole: Expression): Free {
  let free = frees.get(whole);
  if (free !== undefined) return free;
  const indices = new Set<number>();
  let isRecursive = false;
  const pending: (readonly [Expression, number])[] = [[whole, 0]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    spend(8);
    const [code, depth] = next;
    const index = code.kind === "local" ? (code.detail as number) - depth : undefined;
    if (index !== undefined && index >= 0) indices.add(index);
    isRecursive ||= index === -1 && whole.kind === "fun";
    for (let part = code.kind === "defined" ? -1 : code.parts.length - 1; part >= 0; part--)
      pending.push([partOf(code, part), depth + boundIn(code, part)]);
  }
  free = { indices: [...indices], isRecursive };
  frees.set(whole, free);
  return free;
}

/** If two expressions are the same but for their free variables: the indices of those that stand in the same places. */
export function correspondingVariables(
  one: Expression,
  other: Expression,
  steps: Steps,
): (readonly [number, number])[] | undefined {
  const found = new Map<string, readonly [number, number]>();
  const pending: (readonly [Expression, Expression, number])[] = [[one, other, 0]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    steps.step();
    const [left, right, depth] = next;
    if (left.kind === "defined" || right.kind === "defined") {
      const [mine, theirs] = [left, right].map((code) =>
        code.kind === "defined" ? partOf(code, 0) : code,
      ) as [Expression, Expression];
      if (mine !== theirs) pending.push([mine, theirs, depth]);
    } else if (left.kind !== right.kind) return undefined;
    else if (left.kind === "local" && Math.min(left.detail as number, right.detail as number) >= depth) {
      const pair = [(left.detail as number) - depth, (right.detail as number) - depth] as const;
      found.set(pair.join(), pair);
    } else if (left.detail !== right.detail) return undefined;
    else
      for (let part = left.parts.length - 1; part >= 0; part--)
        pending.push([partOf(left, part), partOf(right, part), depth + boundIn(left, part)]);
  }
  return [...found.values()];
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
