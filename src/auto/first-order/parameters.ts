import type { Judgement, Term, Type, Variable } from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";

/** The types of the arguments that a term of this type takes. */
export function argumentTypes(type: Type): Type[] {
  const types: Type[] = [];
  for (let rest = type; rest.kind === "arrow"; rest = rest.to) types.push(rest.from);
  return types;
}

/**
 * What a context supplies, by position: the variables of `Γ`, then the arguments. One variable stands for a
 * position in every subgoal, so that equal subgoals are recognised.
 */
export class Parameters {
  readonly types: readonly Type[];
  readonly #variables: Variable[];
  readonly #positions: Map<Variable, number>;

  constructor({ variables, left }: Judgement) {
    this.#variables = variables.toArray();
    this.#positions = new Map(this.#variables.map((x, position) => [x, position]));
    this.types = [...this.#variables.map(({ type }) => type), ...argumentTypes(left.type)];
  }

  positionOf(x: Variable): number {
    return this.#positions.get(x) as number;
  }

  /** The variable at a position that the search has reached. */
  at(position: number): Variable {
    return this.#variables[position] as Variable;
  }

  /** The variables for the `λ`s that both sides start with, after `calls` positions have been supplied. */
  next(calls: number, left: Term, right: Term): Variable[] {
    let position = calls;
    for (let [one, other] = [left, right]; one.kind === "lam" && other.kind === "lam"; position++) {
      if (position === this.#variables.length) {
        const x = this.#positions.has(one.binder) ? freshLike(one.binder) : one.binder;
        this.#variables.push(x);
        this.#positions.set(x, position);
      }
      [one, other] = [one.body, other.body];
    }
    return this.#variables.slice(calls, position);
  }
}
