// Specs: stating one, proving it by induction, using it, and ending in one of its outcomes.
// A call of an unknown function is the use of a spec too: any program is related to itself.
import { atomSet, NO_ATOMS } from "../atom-set.ts";
import { ensure } from "../rejection.ts";
import { integer, isValue, TRUE, variable, type Term, type Variable } from "../terms.ts";
import { INT, type Type } from "../types.ts";
import {
  asSequent,
  assume,
  claiming,
  ensureAlike,
  factGoal,
  Instance,
  isAvailable,
  itemAt,
} from "./clauses.ts";
import {
  onBothSides,
  Reader,
  sameState,
  sharing,
  takeCells,
  valuesGoal,
  withClaim,
  withFacts,
} from "./clauses.ts";
import { focusPath, replaceFocus } from "./focus.ts";
import { formulaAt, islandCalled, openIsland, transition, withIsland } from "./islands.ts";
import type { Depths, Premises, Rules, Supply } from "./moves.ts";
import {
  BOTH,
  type Clause,
  type Island,
  type Running,
  type Sequent,
  type Side,
  type Sides,
  type Spec,
} from "./sequents.ts";
import { all, binary, ensureExpression, ensureProgram } from "./terms.ts";

function anyRelated(variables: readonly Variable[], { left, right }: Sides): Clause {
  return { variables, fact: TRUE, shared: sharing(variables), cells: [], states: [], left, right };
}

/** That two terms give related results, for all related values of some variables. */
export function relatedness(variables: readonly Variable[], terms: Sides, type: Type): Spec {
  const result = variable("r", type);
  return {
    kept: [],
    before: anyRelated(variables, terms),
    after: [anyRelated([result], onBothSides(result))],
  };
}

function withSpec<S extends Sequent>(goal: S, spec: Spec, waits: readonly Side[] = []): S {
  return { ...goal, specs: [...goal.specs, { spec, waits }] };
}

/** The goal with each kept island open, in a state that is later than it was. */
function withStates<S extends Sequent>(goal: S, kept: readonly Variable[], { states }: Clause): S {
  return kept.reduce((sofar, name, index) => {
    const island = islandCalled(sofar, name);
    const state = itemAt(states, index);
    ensure(state.length === island.state.length, "state-size");
    const moved = transition(island.invariant, "later", island.state, state);
    return withIsland(withFacts(sofar, moved), { ...island, status: "open", state });
  }, goal);
}

/** The goal that a spec amounts to, at any later moment, and the new variables for its own. */
export function entered(goal: Sequent, spec: Spec, supply: Supply): [Sequent<Running>, Instance] {
  const unseen = goal.islands.map((island): Island => ({ ...island, status: "unseen", entry: undefined }));
  const [inside, before, instance] = assume({ ...goal, islands: unseen }, spec.before, supply);
  const { left, right, cells } = before;
  const outcomes = spec.after.map((outcome) => instance.clause(outcome));
  const claim: Running = { kind: "terms", left, right, cells, kept: spec.kept, outcomes };
  return [withClaim(withStates(inside, spec.kept, before), claim), instance];
}

/** From a spec, and the goal with it. */
const have: Premises<"have"> = (judgement, move) => {
  const given = asSequent(judgement);
  const reader = new Reader(given.scope);
  const spec = reader.spec(move.spec, given.scope.atoms);
  const goal = reader.reserveIn(given);
  return [withClaim(goal, { kind: "spec", spec }), withSpec(goal, spec)];
};

/** A spec may be used in its own proof once both sides have taken a step, or where a positive measure has fallen. */
const enter: Premises<"enter"> = (judgement, { measure }, supply) => {
  const goal = claiming("spec", judgement);
  const { spec } = goal.claim;
  const [inside, instance] = entered(withSpec(goal, spec, BOTH), spec, supply);
  if (measure === undefined) return [inside];
  ensureExpression(measure, INT, goal.scope.atoms.union(atomSet(spec.before.variables)));
  const now = instance.left.expression(measure);
  const fact = all([spec.before.fact, binary("lt", measure, now), binary("lt", integer(0n), now)]);
  return [withSpec(inside, { ...spec, before: { ...spec.before, fact } })];
};

