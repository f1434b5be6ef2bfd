// Reduction (Figure 4) and equality (Figure 5), with environments in place of substitution. Where a rule guesses
// a term, the machine leaves an unknown, and a later match chooses it.
import { cons, type List } from "../shared/search/list.ts";
import { resolved } from "../shared/search/types.ts";
import {
  closure,
  extended,
  type Case,
  type Closure,
  type Code,
  type Expression,
  type Origin,
  type Placeholder,
} from "./code.ts";
import { mayContain, sameSyntax, validFor, type Conditions } from "./functions.ts";
import { applied, type Binder, type Frame, type Parameter, type Term } from "./objects.ts";
import type { Store } from "./store.ts";
import { partOf, sameType, type Type } from "./types.ts";
import { unify, type Equation } from "./unify.ts";

/** What to do next. The first kinds wait for a value, and the others ignore it. */
type Task =
  | { readonly kind: "apply"; readonly argument: Expression }
  | { readonly kind: "supply"; readonly to: Closure }
  | { readonly kind: "fst" | "snd" | "leave" | "observe" }
  | { readonly kind: "pattern"; readonly argument: Expression; readonly type: Type; readonly origin: Origin }
  | { readonly kind: "argument"; readonly pattern: Closure; readonly type: Type; readonly origin: Origin }
  | { readonly kind: "evaluate"; readonly expression: Expression }
  | {
      readonly kind: "match";
      readonly pattern: Expression;
      readonly argument: Expression;
      readonly type: Type;
      readonly origin: Origin;
    }
  | { readonly kind: "unify"; readonly equations: readonly Equation[]; readonly origin: Origin }
  | { readonly kind: "return"; readonly scope: Frame };

export interface State {
  readonly store: Store;
  scope: Frame;
  /** What is being evaluated, or if `isValue`, what is being returned. */
  focus: Expression;
  isValue: boolean;
  tasks: List<Task>;
  /** The objects and functions in the result so far, last first. */
  leaves: List<Closure>;
}

/** A branch that can be neither finished nor ruled out. */
export type Obstacle =
  | { readonly kind: "not-a-pattern"; readonly origin: Origin }
  | { readonly kind: "guess"; readonly label?: string };

/** The states that follow a failure or a choice. Nothing, if this one simply goes on. */
type Next = State[] | Obstacle | undefined;

export function initial(code: Code, store: Store, scope: Frame): State {
  const tasks = cons<Task>({ kind: "observe" }, undefined);
  return { store, scope, focus: closure(code, undefined), isValue: false, tasks, leaves: undefined };
}

function evaluate(state: State, expression: Expression, ...then: readonly Task[]): undefined {
  state.focus = expression;
  state.isValue = false;
  return schedule(state, ...then);
}

function schedule(state: State, ...tasks: readonly Task[]): undefined {
  state.tasks = tasks.reduceRight((later, task) => cons(task, later), state.tasks);
  return undefined;
}

function injected(object: Term, type: Type): Closure {
  return closure({ kind: "inject", object, type }, undefined);
}

function reduce(state: State): Next {
  const { store, scope } = state;
  const focus = store.follow(state.focus);
  if (focus.kind === "placeholder") return { kind: "guess", label: focus.label };
  const { code, environment } = focus;
  const within = (part: Code): Closure => closure(part, environment);
  if ("body" in code) {
    const { kind, binder, body } = code;
    const enter = (value: Term | Expression): undefined =>
      evaluate(state, closure(body, extended(environment, binder, value)));
    if (kind === "rec") return enter(focus);
    if (kind === "some") return enter(store.placeholder(binder.label, binder.type, scope));
    if (kind === "ν") {
      const { label, type } = binder;
      const parameter: Parameter = {
        kind: "parameter",
        label,
        type,
        depth: scope.depth + 1,
        previous: scope,
        supply: scope.supply.with(type),
      };
      state.scope = parameter;
      schedule(state, { kind: "leave" });
      return enter(applied(parameter));
    }
    const unknown = store.unknown(binder.type, scope, kind === "∇");
    return unknown === undefined ? [] : enter(applied(unknown));
  }
  switch (code.kind) {
    case "empty":
      return [];
    case "·":
      return evaluate(state, within(code.left), {
        kind: "apply",
        argument: store.follow(within(code.right)),
      });
    case "fst":
    case "snd":
      return evaluate(state, within(code.inner), { kind: code.kind });
    case "|": {
      const task = state.tasks?.head;
      if (
        code.isStrict &&
        task?.kind === "apply" &&
        !(task.argument.kind === "closure" && task.argument.code.kind === "inject")
      ) {
        // Every alternative would evaluate the argument, so doing it first gives the same results for less.
        state.tasks = state.tasks?.tail;
        return evaluate(state, task.argument, { kind: "supply", to: focus });
      }
      return [code.left, code.right].map((option) => ({
        ...state,
        store: store.fork(),
        focus: within(option),
      }));
    }
    default:
      state.focus =
        code.kind === "inject" && code.object.open
          ? injected(store.instantiate(code.object, environment), code.type)
          : focus;
      state.isValue = true;
      return undefined;
  }
}

/** The parts of a value, which has the form that its type says. */
function inside({ code, environment }: Closure): [Closure, Closure] {
  if ("left" in code) return [closure(code.left, environment), closure(code.right, environment)];
  if (code.kind !== "pop") throw new Error("a value does not have the form of its type");
  return [closure(code.inner, environment), closure(code.inner, environment)];
}

function previous({ previous: scope }: Frame): Frame {
  if (scope === undefined) throw new Error("a checked `pop` has no scope to leave");
  return scope;
}

