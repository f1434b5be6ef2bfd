// Checked expressions, and the closures that stand for them after substitution.
import { spend } from "../../kernel/index.ts";
import type { Namespace } from "../../script/calculus.ts";
import type { Range } from "../../syntax/problem.ts";
import { Supply } from "./inhabitation.ts";
import { applied, type Binder, type Frame, type Term } from "./objects.ts";
import type { Type } from "./types.ts";

/** Where a phrase was written: the text of its declaration, and its place there. */
export interface Origin {
  readonly text: string;
  readonly at: Range;
  /** It is a side of `≡`, where Figure 5 holds to the letter: even a variable must have a value. */
  readonly isEquation?: boolean;
}

/** "some" is `ε` for an expression, and "ε" for an object. A `rec` that a `def` made has its name. */
export type Binding = {
  readonly kind: "ε" | "some" | "∇" | "ν" | "rec";
  readonly binder: Binder;
  readonly body: Code;
  readonly name?: string;
};

export type Case = {
  readonly kind: "↦";
  readonly left: Code;
  readonly right: Code;
  readonly type: Type;
  readonly origin: Origin;
};

export type Code =
  | Binding
  | Case
  | { readonly kind: "variable"; readonly binder: Binder }
  | { readonly kind: "defined"; readonly name: string; readonly code: Code; readonly type: Type }
  | { readonly kind: "inject"; readonly object: Term; readonly type: Type }
  | { readonly kind: "empty"; readonly type: Type }
  /** With `lifted`, it is what `lifted[0] ∘ lifted[1]` stands for. */
  | { readonly kind: "·"; readonly left: Code; readonly right: Code; readonly lifted?: readonly [Code, Code] }
  | { readonly kind: "pair"; readonly left: Code; readonly right: Code }
  /** With `isStrict`, each side is a case whose pattern is an object, so each will evaluate its argument. */
  | { readonly kind: "|"; readonly left: Code; readonly right: Code; readonly isStrict: boolean }
  | { readonly kind: "fst" | "snd" | "pop"; readonly inner: Code };

export interface Definition {
  readonly code: Code;
  readonly type: Type;
}

export const DEFINITIONS: Namespace<Definition> = { noun: "definition" };

/** An expression that `ε` has yet to choose. In no scope, it is a stand-in for a bound variable. */
export interface Placeholder {
  readonly kind: "placeholder";
  readonly id: number;
  readonly label: string;
  readonly type: Type;
  readonly scope: Frame | undefined;
}

export interface Closure {
  readonly kind: "closure";
  readonly code: Code;
  readonly environment: Environment;
}

/** An argument in the scope `from`, as the value of a variable of the older scope `home`. See passing.ts. */
export interface Passed {
  readonly kind: "passed";
  readonly id: number;
  readonly label: string;
  readonly type: Type;
  readonly home: Frame;
  readonly from: Frame;
  readonly argument: Expression;
  readonly origin: Origin;
  /** The result that the match found. There is none if the argument is itself valid at home. */
  readonly first: Closure | undefined;
}

export type Expression = Closure | Placeholder | Passed;

export type Environment =
  | {
      readonly binder: Binder;
      readonly value: Term | Expression;
      readonly outer: Environment;
      /** The id of the newest placeholder in it. */
      readonly newest: number;
    }
  | undefined;

export function closure(code: Code, environment: Environment): Closure {
  return { kind: "closure", code, environment };
}

export function newestIn(value: Term | Expression): number {
  if (value.kind === "placeholder") return value.id;
  if (value.kind === "passed") return value.id;
  return value.kind === "closure" ? (value.environment?.newest ?? -1) : -1;
}

export function extended(outer: Environment, binder: Binder, value: Term | Expression): Environment {
  return { binder, value, outer, newest: Math.max(outer?.newest ?? -1, newestIn(value)) };
}

export function lookUp(environment: Environment, binder: Binder): Term | Expression {
  for (let entry = environment; entry !== undefined; entry = entry.outer) {
    if (entry.binder === binder) return entry.value;
    spend(1);
  }
  throw new Error(`the variable ${binder.label} has no value`);
}

const NO_SUPPLY = new Supply();

/** A value for a bound variable that equals only itself, and that nothing chosen by `ε` may mention. */
export function standIn({ kind, binder: { type } }: Binding, label: string): Term | Placeholder {
  if (kind === "some" || kind === "rec")
    return { kind: "placeholder", id: -1, label, type, scope: undefined };
  return applied({ kind: "parameter", label, type, depth: Infinity, previous: undefined, supply: NO_SUPPLY });
}

/** The expressions directly inside one. `valueFor` gives the value of its variable, if it binds one. */
export function partsOf(
  { code, environment }: Closure,
  valueFor: (binding: Binding) => Term | Expression,
): Closure[] {
  if ("binder" in code && "body" in code)
    return [closure(code.body, extended(environment, code.binder, valueFor(code)))];
  if ("left" in code) return [closure(code.left, environment), closure(code.right, environment)];
  return "inner" in code ? [closure(code.inner, environment)] : [];
}
