// Reading the results of the kernel's evaluator.
import { abstracted, app, evaluate, lookUp, TRUE } from "../kernel/index.ts";
import type { Atom, Closure, Equation, Term, Value } from "../kernel/index.ts";
import { SIDES } from "./steps.ts";
import { freeAtoms, substituteAll } from "./terms.ts";

/** The canonical form that a value stands for: a closure with its environment substituted. */
export function valueAsTerm(value: Value, known: Map<Closure, Term> = new Map()): Term {
  if (value.kind !== "closure") return value;
  let term = known.get(value);
  if (term === undefined) {
    const values = new Map<Atom, Term>();
    for (const atom of freeAtoms(value.lam).toArray()) {
      const bound = lookUp(value.environment, atom);
      if (bound !== undefined) values.set(atom, valueAsTerm(bound, known));
    }
    term = substituteAll(value.lam, values);
    known.set(value, term);
  }
  return term;
}

/** What `K (λΓ. M)` and `K (λΓ. N)` give. */
export function resultsUnder(goal: Equation, context: Term): [left: boolean, right: boolean] {
  return SIDES.map((side) => evaluate(app(context, abstracted(goal, goal[side]))).value === TRUE) as [
    boolean,
    boolean,
  ];
}
