// Equality of a pattern and an argument (Figure 5), which chooses the variables of `ε` and `∇`.
import { cons } from "../shared/list.ts";
import { partOf, resolved } from "../shared/types.ts";
import { closure, extended, type Closure, type Code, type Origin, type Placeholder } from "./code.ts";
import { mayContain, sameSyntax, validFor, type Conditions } from "./functions.ts";
import { applied, type Binder, type Frame } from "./objects.ts";
import { evaluate, injected, inside, previous, schedule, type Next, type State, type Task } from "./state.ts";
import type { Store } from "./store.ts";
import { sameType } from "./types.ts";
import { unify } from "./unify.ts";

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

function demand(state: State, conditions: Conditions, origin: Origin): Next {
  if (conditions === "guess") return { kind: "guess" };
  return conditions === false ? [] : schedule(state, { kind: "unify", equations: conditions, origin });
}

export function match(state: State, task: Task & { kind: "match" }): Next {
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