/** Just the kept islands are open. Gives the equations under which they are in the states of the clause. */
function keptAs(goal: Sequent, kept: readonly Variable[], { states }: Clause): Term[] {
  ensure(
    goal.islands.every(({ name, status }) => status !== "open" || kept.includes(name)),
    "island-open",
  );
  return kept.flatMap((name, index) => sameState(openIsland(goal, name).state, itemAt(states, index)));
}

/** From `before` at the given values, and the goal after each outcome. The cells that it does not mention stay as they are. */
function using(
  goal: Sequent<Running>,
  spec: Spec,
  values: readonly Sides[],
  given: Depths,
  supply: Supply,
): Sequent[] {
  const { kept, before, after } = Instance.given(spec.before.variables, values, goal.scope).spec(spec);
  const depths = { left: given.left, right: given.right };
  const inFocus = BOTH.flatMap((side) => {
    const depth = depths[side];
    ensure(
      isValue(depth === undefined ? before[side] : goal.claim[side]) === (depth === undefined),
      "no-such-focus",
    );
    return depth === undefined
      ? []
      : ensureAlike(itemAt(focusPath(goal.claim[side]), depth), before[side], "terms-differ");
  });
  const [frame, inCells] = takeCells(goal.claim.cells, before.cells);
  const rest = after.map((clause) => {
    const [inside, outcome] = assume(goal, clause, supply);
    const [left, right] = BOTH.map((side) => {
      const depth = depths[side];
      return depth === undefined ? goal.claim[side] : replaceFocus(goal.claim[side], depth, outcome[side]);
    }) as [Term, Term];
    const moved = withStates(outcome.also ? withSpec(inside, outcome.also) : inside, kept, outcome);
    return withClaim(moved, { ...goal.claim, left, right, cells: [...frame, ...outcome.cells] });
  });
  return [
    factGoal(goal, [before.fact, ...inFocus, ...inCells, ...keptAs(goal, kept, before)]),
    ...before.shared.map((sides) => valuesGoal(goal, sides)),
    ...rest,
  ];
}

const use: Premises<"use"> = (judgement, { index, values, depths }, supply) => {
  const goal = claiming("terms", judgement);
  const assumed = itemAt(goal.specs, index);
  ensure(isAvailable(assumed, goal), "no-step-taken");
  return using(goal, assumed.spec, values, depths, supply);
};

/** Both sides run one program, such as `f x`, with related values for its variables. */
const call: Premises<"call"> = (judgement, { template, values, depths, ...move }, supply) => {
  const goal = claiming("terms", judgement);
  const [variables, scope] = new Reader(goal.scope).binders(move.variables, NO_ATOMS);
  ensure(!isValue(ensureProgram(template, scope)), "already-a-value");
  return using(goal, relatedness(variables, onBothSides(template), template.type), values, depths, supply);
};

/** What an island owes when the call ends: a return from where it was found, or to be safe if it is new. */
function owed({ invariant, status, state, entry }: Island): Term {
  if (status !== "closed") return TRUE;
  return entry === undefined
    ? formulaAt(invariant, "safe", state)
    : transition(invariant, "returns", entry, state);
}

/** Both sides have ended, in one of the outcomes at the given values. Any other cell is garbage. */
const exit: Premises<"exit"> = (judgement, { choice, values }) => {
  const goal = claiming("terms", judgement);
  const { claim } = goal;
  const clause = itemAt(claim.outcomes, choice);
  const outcome = Instance.given(clause.variables, values, goal.scope).clause(clause);
  const inResults = BOTH.flatMap((side) => ensureAlike(claim[side], outcome[side], "terms-differ"));
  const [, inCells] = takeCells(claim.cells, outcome.cells);
  return [
    factGoal(goal, [
      outcome.fact,
      ...inResults,
      ...inCells,
      ...keptAs(goal, claim.kept, outcome),
      ...goal.islands.map(owed),
    ]),
    ...outcome.shared.map((sides) => valuesGoal(goal, sides)),
    ...(outcome.also ? [withClaim(goal, { kind: "spec", spec: outcome.also })] : []),
  ];
};

export const SPEC_RULES: Rules<"have" | "enter" | "use" | "call" | "exit"> = { have, enter, use, call, exit };
