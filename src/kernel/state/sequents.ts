// The judgements of the logic for state. docs/internals/state.md says what each part means.
import type { AtomSet } from "../atom-set.ts";
import type { Equation } from "../judgements.ts";
import type { Atom, Term, Variable } from "../terms.ts";

export type Side = "left" | "right";
export const BOTH: readonly Side[] = Object.freeze(["left", "right"]);

export function opposite(side: Side): Side {
  return side === "left" ? "right" : "left";
}

export interface Sides {
  readonly left: Term;
  readonly right: Term;
}

/** `s, Γ ⊢ M ≈ N` or `M ≉ N`, about all the programs of `calculus state`. */
export interface Statement extends Equation {
  readonly logic: "state";
  readonly relation: "equivalent" | "distinct";
}

/** A cell that is owned on one side, so that it is no other that is owned there. A name is a cell that holds `()`. */
export interface Cell {
  readonly side: Side;
  readonly address: Term;
  readonly contents: Term;
}

/** For some values of the variables: the fact holds, the shared values are related, and these cells are owned. */
export interface Clause extends Sides {
  readonly variables: readonly Variable[];
  readonly fact: Term;
  readonly shared: readonly Sides[];
  readonly cells: readonly Cell[];
  /** In a spec, the state of each island that it keeps open. `left` and `right` are its terms, or its results. */
  readonly states: readonly (readonly Term[])[];
}

export interface Outcome extends Clause {
  /** A further spec that holds of this outcome's variables. */
  readonly also?: Spec | undefined;
}

/** From any instance of `before`, the two terms end together or not at all, and in one of the outcomes. */
export interface Spec {
  /** The islands that are open before and after. All others are closed, and move only as they may during a call. */
  readonly kept: readonly Variable[];
  readonly before: Clause;
  readonly after: readonly Outcome[];
}

/** What holds of some cells whenever the caller has control: one of the cases, for the current state. */
export interface Invariant {
  /** The state is some integers. The two relations compare it with a `next` one. */
  readonly state: readonly Variable[];
  readonly next: readonly Variable[];
  readonly cases: readonly Clause[];
  /** Holds between any moment and any later one. */
  readonly later: Term;
  /** Holds as well between a call and its return. */
  readonly returns: Term;
  /** The states from which a program can no longer end. */
  readonly doomed: Term;
  /** The states in which it may be left by the call that made it. No return leads from one to a doomed state. */
  readonly safe: Term;
}

/** An invariant that is in force. */
export interface Island {
  readonly name: Variable;
  readonly invariant: Invariant;
  /** Set for two cells, or names, that the caller takes for one: an entry of Stark's span. */
  readonly pair: Sides | undefined;
  /**
   * "open": its cells are among the goal's, and it is in `state`. "closed": it is in a state that `state` returns to.
   * "unseen": the present call has not opened it, and it is in a state later than `state`.
   */
  readonly status: "open" | "closed" | "unseen";
  readonly state: readonly Term[];
  /** Its state when the present call first opened it. `undefined` if that call made it. */
  readonly entry: readonly Term[] | undefined;
}

/** An assumption that may be used only once each of these sides has taken a step. */
export interface Guarded {
  readonly waits: readonly Side[];
}

/** Two terms with the cells that they own, which must end together in one of the outcomes. */
export interface Running extends Sides {
  readonly kind: "terms";
  readonly cells: readonly Cell[];
  readonly kept: readonly Variable[];
  readonly outcomes: readonly Outcome[];
}

export type Claim =
  | Running
  | (Sides & { readonly kind: "values" })
  | { readonly kind: "fact"; readonly formula: Term }
  | { readonly kind: "spec"; readonly spec: Spec };

/** The atoms of a sequent, the newest first. Each stands for a value on each side. */
export interface Scope {
  readonly atoms: AtomSet;
  /** With these, the variables that its clauses bind. None of them is ever new. */
  readonly reserved: AtomSet;
  readonly order: Introduced | undefined;
}

export interface Introduced {
  readonly atom: Atom;
  readonly earlier: Introduced | undefined;
}

export interface Sequent<C extends Claim = Claim> {
  readonly logic: "state";
  readonly relation: "sequent";
  readonly scope: Scope;
  /** The sides whose ending must imply that the other ends. */
  readonly directions: readonly Side[];
  readonly facts: readonly Term[];
  readonly related: readonly (Sides & Guarded)[];
  readonly islands: readonly Island[];
  readonly specs: readonly (Guarded & { readonly spec: Spec })[];
  readonly claim: C;
}

export type StateJudgement = Statement | Sequent;
