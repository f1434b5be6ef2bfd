// α-equivalence and substitution, as one test. The kernel never builds M[C/x]: a step states its result, and
// this file recognises it. A result in which a binder has captured something is simply not recognised.
import { bind, lookUp, type AtomMap } from "./atom-map.ts";
import { atomSet, NO_ATOMS, type AtomSet } from "./atom-set.ts";
import { spend } from "./limits.ts";
import {
  avoids,
  isAtom,
  isCompound,
  partAt,
  partCount,
  type Atom,
  type Constant,
  type Lam,
  type Nu,
  type Term,
} from "./terms.ts";
import type { Type } from "./types.ts";

interface Replacement {
  /** Whether a part of the target is what a free atom of the pattern stands for. */
  readonly fits: (part: Term, atom: Atom) => boolean;
  readonly types: ((type: Type) => Type) | undefined;
}

/** The binders passed on the way down the two terms. */
interface Binders {
  readonly count: number;
  /** For each bound atom, how many binders lie above its own. */
  readonly inPattern: AtomMap<number>;
  readonly inTarget: AtomMap<number>;
  readonly boundInTarget: AtomSet;
  /** Atoms that may mean different things in the two terms. A shared subterm without any needs no visit. */
  readonly moved: AtomSet;
}

const NO_BINDERS: Binders = {
  count: 0,
  inPattern: undefined,
  inTarget: undefined,
  boundInTarget: NO_ATOMS,
  moved: NO_ATOMS,
};
const NOTHING: Replacement = { fits: (part, atom) => part === atom, types: undefined };

function enter(binders: Binders, inPattern: Atom, inTarget: Atom): Binders {
  const { count, moved } = binders;
  return {
    count: count + 1,
    inPattern: bind(binders.inPattern, inPattern, count),
    inTarget: bind(binders.inTarget, inTarget, count),
    boundInTarget: binders.boundInTarget.with(inTarget),
    moved: inPattern === inTarget ? moved.without(inPattern) : moved.with(inPattern).with(inTarget),
  };
}

function matches(pattern: Term, target: Term, replacement: Replacement, binders: Binders): boolean {
  spend(1);
  const retyped = pattern.generic && replacement.types !== undefined;
  if (pattern === target && !retyped && avoids(pattern, binders.moved)) return true;
  if (isAtom(pattern)) {
    const level = lookUp(binders.inPattern, pattern);
    if (level !== undefined) return isAtom(target) && lookUp(binders.inTarget, target) === level;
    return avoids(target, binders.boundInTarget) && replacement.fits(target, pattern);
  }
  if (pattern.kind !== target.kind) return false;
  if (pattern.kind === "constant") {
    const type = replacement.types?.(pattern.type) ?? pattern.type;
    return (target as Constant).label === pattern.label && target.type === type;
  }
  if (isCompound(pattern)) {
    for (let position = 0; position < partCount(pattern); position++) {
      const part = partAt(target as typeof pattern, position);
      if (!matches(partAt(pattern, position), part, replacement, binders)) return false;
    }
    return true;
  }
  const { binder, body } = target as Lam | Nu;
  if ((replacement.types?.(pattern.binder.type) ?? pattern.binder.type) !== binder.type) return false;
  return matches(pattern.body, body, replacement, enter(binders, pattern.binder, binder));
}

/** Equality up to the choice of bound names and variables. */
export function sameTerm(one: Term, other: Term): boolean {
  if (one === other) return true;
  return !isAtom(one) && one.size === other.size && matches(one, other, NOTHING, NO_BINDERS);
}

/** Whether `target` is `pattern` with free atoms, and types, replaced all at once and without capture. */
export function isInstance(
  target: Term,
  pattern: Term,
  atoms: ReadonlyMap<Atom, Term>,
  types?: (type: Type) => Type,
): boolean {
  const fits = (part: Term, atom: Atom): boolean => sameTerm(atoms.get(atom) ?? atom, part);
  return matches(pattern, target, { fits, types }, { ...NO_BINDERS, moved: atomSet(atoms.keys()) });
}

/** Whether `target` is `pattern` with each free atom replaced, without capture, by a part that `fits` it. */
export function isInstanceWhere(target: Term, pattern: Term, fits: Replacement["fits"]): boolean {
  const moved = (pattern.names as AtomSet).union(pattern.variables);
  return matches(pattern, target, { fits, types: undefined }, { ...NO_BINDERS, moved });
}

/** Whether `target` is `pattern[value/atom]`. */
export function isSubstitution(target: Term, pattern: Term, atom: Atom, value: Term): boolean {
  return atom === value ? sameTerm(pattern, target) : isInstance(target, pattern, new Map([[atom, value]]));
}

/** Whether `term` is `λatom. body` or `νatom. body`, given that `atom` is not free in `term`. */
export function opensTo(term: Term, atom: Atom, body: Term): boolean {
  if (term.kind !== "lam" && term.kind !== "nu") return false;
  const { binder } = term;
  return (
    binder.kind === atom.kind && binder.type === atom.type && isSubstitution(body, term.body, binder, atom)
  );
}
