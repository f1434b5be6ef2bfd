// Invariants, and pairs of public cells: making one, opening it, moving its state, and closing it again.
import { spend } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { FALSE, TRUE, UNIT_VALUE, variable, type Term, type Variable } from "../terms.ts";
import { INT, UNIT } from "../types.ts";
import {
  afterStep,
  assume,
  claiming,
  factGoal,
  Instance,
  introduce,
  itemAt,
  onBothSides,
} from "./clauses.ts";
import { Reader, sharing, takeCells, valuesGoal, withClaim, withFacts, withRelated } from "./clauses.ts";
import type { Premises, Rules, Supply } from "./moves.ts";
import { BOTH, type Clause, type Invariant, type Island, type Sequent, type Sides } from "./sequents.ts";
import { all, ensureExpression, implies, not } from "./terms.ts";

type State = readonly Term[];

export function formulaAt(invariant: Invariant, which: "doomed" | "safe", state: State): Term {
  return Instance.ofExpressions(invariant.state, state).left.expression(invariant[which]);
}

/** That the state may go from one to the other. To return is also to be later. */
export function transition(invariant: Invariant, which: "later" | "returns", from: State, to: State): Term {
  const instance = Instance.ofExpressions([...invariant.state, ...invariant.next], [...from, ...to]);
  return all(
    instance.expressions(which === "later" ? [invariant.later] : [invariant.later, invariant.returns]),
  );
}

/** One case of an invariant, in a given state. */
export function caseAt({ state: variables }: Invariant, clause: Clause, state: State): Clause {
  return Instance.ofExpressions(variables, state).clause(clause);
}

export function islandCalled({ islands }: Sequent, name: Variable): Island {
  spend(islands.length);
  const island = islands.find((each) => each.name === name);
  ensure(island !== undefined, "no-such-island");
  return island;
}

export function openIsland(goal: Sequent, name: Variable): Island {
  const island = islandCalled(goal, name);
  ensure(island.status === "open", "island-not-open");
  return island;
}

export function withIsland<S extends Sequent>(goal: S, changed: Island): S {
  return {
    ...goal,
    islands: goal.islands.map((island) => (island.name === changed.name ? changed : island)),
  };
}

function withNewIsland<S extends Sequent>(
  goal: S,
  island: Omit<Island, "name" | "entry">,
  supply: Supply,
): S {
  const [extended, [name]] = introduce(goal, [{ label: "I", type: UNIT }], supply) as [S, [Variable]];
  return { ...extended, islands: [...goal.islands, { ...island, name, entry: undefined }] };
}

/** The goal with the island of two cells that hold related values, or of two names. */
export function withPair<S extends Sequent>(
  goal: S,
  pair: Sides,
  status: Island["status"],
  supply: Supply,
): S {
  const { type } = pair.left;
  const variables = type.kind === "ref" ? [variable("v", type.parts[0])] : [];
  const cells = BOTH.map((side) => ({ side, address: pair[side], contents: variables[0] ?? UNIT_VALUE }));
  const only = {
    variables,
    fact: TRUE,
    shared: sharing(variables),
    cells,
    states: [],
    ...onBothSides(UNIT_VALUE),
  };
  const reader = new Reader(goal.scope);
  const plain = { state: [], next: [], cases: [only], later: TRUE, returns: TRUE, doomed: FALSE, safe: TRUE };
  const invariant = reader.invariant(plain, goal.scope.atoms);
  return withNewIsland(reader.reserveIn(goal), { invariant, pair, status, state: [] }, supply);
}

/** Two cells or names that are owned become one for the caller. */
const share: Premises<"share"> = (judgement, { left, right }, supply) => {
  const goal = claiming("terms", judgement);
  const pair = { left, right };
  for (const side of BOTH)
    ensure(
      goal.claim.cells.some((cell) => cell.side === side && cell.address === pair[side]),
      "cell-not-owned",
    );
  ensure(left.type === right.type, "sides-differ-in-type");
  return [withRelated(withPair(goal, pair, "open", supply), [pair])];
};

