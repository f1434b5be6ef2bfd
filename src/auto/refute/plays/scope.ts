// What the context holds at one point of one side's run.
import { leavesOf, type Difference, type Move, type Observation, type Sight, type Slot } from "./strategy.ts";
import { LocalName, Tuple, type Value } from "../machine/values.ts";

/** The slots in scope, newest first. A pair comes right after its parts. */
export interface Scope {
  readonly slot: Slot;
  readonly value: Value;
  /** What the context saw in the value when it got it. */
  readonly seen: Observation;
  /** The move that bound the slot, if it is an argument or a result. */
  readonly origin: Move | undefined;
  readonly size: number;
  readonly outer: Scope | undefined;
}

export type Both<T> = readonly [left: T, right: T];

/** The value of a store. Its names count as made when it was. */
export class Store extends LocalName {
  readonly #names = new Map<Slot, StoredName>();

  nameFor(slot: Slot): LocalName {
    if (!this.#names.has(slot)) this.#names.set(slot, new StoredName(this, slot));
    return this.#names.get(slot) as StoredName;
  }
}

class StoredName extends LocalName {
  readonly store: Store;
  readonly slot: Slot;

  constructor(store: Store, slot: Slot) {
    super(undefined, store.birth, store.epoch, store.maker);
    this.store = store;
    this.slot = slot;
  }
}

export function extend(
  outer: Scope | undefined,
  slot: Slot,
  value: Value,
  origin?: Move,
  seen: Observation = "unknown",
): Scope {
  return { slot, value, seen, origin, size: (outer?.size ?? 0) + 1, outer };
}

/** Adds a value that the term gave, and looks at it. */
export function receive(outer: Scope | undefined, slot: Slot, value: Value, origin?: Move): Scope {
  if (slot.parts === undefined) return extend(outer, slot, value, origin, observe(outer, value));
  const sights: Sight[] = [];
  let scope = outer;
  const unpack = (part: Slot, held: Value): void => {
    if (part.parts !== undefined) {
      part.parts.forEach((inner, at) => unpack(inner, (held as Tuple<Value>).parts[at] as Value));
    } else {
      scope = receive(scope, part, held, origin);
      sights.push(scope.seen as Sight);
    }
  };
  unpack(slot, value);
  return extend(scope, slot, value, origin, new Tuple(sights));
}

export function observe(scope: Scope | undefined, value: Value): Sight {
  if (typeof value === "boolean") return value;
  let seen: Sight = "unknown";
  if (!(value instanceof LocalName)) return seen;
  for (let entry = scope; entry !== undefined; entry = entry.outer) {
    if (entry.value === value) seen = entry.slot;
    else if (value instanceof StoredName && entry.value === value.store) seen = value.slot;
  }
  return seen;
}

export function entryIn(scope: Scope, slot: Slot): Scope | undefined {
  let entry: Scope | undefined = scope;
  while (entry !== undefined && entry.slot !== slot) entry = entry.outer;
  return entry;
}

export function valueIn(scope: Scope, slot: Slot): Value | undefined {
  if (slot.store === undefined) return entryIn(scope, slot)?.value;
  return (entryIn(scope, slot.store)?.value as Store | undefined)?.nameFor(slot);
}

/** The slots that are wanted, newest first. */
export function slotsIn(scope: Scope, isWanted: (slot: Slot, seen: Observation) => boolean): Slot[] {
  const slots: Slot[] = [];
  for (let entry: Scope | undefined = scope; entry !== undefined; entry = entry.outer)
    if (isWanted(entry.slot, entry.seen)) slots.push(entry.slot);
  return slots;
}

function isFunction({ type }: Slot): boolean {
  return type.kind === "arrow";
}

export function functionsIn(scope: Scope): Slot[] {
  return slotsIn(scope, isFunction);
}

/** The functions in the value that was received last. */
export function newestIn({ slot }: Scope): Slot[] {
  return leavesOf(slot).filter(isFunction);
}

/** The entries that two scopes with the same slots have beyond the first `size`, oldest first. */
export function entriesAfter(size: number, [newestLeft, newestRight]: Both<Scope>): Both<Scope>[] {
  const entries: Both<Scope>[] = [];
  let [left, right]: Both<Scope | undefined> = [newestLeft, newestRight];
  for (
    ;
    left !== undefined && right !== undefined && left.size > size;
    left = left.outer, right = right.outer
  )
    entries.push([left, right]);
  return entries.reverse();
}

/** The entries for the leaves of the value that was received last. */
export function newestEntries(scopes: Both<Scope>): Both<Scope>[] {
  const { seen, size } = scopes[0];
  return seen instanceof Tuple ? entriesAfter(size - seen.parts.length - 1, scopes).slice(0, -1) : [scopes];
}

/** What tells apart the values that the two sides gave last, if the context can see that at once. */
export function visibleDifference(calls: readonly Move[], scopes: Both<Scope>): Difference | undefined {
  for (const [{ slot, seen }, right] of newestEntries(scopes)) {
    if (seen !== right.seen)
      return { calls, slot, sign: { seen: (seen === "unknown" ? right.seen : seen) as boolean | Slot } };
  }
  return undefined;
}
