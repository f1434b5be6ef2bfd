// A new name differs from whatever was computed without it.
import { avoids, isAtom, isCompound, NO_ATOMS, occursFree } from "../../kernel/index.ts";
import type { Atom, AtomSet, Context, Name, Nu, Term } from "../../kernel/index.ts";
import type { EquationProof } from "../../derive/equations.ts";
import { freeAtoms, partsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { binderOf, isBinding, type Binding } from "./bindings.ts";
import { olderThanName } from "./conditions.ts";
import { HERE, hoist, type Site } from "./hoist.ts";
import { VISIT } from "./occurrences.ts";

/** The way down from the `ν`, last step first. */
type Trail = { readonly at: "body" | number; readonly before: Trail } | undefined;

/** What is known at a place in the body of the `ν`. */
interface Place {
  /** `null` under a `λ`, which nothing can be moved out of. */
  readonly trail: Trail | null;
  readonly bound: AtomSet;
  /** The atoms bound on the way that may depend on the name, and the name itself. */
  readonly tainted: AtomSet;
  /** For each of the other atoms, the first thing to move out on its behalf. */
  readonly sources: Map<Atom, Trail>;
}

function down(place: Place, at: "body" | number): Place {
  return place.trail === null ? place : { ...place, trail: { at, before: place.trail } };
}

/** What must move out of the `ν` first if `term` is to follow, or `undefined` if it cannot. */
function firstToMove(term: Term, { trail, bound, tainted, sources }: Place): Trail {
  if (!avoids(term, tainted) || (trail === null && !isAtom(term))) return undefined;
  const free = freeAtoms(term);
  const [needed] = free.minus(free.minus(bound)).toArray();
  return needed === undefined ? (trail ?? undefined) : sources.get(needed);
}

function insideBinding(binding: Binding, place: Place): Place {
  const { binder } = binderOf(binding);
  const source =
    binding.kind === "nu" ? (place.trail ?? undefined) : firstToMove(binding.arg, down(place, 1));
  place.sources.set(binder, source);
  const tainted = source === undefined ? place.tainted.with(binder) : place.tainted.without(binder);
  return { ...down(place, "body"), bound: place.bound.with(binder), tainted };
}

/** A variable from outside that is tested against `n`, or the way to something that must move out to become one. */
function findOlder(n: Name, term: Term, place: Place, budget: Budget): Atom | Trail {
  if (!occursFree(n, term)) return undefined;
  budget.spend(2 * VISIT);
  if (term.kind === "test" && term.right === n) {
    const { left } = term;
    if (left.kind === "variable" && !place.bound.has(left)) return left;
    const found = firstToMove(left, down(place, 0));
    if (found !== undefined) return found;
  }
  if (isBinding(term)) {
    const inValue = term.kind === "app" ? findOlder(n, term.arg, down(place, 1), budget) : undefined;
    return inValue ?? findOlder(n, binderOf(term).body, insideBinding(term, place), budget);
  }
  if (term.kind === "lam") {
    const [bound, tainted] = [place.bound.with(term.binder), place.tainted.with(term.binder)];
    return findOlder(n, term.body, { ...place, trail: null, bound, tainted }, budget);
  }
  for (const [position, part] of isCompound(term) ? partsOf(term).entries() : []) {
    const found = findOlder(n, part, down(place, position), budget);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** One step towards deciding a test, in a normal body, of the bound name against something that cannot be it. */
export function useFreshness(context: Context, term: Nu, budget: Budget): EquationProof | undefined {
  const tainted = (NO_ATOMS as AtomSet).with(term.binder);
  const start: Place = {
    trail: { at: "body", before: undefined },
    bound: tainted,
    tainted,
    sources: new Map(),
  };
  const found = findOlder(term.binder, term.body, start, budget);
  if (found === undefined) return undefined;
  if ("kind" in found)
    return found.kind === "variable" ? olderThanName(context, term, found, budget) : undefined;
  let site: Site = HERE;
  for (let trail: Trail = found; trail !== undefined; trail = trail.before)
    site = { at: trail.at, rest: site };
  return hoist(context, term, site, budget);
}
