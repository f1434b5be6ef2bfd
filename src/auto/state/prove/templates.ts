// Code as an instance of a program, for the rule that any program is related to itself.
import { freeAtoms, mapParts, substituteAll } from "../../../derive/terms.ts";
import { FEATURES, variable, type Term, type Variable } from "../../../kernel/index.ts";
import { isOperation, onBothSides, type Sides } from "../../../kernel/state/index.ts";

/** A program with a variable for each atom and each symbolic value of the code, and what those stand for. */
export function templateOf(code: Term): { template: Term; variables: Variable[]; values: Sides[] } {
  const meanings = new Map<Variable, Term>();
  const standingFor = (value: Term): Variable => {
    const x = variable("x", value.type);
    meanings.set(x, value);
    return x;
  };
  const plain = (term: Term): Term =>
    isOperation(term, "known")
      ? standingFor(term)
      : term.features & FEATURES.symbolic
        ? mapParts(term, plain)
        : term;
  const program = plain(code);
  const atoms = freeAtoms(program)
    .toArray()
    .filter((atom) => !meanings.has(atom as Variable));
  const template = substituteAll(program, new Map(atoms.map((atom) => [atom, standingFor(atom)])));
  return { template, variables: [...meanings.keys()], values: [...meanings.values()].map(onBothSides) };
}
