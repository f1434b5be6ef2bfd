// Weak head normal forms (Figure 7), with substitutions, restrictions and swaps left pending.
import type { Bindings } from "../shared/bindings.ts";
import type { Budget } from "../shared/claims.ts";
import { composed, costOfComposing, dropping, renamed, transposition } from "../shared/renaming.ts";
import type { Renaming } from "../shared/renaming.ts";
import type { Constructor, Elimination, Identifier, Term } from "./terms.ts";

export type Environment = Bindings<Lazy>;

/** "ν" and "swap" are those of the calculus. "rename" is α-conversion, which leaves no trace on a neutral term. */
export type Move =
  | { readonly kind: "ν"; readonly name: number; readonly label: string }
  | { readonly kind: "swap" | "rename"; readonly one: number; readonly other: number };

type Moves = Move | { readonly kind: "both"; readonly outer: Moves; readonly inner: Moves };

/** Moves that wait to be pushed into a value. A neutral term or a function needs each; a name only their `effect`. */
export interface Action {
  readonly moves: Moves;
  readonly effect: Renaming;
}

/** The values that an action cannot enter until they are used. */
export type Opaque =
  | {
      readonly kind: "λ" | "α";
      readonly label: string;
      readonly body: Term;
      readonly environment: Environment;
    }
  | { readonly kind: "variable"; readonly identifier: Identifier }
  /** `subject` is neutral, or it is a name that is compared with the neutral `right`. */
  | {
      readonly kind: "stuck";
      readonly term: Elimination;
      readonly environment: Environment;
      readonly subject: Value;
      readonly right: Value | undefined;
    };

export type Value =
  /** `NO_NAME` is `Anon`. */
  | { readonly kind: "name"; readonly name: number }
  | { readonly kind: "True" | "False" }
  | { readonly kind: "tuple"; readonly parts: readonly Lazy[] }
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Lazy }
  | { readonly kind: "acted"; readonly action: Action; readonly body: Opaque }
  | Opaque;

export type Task =
  | { readonly kind: "evaluate"; readonly term: Term; readonly environment: Environment }
  | { readonly kind: "act"; readonly action: Action; readonly body: Lazy };

/** Work that is done at most once. */
export interface Thunk {
  readonly kind: "thunk";
  state: Task | Value;
}

export type Lazy = Value | Thunk;

export function delayed(term: Term, environment: Environment): Thunk {
  return { kind: "thunk", state: { kind: "evaluate", term, environment } };
}

export function isNeutral(value: Value): boolean {
  const { kind } = value.kind === "acted" ? value.body : value;
  return kind === "variable" || kind === "stuck";
}

/** The steps that an action counts as, by the memory it takes. */
const ACTION_STEPS = 3;

export function actionOf(move: Move, budget: Budget): Action {
  budget.step(ACTION_STEPS);
  return {
    moves: move,
    effect: move.kind === "ν" ? dropping(move.name) : transposition(move.one, move.other),
  };
}

export function after(outer: Action | undefined, inner: Action, budget: Budget): Action {
  if (outer === undefined) return inner;
  budget.step(ACTION_STEPS + costOfComposing(outer.effect, inner.effect));
  const moves: Moves = { kind: "both", outer: outer.moves, inner: inner.moves };
  return { moves, effect: composed(outer.effect, inner.effect) };
}

/** Outermost first. */
export function movesOf(action: Action, budget: Budget): Move[] {
  const [pending, moves] = [[action.moves], [] as Move[]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    budget.step();
    if (next.kind === "both") pending.push(next.inner, next.outer);
    else moves.push(next);
  }
  return moves;
}

/** Two pending actions merge, so that a subterm under many binders is not visited once for each. */
export function actLater(action: Action, body: Lazy, budget: Budget): Lazy {
  budget.step(2);
  const state = body.kind === "thunk" ? body.state : body;
  const task: Task =
    state.kind === "act"
      ? { kind: "act", action: after(action, state.action, budget), body: state.body }
      : { kind: "act", action, body };
  return { kind: "thunk", state: task };
}

/** Figure 8, (55) and (56). An action enters a constructor whatever its argument is. */
export function act(action: Action, value: Value, budget: Budget): Value {
  switch (value.kind) {
    case "True":
    case "False":
      return value;
    case "name":
      return { kind: "name", name: renamed(action.effect, value.name) };
    case "tuple":
      return { kind: "tuple", parts: value.parts.map((part) => actLater(action, part, budget)) };
    case "data":
      return { kind: "data", tag: value.tag, body: actLater(action, value.body, budget) };
    case "acted":
      return { kind: "acted", action: after(action, value.action, budget), body: value.body };
    default:
      return { kind: "acted", action, body: value };
  }
}
