// Runs one context against both sides in lockstep, a top-level call at a time, and writes it as it goes.
import { LocalName, type Machine, type Value } from "./machine.ts";
import type { Chooser } from "./moves.ts";
import { entryIn, extend, newCase, observe, Reaction, valueIn } from "./strategy.ts";
import type { Case, Move, Observation, Scope, Slot } from "./strategy.ts";

type Side = 0 | 1;
export type Both<T> = readonly [left: T, right: T];

/** How the values in `slot` differ after `calls`. */
export interface Difference {
  readonly calls: readonly Move[];
  readonly slot: Slot;
  /** What one side shows and the other does not; or a call that made the name on one side and after the other. */
  readonly sign: { readonly seen: boolean | Slot } | { readonly madeBy: Move };
}

const NO_NAME = {};

/** Whether the context can see a difference between two values at once, and if so what to look for. */
export function visibleSign([left, right]: Both<Observation>): Difference["sign"] | undefined {
  if (left === right) return undefined;
  return { seen: left === "unknown" ? (right as Slot) : left };
}

export class Play {
  /** The top-level calls that gave something worth keeping, and the latest. */
  readonly calls: Move[] = [];
  /** Whether the latest call gave the first sight of a name that the term had kept. */
  leaked = false;
  /** Whether, in the latest call, the term gave the context a name that it had given before. */
  recognised = false;
  #scopes: Both<Scope>;
  #kept = 0;
  #reached: Case[] = [];
  readonly #machine: Machine;
  readonly #chooser: Chooser;

  constructor(machine: Machine, chooser: Chooser, scopes: Both<Scope>) {
    this.#machine = machine;
    this.#chooser = chooser;
    this.#scopes = scopes;
  }

  get scope(): Scope {
    return this.#scopes[0];
  }

  /** Makes a top-level call on both sides. Its callbacks may add `innerCalls` calls. */
  step(move: Move, innerCalls: number): Difference | undefined {
    const { calls } = this;
    const { slot } = (move.call as NonNullable<Move["call"]>).then;
    calls.length = this.#kept;
    this.#reached = [];
    this.recognised = false;
    this.#machine.epoch = calls.push(move);
    this.#machine.begin();
    this.#chooser.begin(calls, innerCalls);
    const [left, right] = [this.#call(move, this.#scopes[0], 0), this.#call(move, this.#scopes[1], 1)];
    const seen = observe(left.outer, left.value, slot.type);
    const sign = visibleSign([seen, observe(right.outer, right.value, slot.type)]);
    if (sign !== undefined) return { calls, slot, sign };
    this.leaked = false;
    if (seen === "unknown" && left.value instanceof LocalName && right.value instanceof LocalName) {
      const later = Math.max(left.value.epoch, right.value.epoch);
      if (left.value.epoch !== right.value.epoch)
        return { calls, slot, sign: { madeBy: calls[later - 1] as Move } };
      // Nothing else holds a name that this very call made, so it is no better than `new`.
      this.leaked = later < calls.length;
    }
    if (this.leaked || slot.type.kind === "arrow") {
      this.#scopes = [left, right];
      this.#kept++;
    }
    return undefined;
  }

  /** The cases that the latest top-level call reached, in its own callbacks and in those of earlier calls. */
  latestCases(): Case[] {
    return this.#reached;
  }

  /** The scope after a move that calls, with the result as its newest entry. */
  #call(move: Move, outer: Scope, side: Side): Scope {
    const machine = this.#machine;
    const { fn, then } = move.call as NonNullable<Move["call"]>;
    const scope = this.#withNames(move, outer);
    const { maker } = machine;
    machine.charge(10 + (scope.size >> 1));
    machine.maker = move;
    const result = machine.apply(valueIn(scope, fn) as Value, this.#value(move, scope, side));
    machine.maker = maker;
    return extend(scope, then.slot, result, move);
  }

  #withNames({ fresh }: Move, outer: Scope): Scope {
    let scope = outer;
    for (const slot of fresh) scope = extend(scope, slot, this.#machine.newName());
    return scope;
  }

  #value(move: Move, scope: Scope, side: Side): Value {
    const { value } = move;
    if (typeof value === "boolean") return value;
    if (!(value instanceof Reaction)) return valueIn(scope, value) as Value;
    return (argument) => this.#react(value, extend(scope, value.slot, argument, move), side);
  }

  /** Goes on from `start`, whose value is the newest entry of `entered`, until it returns. */
  #react(start: Reaction, entered: Scope, side: Side): Value {
    const machine = this.#machine;
    machine.enter();
    for (let reaction = start, scope = entered; ;) {
      machine.charge(6 + (scope.size >> 1));
      const { value } = scope;
      const seen = observe(scope.outer, value, reaction.slot.type);
      let taken = reaction.cases.find((written) => written.seen === seen);
      if (taken === undefined) {
        taken = newCase(seen, this.#chooser.respond(reaction, seen, scope));
        reaction.cases.push(taken);
      }
      if (taken.listedIn !== this.#reached) {
        taken.listedIn = this.#reached;
        taken.visits.fill(undefined);
        this.#reached.push(taken);
        this.recognised ||= typeof seen === "object" && entryIn(scope, seen)?.origin !== undefined;
      }
      taken.visits[side] = (seen === "unknown" && value instanceof LocalName && value.maker) || NO_NAME;
      const { move } = taken;
      if (move.call === undefined) {
        machine.leave();
        return this.#value(move, this.#withNames(move, scope), side);
      }
      scope = this.#call(move, scope, side);
      reaction = move.call.then;
    }
  }
}
