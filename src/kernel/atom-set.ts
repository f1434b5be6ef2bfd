import { ALLOCATION, spend } from "./limits.ts";
import type { Atom } from "./terms.ts";

const BLOCK = 32;
const KIND_FLAG = { name: 1, variable: 2 } as const;

/** `BLOCK` consecutive ids, given to atoms of one kind. */
interface Block {
  readonly start: number;
  readonly flag: number;
  readonly atoms: Atom[];
}

let nextStart = 0;
const openBlocks: Partial<Record<Atom["kind"], Block>> = {};

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * An immutable set of atoms: a binary trie over their ids, with a bit mask for each block at the leaves.
 * Sets share structure, so adding one name to a context of a thousand makes about six nodes.
 */
export class AtomSet<A extends Atom = Atom> {
  /** The node covers the ids from `start` up to `start + width`. Widths are powers of two. */
  readonly #start: number;
  readonly #width: number;
  readonly #size: number;
  /** At a leaf, its members. At a fork, the flags of the kinds below it. */
  readonly #bits: number;
  /** A leaf's block, or a fork's lower half. Neither half of a fork is empty. */
  readonly #low: AtomSet<A> | Block | undefined;
  readonly #high: AtomSet<A> | undefined;
  /** The last set found to contain this one. Step after step asks about the same context. */
  #superset: AtomSet | undefined;

  private constructor(
    start: number,
    width: number,
    bits: number,
    low?: AtomSet<A> | Block,
    high?: AtomSet<A>,
  ) {
    spend(ALLOCATION / 2);
    this.#start = start;
    this.#width = width;
    this.#size = high === undefined ? countBits(bits) : (low as AtomSet<A>).#size + high.#size;
    this.#bits = bits;
    this.#low = low;
    this.#high = high;
  }

  static readonly EMPTY = new AtomSet<never>(0, 0, 0);

  /** Gives a new atom its id, and the set that holds it alone. For terms.ts only. */
  static enrol<A extends Atom>(atom: A): { id: number; alone: AtomSet<A> } {
    let block = openBlocks[atom.kind];
    if (block === undefined || block.atoms.length === BLOCK) {
      block = openBlocks[atom.kind] = { start: nextStart, flag: KIND_FLAG[atom.kind], atoms: [] };
      nextStart += BLOCK;
    }
    const offset = block.atoms.push(atom) - 1;
    return { id: block.start + offset, alone: new AtomSet<A>(block.start, BLOCK, 1 << offset, block) };
  }

  /** Whether `set` was made here, and holds atoms of this kind only. */
  static holdsOnly(set: AtomSet, kind: Atom["kind"]): boolean {
    return #size in set && (set.#kinds() & ~KIND_FLAG[kind]) === 0;
  }

  get size(): number {
    return this.#size;
  }

  has(atom: Atom): boolean {
    return alone(atom).isSubsetOf(this);
  }

  with(atom: A): AtomSet<A> {
    return this.union(alone(atom));
  }

  without(atom: Atom): AtomSet<A> {
    return this.minus(alone(atom));
  }

  equals(other: AtomSet): boolean {
    return this.#size === other.#size && this.isSubsetOf(other);
  }

