// Fair search of a tree that may have infinite branches.
import { LimitExceeded } from "../../../kernel/index.ts";
import type { Settings } from "../../../script/calculus.ts";
import type { Range } from "../../../syntax/problem.ts";
import { Budget } from "../claims.ts";

/** Past the largest budget, the limit on the work of one declaration would end the search anyway. */
export function searchBudget(settings: Settings, at: Range): Budget {
  return new Budget(settings, 2_000_000, at, "A search may never end.", 10_000_000);
}

/** The most branches that may wait at once, since each keeps its own store. */
const WAITING = 100_000;

/** The steps of one turn. */
const TURN = 1_000;

/**
 * Runs a branch until it ends or divides, or the budget's count reaches `until`. It gives "finished" for a
 * result, and otherwise what follows: no branch after a failure, and the same one after a pause.
 */
export type Advance<S> = (state: S, until: number) => readonly S[] | "finished";

interface Branch<S> {
  /** Unset once either strategy has taken it. */
  state: S | undefined;
  readonly depth: number;
}

/**
 * Gives every finished branch, and ends only when no branch is left. Turns alternate between going depth first,
 * which soon reaches the results of a large finite tree, and taking the shallowest branch, which reaches them all.
 */
export function* explore<S>(root: S, advance: Advance<S>, budget: Budget): Generator<S, void> {
  const levels: (Branch<S>[] | undefined)[] = [[{ state: root, depth: 0 }]];
  const dive: Branch<S>[] = [];
  let [level, position, waiting] = [0, 0, 1];

  function shallowest(): Branch<S> | undefined {
    while (level < levels.length) {
      const branch = levels[level]?.[position++];
      if (branch?.state !== undefined) return branch;
      if (branch !== undefined) continue;
      levels[level++] = undefined;
      position = 0;
    }
    return undefined;
  }

  function deepest(): Branch<S> | undefined {
    let branch = dive.pop();
    while (branch !== undefined && branch.state === undefined) branch = dive.pop();
    return branch ?? shallowest();
  }

  for (let diving = true; ; diving = !diving) {
    for (const turnEnd = budget.steps + TURN; budget.steps < turnEnd;) {
      const branch = diving ? deepest() : shallowest();
      if (branch?.state === undefined) return;
      const { state } = branch;
      branch.state = undefined;
      const next = advance(state, budget.steps + TURN);
      waiting += (next === "finished" ? 0 : next.length) - 1;
      if (waiting > WAITING) throw new LimitExceeded("work");
      if (next === "finished") yield state;
      else if (next.length > 0) {
        const depth = branch.depth + 1;
        const children = next.map((child): Branch<S> => ({ state: child, depth }));
        const peers = (levels[depth] ??= []);
        for (const child of children) peers.push(child);
        if (diving) for (const child of children.reverse()) dive.push(child);
      }
    }
  }
}
