// A map from names that keeps their order, and shares what it takes from another. So a chain of imports, each of
// which sees all the names before it, needs memory only for what each file adds.

/** A trie of fixed depth over the hashes of the names. It is never changed. */
type Trie<Value> = readonly Trie<Value>[] | Bucket<Value> | undefined;
type Bucket<Value> = ReadonlyMap<string, Value>;

/** Names in the order that they came, with repeats. A list inside it is shared with other tables. */
type Order = readonly (string | Order)[];

/** What stands for a name that is in both tables. Given the same value twice, it must give that. */
type Choose<Value> = (known: Value, other: Value) => Value;

const DEPTH = 5;
const DIGIT_BITS = 3;
const SLOTS = Array.from({ length: 1 << DIGIT_BITS }, (_, slot) => slot);

function hashOf(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x9e3779b1);
  return hash;
}

/** The high bits of a product depend on all of its factor. */
function slotAt(hash: number, level: number): number {
  return (hash << (level * DIGIT_BITS)) >>> (32 - DIGIT_BITS);
}

function isBucket<Value>(trie: Trie<Value>): trie is Bucket<Value> {
  return trie instanceof Map;
}

function trieOf<Value>(pairs: readonly (readonly [string, Value])[], level: number = 0): Trie<Value> {
  if (pairs.length === 0) return undefined;
  if (level === DEPTH) return new Map(pairs);
  const groups = SLOTS.map((): (readonly [string, Value])[] => []);
  for (const pair of pairs) groups[slotAt(hashOf(pair[0]), level)]?.push(pair);
  return groups.map((group) => trieOf(group, level + 1));
}

function unionOfBuckets<Value>(
  one: Bucket<Value>,
  other: Bucket<Value>,
  choose: Choose<Value>,
): Bucket<Value> {
  const both = new Map(one);
  for (const [name, value] of other) {
    const known = one.get(name);
    both.set(name, known === undefined ? value : choose(known, value));
  }
  return [other, one].find((old) => [...both].every(([name, value]) => old.get(name) === value)) ?? both;
}

/** It looks only where the two differ, and copies only where the result is unlike both. */
function union<Value>(one: Trie<Value>, other: Trie<Value>, choose: Choose<Value>): Trie<Value> {
  if (one === undefined || other === undefined || one === other) return one ?? other;
  if (isBucket(one) || isBucket(other))
    return unionOfBuckets(one as Bucket<Value>, other as Bucket<Value>, choose);
  const both = SLOTS.map((slot) => union(one[slot], other[slot], choose));
  return [other, one].find((old) => both.every((part, slot) => old[slot] === part)) ?? both;
}

export class NameTable<Value extends object> {
  #shared: Trie<Value>;
  #order: Order = [];
  /** What was set since the last merge. Most files are never imported, and keep their own names here. */
  readonly #recent = new Map<string, Value>();

  get(name: string): Value | undefined {
    const recent = this.#recent.get(name);
    if (recent !== undefined || this.#shared === undefined) return recent;
    const hash = hashOf(name);
    let trie: Trie<Value> = this.#shared;
    for (let level = 0; trie !== undefined && !isBucket(trie); level++) trie = trie[slotAt(hash, level)];
    return trie?.get(name);
  }

  set(name: string, value: Value): void {
    this.#recent.set(name, value);
  }

  /** The first `most` names, in the order that they came. */
  names(most: number = Infinity): string[] {
    const names = new Set<string>();
    const seen = new Set<Order>();
    const pending: Iterator<string | Order, undefined>[] = [this.#recent.keys(), this.#order.values()];
    while (pending.length > 0 && names.size < most) {
      const next = pending.at(-1)?.next().value;
      if (next === undefined) pending.pop();
      else if (typeof next === "string") names.add(next);
      else if (!seen.has(next)) {
        seen.add(next);
        pending.push(next.values());
      }
    }
    return [...names];
  }

  /** Later changes to either table leave the other as it is. */
  merge(other: NameTable<Value>, choose: Choose<Value>): void {
    this.#share();
    other.#share();
    this.#shared = union(this.#shared, other.#shared, choose);
    this.#order = [this.#order, other.#order];
  }

  #share(): void {
    if (this.#recent.size === 0) return;
    this.#shared = union(this.#shared, trieOf([...this.#recent]), (_, recent) => recent);
    this.#order = [this.#order, ...this.#recent.keys()];
    this.#recent.clear();
  }
}
