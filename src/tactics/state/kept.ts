// The islands that a spec keeps open. While one is open its state lags behind its cells, and catches up when it is closed.
import { conditional, integer, INT, test, variable, type Term } from "../../kernel/index.ts";
import { all, caseAt, expressionOf, formulaAt, transition } from "../../kernel/state/index.ts";
import type { Cell, Island, Outcome } from "../../kernel/state/index.ts";
import type { ClauseBuilder } from "./clauses.ts";
import { cellOfState } from "./invariants.ts";

/** Any state from which the island may advance to what these cells hold. */
export function anyState({ invariant }: Island, cells: readonly Cell[], builder: ClauseBuilder): Term[] {
  const state = invariant.state.map(() => builder.variable("state", INT));
  const reached = invariant.state.map((z, index) => {
    const contents = cells.find(({ address }) => address === cellOfState(z))?.contents;
    if (contents === undefined) return state[index] as Term;
    if (contents.type === INT) return expressionOf(contents);
    const bit = builder.variable("bit", INT);
    builder.facts.push(conditional(expressionOf(contents), test(bit, integer(1n)), test(bit, integer(0n))));
    return bit;
  });
  builder.facts.push(transition(invariant, "later", state, reached));
  return state;
}

/** The outcomes with an island open as well, and ready to be closed. Its state stays as it is unless it `moves`. */
export function reopened(outcomes: readonly Outcome[], island: Island, moves: boolean): Outcome[] {
  const { invariant, entry } = island;
  const lagging = moves ? invariant.state.map(() => variable("state", INT)) : [];
  const state = moves ? lagging : island.state;
  const caughtUp = invariant.state.map((z) => (cellOfState(z) ? variable(z.label, INT) : undefined));
  const reached = caughtUp.map((z, index) => z ?? (state[index] as Term));
  const owed = entry
    ? transition(invariant, "returns", entry, reached)
    : formulaAt(invariant, "safe", reached);
  const own = [...lagging, ...caughtUp.flatMap((z) => z ?? [])];
  return outcomes.flatMap((outcome) =>
    invariant.cases.map((each) => {
      const { variables, fact, shared, cells } = caseAt(invariant, each, reached);
      return {
        ...outcome,
        variables: [...outcome.variables, ...own, ...variables],
        fact: all([outcome.fact, fact, transition(invariant, "later", state, reached), owed]),
        shared: [...outcome.shared, ...shared],
        cells: [...outcome.cells, ...cells],
        states: [...outcome.states, state],
      };
    }),
  );
}
