import { bind, lookUp, type AtomMap } from "./atom-map.ts";
import { NO_ATOMS, type AtomSet } from "./atom-set.ts";
import { spend } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { isAtomOf, type Name } from "./terms.ts";

/** `a^b` has both names, `<a` only the left, and `>b` only the right. */
export interface Entry {
  readonly left: Name | undefined;
  readonly right: Name | undefined;
}

export interface Pair extends Entry {
  readonly left: Name;
  readonly right: Name;
}

export function isPair(entry: Entry): entry is Pair {
  return entry.left !== undefined && entry.right !== undefined;
}

/** `R : s₁ ⇌ s₂`, as an immutable list that shares its beginning with the span it was built from. */
export class Span {
  readonly #previous: Span | undefined;
  readonly #rightOf: AtomMap<Name>;
  readonly #leftOf: AtomMap<Name>;
  readonly #last: Entry;
  readonly leftNames: AtomSet<Name> = NO_ATOMS;
  readonly rightNames: AtomSet<Name> = NO_ATOMS;
  /** The number of entries. */
  readonly size: number = 0;

  private constructor(previous?: Span, left?: Name, right?: Name) {
    this.#previous = previous;
    this.#last = Object.freeze({ left, right });
    if (previous !== undefined) {
      const paired = left !== undefined && right !== undefined;
      ensure(left !== undefined || right !== undefined, "empty-entry");
      this.#rightOf = paired ? bind(previous.#rightOf, left, right) : previous.#rightOf;
      this.#leftOf = paired ? bind(previous.#leftOf, right, left) : previous.#leftOf;
      this.leftNames = withNewName(previous.leftNames, left);
      this.rightNames = withNewName(previous.rightNames, right);
      this.size = previous.size + 1;
    }
    Object.freeze(this);
  }

  static readonly EMPTY = new Span();

  static of(entries: Iterable<Entry>): Span {
    let span = Span.EMPTY;
    for (const { left, right } of entries) span = span.with(left, right);
    return span;
  }

  static made(span: Span): boolean {
    return #last in span;
  }

  with(left: Name | undefined, right: Name | undefined): Span {
    return new Span(this, left, right);
  }

  rightOf(left: Name): Name | undefined {
    return lookUp(this.#rightOf, left);
  }

  leftOf(right: Name): Name | undefined {
    return lookUp(this.#leftOf, right);
  }

  /** The entries, in the order they were added. */
  entries(): Entry[] {
    spend(this.size);
    const entries = new Array<Entry>(this.size);
    for (let span = this as Span; span.#previous !== undefined; span = span.#previous) {
      entries[span.size - 1] = span.#last;
    }
    return entries;
  }

  pairs(): Pair[] {
    return this.entries().filter(isPair);
  }

  has({ left, right }: Entry): boolean {
    if (left !== undefined) return this.leftNames.has(left) && this.rightOf(left) === right;
    return right !== undefined && this.rightNames.has(right) && this.leftOf(right) === undefined;
  }

  /** Whether this is `smaller, S` for some `S`, in any order: every entry of `smaller` is here unchanged. */
  extends(smaller: Span): boolean {
    return (
      this === smaller || this.#previous === smaller || smaller.entries().every((entry) => this.has(entry))
    );
  }

  equals(other: Span): boolean {
    return this.size === other.size && this.extends(other);
  }

  /** Whether this is the identity on exactly `names`. */
  isIdentityOn(names: AtomSet<Name>): boolean {
    return this.leftNames.equals(names) && this.entries().every(({ left, right }) => left === right);
  }
}

function withNewName(names: AtomSet<Name>, name: Name | undefined): AtomSet<Name> {
  if (name === undefined) return names;
  ensure(isAtomOf("name", name), "not-a-name");
  ensure(!names.has(name), "name-listed-twice");
  return names.with(name);
}
