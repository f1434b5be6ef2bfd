// One branch of a run of the ∇-calculus.
import { cons, type List } from "../shared/list.ts";
import { closure, type Closure, type Expression, type Origin, type Passed } from "./code.ts";
import type { Frame, Term } from "./objects.ts";
import type { Obstacle, Store } from "./store.ts";
import type { Type } from "./types.ts";
import type { Equation } from "./unify.ts";

/** What to do next. The first kinds wait for a value, and the others ignore it. */
export type Task =
  | { readonly kind: "apply"; readonly argument: Expression }
  | { readonly kind: "supply"; readonly to: Closure }
  | { readonly kind: "fst" | "snd" | "leave" | "observe" }
  | { readonly kind: "pattern"; readonly argument: Expression; readonly type: Type; readonly origin: Origin }
  | { readonly kind: "argument"; readonly pattern: Closure; readonly type: Type; readonly origin: Origin }
  /** With `isBody`, it is the body of a case whose pattern has matched. */
  | { readonly kind: "evaluate"; readonly expression: Expression; readonly isBody?: boolean }
  | {
      readonly kind: "match";
      readonly pattern: Expression;
      readonly argument: Expression;
      readonly type: Type;
      readonly origin: Origin;
    }
  | { readonly kind: "unify"; readonly equations: readonly Equation[]; readonly origin: Origin }
  | { readonly kind: "ready"; readonly passed: Passed }
  | { readonly kind: "return"; readonly scope: Frame };

export interface State {
  readonly store: Store;
  scope: Frame;
  /** What is being evaluated, or if `isValue`, what is being returned. */
  focus: Expression;
  isValue: boolean;
  tasks: List<Task>;
  /** Equations outside the pattern fragment, which later choices may bring into it. */
  waiting: (Task & { kind: "unify" }) | undefined;
  /** The objects and functions in the result so far, last first. */
  leaves: List<Closure>;
}

/** The states that follow a failure or a choice. Nothing, if this one simply goes on. */
export type Next = State[] | Obstacle | undefined;

export function fork(state: State): State {
  return { ...state, store: state.store.fork() };
}

export function evaluate(state: State, expression: Expression, ...then: readonly Task[]): Next {
  state.focus = expression;
  state.isValue = false;
  return schedule(state, ...then);
}

export function schedule(state: State, ...tasks: readonly Task[]): Next {
  state.tasks = tasks.reduceRight((later, task) => cons(task, later), state.tasks);
  return undefined;
}

export function injected(object: Term, type: Type): Closure {
  return closure({ kind: "inject", object, type }, undefined);
}

/** The parts of a value, which has the form that its type says. */
export function inside({ code, environment }: Closure): [Closure, Closure] {
  if ("left" in code) return [closure(code.left, environment), closure(code.right, environment)];
  if (code.kind !== "pop") throw new Error("a value does not have the form of its type");
  return [closure(code.inner, environment), closure(code.inner, environment)];
}

export function previous({ previous: scope }: Frame): Frame {
  if (scope === undefined) throw new Error("a checked `pop` has no scope to leave");
  return scope;
}
