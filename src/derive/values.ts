// Values of the kernel's evaluator, as terms.
import { lookUp, type Atom, type Closure, type Term, type Value } from "../kernel/index.ts";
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
