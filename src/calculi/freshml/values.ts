// Closed values. A swap is not carried out at once: it waits beside the value, and enters as far as that is inspected.
import type { Bindings } from "../shared/bindings.ts";
import type { Budget } from "../shared/claims.ts";
import { composed, costOfComposing, renamed, type Renaming } from "../shared/renaming.ts";
import type { Constructor, Expression } from "./expressions.ts";

export type Environment = Bindings<Value>;

interface Closure {
  readonly kind: "closure";
  readonly code: Expression;
  readonly environment: Environment;
}

type Compound =
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Value }
  | { readonly kind: "pair" | "abstraction"; readonly first: Value; readonly second: Value }
  | Closure;

export type Value =
  | { readonly kind: "unit" }
  | { readonly kind: "atom"; readonly name: number }
  | { readonly kind: "permuted"; readonly renaming: Renaming; readonly body: Compound }
  | Compound;

/** `π · v`, which acts on every atom, abstracted or not. */
export function permuted(renaming: Renaming, value: Value, budget: Budget): Value {
  budget.step();
  if (value.kind === "unit") return value;
  if (value.kind === "atom") return { kind: "atom", name: renamed(renaming, value.name) };
  if (value.kind !== "permuted") return { kind: "permuted", renaming, body: value };
  budget.step(costOfComposing(renaming, value.renaming));
  return { kind: "permuted", renaming: composed(renaming, value.renaming), body: value.body };
}

/** The same value with its outermost constructor showing. Only a closure stays "permuted". */
export function exposed(value: Value, budget: Budget): Value {
  if (value.kind !== "permuted" || value.body.kind === "closure") return value;
  const { renaming, body } = value;
  if (body.kind === "data")
    return { kind: "data", tag: body.tag, body: permuted(renaming, body.body, budget) };
  const [first, second] = [permuted(renaming, body.first, budget), permuted(renaming, body.second, budget)];
  return { kind: body.kind, first, second };
}