  isSubsetOf(other: AtomSet): boolean {
    if (this === other || this.#size === 0 || this.#superset === other) return true;
    if (this.#size > other.#size || !other.#covers(this)) return false;
    if (other.#width === BLOCK) return (this.#bits & ~other.#bits) === 0;
    const low = other.#lower(other);
    const high = other.#upper(other);
    // Names are often made in long runs. A half that has every id needs no look at what this set has there.
    const full = other.#width / 2;
    if (low.#size < full && !this.#lower(other).isSubsetOf(low)) return false;
    if (high.#size < full && !this.#upper(other).isSubsetOf(high)) return false;
    this.#superset = other;
    return true;
  }

  isDisjointFrom(other: AtomSet): boolean {
    const range = this.#commonRange(other);
    if (range === undefined) return true;
    if (range.#width === BLOCK) return (this.#bits & other.#bits) === 0;
    return (
      this.#lower(range).isDisjointFrom(other.#lower(range)) &&
      this.#upper(range).isDisjointFrom(other.#upper(range))
    );
  }

  union(other: AtomSet<A>): AtomSet<A> {
    if (this === other || other.#size === 0) return this;
    if (this.#size === 0) return other;
    const range = this.#commonRange(other) as AtomSet<A> | undefined;
    if (range === undefined) return this.#start < other.#start ? this.#before(other) : other.#before(this);
    if (range.#width === BLOCK) {
      const bits = this.#bits | other.#bits;
      return bits === other.#bits ? other : this.#withBits(bits);
    }
    const low = this.#lower(range).union(other.#lower(range));
    const high = this.#upper(range).union(other.#upper(range));
    return low === other.#low && high === other.#high ? other : range.#withHalves(low, high);
  }

  minus(other: AtomSet): AtomSet<A> {
    if (this === other) return AtomSet.EMPTY;
    const range = this.#commonRange(other);
    if (range === undefined) return this;
    if (range.#width === BLOCK) return this.#withBits(this.#bits & ~other.#bits);
    const low = this.#lower(range).minus(other.#lower(range));
    const high = this.#upper(range).minus(other.#upper(range));
    return this.#withHalves(low, high);
  }

  /** The members. Those of one kind come in the order in which they were made. */
  toArray(): A[] {
    spend(this.#size);
    const atoms: A[] = [];
    this.#collect(atoms);
    return atoms;
  }

  #collect(atoms: Atom[]): void {
    if (this.#high !== undefined) {
      (this.#low as AtomSet).#collect(atoms);
      this.#high.#collect(atoms);
      return;
    }
    for (let rest = this.#bits; rest !== 0; rest &= rest - 1) {
      atoms.push((this.#low as Block).atoms[31 - Math.clz32(rest & -rest)] as Atom);
    }
  }

  #kinds(): number {
    return this.#width === BLOCK ? (this.#low as Block).flag : this.#bits;
  }

  #covers(other: AtomSet): boolean {
    return other.#start >= this.#start && other.#start + other.#width <= this.#start + this.#width;
  }

  /** Whichever of the two covers the other. Ranges are aligned, so otherwise they do not meet. */
  #commonRange(other: AtomSet): AtomSet | undefined {
    if (this.#size === 0 || other.#size === 0) return undefined;
    return this.#covers(other) ? this : other.#covers(this) ? other : undefined;
  }

  /** The part of this set in the lower half of `range`, a fork that covers it. */
  #lower(range: AtomSet): AtomSet<A> {
    if (this.#width === range.#width) return this.#low as AtomSet<A>;
    return this.#start < range.#start + range.#width / 2 ? this : AtomSet.EMPTY;
  }

  /** Every operation comes here at each fork that it visits, so this is where it pays. */
  #upper(range: AtomSet): AtomSet<A> {
    spend(1);
    if (this.#width === range.#width) return this.#high as AtomSet<A>;
    return this.#start < range.#start + range.#width / 2 ? AtomSet.EMPTY : this;
  }

  #withBits(bits: number): AtomSet<A> {
    if (bits === 0) return AtomSet.EMPTY;
    return bits === this.#bits ? this : new AtomSet(this.#start, BLOCK, bits, this.#low);
  }

  #withHalves(low: AtomSet<A>, high: AtomSet<A>): AtomSet<A> {
    if (low.#size === 0) return high;
    if (high.#size === 0) return low;
    if (low === this.#low && high === this.#high) return this;
    return new AtomSet(this.#start, this.#width, low.#kinds() | high.#kinds(), low, high);
  }

  /** The union with a set whose range lies wholly after this one's. */
  #before(high: AtomSet<A>): AtomSet<A> {
    let width = 2 * Math.max(this.#width, high.#width);
    while (this.#start - (this.#start % width) + width <= high.#start) width *= 2;
    return new AtomSet(this.#start - (this.#start % width), width, this.#kinds() | high.#kinds(), this, high);
  }
}

function alone<A extends Atom>(atom: A): AtomSet<A> {
  return (atom.kind === "name" ? atom.names : atom.variables) as AtomSet<A>;
}

export const NO_ATOMS = AtomSet.EMPTY;

export function atomSet<A extends Atom>(atoms: Iterable<A>): AtomSet<A> {
  let set: AtomSet<A> = NO_ATOMS;
  for (const atom of atoms) set = set.with(atom);
  return set;
}
