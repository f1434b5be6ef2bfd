// Where a term is being evaluated: by value, from left to right.
import { ensure } from "../rejection.ts";
import { isCompound, isValue, type Compound, type Term } from "../terms.ts";
import { partsOf, withParts } from "./terms.ts";

/** The part that runs next, or -1 if the term is a value or is itself the next to reduce. */
function nextPosition(term: Term): number {
  if (!isCompound(term) || isValue(term)) return -1;
  return partsOf(term).findIndex(
    (part, position) => !isValue(part) && (term.kind !== "if" || position === 0),
  );
}

/** The term, the part of it that runs next, and so on down to the redex. The index of each is its depth. */
export function focusPath(term: Term): Term[] {
  const path = [term];
  for (let at = term; nextPosition(at) >= 0; path.push(at))
    at = partsOf(at as Compound)[nextPosition(at)] as Term;
  return path;
}

export function redexOf(term: Term): Term {
  return focusPath(term).at(-1) as Term;
}

/** `term` with `replacement` for the part that runs at this depth. */
export function replaceFocus(term: Term, depth: number, replacement: Term): Term {
  const path = focusPath(term);
  ensure(path[depth]?.type === replacement.type, "no-such-focus");
  return (path.slice(0, depth) as Compound[]).reduceRight(
    (inner: Term, outer) => withParts(outer, partsOf(outer).with(nextPosition(outer), inner)),
    replacement,
  );
}
