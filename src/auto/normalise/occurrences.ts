// Where a variable or a condition occurs. Each walk goes only into subterms that have its free atoms.
import { avoids, isAtom, isCompound, NO_ATOMS, occursFree, sameTerm } from "../../kernel/index.ts";
import type { Atom, AtomSet, Term, Variable } from "../../kernel/index.ts";
import { arityOf } from "../../derive/atoms.ts";
import { isRedex } from "../../derive/axioms.ts";
import { isBinder, mapParts, spine, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";

/** What looking at one node costs, in steps of the budget. */
export const VISIT = 1 / 8;

export function mayContain(term: Term, part: Term): boolean {
  return (
    term.size >= part.size && part.variables.isSubsetOf(term.variables) && part.names.isSubsetOf(term.names)
  );
}

/** Whether `holds` of some subterm in which the free atoms of `part` are free. */
function someSubterm(term: Term, part: Term, holds: (subterm: Term) => boolean, budget: Budget): boolean {
  const waiting = [term];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    budget.spend(VISIT);
    if (!mayContain(next, part)) continue;
    if (holds(next)) return true;
    waiting.push(...subtermsOf(next));
  }
  return false;
}

export function contains(term: Term, part: Term, budget: Budget): boolean {
  return someSubterm(term, part, (subterm) => sameTerm(subterm, part), budget);
}

/** `term` with `replacement`, whose free atoms nothing in `term` binds, for each occurrence of `part`. */
export function replaceAll(term: Term, part: Term, replacement: Term, budget: Budget): Term {
  if (!mayContain(term, part)) return term;
  if (sameTerm(term, part)) return replacement;
  budget.spend(VISIT);
  const parts = subtermsOf(term);
  const replaced = parts.map((inner) => replaceAll(inner, part, replacement, budget));
  if (replaced.every((inner, position) => inner === parts[position])) return term;
  // Every proof about the result walks this path several times.
  if (isCompound(term)) budget.spend(6);
  return mapParts(term, () => replaced.shift() as Term);
}

/** The booleans around the first occurrence of an atom that use nothing bound in `body`, smallest first. */
export function booleansAround(atom: Atom, body: Term, budget: Budget): Term[] {
  const found: Term[] = [];
  let bound: AtomSet = NO_ATOMS;
  for (
    let term: Term | undefined = body;
    term !== undefined;
    term = subtermsOf(term).find((part) => occursFree(atom, part))
  ) {
    budget.spend(VISIT);
    if (term !== body && term.type.kind === "bool" && avoids(term, bound)) found.push(term);
    if (isBinder(term)) bound = bound.with(term.binder);
  }
  return found.reverse();
}

/** Whether the term gives a metavariable one of its parameters. Only a value can be written there. */
export function fillsParameter(term: Term): boolean {
  const { head, args } = spine(term);
  return isAtom(head) && args.length <= (arityOf(head) ?? 0);
}

export function isParameterIn(x: Variable, term: Term, budget: Budget): boolean {
  return someSubterm(
    term,
    x,
    (part) => part.kind === "app" && part.arg === x && fillsParameter(part),
    budget,
  );
}

/** How deep the one occurrence of `x` lies, if there is just one, within `limit`, and a call may take its place. */
export function depthOfOnlyUse(x: Variable, body: Term, limit: number): number | undefined {
  let term = body;
  for (let depth = 0; depth <= limit; depth++) {
    if (term === x) return depth;
    if (term.kind === "lam" || (term.kind === "app" && term.arg === x && fillsParameter(term))) break;
    const [part, another] = subtermsOf(term).filter((inner) => occursFree(x, inner));
    if (part === undefined || another !== undefined) break;
    term = isRedex(term) && part === term.fn ? term.fn.body : part;
  }
  return undefined;
}
