// The transitions of Figure 3, and (I6), with environments in place of substitution.
import { explore } from "../shared/search/explore.ts";
import { cons, itemsOf, lengthOf, nth, type List } from "../shared/list.ts";
import { isSatisfiable } from "./satisfy.ts";
import { assume, blank, formsOf, freshName } from "./simplify.ts";
import { equation, freshness, type Store } from "./store.ts";
import { asName, compound, SUCCESS } from "./terms.ts";
import type { Binder, Code, Compound, Operation, Operator, Tag, Term, Variable } from "./terms.ts";
import { shapeOf } from "./types.ts";

export type Environment =
  { readonly binder: Binder; readonly value: Term; readonly outer: Environment } | undefined;

/** An operation that has the values of its first operands, and is waiting for the next. */
interface Frame {
  readonly code: Operation;
  readonly values: List<Term>;
  readonly environment: Environment;
  readonly outer: Frame | undefined;
}

/** It runs `code`, or if there is none it returns `value` to the stack. */
export interface Configuration {
  readonly store: Store;
  stack: Frame | undefined;
  code: Code | undefined;
  environment: Environment;
  value: Term;
  /** The steps to take before a pause tests satisfiability again, so that testing is never most of a run. */
  grace: number;
}

/** The configurations that follow a failure or a choice. Nothing, if this one simply goes on. */
type Next = Configuration[] | undefined;

function lookUp({ store, environment }: Configuration, binder: Binder): Term {
  for (let [entry, passed] = [environment, 1]; entry !== undefined; entry = entry.outer, passed++) {
    if (entry.binder === binder) return entry.value;
    if (passed % 64 === 0) store.step();
  }
  throw new Error(`the variable ${binder.label} has no value`);
}

function enter(state: Configuration, binder: Binder, value: Term, body: Code): void {
  state.environment = { binder, value, outer: state.environment };
  state.code = body;
}

function start(state: Configuration, code: Code): Next {
  const { store, environment } = state;
  state.code = undefined;
  switch (code.kind) {
    case "local":
      state.value = lookUp(state, code.binder);
      break;
    case "constant":
      state.value = code.value;
      break;
    case "defined":
      state.code = code.definition.code;
      state.environment = undefined;
      break;
    case "lambda":
      store.step(code.captured.length);
      state.value = compound(
        code,
        code.captured.map((binder) => lookUp(state, binder)),
      );
      break;
    case "fresh":
      state.value = freshName(store, shapeOf(code.type));
      break;
    case "∃": {
      const shape = shapeOf(code.binder.type);
      if (!shape.inhabited) return [];
      enter(state, code.binder, store.variable(shape), code.body);
      break;
    }
    case "∨":
      if (!isSatisfiable(store)) return [];
      return code.options.map((option) => ({ ...state, store: store.fork(), code: option }));
    case "operation":
      state.stack = { code, values: undefined, environment, outer: state.stack };
      state.code = nth(code.operands, 0);
  }
  return undefined;
}

/** Gives a variable an outermost form: (I2) and (I3). */
function narrow(store: Store, variable: Variable, tag: Tag): Compound | undefined {
  const form = blank(store, variable.shape, tag);
  return assume(store, [equation(variable, form)]) ? form : undefined;
}

function call(state: Configuration, closure: Term, argument: Term): void {
  if (closure.kind !== "compound" || typeof closure.tag !== "object" || closure.tag.kind !== "lambda")
    throw new Error("a value of a function type is not a closure");
  const { self, parameter, captured, body } = closure.tag;
  state.store.step(captured.length);
  state.environment = self && { binder: self, value: closure, outer: undefined };
  for (const [index, binder] of captured.entries()) enter(state, binder, nth(closure.parts, index), body);
  enter(state, parameter, argument, body);
}

function select(state: Configuration, { branches }: Operator & { kind: "case" }, subject: Compound): void {
  const branch = branches.get(subject.tag);
  if (branch === undefined) throw new Error("a checked `case` lacks a branch");
  enter(state, branch.binder, nth(subject.parts, 0), branch.body);
}

function operate(state: Configuration, operator: Operator, values: readonly Term[]): Next {
  const { store } = state;
  const first = store.look(nth(values, 0));
  switch (operator.kind) {
    case "build":
      store.step();
      state.value = compound(operator.tag, values);
      return undefined;
    case "let":
      enter(state, operator.binder, first, operator.body);
      return undefined;
    case "apply":
      call(state, first, nth(values, 1));
      return undefined;
    case "=":
    case "#": {
      const second = nth(values, 1);
      state.value = SUCCESS;
      const constraint = operator.kind === "=" ? equation(first, second) : freshness(asName(first), second);
      return assume(store, [constraint]) ? undefined : [];
    }
    case "project": {
      const tuple = first.kind === "compound" ? first : narrow(store, first, "tuple");
      if (tuple === undefined) return [];
      state.value = nth(tuple.parts, operator.index);
      return undefined;
    }
    case "case":
      if (first.kind === "compound") {
        select(state, operator, first);
        return undefined;
      }
      if (!isSatisfiable(store)) return [];
      return formsOf(first.shape).flatMap((tag) => {
        const branch = { ...state, store: store.fork() };
        const subject = narrow(branch.store, first, tag);
        if (subject === undefined) return [];
        select(branch, operator, subject);
        return [branch];
      });
  }
}

function resume(state: Configuration, frame: Frame): Next {
  const values = cons(state.value, frame.values);
  state.environment = frame.environment;
  state.code = frame.code.operands[lengthOf(values)];
  state.stack = state.code === undefined ? frame.outer : { ...frame, values };
  return state.code === undefined
    ? operate(state, frame.code.operator, itemsOf(values).reverse())
    : undefined;
}

/** Takes one step. */
export function transition(state: Configuration): Next | "finished" {
  state.store.step();
  if (state.code !== undefined) return start(state, state.code);
  if (state.stack !== undefined) return resume(state, state.stack);
  return isSatisfiable(state.store) ? "finished" : [];
}

/** (I4) asks for satisfiability at every constraint. Asking at each choice and result, and now and then, gives the same answers. */
function advance(state: Configuration, until: number): Configuration[] | "finished" {
  const { store } = state;
  while (store.budget.steps < until) {
    state.grace--;
    const next = transition(state);
    if (next !== undefined) return next;
  }
  if (state.grace > 0) return [state];
  const before = store.budget.steps;
  if (!isSatisfiable(store)) return [];
  state.grace = store.budget.steps - before;
  return [state];
}

export function initial(code: Code, environment: Environment, store: Store): Configuration {
  return { store: store.fork(), stack: undefined, code, environment, value: SUCCESS, grace: 0 };
}

/** Every way in which the code ends, each with a satisfiable store. */
export function run(
  code: Code,
  environment: Environment,
  store: Store,
): Iterable<{ store: Store; value: Term }> {
  return explore(initial(code, environment, store), advance, store.budget);
}
