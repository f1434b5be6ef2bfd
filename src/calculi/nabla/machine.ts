// Reduction (Figure 4), with environments in place of substitution. Where a rule guesses a term, the machine
// leaves an unknown, and a later match chooses it.
import { cons } from "../shared/list.ts";
import { closure, extended, type Case, type Closure, type Code, type Expression } from "./code.ts";
import { compare, match, solve, stopWaiting } from "./match.ts";
import { applied, type Frame, type Parameter, type Term } from "./objects.ts";
import { evaluatePassed } from "./passing.ts";
import { evaluate, fork, injected, inside, previous, schedule } from "./state.ts";
import type { Next, State, Task } from "./state.ts";
import type { Store } from "./store.ts";

export function initial(focus: Closure, store: Store, scope: Frame): State {
  const tasks = cons<Task>({ kind: "observe" }, undefined);
  return { store, scope, focus, isValue: false, tasks, waiting: undefined, leaves: undefined };
}

function reduce(state: State): Next {
  const { store, scope } = state;
  const focus = store.follow(state.focus);
  if (focus.kind === "placeholder") return { kind: "guess", label: focus.label };
  if (focus.kind === "passed") return evaluatePassed(state, focus);
  const { code, environment } = focus;
  const within = (part: Code): Closure => closure(part, environment);
  if ("body" in code) {
    const { kind, binder, body } = code;
    const enter = (value: Term | Expression): Next =>
      evaluate(state, closure(body, extended(environment, binder, value)));
    // Recursion on an object that a waiting equation determines might otherwise never end.
    if (kind === "rec") return stopWaiting(state, true) ?? enter(focus);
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
      return [code.left, code.right].map((option) => ({ ...fork(state), focus: within(option) }));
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

function perform(state: State, task: Task): Next {
  const value = state.focus as Closure;
  switch (task.kind) {
    case "apply": {
      const [pattern, expression] = inside(value);
      const { type, origin } = value.code as Case;
      return schedule(
        state,
        { kind: "match", pattern, argument: task.argument, type, origin },
        { kind: "evaluate", expression, isBody: true },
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
    case "ready":
      state.store.setUse(task.passed, "ready");
      return undefined;
    case "return":
      state.scope = task.scope;
      return undefined;
  }
}

/** Takes one step. */
export function step(state: State): Next | "finished" {
  state.store.step();
  const { tasks, isValue, waiting } = state;
  if (!isValue) return reduce(state);
  if (tasks === undefined)
    return waiting === undefined
      ? "finished"
      : (stopWaiting(state, false) ?? { kind: "not-a-pattern", origin: waiting.origin });
  state.tasks = tasks.tail;
  return perform(state, tasks.head);
}

/** Runs one branch until it ends or divides, or the budget's count reaches `until`. */
export function advance(state: State, until: number): State[] | "finished" {
  const { budget, obstacles } = state.store;
  while (budget.steps < until) {
    const next = step(state);
    if (next === "finished" || Array.isArray(next)) return next;
    if (next === undefined) continue;
    if (obstacles.length === 0) obstacles.push(next);
    return [];
  }
  return [state];
}
