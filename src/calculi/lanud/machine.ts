// Evaluation to weak head normal form (Figures 9 and 11), by need and with a stack of its own.
import { bindingsOf, extend, valueAt } from "../shared/bindings.ts";
import type { Budget } from "../shared/claims.ts";
import { NO_NAME } from "../shared/renaming.ts";
import { apply, local, type Elimination, type Term } from "./terms.ts";
import { act, actionOf, actLater, after, delayed, isNeutral, movesOf } from "./values.ts";
import type { Action, Environment, Lazy, Move, Task, Thunk, Value } from "./values.ts";

/** What waits for a value. A thunk waits to remember it. */
type Frame =
  | Thunk
  | { readonly kind: "action"; readonly action: Action }
  | { readonly kind: "subject"; readonly term: Elimination; readonly environment: Environment }
  /** The right side of `=`, or the argument of the constructor that a recursor has met. */
  | {
      readonly kind: "second";
      readonly term: Elimination;
      readonly environment: Environment;
      readonly subject: Value;
    };

type State = Task | Lazy;

const TRUE: Value = { kind: "True" };
const FALSE: Value = { kind: "False" };
const ANON: Value = { kind: "name", name: NO_NAME };
const ZERO: Value = { kind: "data", tag: "Z", body: { kind: "tuple", parts: [] } };

/** A recursor on `subject`, with its `cases` in the slots above the `inner` innermost. */
function again(kind: "lrec" | "nrec", inner: number, subject: Term): Term {
  return {
    kind,
    subject,
    others: (kind === "lrec" ? [2, 1, 0] : [1, 0]).map((index) => local(inner + index)),
  };
}

function component(index: number): Term {
  return again("lrec", 1, { kind: "project", subject: local(0), index });
}

/** The right sides of the δ-reductions. Their slots are the recursor's cases, and then the constructor's argument. */
const DELTA = {
  V: apply(local(3), local(0)),
  A: apply(local(2), { kind: "tuple", parts: [component(0), component(1)] }),
  L: (label: string): Term =>
    apply(local(1), { kind: "α", label, body: again("lrec", 2, { kind: "open", abstraction: 1, name: 0 }) }),
  Z: apply(local(2), local(0)),
  S: apply(local(1), again("nrec", 1, local(0))),
};

function evaluating(term: Term, environment: Environment): Task {
  return { kind: "evaluate", term, environment };
}

function stuck(term: Elimination, environment: Environment, subject: Value, right?: Value): Value {
  return { kind: "stuck", term, environment, subject, right };
}

function illTyped(): never {
  throw new Error("a term of λανδ went wrong after it was type checked");
}

/**
 * Every binder takes a name that the run has not used, so nothing is captured when an action enters it. Only a value
 * is copied with its binders, and `call` renames those when it must.
 */
export class Machine {
  /** How many conversions it has used, from left to right. A normal form needs none. */
  reductions = 0;
  readonly budget: Budget;
  #names = NO_NAME;
  readonly #stack: Frame[] = [];
  readonly #definitions = new Map<Term, Thunk>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  freshName(): Value & { kind: "name" } {
    return { kind: "name", name: ++this.#names };
  }

  force(lazy: Lazy): Value {
    for (let state: State = lazy; ;) {
      this.budget.step();
      if (state.kind === "evaluate") state = this.#evaluate(state.term, state.environment);
      else if (state.kind === "act") {
        this.#stack.push({ kind: "action", action: state.action });
        state = state.body;
      } else if (state.kind === "thunk") {
        if (state.state.kind === "evaluate" || state.state.kind === "act") this.#stack.push(state);
        state = state.state;
      } else {
        const frame = this.#stack.pop();
        if (frame === undefined) return state;
        state = this.#resume(frame, state);
      }
    }
  }

  /** The body of an abstraction, at a name that is fresh for it. */
  open(abstraction: Lazy, name: Lazy): Lazy {
    if (abstraction.kind === "acted")
      return actLater(abstraction.action, this.open(abstraction.body, name), this.budget);
    if (abstraction.kind !== "α") return illTyped();
    return delayed(abstraction.body, extend(abstraction.environment, name));
  }

