// Runs a context against a term, and has a player write each case when a run first reaches it.
import type { Machine } from "../machine/machine.ts";
import { extend, newestEntries, receive, Store, valueIn, visibleDifference } from "./scope.ts";
import type { Both, Scope } from "./scope.ts";
import { caseFor, newCase, Reaction } from "./strategy.ts";
import type { Call, Case, Difference, Given, Move, Slot } from "./strategy.ts";
import { LocalName, Tuple, type Value } from "../machine/values.ts";

export type Side = 0 | 1;

/** Makes the context's choices. Each kind of search is one. In `scope`, the newest entry is what was just received. */
export interface Player {
  /** The move for a case that `reaction` lacks. */
  respond(reaction: Reaction, scope: Scope, side: Side): Move;
  /** The move to make on this visit to a case. */
  moveIn?(taken: Case, scope: Scope, side: Side, reaction: Reaction): Move;
  onCall?(side: Side): void;
  /** The context has made a name, the newest entry of `scope`. */
  onName?(scope: Scope): void;
}

export class Runner {
  readonly #machine: Machine;
  readonly #player: Player;

  constructor(machine: Machine, player: Player) {
    this.#machine = machine;
    this.#player = player;
  }

  callBoth(move: Move, [left, right]: Both<Scope>): Both<Scope> {
    return [this.call(move, left, 0), this.call(move, right, 1)];
  }

  /** The scope after a move that calls, with the result as its newest entry. */
  call(move: Move, outer: Scope, side: Side): Scope {
    const machine = this.#machine;
    const { fn, then } = move.call as Call;
    this.#player.onCall?.(side);
    const scope = this.#withNames(move, outer);
    const { maker } = machine;
    machine.charge(10 + (scope.size >> 1));
    machine.maker = move;
    const result = machine.apply(valueIn(scope, fn) as Value, this.#value(move.value, move, scope, side));
    machine.maker = maker;
    return this.#receive(scope, then.slot, result, move);
  }

  #receive(outer: Scope, slot: Slot, value: Value, origin: Move): Scope {
    const scope = receive(outer, slot, value, origin);
    this.#machine.charge((scope.size - outer.size - 1) * (4 + (scope.size >> 2)));
    return scope;
  }

  #withNames({ fresh }: Move, outer: Scope): Scope {
    const machine = this.#machine;
    let scope = outer;
    for (const slot of fresh) {
      const made = slot.stored && new Store(undefined, machine.time, machine.epoch, machine.maker);
      scope = extend(scope, slot, made ?? machine.newName());
      this.#player.onName?.(scope);
    }
    return scope;
  }

  #value(value: Given, move: Move, scope: Scope, side: Side): Value {
    if (typeof value === "boolean") return value;
    if (value instanceof Tuple)
      return new Tuple(value.parts.map((part) => this.#value(part, move, scope, side)));
    if (!(value instanceof Reaction)) return valueIn(scope, value) as Value;
    return (argument) => this.#react(value, this.#receive(scope, value.slot, argument, move), side);
  }

  /** Goes on from `start`, whose value is the newest entry of `entered`, until it returns. */
  #react(start: Reaction, entered: Scope, side: Side): Value {
    const machine = this.#machine;
    machine.enter();
    for (let reaction = start, scope = entered; ;) {
      machine.charge(6 + (scope.size >> 1));
      let taken = caseFor(reaction.cases, scope.seen);
      if (taken === undefined) {
        taken = newCase(scope.seen, this.#player.respond(reaction, scope, side));
        reaction.cases.push(taken);
      }
      const move = this.#player.moveIn?.(taken, scope, side, reaction) ?? taken.move;
      if (move.call === undefined) {
        machine.leave();
        return this.#value(move.value, move, this.#withNames(move, scope), side);
      }
      scope = this.call(move, scope, side);
      reaction = move.call.then;
    }
  }
}

/** One context against both sides in lockstep, a top-level call at a time. */
export class Play {
  /** The top-level calls that gave something worth keeping, and the latest. */
  readonly calls: Move[] = [];
  /** Whether the latest call gave the first sight of a name that the term had kept. */
  leaked = false;
  #scopes: Both<Scope>;
  #kept = 0;
  readonly #machine: Machine;
  readonly #runner: Runner;

  constructor(machine: Machine, player: Player, scopes: Both<Scope>) {
    this.#machine = machine;
    this.#runner = new Runner(machine, player);
    this.#scopes = scopes;
  }

  get scope(): Scope {
    return this.#scopes[0];
  }

  /** Whether the latest call gave nothing that the context lacked. */
  get wasIdle(): boolean {
    return this.#kept < this.calls.length;
  }

  step(move: Move): Difference | undefined {
    const { calls } = this;
    calls.length = this.#kept;
    this.#machine.epoch = calls.push(move);
    this.#machine.begin();
    const scopes = this.#runner.callBoth(move, this.#scopes);
    const difference = visibleDifference(calls, scopes);
    if (difference !== undefined) return difference;
    this.leaked = false;
    let gotFunction = false;
    for (const [{ slot, seen, value: left }, { value: right }] of newestEntries(scopes)) {
      gotFunction ||= slot.type.kind === "arrow";
      if (seen !== "unknown" || !(left instanceof LocalName && right instanceof LocalName)) continue;
      const later = Math.max(left.epoch, right.epoch);
      if (left.epoch !== right.epoch) return { calls, slot, sign: { madeBy: calls[later - 1] as Move } };
      // Nothing else holds a name that this very call made, so it is no better than `new`.
      this.leaked ||= later < calls.length;
    }
    if (this.leaked || gotFunction) {
      this.#scopes = scopes;
      this.#kept++;
    }
    return undefined;
  }
}
