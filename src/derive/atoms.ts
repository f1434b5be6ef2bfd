// What the notation knows about an atom and the kernel does not, and how to make a fresh one like it.
import {
  name,
  nu,
  variable,
  type Atom,
  type AtomSet,
  type Nu,
  type Term,
  type Type,
  type Variable,
} from "../kernel/index.ts";
import { meaningOf, partsOfType, writtenLike, type WrittenType } from "./written-types.ts";

/** How a binder was written. It only chooses between spellings of one term. */
export interface Style {
  /** It is the binder of `let` or of `new`. */
  readonly sugared?: boolean;
  /** It is the binder of `M; N`. */
  readonly sequenced?: boolean;
  /** It is the binder of the arm for `[]`, which was written second. */
  readonly comesLast?: boolean;
  /** It stands for a tuple or for `()`. */
  readonly pattern?: boolean;
  /** It follows another binder under one `λ`: in the same parentheses, or else just in the same list. */
  readonly joins?: "group" | "list" | undefined;
  /** It stands in parentheses with its type. */
  readonly bracketed?: boolean;
  /** It is the first parameter in `let f x = …`. */
  readonly parameter?: boolean;
  /** Whether a type was written for it, if that is unusual: none for a `λ`, or one for a `let`. */
  readonly typed?: boolean;
  /** Its type, if that holds an abbreviation. */
  readonly type?: WrittenType;
}

const PLAIN: Style = {};
const SUGARED: Style = { sugared: true };
const styles = new WeakMap<Atom, Style>();
const arities = new WeakMap<Atom, number>();

export function styleOf(atom: Atom): Style {
  return styles.get(atom) ?? PLAIN;
}

/** An atom that the kernel has made in place of another has no style. */
export function hasStyle(atom: Atom): boolean {
  return styles.has(atom);
}

export function styledVariable(label: string, type: WrittenType, style: Style = PLAIN): Variable {
  const x = variable(label, meaningOf(type));
  if (type !== x.type) styles.set(x, { ...style, type });
  else if (style !== PLAIN) styles.set(x, style);
  return x;
}

export function letVariable(label: string, type: WrittenType): Variable {
  return styledVariable(label, type, SUGARED);
}

/** `new` */
export function newName(): Nu {
  const n = name("n");
  styles.set(n, SUGARED);
  return nu(n, n);
}

export function isSugared(atom: Atom): boolean {
  return styles.get(atom)?.sugared === true;
}

/** Whether a term was written as `let x = L in M`. */
export function isLet(term: Term): boolean {
  return term.kind === "app" && term.fn.kind === "lam" && isSugared(term.fn.binder);
}

/** Whether a term was written as `new`. */
export function isNew(term: Term): boolean {
  return term.kind === "nu" && term.body === term.binder && isSugared(term.binder);
}

/** An atom's type, with the abbreviations that it was declared with. */
export function declaredType(atom: Atom): WrittenType {
  const written = styles.get(atom)?.type;
  return written === undefined ? atom.type : writtenLike(written, atom.type);
}

/** A variable of function type that stands for any term: `M[x, y]` is `M x y`, and `M[]` is `M true`. */
export function metavariable(label: string, type: WrittenType, arity: number): Variable {
  const m = styledVariable(label, type);
  arities.set(m, arity);
  return m;
}

/** How many parameters a metavariable has; `undefined` for any other atom. */
export function arityOf(atom: Atom): number | undefined {
  return arities.get(atom);
}

/** A metavariable's type as it was declared: `M[parameters] : result`. Any other atom has no parameters. */
export function signatureOf(atom: Atom): { parameters: WrittenType[]; result: WrittenType } {
  const arity = arityOf(atom);
  const parameters: WrittenType[] = [];
  let result = declaredType(atom);
  for (let left = arity === 0 ? 1 : (arity ?? 0); left > 0; left--) {
    const [from, to] = partsOfType(result) ?? [result, result];
    if (arity !== 0) parameters.push(from);
    result = to;
  }
  return { parameters, result };
}

export function freshLike<A extends Atom>(atom: A, label: string = atom.label, type: Type = atom.type): A {
  const fresh = atom.kind === "name" ? name(label) : variable(label, type);
  const style = styles.get(atom);
  if (style !== undefined) styles.set(fresh, style);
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

/** How many arguments the encoding of a metavariable takes, or 0 for any other atom. */
export function encodedArity(atom: Atom): number {
  const arity = arityOf(atom);
  return arity === undefined ? 0 : Math.max(1, arity);
}
