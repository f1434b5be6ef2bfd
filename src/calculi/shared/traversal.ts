// Building and printing trees without recursion, since a short program can make a very deep result.
import { LimitExceeded, LIMITS } from "../../kernel/index.ts";

/** How to make one node: what its parts grow from, and what to do with them. */
export interface Growth<Seed, Node> {
  readonly seeds: readonly Seed[];
  readonly make: (parts: Node[]) => Node;
}

export function leaf<Node>(node: Node): Growth<never, Node> {
  return { seeds: [], make: () => node };
}

/** Grows a tree, depth first. It lets go of each seed at once, the first included, to free the run behind it. */
export function grow<Seed, Node>(root: () => Seed, expand: (seed: Seed) => Growth<Seed, Node>): Node {
  /** A gap stands for the innermost node that is open. */
  const pending: (Seed | undefined)[] = [root()];
  const open: { readonly make: (parts: Node[]) => Node; readonly start: number }[] = [];
  const made: Node[] = [];
  while (pending.length > 0) {
    const seed = pending.pop();
    if (seed === undefined) {
      const node = open.pop();
      if (node !== undefined) made.push(node.make(made.splice(node.start)));
      continue;
    }
    const { seeds, make } = expand(seed);
    open.push({ make, start: made.length });
    pending.push(undefined);
    for (let index = seeds.length - 1; index >= 0; index--) pending.push(seeds[index]);
  }
  return made[0] as Node;
}

/** Text, a subtree, or something to do on reaching that place. */
export type Piece<Node> = string | Node | (() => void);

/** Prints a tree. Past `maxLength` it stops with `…`; without one, too large a tree exceeds a limit. */
export function render<Node extends object>(
  root: Node,
  expand: (node: Node) => readonly Piece<Node>[],
  maxLength = Infinity,
): string {
  const pending: Piece<Node>[] = [root];
  const text: string[] = [];
  let length = 0;
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (length > maxLength) return `${text.join("")} …`;
    if (length > LIMITS.size * 4) throw new LimitExceeded("size");
    if (typeof piece === "function") piece();
    else if (typeof piece !== "string") for (const next of expand(piece).toReversed()) pending.push(next);
    else {
      text.push(piece);
      length += piece.length;
    }
  }
  return text.join("");
}

/** The length at which a message cuts a term or a type. */
export const IN_A_MESSAGE = 400;

export function bracketed<Node>(needed: boolean, pieces: readonly Piece<Node>[]): readonly Piece<Node>[] {
  return needed ? ["(", ...pieces, ")"] : pieces;
}

export function joined<Node>(nodes: readonly Node[], separator: string): Piece<Node>[] {
  return nodes.flatMap((node, index) => (index === 0 ? [node] : [separator, node]));
}

/** Identifiers for binders, such that none hides another. They are given back in the reverse order. */
export class Labels {
  readonly #taken: Set<string>;
  readonly #nextSuffix = new Map<string, number>();
  readonly #undo: { readonly label: string; readonly stem: string; readonly suffix: number }[] = [];
  readonly #isReserved: (label: string) => boolean;

  constructor(taken: Iterable<string>, isReserved: (label: string) => boolean) {
    this.#taken = new Set(taken);
    this.#isReserved = isReserved;
  }

  take(wish: string): string {
    const plain = wish.replace(/\d+$/, "");
    const stem = this.#isReserved(`${plain}1`) ? `${plain}'` : plain;
    const suffix = this.#nextSuffix.get(stem) ?? 1;
    let [label, next] = [wish, suffix];
    while (this.#taken.has(label) || this.#isReserved(label)) label = `${stem}${next++}`;
    this.#nextSuffix.set(stem, next);
    this.#taken.add(label);
    this.#undo.push({ label, stem, suffix });
    return label;
  }

  release(amount: number): void {
    for (const { label, stem, suffix } of this.#undo.splice(this.#undo.length - amount).reverse()) {
      this.#taken.delete(label);
      this.#nextSuffix.set(stem, suffix);
    }
  }
}