function ensureState(goal: Sequent, invariant: Invariant, state: State): State {
  const copy = Array.from(state, (term) => ensureExpression(term, INT, goal.scope.atoms));
  ensure(copy.length === invariant.state.length, "state-size");
  return copy;
}

/** Both relations are preorders, a doomed state stays so, and so does a safe one under returns. */
function laws(goal: Sequent, invariant: Invariant, supply: Supply): Sequent {
  const [withA, a] = introduce(goal, invariant.state, supply);
  const [withB, b] = introduce(withA, invariant.state, supply);
  const [withC, c] = introduce(withB, invariant.state, supply);
  const preorder = (which: "later" | "returns"): Term[] => {
    const step = (from: State, to: State): Term => transition(invariant, which, from, to);
    return [step(a, a), implies(all([step(a, b), step(b, c)]), step(a, c))];
  };
  const keeps = (which: "later" | "returns", property: "doomed" | "safe"): Term =>
    implies(
      all([formulaAt(invariant, property, a), transition(invariant, which, a, b)]),
      formulaAt(invariant, property, b),
    );
  return factGoal(withC, [
    ...preorder("later"),
    ...preorder("returns"),
    keeps("later", "doomed"),
    keeps("returns", "safe"),
    implies(formulaAt(invariant, "safe", a), not(formulaAt(invariant, "doomed", a))),
  ]);
}

/** A new invariant, open and in the given state. It must be closed before the caller has control. */
const establish: Premises<"invariant"> = (judgement, move, supply) => {
  const given = claiming("terms", judgement);
  const reader = new Reader(given.scope);
  const invariant = reader.invariant(move.invariant, given.scope.atoms);
  const goal = reader.reserveIn(given);
  const state = ensureState(goal, invariant, move.state);
  return [
    laws(goal, invariant, supply),
    withNewIsland(goal, { invariant, pair: undefined, status: "open", state }, supply),
  ];
};

/** From the goal in each case of the invariant, with its cells. What they hold is known to be related only after a step. */
const open: Premises<"open"> = (judgement, { island: name }, supply) => {
  const goal = claiming("terms", judgement);
  const island = islandCalled(goal, name);
  const { invariant, status } = island;
  ensure(status !== "open", "island-open");
  const [extended, state] = introduce(goal, invariant.state, supply);
  const moved = transition(invariant, status === "unseen" ? "later" : "returns", island.state, state);
  const entry = status === "unseen" ? state : island.entry;
  const opened = withIsland(withFacts(extended, moved), { ...island, status: "open", state, entry });
  return invariant.cases.map((clause) => {
    const [inside, { cells }] = assume(opened, caseAt(invariant, clause, state), supply, BOTH);
    return withClaim(inside, { ...goal.claim, cells: [...goal.claim.cells, ...cells] });
  });
};

/** An open island moves to a later state. */
const advance: Premises<"advance"> = (judgement, move) => {
  const goal = claiming("terms", judgement);
  const island = openIsland(goal, move.island);
  const state = ensureState(goal, island.invariant, move.state);
  return [
    factGoal(goal, [transition(island.invariant, "later", island.state, state)]),
    withIsland(goal, { ...island, state }),
  ];
};

/** From one case of the invariant at the given values, and the goal without its cells. */
const close: Premises<"close"> = (judgement, { island: name, choice, values }) => {
  const goal = claiming("terms", judgement);
  const island = openIsland(goal, name);
  const clause = caseAt(island.invariant, itemAt(island.invariant.cases, choice), island.state);
  const { fact, shared, cells } = Instance.given(clause.variables, values, goal.scope).clause(clause);
  const [rest, equations] = takeCells(goal.claim.cells, cells);
  return [
    factGoal(goal, [fact, ...equations]),
    // Nobody reads a cell without taking a step.
    ...shared.map((sides) => valuesGoal(afterStep(goal, BOTH), sides)),
    withClaim(withIsland(goal, { ...island, status: "closed" }), { ...goal.claim, cells: rest }),
  ];
};

export const ISLAND_RULES: Rules<"share" | "invariant" | "open" | "advance" | "close"> = {
  share,
  invariant: establish,
  open,
  advance,
  close,
};
