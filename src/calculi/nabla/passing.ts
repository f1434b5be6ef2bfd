// What a variable of `εu ∈ τ` becomes when a `ν` lies between its `ε` and the match that chooses it. The argument
// may mention that parameter, and the variable may not. So the variable stands for the argument where it stood,
// without the results that hold the parameter. Like any argument, it is evaluated again at each use.
import { resolved, partOf } from "../shared/types.ts";
import { closure, extended, type Closure, type Code, type Expression, type Origin } from "./code.ts";
import type { Binding, Passed, Placeholder } from "./code.ts";
import { validFor } from "./functions.ts";
import { applied, parametersIn, unknownsIn, type Binder, type Frame, type Parameter } from "./objects.ts";
import { evaluate, fork, injected, schedule, type Next, type State, type Task } from "./state.ts";
import type { Store } from "./store.ts";
import { sameType } from "./types.ts";

type Outside = Pick<Passed, "label" | "type" | "home" | "from" | "argument" | "origin">;

/** The most general value that is valid at home, with unknowns and placeholders as its parts. */
function outline(store: Store, { label, type, home }: Outside): Closure | undefined {
  const { former, parts } = resolved(type);
  if (former === "⟨⟩") {
    const unknown = store.unknown(partOf(type, 0), home);
    return unknown && injected(applied(unknown), unknown.type);
  }
  const scope = former === "□" ? home.previous : home;
  if (scope === undefined) {
    // No `pop` is valid there, but an expression that reduces to one may be.
    store.obstacles.push({ kind: "guess", label });
    return undefined;
  }
  const binders = parts.map((part): Binder => ({ kind: "binder", label, type: part }));
  const environment = binders.reduce<Closure["environment"]>(
    (outer, binder) => extended(outer, binder, store.placeholder(label, binder.type, scope)),
    undefined,
  );
  const [left, right] = binders.map((binder): Code => ({ kind: "variable", binder }));
  return (
    left &&
    closure(right === undefined ? { kind: "pop", inner: left } : { kind: "pair", left, right }, environment)
  );
}

function matching(pattern: Closure, { argument, type, origin }: Outside): Task {
  return { kind: "match", pattern, argument, type, origin };
}

/** The binders of objects in some phrases, and in the definitions that they use. */
function choicesIn(store: Store, phrases: readonly Code[]): Binding[] {
  const inDefinitions = new Set(phrases.flatMap((code) => (code.kind === "defined" ? [code.code] : [])));
  for (const code of inDefinitions) {
    store.step();
    if (code.kind === "defined") inDefinitions.add(code.code);
    else if ("body" in code) inDefinitions.add(code.body);
    else if ("inner" in code) inDefinitions.add(code.inner);
    else if ("left" in code) inDefinitions.add(code.left).add(code.right);
  }
  return [...phrases, ...inDefinitions].filter(
    (code): code is Binding => code.kind === "ε" || code.kind === "∇",
  );
}

/** Whether a choice can need a parameter. An `ε` cannot if some object at home would do in its place. */
function mayNeed({ kind, binder }: Binding, { type }: Parameter, home: Frame): boolean {
  return kind === "∇" ? sameType(binder.type, type) : !home.supply.hasObject(type);
}

/** The match must find one result that can leave. It is kept for the variable's first use. */
function passResults(state: State, variable: Placeholder, outside: Outside): Next {
  const { store } = state;
  const first = outline(store, outside);
  if (first === undefined) return [];
  const { argument } = outside;
  if (argument.kind === "closure" && ["inject", "pair", "pop"].includes(argument.code.kind)) {
    store.fill(variable, first);
    return schedule(state, matching(first, outside));
  }
  const passed: Passed = { ...outside, kind: "passed", id: store.clock++, first };
  store.fill(variable, passed);
  store.setUse(passed, "unready");
  return schedule(state, matching(first, outside), { kind: "ready", passed });
}

export function pass(
  state: State,
  variable: Placeholder,
  home: Frame,
  argument: Expression,
  origin: Origin,
): Next {
  const { store, scope: from } = state;
  const outside = { label: variable.label, type: variable.type, home, from, argument, origin };
  const phrases: Code[] = [];
  const conditions = validFor(store, variable, home, argument, phrases);
  if (!Array.isArray(conditions)) return passResults(state, variable, outside);

  const crossed = parametersIn(from, home);
  store.step(crossed.length >> 3);
  const mayHoldOne = conditions.some(
    ([, object]) =>
      object.reach > home.depth ||
      phrases.some(({ kind }) => kind === "pop") ||
      unknownsIn(object).some(({ type }) => crossed.some((each) => from.supply.mayMention(type, each.type))),
  );
  const holding = mayHoldOne ? fork(state) : undefined;
  const needsOne = choicesIn(store, phrases).some((choice) =>
    crossed.some((each) => mayNeed(choice, each, home)),
  );
  store.fill(
    variable,
    needsOne ? { ...outside, kind: "passed", id: store.clock++, first: undefined } : argument,
  );
  schedule(state, { kind: "unify", equations: conditions, origin });
  return holding === undefined || passResults(holding, variable, outside) !== undefined
    ? undefined
    : [state, holding];
}

export function evaluatePassed(state: State, passed: Passed): Next {
  const { store, scope } = state;
  const { first, label, argument } = passed;
  const use = store.useOf(passed);
  if (use === "unready") return { kind: "guess", label };
  if (first !== undefined && use === "ready") {
    store.setUse(passed, "once");
    return evaluate(state, first);
  }
  store.setUse(passed, "anew");
  // An argument that is valid at home can also choose the parameters that are in scope here.
  const here = first === undefined && scope !== passed.home ? [{ ...fork(state), focus: argument }] : [];
  const value = outline(store, passed);
  if (value === undefined) return here;
  state.scope = passed.from;
  state.isValue = true;
  schedule(
    state,
    matching(value, passed),
    { kind: "return", scope },
    { kind: "evaluate", expression: value },
  );
  return here.length === 0 ? undefined : [...here, state];
}
