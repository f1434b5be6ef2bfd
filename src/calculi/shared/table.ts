import { spend } from "../../kernel/index.ts";

const BITS = 4;
const WIDTH = 1 << BITS;

/** `WIDTH` entries or subtrees, and then the mark of its owner. Any other table copies the node before it writes. */
type Node = unknown[];

/** An array that is copied in constant time, so that each branch of a search has its own bindings. */
export class Table<T> {
  #root: Node | undefined;
  #shift = 0;
  #mark = {};

  get(index: number): T | undefined {
    if (index >>> this.#shift >= WIDTH) return undefined;
    let node = this.#root;
    for (let shift = this.#shift; shift > 0; shift -= BITS)
      node = node?.[(index >>> shift) % WIDTH] as Node | undefined;
    return node?.[index % WIDTH] as T | undefined;
  }

  set(index: number, value: T | undefined): void {
    for (; index >>> this.#shift >= WIDTH; this.#shift += BITS) {
      const taller = this.#owned(undefined);
      taller[0] = this.#root;
      this.#root = taller;
    }
    this.#root = this.#owned(this.#root);
    let node = this.#root;
    for (let shift = this.#shift; shift > 0; shift -= BITS) {
      const slot = (index >>> shift) % WIDTH;
      node = node[slot] = this.#owned(node[slot] as Node | undefined);
    }
    node[index % WIDTH] = value;
  }

  fork(): Table<T> {
    const copy = new Table<T>();
    copy.#root = this.#root;
    copy.#shift = this.#shift;
    this.#mark = {};
    return copy;
  }

  #owned(node: Node | undefined): Node {
    if (node?.[WIDTH] === this.#mark) return node;
    spend(4 * WIDTH);
    const copy = node?.slice() ?? new Array<unknown>(WIDTH + 1).fill(undefined);
    copy[WIDTH] = this.#mark;
    return copy;
  }
}
