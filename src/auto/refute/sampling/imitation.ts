// Reusing the moves of one play in another.
import { BOOL, type Type } from "../../../kernel/index.ts";
import { valueIn, type Scope } from "../plays/scope.ts";
import { caseFor, leavesOf, newCase, Reaction, slotsUsedBy } from "../plays/strategy.ts";
import type { Given, Move, Slot } from "../plays/strategy.ts";
import { Tuple } from "../machine/values.ts";

/** The top-level calls that the last one depends on, and itself. */
export function neededCalls(calls: readonly Move[]): Move[] {
  const used = new Set<unknown>();
  const needed: Move[] = [];
  for (const move of calls.toReversed()) {
    const result = move.call?.then.slot as Slot;
    const isUsed = [result, ...leavesOf(result), ...move.fresh].some((slot) => used.has(slot));
    if (needed.length > 0 && !isUsed) continue;
    needed.push(move);
    slotsUsedBy([move], used);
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
      value: this.#given(value, scope),
      call: call && { fn: this.#renamed(call.fn), then: this.#reaction(call.then, scope) },
    };
  }

  #given(value: Given, scope: Scope): Given {
    if (value instanceof Tuple) return new Tuple(value.parts.map((part) => this.#given(part, scope)));
    return value instanceof Reaction ? this.#reaction(value, scope) : this.#renamed(value);
  }

  #reaction({ slot, result, cases, model }: Reaction, scope: Scope): Reaction {
    const copy = new Reaction(this.#bind(slot), result);
    // The cases that are not reached yet tell how the original is going to end.
    const later = model.filter(({ seen }) => caseFor(cases, seen) === undefined);
    for (const { seen, move } of this.size > 200 ? [] : [...cases, ...later]) {
      const renamed =
        seen instanceof Tuple
          ? new Tuple(seen.parts.map((sight) => this.#renamed(sight)))
          : this.#renamed(seen);
      copy.cases.push(newCase(renamed, this.move(move, scope)));
    }
    return copy;
  }

  #bind(slot: Slot): Slot {
    const { type, parts } = slot;
    const copy = parts === undefined ? { type } : { type, parts: parts.map((part) => this.#bind(part)) };
    this.#slots.set(slot, copy);
    return copy;
  }

  #renamed<T>(part: T): T | Slot {
    return this.#slots.get(part) ?? part;
  }
}

/** The same move with nothing written below it yet, if it makes sense in this scope and at this type. */
export function imitation({ fresh, value, call }: Move, scope: Scope, result: Type): Move | undefined {
  const isMissing = (part: Given): boolean => {
    if (part instanceof Tuple) return part.parts.some(isMissing);
    if (typeof part === "boolean" || part instanceof Reaction) return false;
    return !fresh.includes(part) && valueIn(scope, part) === undefined;
  };
  if (isMissing(value) || (call === undefined ? !hasType(value, result) : isMissing(call.fn)))
    return undefined;
  return {
    fresh,
    value: unwritten(value),
    call: call && { fn: call.fn, then: new Reaction(call.then.slot, result, call.then.cases) },
  };
}

function unwritten(value: Given): Given {
  if (value instanceof Tuple) return new Tuple(value.parts.map(unwritten));
  return value instanceof Reaction ? new Reaction(value.slot, value.result, value.cases) : value;
}

function hasType(value: Given, type: Type): boolean {
  if (typeof value === "boolean") return type === BOOL;
  if (value instanceof Reaction)
    return type.kind === "arrow" && type.from === value.slot.type && type.to === value.result;
  if (!(value instanceof Tuple)) return value.type === type;
  const [left, right] = value.parts;
  if (left === undefined || right === undefined) return type.kind === "unit";
  return type.kind === "product" && hasType(left, type.left) && hasType(right, type.right);
}
