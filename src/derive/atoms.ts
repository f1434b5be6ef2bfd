// What the notation knows about an atom and the kernel does not, and how to make a fresh one like it.
import {
  name,
  nu,
  variable,
  type Atom,
  type AtomSet,
  type Nu,
  type Type,
  type Variable,
} from "../kernel/index.ts";

/** The binders of `let` and of `new`, so that both print as they were written. */
const sugared = new WeakSet<Atom>();
const arities = new WeakMap<Atom, number>();

export function letVariable(label: string, type: Type): Variable {
  const x = variable(label, type);
  sugared.add(x);
  return x;
}

/** `new` */
export function newName(): Nu {
  const n = name("n");
  sugared.add(n);
  return nu(n, n);
}

export function isSugared(atom: Atom): boolean {
  return sugared.has(atom);
}

/** A variable of function type that stands for any term: `M[x, y]` is `M x y`, and `M[]` is `M true`. */
export function metavariable(label: string, type: Type, arity: number): Variable {
  const m = variable(label, type);
  arities.set(m, arity);
  return m;
}

/** How many parameters a metavariable has; `undefined` for any other atom. */
export function arityOf(atom: Atom): number | undefined {
  return arities.get(atom);
}

export function freshLike<A extends Atom>(atom: A, label: string = atom.label, type: Type = atom.type): A {
  const fresh = atom.kind === "name" ? name(label) : variable(label, type);
  if (sugared.has(atom)) sugared.add(fresh);
  return fresh as A;
}

/** A label without the number at its end. */
export function stemOf(label: string): string {
  return label.replace(/(?<=\D)\d+$/, "");
}

/** `label`, or else the first of `label1`, `label2`, … that is not taken. */
export function unusedLabel(label: string, isTaken: (label: string) => boolean): string {
  const stem = stemOf(label);
  let candidate = label;
  for (let suffix = 1; isTaken(candidate); suffix++) candidate = `${stem}${suffix}`;
  return candidate;
}

export function labelsOf(...sets: readonly AtomSet[]): Set<string> {
  return new Set(sets.flatMap((set) => set.toArray().map((atom) => atom.label)));
}
