// Finding, replacing and rewriting a subterm, up to α-conversion.
import { congBinder, congPart, type EquationProof } from "../../derive/equations.ts";
import { extend } from "../../derive/steps.ts";
import {
  bodyAt,
  close,
  freeAtoms,
  isBinder,
  mapParts,
  openingAtom,
  partsOf,
  subtermsOf,
} from "../../derive/terms.ts";
import { avoids, isCompound, isValue, NO_ATOMS, occursFree, sameTerm, spend } from "../../kernel/index.ts";
import type { Atom, AtomSet, Context, Term } from "../../kernel/index.ts";
import type { Folding } from "../../syntax/printer.ts";

/** Every way to rewrite a whole term. */
export type Rewrites = (context: Context, term: Term) => Iterable<EquationProof>;

/** Rewrites at the first place that `accept` takes, from the outside in and from left to right. It enters nothing folded. */
export function rewriteInside(
  context: Context,
  term: Term,
  rewrites: Rewrites,
  accept: () => boolean = () => true,
  folding?: Folding,
): EquationProof | undefined {
  spend(1);
  for (const proof of rewrites(context, term)) if (accept()) return proof;
  if (folding?.(term) !== undefined) return undefined;
  if (isBinder(term)) {
    const atom = openingAtom(term, term.kind === "nu" ? context.names : context.variables);
    const inner = rewriteInside(extend(context, atom), bodyAt(term, atom), rewrites, accept, folding);
    return inner && congBinder(atom, inner, context, term);
  }
  if (!isCompound(term)) return undefined;
  for (const [position, part] of partsOf(term).entries()) {
    const inner = rewriteInside(context, part, rewrites, accept, folding);
    if (inner !== undefined) return congPart(term, position, inner);
  }
  return undefined;
}

/** `term` with `atom`, which is new, for every occurrence of `wanted`. With a `folding`, it enters nothing folded. */
export function replaceAll(term: Term, wanted: Term, atom: Atom, folding?: Folding): Term {
  spend(1);
  if (term.size < wanted.size) return term;
  if (sameTerm(term, wanted)) return atom;
  if (folding?.(term) !== undefined) return term;
  const changed = mapParts(withBinderOutside(term, wanted), (part) =>
    replaceAll(part, wanted, atom, folding),
  );
  return folding === undefined || occursFree(atom, changed) ? changed : term;
}

/** `term`, with its own binder renamed if `other` has that atom free. */
function withBinderOutside(term: Term, other: Term): Term {
  if (!isBinder(term) || !occursFree(term.binder, other)) return term;
  const bound = openingAtom(term, freeAtoms(other));
  return close(bound, bodyAt(term, bound));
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
