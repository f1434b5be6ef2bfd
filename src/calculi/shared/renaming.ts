// Renamings that are carried beside a value instead of being applied to all of it. Names are positive integers.

/** An immutable map from names: a tree searched by the bits of the key. */
export type NameMap<V> = Entry<V> | undefined;

interface Entry<V> {
  readonly key: number;
  readonly value: V;
  readonly even: NameMap<V>;
  readonly odd: NameMap<V>;
}

export function entryFor<V>(map: NameMap<V>, key: number): V | undefined {
  let entry = map;
  for (let bits = key; entry !== undefined && entry.key !== key; bits >>>= 1)
    entry = bits & 1 ? entry.odd : entry.even;
  return entry?.value;
}

export function withEntry<V>(map: NameMap<V>, key: number, value: V, bits = key): NameMap<V> {
  if (map === undefined || map.key === key) return { key, value, even: map?.even, odd: map?.odd };
  return bits & 1
    ? { key: map.key, value: map.value, even: map.even, odd: withEntry(map.odd, key, value, bits >>> 1) }
    : { key: map.key, value: map.value, even: withEntry(map.even, key, value, bits >>> 1), odd: map.odd };
}

function forEachEntry(map: NameMap<number>, visit: (key: number, value: number) => void): void {
  if (map === undefined) return;
  visit(map.key, map.value);
  forEachEntry(map.even, visit);
  forEachEntry(map.odd, visit);
}

/** The image of a name that a renaming drops. */
export const NO_NAME = 0;

/** A partial injection that moves finitely many names, with its inverse. Both maps have the same `size` keys. */
export interface Renaming {
  readonly forward: NameMap<number>;
  readonly backward: NameMap<number>;
  readonly size: number;
}

export const IDENTITY: Renaming = { forward: undefined, backward: undefined, size: 0 };

export function transposition(one: number, other: number): Renaming {
  const map = withEntry(withEntry(undefined, one, other), other, one);
  return { forward: map, backward: map, size: one === other ? 1 : 2 };
}

export function dropping(name: number): Renaming {
  const map = withEntry(undefined, name, NO_NAME);
  return { forward: map, backward: map, size: 1 };
}

export function renamed({ forward }: Renaming, name: number): number {
  return entryFor(forward, name) ?? name;
}

export function inverse({ forward, backward, size }: Renaming): Renaming {
  return { forward: backward, backward: forward, size };
}

/** `outer` after `inner`. Only the smaller of the two is walked. */
export function composed(outer: Renaming, inner: Renaming): Renaming {
  if (inner.size > outer.size) return inverse(composed(inverse(inner), inverse(outer)));
  let { forward, backward, size } = outer;
  forEachEntry(inner.forward, (name, image) => {
    if (entryFor(outer.forward, name) === undefined) size++;
    forward = withEntry(forward, name, renamed(outer, image));
  });
  forEachEntry(inner.backward, (name, source) => {
    const image = renamed(outer, name);
    if (image !== NO_NAME) backward = withEntry(backward, image, source);
  });
  return { forward, backward, size };
}

/** About how many entries `composed` makes, for a step budget. */
export function costOfComposing(outer: Renaming, inner: Renaming): number {
  return 2 * Math.min(outer.size, inner.size) * (32 - Math.clz32(outer.size + inner.size));
}
