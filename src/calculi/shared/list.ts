/** An immutable list, newest first, which the branches of a search share. */
export type List<T> = { readonly head: T; readonly tail: List<T>; readonly length: number } | undefined;

export function lengthOf(list: List<unknown>): number {
  return list?.length ?? 0;
}

export function cons<T>(head: T, tail: List<T>): NonNullable<List<T>> {
  return { head, tail, length: lengthOf(tail) + 1 };
}

export function itemsOf<T>(list: List<T>): T[] {
  const items: T[] = [];
  for (let rest = list; rest !== undefined; rest = rest.tail) items.push(rest.head);
  return items;
}

/** The items, in their order, and then `tail`. */
export function listOf<T>(items: readonly T[], tail?: List<T>): List<T> {
  return items.reduceRight<List<T>>((rest, item) => cons(item, rest), tail);
}

/** An element that the types of the program guarantee. */
export function nth<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new Error(`a well-typed term has no part ${index}`);
  return item;
}
