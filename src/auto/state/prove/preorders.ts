// Guessing how a state may move. Each candidate is a preorder, so any that remain together make one:
// "if g holds, it goes on holding", perhaps with "and z only grows" or "and z only falls".
import { test, TRUE, type Term, type Variable } from "../../../kernel/index.ts";
import { all, any, binary, implies, Instance } from "../../../kernel/state/index.ts";
import type { Model } from "../arithmetic/index.ts";
import { isAt } from "./hull.ts";
import { valueIn } from "./points.ts";

export class Preorder {
  readonly #state: readonly Variable[];
  readonly #next: readonly Variable[];
  /** The moves that have been seen, each with a value for the state and for the next. */
  readonly moves: Model[] = [];

  constructor(state: readonly Variable[], next: readonly Variable[]) {
    [this.#state, this.#next] = [state, next];
  }

  #always(guard: Term, consequence: Term): boolean {
    return this.moves.every((move) => valueIn(move, guard) !== true || valueIn(move, consequence) === true);
  }

  #after(guard: Term): Term {
    return Instance.ofExpressions(this.#state, this.#next).left.expression(guard);
  }

  /** How a part of the state has moved wherever the guard held. */
  #trend(guard: Term, index: number): "same" | "ge" | "le" | undefined {
    const [z, next] = [this.#state[index] as Term, this.#next[index] as Term];
    const [grows, falls] = (["ge", "le"] as const).map((order) =>
      this.#always(guard, binary(order, next, z)),
    );
    return grows && falls ? "same" : grows ? "ge" : falls ? "le" : undefined;
  }

  /** Whether the guard goes on holding, and keeps a part of the state from growing. */
  holdsDown(guard: Term, z: Variable): boolean {
    const trend = this.#trend(guard, this.#state.indexOf(z));
    return this.#always(guard, this.#after(guard)) && (trend === "same" || trend === "le");
  }

  /** The least preorder that has the moves, state by state. */
  table(): Term {
    const states = new Map<string, { readonly values: bigint[]; readonly successors: Set<string> }>();
    const enrol = (move: Model, variables: readonly Variable[]): string => {
      const values = variables.map((z) => valueIn(move, z) as bigint);
      if (!states.has(values.join()))
        states.set(values.join(), { values, successors: new Set([values.join()]) });
      return values.join();
    };
    for (const move of this.moves) {
      const [from, to] = [enrol(move, this.#state), enrol(move, this.#next)];
      states.get(from)?.successors.add(to);
    }
    const rows = [...states.values()].map(({ values, successors }) => {
      for (const key of successors)
        for (const further of states.get(key)?.successors ?? []) successors.add(further);
      const targets = [...successors].map((key) => isAt(this.#next, states.get(key)?.values ?? []));
      return all([isAt(this.#state, values), any(targets)]);
    });
    return any([all(this.#state.map((z, index) => test(this.#next[index] as Term, z))), ...rows]);
  }

  /** All the candidates that the moves allow, less those that follow from one without a guard. */
  formula(guards: readonly Term[]): Term {
    const general = this.#state.map((_, index) => this.#trend(TRUE, index));
    const under = (guard: Term): Term[] =>
      this.#state.flatMap((z, index) => {
        const [trend, next] = [this.#trend(guard, index), this.#next[index] as Term];
        if (trend === undefined || (guard !== TRUE && trend === general[index])) return [];
        return trend === "same" ? test(next, z) : binary(trend, next, z);
      });
    const isFrozen = (guard: Term): boolean =>
      this.#state.every((z, index) => !guard.variables.has(z) || general[index] === "same");
    const guarded = guards.flatMap((guard) => {
      if (!this.#always(guard, this.#after(guard))) return [];
      const consequence = all([isFrozen(guard) ? TRUE : this.#after(guard), ...under(guard)]);
      return consequence === TRUE ? [] : implies(guard, consequence);
    });
    return all([...under(TRUE), ...guarded]);
  }
}
