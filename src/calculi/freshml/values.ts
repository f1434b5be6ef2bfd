// Values. A swap is not carried out at once: it waits beside the value, and enters as far as that is inspected.
import { valueAt, type Bindings } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { composed, costOfComposing, renamed, type Renaming } from "../shared/renaming.ts";
import type { Type } from "../shared/simple-types.ts";
import { freeIn, type Constructor, type Datatype, type Expression } from "./expressions.ts";

export type Environment = Bindings<Value>;

interface Closure {
  readonly kind: "closure";
  readonly code: Expression;
  readonly environment: Environment;
  /** What its own name stands for, if not itself. Such a function is called once, and kept nowhere. */
  readonly self?: Value;
}

/** Any closed value of a type. It is known by its identity. */
export interface Unknown {
  readonly kind: "unknown";
  readonly type: Type | undefined;
  /** The generated atoms that it may hold. */
  readonly atoms: readonly number[];
  /** How many constructors and calls lie between it and a variable. */
  readonly depth: number;
}

/** What a value that is not a function is, at its outermost. */
export type Form = "unit" | "atom" | "pair" | "abstraction" | Datatype;

/** What is known of the unknowns. */
export interface Outside {
  /** As `exposed`, with an unknown replaced by what it was found to be. */
  known(value: Value): Value;
  inspect(value: Value, form: Form): Value;
  /** Every atom that it may hold, of those that have been named. */
  atomsIn(unknown: Unknown): number[];
}

type Compound =
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Value }
  | { readonly kind: "pair" | "abstraction"; readonly first: Value; readonly second: Value }
  | Closure
  | Unknown;

export type Value =
  | { readonly kind: "unit" }
  | { readonly kind: "atom"; readonly name: number }
  | { readonly kind: "permuted"; readonly renaming: Renaming; readonly body: Compound }
  | Compound;

export const UNIT: Value = { kind: "unit" };

export function unpermuted(value: Value): Exclude<Value, { kind: "permuted" }> {
  return value.kind === "permuted" ? value.body : value;
}

/** Nothing, for a function or an unknown. */
export function formOf(value: Value): Form | undefined {
  if (value.kind === "data") return value.tag.datatype;
  return value.kind === "closure" || value.kind === "unknown" || value.kind === "permuted"
    ? undefined
    : value.kind;
}

/** Where the permutation that waits on a value takes an atom. */
export function imageOf(value: Value, atom: number): number {
  return value.kind === "permuted" ? renamed(value.renaming, atom) : atom;
}

/** The value of a free variable of a function. */
export function capturedAt(fn: Value, index: number, budget: Steps): Value {
  const value = valueAt((unpermuted(fn) as Closure).environment, index);
  return fn.kind === "permuted" ? permuted(fn.renaming, value, budget) : value;
}

export function capturedValues(fn: Value, budget: Steps): Value[] {
  return freeIn((unpermuted(fn) as Closure).code).indices.map((index) => capturedAt(fn, index, budget));
}

/** `π · v`, which acts on every atom, abstracted or not. */
export function permuted(renaming: Renaming, value: Value, budget: Steps): Value {
  budget.step();
  if (value.kind === "unit") return value;
  if (value.kind === "atom") return { kind: "atom", name: renamed(renaming, value.name) };
  if (value.kind !== "permuted") return { kind: "permuted", renaming, body: value };
  budget.step(costOfComposing(renaming, value.renaming));
  return { kind: "permuted", renaming: composed(renaming, value.renaming), body: value.body };
}

/** The same value with its outermost constructor showing. Only a closure or an unknown stays "permuted". */
export function exposed(value: Value, budget: Steps): Value {
  if (value.kind !== "permuted" || value.body.kind === "closure" || value.body.kind === "unknown")
    return value;
  const { renaming, body } = value;
  if (body.kind === "data")
    return { kind: "data", tag: body.tag, body: permuted(renaming, body.body, budget) };
  const [first, second] = [permuted(renaming, body.first, budget), permuted(renaming, body.second, budget)];
  return { kind: body.kind, first, second };
}