/** The most general value that a placeholder of this scope can have, with unknowns and placeholders as its parts. */
function outline(store: Store, { label, type }: Placeholder, scope: Frame): Closure | undefined {
  const { former } = resolved(type);
  if (former === "⟨⟩") {
    const unknown = store.unknown(partOf(type, 0), scope);
    return unknown && injected(applied(unknown), unknown.type);
  }
  const home = former === "□" ? scope.previous : scope;
  if (home === undefined) return undefined;
  const binders = resolved(type).parts.map((part): Binder => ({ kind: "binder", label, type: part }));
  const environment = binders.reduce<Closure["environment"]>(
    (outer, binder) => extended(outer, binder, store.placeholder(label, binder.type, home)),
    undefined,
  );
  const [left, right] = binders.map((binder): Code => ({ kind: "variable", binder }));
  return (
    left &&
    closure(right === undefined ? { kind: "pop", inner: left } : { kind: "pair", left, right }, environment)
  );
}

function require(state: State, conditions: Conditions, origin: Origin): Next {
  if (conditions === "guess") return { kind: "guess" };
  return conditions === false ? [] : schedule(state, { kind: "unify", equations: conditions, origin });
}

function match(state: State, task: Task & { kind: "match" }): Next {
  const { store, scope } = state;
  const { type, origin } = task;
  const [pattern, argument] = [store.follow(task.pattern), store.follow(task.argument)];
  const isFunction = resolved(type).former === "⇒";
  if (pattern.kind === "placeholder" && pattern.scope !== undefined) {
    if (pattern === argument) return undefined;
    if (pattern.scope.depth === scope.depth) {
      if (mayContain(store, argument, pattern) && validFor(store, pattern, scope, argument) === "guess")
        return { kind: "guess", label: pattern.label };
      store.fill(pattern, argument);
      return undefined;
    }
    if (!isFunction) {
      // The argument may mention parameters that the variable may not, so only its value can be passed out.
      const form = outline(store, pattern, pattern.scope);
      if (form === undefined) return [];
      store.fill(pattern, form);
    }
  }
  if (isFunction) return require(state, sameSyntax(store, pattern, argument), origin);
  return evaluate(state, pattern, { kind: "pattern", argument, type, origin });
}

/** Rules eqinjV, eqpairV and eqpopV. */
function compare(
  state: State,
  { pattern, type, origin }: Task & { kind: "argument" },
  argument: Closure,
): Next {
  if (pattern.code.kind === "inject" && argument.code.kind === "inject")
    return solve(state, { kind: "unify", equations: [[pattern.code.object, argument.code.object]], origin });
  const [ours, theirs] = [inside(pattern), inside(argument)];
  const part = (index: 0 | 1): Task => ({
    kind: "match",
    pattern: ours[index],
    argument: theirs[index],
    type: partOf(type, index),
    origin,
  });
  if (pattern.code.kind === "pair") return schedule(state, part(0), part(1));
  schedule(state, part(0), { kind: "return", scope: state.scope });
  state.scope = previous(state.scope);
  return undefined;
}

function solve(state: State, task: Task & { kind: "unify" }): Next {
  const outcome = unify(state.store, task.equations);
  if (typeof outcome === "boolean") return outcome ? undefined : [];
  if (outcome === "not-a-pattern") return { kind: outcome, origin: task.origin };
  // Rule rednabla.
  const branches: State[] = [];
  for (let { scope } = outcome; scope.kind === "parameter"; scope = previous(scope)) {
    state.store.step();
    if (!sameType(scope.type, outcome.type)) continue;
    const store = state.store.fork();
    store.choose(outcome, applied(scope));
    branches.push({ ...state, store, tasks: cons(task, state.tasks) });
  }
  return branches;
}

function perform(state: State, task: Task): Next {
  const value = state.focus as Closure;
  switch (task.kind) {
    case "apply": {
      const [pattern, expression] = inside(value);
      const { type, origin } = value.code as Case;
      return schedule(
        state,
        { kind: "match", pattern, argument: task.argument, type, origin },
        { kind: "evaluate", expression },
      );
    }
    case "supply":
      return evaluate(state, task.to, { kind: "apply", argument: value });
    case "fst":
    case "snd":
      return evaluate(state, inside(value)[task.kind === "fst" ? 0 : 1]);
    case "leave":
      state.scope = previous(state.scope);
      return evaluate(state, inside(value)[0]);
    case "observe": {
      if (value.code.kind !== "pair") {
        state.leaves = cons(value, state.leaves);
        return undefined;
      }
      const [first, expression] = inside(value);
      return evaluate(state, first, task, { kind: "evaluate", expression }, task);
    }
    case "pattern":
      return evaluate(state, task.argument, {
        kind: "argument",
        pattern: value,
        type: task.type,
        origin: task.origin,
      });
    case "argument":
      return compare(state, task, value);
    case "evaluate":
      return evaluate(state, task.expression);
    case "match":
      return match(state, task);
    case "unify":
      return solve(state, task);
    case "return":
      state.scope = task.scope;
      return undefined;
  }
}

/** Runs one branch until it ends or divides, or the budget's count reaches `until`. */
export function advance(state: State, until: number): State[] | Obstacle | "finished" {
  const { store } = state;
  while (store.budget.steps < until) {
    store.step();
    const { tasks, isValue } = state;
    if (isValue && tasks === undefined) return "finished";
    if (isValue) state.tasks = tasks?.tail;
    const next = isValue && tasks !== undefined ? perform(state, tasks.head) : reduce(state);
    if (next !== undefined) return next;
  }
  return [state];
}
