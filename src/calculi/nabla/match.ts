// Equality of a pattern and an argument (Figure 5), which chooses the variables of `ε` and `∇`.
import { cons } from "../shared/list.ts";
import { partOf, resolved } from "../shared/types.ts";
import type { Closure, Origin } from "./code.ts";
import { mayContain, sameSyntax, validFor, type Conditions } from "./functions.ts";
import { narrowed, narrowedFor } from "./narrowing.ts";
import { pass } from "./passing.ts";
import { evaluate, inside, previous, schedule, type Next, type State, type Task } from "./state.ts";
import { unify, type Equation } from "./unify.ts";

function demand(state: State, conditions: Conditions, origin: Origin): Next {
  if (typeof conditions === "string") return { kind: conditions };
  return conditions === false ? [] : schedule(state, { kind: "unify", equations: conditions, origin });
}

export function match(state: State, task: Task & { kind: "match" }): Next {
  const { store, scope } = state;
  const { type, origin } = task;
  const [pattern, argument] = [store.follow(task.pattern), store.follow(task.argument)];
  const isFunction = resolved(type).former === "⇒";
  if (pattern.kind === "placeholder" && pattern.scope !== undefined && origin.isEquation !== true) {
    if (pattern === argument) return undefined;
    if (pattern.scope.depth === scope.depth) {
      if (mayContain(store, argument, pattern) && validFor(store, pattern, scope, argument) === "guess")
        return { kind: "guess", label: pattern.label };
      store.fill(pattern, argument);
      return undefined;
    }
    if (!isFunction) return pass(state, pattern, pattern.scope, argument, origin);
  }
  if (isFunction) return demand(state, sameSyntax(store, pattern, argument), origin);
  return evaluate(state, pattern, { kind: "pattern", argument, type, origin });
}

/** Rules eqinjV, eqpairV and eqpopV. */
export function compare(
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

export function solve(state: State, task: Task & { kind: "unify" }): Next {
  const { waiting } = state;
  const unsolved: Equation[] = [];
  const equations = waiting === undefined ? task.equations : [...task.equations, ...waiting.equations];
  const outcome = unify(state.store, equations, unsolved);
  if (outcome === false) return [];
  if (typeof outcome === "object")
    return narrowed(state.store, outcome).map((store) => ({
      ...state,
      store,
      tasks: cons(task, state.tasks),
    }));
  state.waiting = outcome === true ? undefined : { ...(waiting ?? task), equations: unsolved };
  return undefined;
}

/** Divides a branch on an equation that is waiting. Each part tries them again, and then goes on where this one is. */
export function stopWaiting(state: State, onlyMatching: boolean): State[] | undefined {
  const { waiting, focus, isValue } = state;
  if (waiting === undefined) return undefined;
  const tasks = cons<Task>(
    waiting,
    isValue ? state.tasks : cons<Task>({ kind: "evaluate", expression: focus }, state.tasks),
  );
  return narrowedFor(state.store, waiting.equations, onlyMatching)?.map((store) => ({
    ...state,
    store,
    tasks,
    isValue: true,
    waiting: undefined,
  }));
}
