/** A fixed sequence of choices (xorshift), so that a search goes the same way on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** A number from 0 up to, but not including, 1. */
  #next(): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    this.#state = state ^= state << 5;
    return (Math.imul(state, 0x2c1b3c6d) >>> 2) / 2 ** 30;
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  below(bound: number): number {
    return Math.floor(this.#next() * bound);
  }

  /** `items` must not be empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** Like `pick`, but half the time each item is twice as likely as the next. */
  pickEarly<T>(items: readonly T[]): T {
    if (this.chance(0.5)) return this.pick(items);
    let index = 0;
    while (index + 1 < items.length && this.chance(0.5)) index++;
    return items[index] as T;
  }
}
