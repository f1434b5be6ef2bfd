// Building trees without recursion, since a short program can make a very deep result.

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
  /** `undefined` marks the end of the parts of the innermost open node. */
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
