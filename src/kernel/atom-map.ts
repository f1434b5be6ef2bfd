import type { Atom } from "./terms.ts";

interface MapNode<V> {
  readonly key: Atom;
  readonly value: V;
  readonly even: AtomMap<V>;
  readonly odd: AtomMap<V>;
}

/** An immutable map from atoms: a tree searched by the bits of the id. `undefined` is the empty map. */
export type AtomMap<V> = MapNode<V> | undefined;

export function lookUp<V>(map: AtomMap<V>, key: Atom): V | undefined {
  for (let node = map, path = key.id; node !== undefined; path >>>= 1) {
    if (node.key === key) return node.value;
    node = path & 1 ? node.odd : node.even;
  }
  return undefined;
}

/** How many nodes `bind` would make. */
export function costToBind<V>(map: AtomMap<V>, key: Atom): number {
  let nodes = 1;
  for (let node = map, path = key.id; node !== undefined && node.key !== key; path >>>= 1, nodes++) {
    node = path & 1 ? node.odd : node.even;
  }
  return nodes;
}

export function bind<V>(map: AtomMap<V>, key: Atom, value: V): AtomMap<V> {
  return insert(map, key, value, key.id);
}

function insert<V>(node: AtomMap<V>, key: Atom, value: V, path: number): AtomMap<V> {
  if (node === undefined || node.key === key) return { key, value, even: node?.even, odd: node?.odd };
  const even = path & 1 ? node.even : insert(node.even, key, value, path >>> 1);
  const odd = path & 1 ? insert(node.odd, key, value, path >>> 1) : node.odd;
  return { key: node.key, value: node.value, even, odd };
}
