// Taking terms apart and putting them together. None of this is trusted: the kernel recognises the results.
import {
  app,
  atomSet,
  avoids,
  conditional,
  isAtom,
  isCompound,
  lam,
  NO_ATOMS,
  nu,
  type ConstantName,
} from "../kernel/index.ts";
import { constant, isProjection, pair, partAt, projection, spend, test } from "../kernel/index.ts";
import type { Atom, AtomSet, Compound, Lam, Name, Nu, Term, Type, TypeVariable } from "../kernel/index.ts";
import { freshLike } from "./atoms.ts";

export type Binder = Lam | Nu;

export function isBinder(term: Term): term is Binder {
  return term.kind === "lam" || term.kind === "nu";
}

/** `λatom. body` or `νatom. body`, as the atom's kind says. */
export function close(atom: Atom, body: Term): Binder {
  return atom.kind === "name" ? nu(atom, body) : lam(atom, body);
}

/** Binds each of the atoms, the first outermost. */
export function closeAll(atoms: readonly Atom[], body: Term): Term {
  return atoms.reduceRight<Term>((inner, atom) => close(atom, inner), body);
}

export function applyAll(fn: Term, args: readonly Term[]): Term {
  return args.reduce<Term>((applied, arg) => app(applied, arg), fn);
}

/** A term as a head that is not an application, and its arguments. */
export function spine(term: Term): { head: Term; args: Term[] } {
  const args: Term[] = [];
  let head = term;
  for (; head.kind === "app"; head = head.fn) args.push(head.arg);
  spend(args.length);
  return { head, args: args.reverse() };
}

/** The names bound by the `ν`s that a term starts with, outermost first. */
export function leadingNames(term: Term): Name[] {
  const names: Name[] = [];
  for (let rest = term; rest.kind === "nu"; rest = rest.body) names.push(rest.binder);
  return names;
}

export function partsOf(term: Compound): Term[] {
  if (isProjection(term)) return [term.whole];
  return term.kind === "if"
    ? [term.condition, term.whenTrue, term.whenFalse]
    : [partAt(term, 0), partAt(term, 1)];
}

/** The immediate subterms, a binder's body included. */
export function subtermsOf(term: Term): Term[] {
  if (isAtom(term) || term.kind === "constant") return [];
  return isCompound(term) ? partsOf(term) : [term.body];
}

/** `U⟨part⟩`, where `U` is `term` with a hole at `position`. */
export function withPart(term: Compound, position: number, part: Term): Compound {
  if (partAt(term, position) === part) return term;
  switch (term.kind) {
    case "app":
      return position === 0 ? app(part, term.arg) : app(term.fn, part);
    case "test":
      return position === 0 ? test(part, term.right) : test(term.left, part);
    case "if":
      return conditional(
        position === 0 ? part : term.condition,
        position === 1 ? part : term.whenTrue,
        position === 2 ? part : term.whenFalse,
        term.operator,
      );
    case "pair":
      return position === 0 ? pair(part, term.right) : pair(term.left, part);
    case "fst":
    case "snd":
      return projection(term.kind, part);
  }
}

/** The one traversal: a term of the same form, with each immediate subterm changed. A binder keeps its atom. */
export function mapParts<T extends Term>(term: T, change: (part: Term) => Term): T;
export function mapParts(term: Term, change: (part: Term) => Term): Term {
  switch (term.kind) {
    case "name":
    case "variable":
    case "constant":
      return term;
    case "lam":
    case "nu":
      return close(term.binder, change(term.body));
    case "app":
      return app(change(term.fn), change(term.arg));
    case "test":
      return test(change(term.left), change(term.right));
    case "if":
      return conditional(
        change(term.condition),
        change(term.whenTrue),
        change(term.whenFalse),
        term.operator,
      );
    case "pair":
      return pair(change(term.left), change(term.right));
    case "fst":
    case "snd":
      return projection(term.kind, change(term.whole));
  }
}

export function freeAtoms(term: Term): AtomSet {
  return (term.names as AtomSet).union(term.variables);
}

/** Replaces free atoms, and types, all at once and without capture. Untouched subterms are shared. */
export function substituteAll(
  term: Term,
  values: ReadonlyMap<Atom, Term>,
  retype?: (type: Type) => Type,
): Term {
  const current = new Map(values);
  let replaced: AtomSet = atomSet(values.keys());
  let introduced: AtomSet = NO_ATOMS;
  for (const value of values.values()) introduced = introduced.union(freeAtoms(value));

  function visit(part: Term): Term {
    spend(1);
    if (isAtom(part)) return current.get(part) ?? part;
    if (avoids(part, replaced) && !(part.generic && retype !== undefined)) return part;
    if (part.kind === "constant")
      return constant(part.label as ConstantName, retype?.(part.type) ?? part.type);
    return isBinder(part) ? visitBinder(part) : mapParts(part, visit);
  }

  /** A binder is renamed if it would capture, or if its type changes. */
  function visitBinder({ binder, body }: Binder): Term {
    const type = retype?.(binder.type) ?? binder.type;
    const successor =
      introduced.has(binder) || type !== binder.type ? freshLike(binder, binder.label, type) : binder;
    const outerValue = current.get(binder) ?? binder;
    const outerReplaced = replaced;
    current.set(binder, successor);
    replaced = successor === binder ? replaced.without(binder) : replaced.with(binder);
    const result = close(successor, visit(body));
    current.set(binder, outerValue);
    replaced = outerReplaced;
    return result;
  }

  return visit(term);
}

/** `term[value/atom]` */
export function substitute(term: Term, atom: Atom, value: Term): Term {
  return atom === value ? term : substituteAll(term, new Map([[atom, value]]));
}

/** The body of a binder, with `value` for what it binds. */
export function bodyAt({ binder, body }: Binder, value: Term): Term {
  return substitute(body, binder, value);
}

/** An atom for opening a binder that is not in `taken`: its own if possible, since that costs nothing. */
export function openingAtom<B extends Binder>({ binder }: B, taken: AtomSet): B["binder"] {
  return taken.has(binder) ? freshLike(binder) : binder;
}

/** The type variables in some types and terms, in the order they are met. */
export function typeVariablesOf(roots: readonly (Type | Term)[]): TypeVariable[] {
  const seen = new Set(roots);
  const found: TypeVariable[] = [];
  for (const item of seen) {
    if (!item.generic) continue;
    if ("type" in item) for (const part of [item.type, ...subtermsOf(item)]) seen.add(part);
    else if (item.kind === "variable") found.push(item);
    else for (const part of item.parts) seen.add(part);
  }
  return found;
}

/** Ends a dispatch in the nu-calculus's own code. Its grammar has no such type, and its kernel refuses one. */
export function onlyWithState({ kind }: Type): never {
  throw new Error(`the nu-calculus has no type \`${kind}\``);
}
