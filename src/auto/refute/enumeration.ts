// Tries every context that makes one call, then every one that makes two, and so on.
import { BOOL, NAME, UNIT, type Arrow, type Type } from "../../kernel/index.ts";
import type { Arena, Explorer } from "./machine/arena.ts";
import { Play, type Player, type Side } from "./plays/play.ts";
import { functionsIn, slotsIn, type Scope } from "./plays/scope.ts";
import { newSlot, Reaction, type Difference, type Given, type Move, type Slot } from "./plays/strategy.ts";
import { Tuple } from "./machine/values.ts";

/** Ends a run that would make too many calls. It is made once, since making an error is slow. */
const TOO_MANY_CALLS = new Error("too many calls");

/** Goes through every sequence of choices, where each choice may depend on those before it. */
class Odometer {
  readonly #taken: number[] = [];
  readonly #counts: number[] = [];
  #position = 0;

  /** A number below `count`. */
  choose(count: number): number {
    if (this.#position === this.#taken.length) {
      this.#taken.push(0);
      this.#counts.push(count);
    }
    return this.#taken[this.#position++] as number;
  }

  /** Moves on to the next sequence. After the last it starts again, and says no. */
  advance(): boolean {
    this.#position = 0;
    for (let last = this.#taken.pop(); last !== undefined; last = this.#taken.pop()) {
      if (last + 1 < (this.#counts.at(-1) as number)) {
        this.#taken.push(last + 1);
        return true;
      }
      this.#counts.pop();
    }
    return false;
  }
}

export class Enumeration implements Explorer, Player {
  isFinished = false;
  /** No context tells the sides apart with this many calls in each run, or fewer. */
  ruledOut = 0;
  readonly #arena: Arena;
  readonly #choices = new Odometer();
  #calls: [left: number, right: number] = [0, 0];
  /** Whether some context of this round could have made one more call. */
  #wasCut = false;

  constructor(arena: Arena) {
    this.#arena = arena;
  }

  next(): Difference | undefined {
    // A play that finds something, or is given up, leaves a gap in the round. Nothing more can be ruled out then.
    this.isFinished = true;
    const difference = this.#play();
    if (difference !== undefined) return difference;
    if (!this.#choices.advance()) {
      this.ruledOut = this.#wasCut ? this.ruledOut + 1 : Infinity;
      this.#wasCut = false;
    }
    this.isFinished = this.ruledOut === Infinity;
    return undefined;
  }

  onCall(side: Side): void {
    if (!this.#mayCall(side)) throw TOO_MANY_CALLS;
    this.#calls[side]++;
  }

  respond(reaction: Reaction, scope: Scope, side: Side): Move {
    const startsCallback = scope.origin?.call?.then !== reaction;
    const calls = this.#mayCall(side) && this.#choices.choose(2) === 1;
    return this.#move(scope, reaction.result, startsCallback, calls);
  }

  #play(): Difference | undefined {
    const play = new Play(this.#arena.machine, this, this.#arena.scopes);
    this.#calls = [0, 0];
    try {
      // A context that goes on after an idle call does no better than the one that leaves that call out.
      while (!play.wasIdle && this.#mayCall(0) && this.#mayCall(1)) {
        const difference = play.step(this.#move(play.scope, BOOL, play.calls.length === 0, true));
        if (difference !== undefined) return difference;
      }
    } catch (error) {
      if (error !== TOO_MANY_CALLS) throw error;
    }
    return undefined;
  }

  #mayCall(side: Side): boolean {
    if (this.#calls[side] <= this.ruledOut) return true;
    this.#wasCut = true;
    return false;
  }

  /** When a name is made matters only as to which callbacks are around it. So each callback has one store. */
  #move(scope: Scope, result: Type, hasStore: boolean, calls: boolean): Move {
    this.#arena.machine.charge(20 + 2 * scope.size);
    const fresh: Slot[] = hasStore ? [{ type: UNIT, stored: [] }] : [];
    if (!calls) return { fresh, value: this.#value(result, scope, fresh), call: undefined };
    const functions = functionsIn(scope);
    const fn = functions[this.#choices.choose(functions.length)] as Slot;
    const { from, to } = fn.type as Arrow;
    return {
      fresh,
      value: this.#value(from, scope, fresh),
      call: { fn, then: new Reaction(newSlot(to), result) },
    };
  }

  #value(type: Type, scope: Scope, fresh: readonly Slot[]): Given {
    if (type === BOOL) return this.#choices.choose(2) === 1;
    if (type === UNIT) return new Tuple([]);
    if (type.kind === "arrow") return new Reaction(newSlot(type.from), type.to);
    if (type.kind === "product")
      return new Tuple([this.#value(type.left, scope, fresh), this.#value(type.right, scope, fresh)]);
    this.#arena.machine.charge(10 + 2 * scope.size);
    const stores = [...fresh, ...slotsIn(scope, (slot) => slot.stored !== undefined)];
    const names = slotsIn(scope, (slot, seen) => slot.type === NAME && seen === "unknown");
    for (const { stored } of stores) names.push(...(stored as Slot[]));
    const choice = this.#choices.choose(stores.length + names.length);
    const store = stores[choice];
    if (store === undefined) return names[choice - stores.length] as Slot;
    const made = { type: NAME, store };
    store.stored?.push(made);
    return made;
  }
}
