// Recognising a term again, whatever its binders are called.
import { isAtom, isCompound, partAt, partCount, sameTerm, spend, TRUE } from "../../kernel/index.ts";
import type { Atom, Name, Term } from "../../kernel/index.ts";

const TAGS = {
  name: 1,
  variable: 2,
  constant: 3,
  lam: 4,
  nu: 5,
  app: 6,
  test: 7,
  if: 8,
  pair: 10,
  fst: 11,
  snd: 12,
} as const;

/** A hash that ignores the choice of bound atoms and of free names, and the free names in order. */
export function fingerprint(term: Term): { hash: number; names: Name[] } {
  const names: Name[] = [];
  const numbers = new Map<Atom, number>();
  let hash = 0;
  let binders = 0;
  const mix = (value: number): void => {
    hash = Math.imul(hash ^ value, 0x9e3779b1);
    hash ^= hash >>> 15;
  };
  function visit(part: Term): void {
    mix(TAGS[part.kind]);
    if (isAtom(part)) {
      if (part.kind === "name" && !numbers.has(part)) numbers.set(part, names.push(part));
      mix(numbers.get(part) ?? part.id);
    } else if (part.kind === "constant") {
      mix(part === TRUE ? 1 : 0);
    } else if (isCompound(part)) {
      for (let position = 0; position < partCount(part); position++) visit(partAt(part, position));
    } else {
      const shadowed = numbers.get(part.binder);
      numbers.set(part.binder, --binders);
      visit(part.body);
      if (shadowed === undefined) numbers.delete(part.binder);
      else numbers.set(part.binder, shadowed);
    }
  }
  spend(term.size);
  visit(term);
  return { hash: hash >> 1, names };
}

/** A map from terms up to the choice of bound atoms. */
export class TermMap<V> {
  readonly #byHash = new Map<number, { term: Term; value: V }[]>();

  /** The value for a term, which `make` gives the first time. */
  obtain(term: Term, make: () => V): V {
    const { hash } = fingerprint(term);
    const known = this.#byHash.get(hash)?.find((entry) => sameTerm(entry.term, term));
    if (known !== undefined) return known.value;
    const value = make();
    this.#byHash.set(hash, [...(this.#byHash.get(hash) ?? []), { term, value }]);
    return value;
  }
}
