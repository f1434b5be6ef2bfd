// A context in normal form. It looks at everything it is given, and what it does next depends only on what is
// in scope, so it has no state. Only the cases that some run has reached are written.
import type { Type } from "../../kernel/index.ts";
import type { Value } from "./machine.ts";

/** A name or a variable of the context. */
export interface Slot {
  readonly type: Type;
}

/** All there is to see in a value: a boolean, the oldest slot that holds this name, or nothing. */
export type Observation = boolean | Slot | "unknown";

/** `νfresh. value`, or with a call `νfresh. let x = fn value in …`. */
export interface Move {
  readonly fresh: readonly Slot[];
  readonly value: boolean | Slot | Reaction;
  readonly call: { readonly fn: Slot; readonly then: Reaction } | undefined;
}

export interface Case {
  readonly seen: Observation;
  readonly move: Move;
  /** For each side, whether it came here, and which call made the name that it last brought. */
  readonly visits: [left: object | undefined, right: object | undefined];
  /** The list of the cases reached by the top-level call that `visits` is about. */
  listedIn: readonly Case[] | undefined;
}

/** A callback, or what follows a call: it puts a value in `slot`, and goes on by cases. */
export class Reaction {
  readonly slot: Slot;
  readonly result: Type;
  readonly cases: Case[] = [];
  /** The cases to imitate when one is missing. */
  model: readonly Case[];

  constructor(slot: Slot, result: Type, model: readonly Case[] = []) {
    this.slot = slot;
    this.result = result;
    this.model = model;
  }
}

export function newCase(seen: Observation, move: Move): Case {
  return { seen, move, visits: [undefined, undefined], listedIn: undefined };
}

/** The slots in scope on one side, newest first. */
export interface Scope {
  readonly slot: Slot;
  readonly value: Value;
  /** The move that bound the slot, if it is an argument or a result. */
  readonly origin: Move | undefined;
  readonly size: number;
  readonly outer: Scope | undefined;
}

export function extend(outer: Scope | undefined, slot: Slot, value: Value, origin?: Move): Scope {
  return { slot, value, origin, size: (outer?.size ?? 0) + 1, outer };
}

export function entryIn(scope: Scope, slot: Slot): Scope | undefined {
  let entry: Scope | undefined = scope;
  while (entry !== undefined && entry.slot !== slot) entry = entry.outer;
  return entry;
}

export function valueIn(scope: Scope, slot: Slot): Value | undefined {
  return entryIn(scope, slot)?.value;
}

export function observe(scope: Scope | undefined, value: Value, type: Type): Observation {
  if (typeof value === "boolean") return value;
  let seen: Observation = "unknown";
  if (type.kind !== "name") return seen;
  for (let entry = scope; entry !== undefined; entry = entry.outer)
    if (entry.value === value) seen = entry.slot;
  return seen;
}

/** Every case inside a move, outer ones first. */
function casesIn(move: Move, found: Case[] = []): Case[] {
  for (const part of [move.value, move.call?.then]) {
    if (!(part instanceof Reaction)) continue;
    for (const inner of part.cases) {
      found.push(inner);
      casesIn(inner.move, found);
    }
  }
  return found;
}

/** The top-level calls that the last one depends on, and itself. */
export function neededCalls(calls: readonly Move[]): Move[] {
  const used = new Set<unknown>();
  const use = ({ value, call }: Move): unknown => used.add(value).add(call?.fn);
  const needed: Move[] = [];
  for (const move of calls.toReversed()) {
    const isUsed = used.has(move.call?.then.slot) || move.fresh.some((slot) => used.has(slot));
    if (needed.length > 0 && !isUsed) continue;
    needed.push(move);
    use(move);
    for (const inner of casesIn(move)) {
      used.add(inner.seen);
      use(inner.move);
    }
  }
  return needed.reverse();
}

/** Copies moves with new slots for those they bind, so that a copy can run inside its original. */
export class Copier {
  readonly #slots = new Map<unknown, Slot>();
  readonly #sharesNames: boolean;
  size = 0;

  /** With `sharesNames`, the copy of a move that is in scope uses the names which the original made. */
  constructor(sharesNames: boolean) {
    this.#sharesNames = sharesNames;
  }

  move({ fresh, value, call }: Move, scope: Scope): Move {
    this.size++;
    const remade = this.#sharesNames ? fresh.filter((slot) => valueIn(scope, slot) === undefined) : fresh;
    return {
      fresh: remade.map((slot) => this.#bind(slot)),
      value: value instanceof Reaction ? this.#reaction(value, scope) : this.#renamed(value),
      call: call && { fn: this.#renamed(call.fn), then: this.#reaction(call.then, scope) },
    };
  }

  #reaction({ slot, result, cases, model }: Reaction, scope: Scope): Reaction {
    const copy = new Reaction(this.#bind(slot), result);
    // The cases that are not reached yet tell how the original is going to end.
    const later = model.filter(({ seen }) => !cases.some((reached) => reached.seen === seen));
    for (const { seen, move } of this.size > 200 ? [] : [...cases, ...later]) {
      copy.cases.push(newCase(this.#renamed(seen), this.move(move, scope)));
    }
    return copy;
  }

  #bind(slot: Slot): Slot {
    const copy = { type: slot.type };
    this.#slots.set(slot, copy);
    return copy;
  }

  #renamed<T>(part: T): T | Slot {
    return this.#slots.get(part) ?? part;
  }
}