  #delay(term: Term, environment: Environment): Lazy {
    this.budget.step();
    return term.kind === "local" ? valueAt(environment, term.index) : delayed(term, environment);
  }

  #nameAt(environment: Environment, index: number): number {
    const value = valueAt(environment, index);
    return value.kind === "name" ? value.name : illTyped();
  }

  #actOnResult(move: Move): void {
    this.#stack.push({ kind: "action", action: actionOf(move, this.budget) });
  }

  #evaluate(term: Term, environment: Environment): State {
    switch (term.kind) {
      case "local":
        return valueAt(environment, term.index);
      case "defined": {
        const thunk = this.#definitions.get(term.body) ?? delayed(term.body, undefined);
        this.#definitions.set(term.body, thunk);
        return thunk;
      }
      case "True":
        return TRUE;
      case "False":
        return FALSE;
      case "Anon":
        return ANON;
      case "numeral":
        if (term.amount === 0) return ZERO;
        return {
          kind: "data",
          tag: "S",
          body: this.#delay({ kind: "numeral", amount: term.amount - 1 }, undefined),
        };
      case "λ":
      case "α":
        return { kind: term.kind, label: term.label, body: term.body, environment };
      case "ν": {
        const fresh = this.freshName();
        this.#actOnResult({ kind: "ν", name: fresh.name, label: term.label });
        return evaluating(term.body, extend(environment, fresh));
      }
      case "swap": {
        const [one, other] = [this.#nameAt(environment, term.one), this.#nameAt(environment, term.other)];
        this.#actOnResult({ kind: "swap", one, other });
        return evaluating(term.body, environment);
      }
      case "tuple":
        return { kind: "tuple", parts: term.parts.map((part) => this.#delay(part, environment)) };
      case "data":
        return { kind: "data", tag: term.tag, body: this.#delay(term.body, environment) };
      case "open":
        return this.open(valueAt(environment, term.abstraction), valueAt(environment, term.name));
      default:
        this.#stack.push({ kind: "subject", term, environment });
        return evaluating(term.subject, environment);
    }
  }

  #resume(frame: Frame, value: Value): State {
    if (frame.kind === "thunk") {
      frame.state = value;
      return value;
    }
    if (frame.kind === "action") {
      if (!isNeutral(value)) this.reductions++;
      return act(frame.action, value, this.budget);
    }
    const { term, environment } = frame;
    if (frame.kind === "second") {
      const { subject } = frame;
      if (isNeutral(value))
        return stuck(term, environment, subject, term.kind === "equal" ? value : undefined);
      if (subject.kind !== "name" || value.kind !== "name")
        return this.#recurse(term, environment, subject, value);
      this.reductions++;
      return subject.name === value.name ? TRUE : FALSE;
    }
    return isNeutral(value) ? stuck(term, environment, value) : this.#eliminate(term, environment, value);
  }

  #eliminate(term: Elimination, environment: Environment, subject: Value): State {
    if (term.kind === "equal") {
      this.#stack.push({ kind: "second", term, environment, subject });
      return evaluating(term.others[0], environment);
    }
    if (subject.kind === "data") {
      if (subject.tag === "V" || subject.tag === "S")
        return this.#recurse(term, environment, subject, subject.body);
      this.#stack.push({ kind: "second", term, environment, subject });
      return subject.body;
    }
    this.reductions++;
    switch (term.kind) {
      case "apply":
        return this.#call(subject, this.#delay(term.others[0], environment));
      case "if":
        return evaluating(term.others[subject.kind === "True" ? 0 : 1], environment);
      case "project":
        return (subject.kind === "tuple" ? subject.parts[term.index] : undefined) ?? illTyped();
      case "unbind": {
        const fresh = this.freshName();
        this.#actOnResult({ kind: "ν", name: fresh.name, label: term.labels[0] });
        return evaluating(term.body, extend(extend(environment, fresh), this.open(subject, fresh)));
      }
      default:
        return illTyped();
    }
  }

  #recurse(term: Elimination, environment: Environment, data: Value, argument: Lazy): State {
    if (data.kind !== "data" || (term.kind !== "lrec" && term.kind !== "nrec")) return illTyped();
    this.reductions++;
    const slots = bindingsOf([...term.others.map((part) => this.#delay(part, environment)), argument]);
    if (data.tag !== "L") return evaluating(DELTA[data.tag], slots);
    const abstraction = argument.kind === "acted" ? argument.body : argument;
    this.budget.step(6);
    return evaluating(DELTA.L(abstraction.kind === "α" ? abstraction.label : illTyped()), slots);
  }

  /**
   * CONV-π-FUN swaps the argument and the result. So does CONV-ν-FUN with a fresh name, by α-conversion: the argument
   * may hold the very name that is restricted, when a function is called from within itself.
   */
  #call(fn: Value, given: Lazy): State {
    if (fn.kind === "λ") return evaluating(fn.body, extend(fn.environment, given));
    if (fn.kind !== "acted") return illTyped();
    let argument = given;
    let onResult: Action | undefined;
    for (const move of movesOf(fn.action, this.budget)) {
      const both: Move =
        move.kind === "ν" ? { kind: "rename", one: move.name, other: this.freshName().name } : move;
      const action = actionOf(both, this.budget);
      argument = actLater(action, argument, this.budget);
      onResult = after(onResult, action, this.budget);
      if (move.kind === "ν") onResult = after(onResult, actionOf(move, this.budget), this.budget);
    }
    if (onResult !== undefined) this.#stack.push({ kind: "action", action: onResult });
    return this.#call(fn.body, argument);
  }
}
