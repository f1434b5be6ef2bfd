// A move is a rule with its arguments. It takes a goal to its premises, so a derivation is a tree of moves.
import type { Inference, Theorem } from "../steps.ts";
import type { Term, Variable } from "../terms.ts";
import type { Type, TypeVariable } from "../types.ts";
import type { Witness } from "./arithmetic.ts";
import type { Invariant, Side, Sides, Spec, StateJudgement, Statement } from "./sequents.ts";

/** Where a spec applies: at this depth of each side's focus. A side without one waits, and its term there is a value. */
export type Depths = Readonly<Partial<Record<Side, number | undefined>>>;

/** The arguments of each rule. `values` are for the variables of a clause, in order. */
export interface Arguments {
  refl: object;
  sym: object;
  trans: { middle: Term };
  cong: { position: number };
  beta: object;
  lemma: { theorem: Theorem<Statement>; types: readonly (readonly [TypeVariable, Type])[] };
  relate: object;
  distinguish: { context: Term; endless?: Side | undefined };

  arithmetic: { witness: Witness };
  split: { formula: Term };
  cases: { variable: Variable };
  alias: { variable: Variable };
  directions: object;

  run: { side: Side; steps: number };
  allocate: { side: Side };
  diverge: object;
  ghost: { term: Term };

  share: Sides;
  invariant: { invariant: Invariant; state: readonly Term[] };
  open: { island: Variable };
  advance: { island: Variable; state: readonly Term[] };
  close: { island: Variable; choice: number; values: readonly Sides[] };

  have: { spec: Spec };
  enter: { measure?: Term | undefined };
  use: { index: number; values: readonly Sides[]; depths: Depths };
  call: { variables: readonly Variable[]; template: Term; values: readonly Sides[]; depths: Depths };
  exit: { choice: number; values: readonly Sides[] };

  parts: object;
  known: { index: number };
  function: object;
}

export type StateRule = keyof Arguments;
export type Move<R extends StateRule = StateRule> = {
  [Name in R]: Readonly<{ rule: Name } & Arguments[Name]>;
}[R];

/** Gives a rule each new variable that it needs. The rule checks that it is new, and of this type. */
export type Supply = (label: string, type: Type) => Variable;

export type Premises<R extends StateRule> = (
  goal: StateJudgement,
  move: Move<R>,
  supply: Supply,
) => StateJudgement[];
export type Rules<R extends StateRule> = { readonly [Name in R]: Premises<Name> };

export interface StateStep<J extends StateJudgement = StateJudgement> extends Inference<J> {
  readonly rule: StateRule | "sorry";
  readonly premises: readonly StateStep[];
  readonly move?: Move;
}
