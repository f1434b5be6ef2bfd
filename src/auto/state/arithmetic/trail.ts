/** Changes to maps, sets and lists, which can be undone. */
export class Trail {
  readonly #undoings: (() => void)[] = [];

  get mark(): number {
    return this.#undoings.length;
  }

  undo(mark: number): void {
    while (this.#undoings.length > mark) this.#undoings.pop()?.();
  }

  /** `undefined` removes the key. */
  put<K, V>(table: Map<K, V>, key: K, value: V | undefined): void {
    const set = (to: V | undefined): unknown => (to === undefined ? table.delete(key) : table.set(key, to));
    const before = table.get(key);
    this.#undoings.push(() => set(before));
    set(value);
  }

  /** Gives whether it is new. */
  include<T>(set: Set<T>, member: T): boolean {
    if (set.has(member)) return false;
    this.#undoings.push(() => set.delete(member));
    set.add(member);
    return true;
  }

  append<T>(list: T[], item: T): void {
    this.#undoings.push(() => list.pop());
    list.push(item);
  }
}
