// Finding and replacing a subterm, up to α-conversion.
import { bodyAt, close, freeAtoms, isBinder, mapParts, openingAtom, subtermsOf } from "../../derive/terms.ts";
import {
  avoids,
  isCompound,
  isValue,
  NO_ATOMS,
  sameTerm,
  spend,
  type Atom,
  type AtomSet,
  type Term,
} from "../../kernel/index.ts";

/** `term` with `atom`, which is new, for every occurrence of `wanted`. */
export function replaceAll(term: Term, wanted: Term, atom: Atom): Term {
  spend(1);
  if (term.size < wanted.size) return term;
  if (sameTerm(term, wanted)) return atom;
  if (isCompound(term)) return mapParts(term, (part) => replaceAll(part, wanted, atom));
  if (!isBinder(term)) return term;
  const bound = openingAtom(term, freeAtoms(wanted));
  return close(bound, replaceAll(bodyAt(term, bound), wanted, atom));
}

/** The values inside a term that mention nothing bound in it, outermost first and each once. */
export function valuesIn(term: Term): Set<Term> {
  const found = new Set<Term>();
  const visit = (part: Term, bound: AtomSet): void => {
    spend(1);
    if (isValue(part) && avoids(part, bound)) found.add(part);
    for (const inner of subtermsOf(part)) visit(inner, isBinder(part) ? bound.with(part.binder) : bound);
  };
  visit(term, NO_ATOMS);
  return found;
}
