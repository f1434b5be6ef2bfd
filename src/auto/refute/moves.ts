// What the context does at a point that no run has reached before.
import { BOOL, NAME, type Arrow, type Type } from "../../kernel/index.ts";
import { LocalName, type Machine } from "./machine.ts";
import type { Random } from "./random.ts";
import { Copier, newCase, Reaction, valueIn } from "./strategy.ts";
import type { Case, Move, Observation, Scope, Slot } from "./strategy.ts";

/** Chances that hold for a whole play. They vary between plays, since a long path needs one choice many times. */
interface Habits {
  readonly calling: number;
  readonly sayingTrue: number;
  readonly makingNames: number;
  readonly ignoring: number;
  /** That a function which a call returns is called next. */
  readonly currying: number;
  /** That a callback feeds a name which has just leaked back in. */
  readonly following: number;
  /** Not a chance: how many names a callback gets for giving a different answer in each case. */
  readonly spareNames: number;
}

export class Chooser {
  /** The cases of an earlier play that are not to be imitated. */
  changed: readonly Case[] = [];
  readonly #random: Random;
  readonly #machine: Machine;
  readonly #habits: Habits;
  #callsLeft = 0;
  #above: readonly Move[] = [];

  constructor(random: Random, machine: Machine) {
    this.#random = random;
    this.#machine = machine;
    this.#habits = {
      calling: random.pick([0, 0.05, 0.15, 0.4]),
      sayingTrue: random.pick([0.5, 0.5, 0.5, 0.1, 0.9]),
      makingNames: random.pick([0.03, 0.1, 0.3]),
      ignoring: random.pick([0, 0, 0, 0, 0.5]),
      currying: random.pick([0.5, 0.8, 1]),
      following: random.pick([0, 0, 0.5, 1]),
      spareNames: random.chance(0.1) ? 2 << random.below(1 + random.below(5)) : 0,
    };
  }

  /** Starts a top-level call that follows those `above`. Its callbacks may add `calls` calls of their own. */
  begin(above: readonly Move[], calls: number): void {
    this.#above = above;
    this.#callsLeft = calls;
  }

  /** A call of some function in scope, in a place whose type is `result`. */
  call(scope: Scope, result: Type, afterwards: readonly Case[] = []): Move {
    const isCurried = scope.slot.type.kind === "arrow" && this.#random.chance(this.#habits.currying);
    const fn = isCurried ? scope.slot : this.#random.pickEarly(slotsIn(scope, undefined));
    const { from, to } = fn.type as Arrow;
    return this.#giving(scope, from, { fn, then: new Reaction({ type: to }, result, afterwards) });
  }

  /** A top-level call of an earlier play with a new argument, if its function is in scope. */
  withOtherArgument({ call }: Move, scope: Scope): Move | undefined {
    if (call === undefined || valueIn(scope, call.fn) === undefined) return undefined;
    const { fn, then } = call;
    return this.#giving(scope, (fn.type as Arrow).from, { fn, then: new Reaction(then.slot, BOOL) });
  }

  /** The move for a case that `reaction` lacks. */
  respond(reaction: Reaction, seen: Observation, scope: Scope): Move {
    this.#machine.charge(30 + scope.size);
    const { model, cases, result } = reaction;
    const random = this.#random;
    const known = model.find((earlier) => earlier.seen === seen);
    if (known !== undefined && this.changed.includes(known)) {
      if (random.chance(0.6)) return this.#answer(reaction, seen, scope, known.move);
      const afterwards = [newCase("unknown", known.move)];
      return (
        (random.chance(0.7) ? this.#reenter(scope, result) : undefined) ??
        this.call(scope, result, afterwards)
      );
    }
    let imitated = known;
    if (imitated === undefined && model.length > 0 && random.chance(0.25)) imitated = random.pick(model);
    if (imitated === undefined && cases.length > 0 && random.chance(this.#habits.ignoring)) {
      imitated = random.pick(cases);
    }
    return (imitated && imitation(imitated.move, scope, result)) ?? this.#invent(reaction, seen, scope);
  }

  #invent(reaction: Reaction, seen: Observation, scope: Scope): Move {
    const { result, slot } = reaction;
    const leak = leakingCall(reaction, seen, scope);
    if (leak !== undefined && this.#random.chance(this.#habits.following)) {
      const then = new Reaction({ type: NAME }, result);
      return { fresh: [], value: slot, call: { fn: leak, then } };
    }
    // A function that was just received is of no use until it is called.
    const eagerness = slot.type.kind === "arrow" ? 0.9 : this.#habits.calling;
    if (this.#callsLeft <= 0 || !this.#random.chance(eagerness)) {
      return this.#answer(reaction, seen, scope, reaction.cases[0]?.move);
    }
    if (slot.type.kind !== "arrow" || this.#random.chance(0.3)) this.#callsLeft--;
    const again = slot.type.kind !== "arrow" && this.#random.chance(0.25);
    return (again ? this.#reenter(scope, result) : undefined) ?? this.call(scope, result);
  }

  /** Returns. A difference gets out only if cases answer differently, so this tends to differ from `rival`. */
  #answer({ result, cases }: Reaction, seen: Observation, scope: Scope, rival: Move | undefined): Move {
    if (result === BOOL && this.#random.chance(0.5)) {
      if (typeof rival?.value === "boolean" && rival.call === undefined) return returning(!rival.value);
      if (typeof seen === "boolean") return returning(seen);
    }
    if (result === NAME && this.#habits.spareNames > 0) {
      const spare = scope.origin?.fresh[cases.length];
      if (spare !== undefined) return returning(spare);
    }
    return this.#giving(scope, result, undefined);
  }

  /** Repeats the calls that led here, from some point on, so as to reach this callback again from inside it. */
  #reenter(scope: Scope, result: Type): Move | undefined {
    const random = this.#random;
    const copier = new Copier(random.chance(0.7));
    const path: Move[] = [];
    for (let entry: Scope | undefined = scope; entry !== undefined; entry = entry.outer) {
      if (entry.origin?.call !== undefined && path.length < 8) path.push(entry.origin);
    }
    if (path.length === 0) return undefined;
    const start = random.pickEarly(path);
    const index = this.#above.indexOf(start);
    const copies = (index < 0 ? [start] : this.#above.slice(index)).map((move) => copier.move(move, scope));
    this.#machine.charge(30 * copier.size);
    const chain = copies.reduceRight((next, move) => {
      move.call?.then.cases.push(newCase("unknown", next));
      return move;
    });
    return imitation(chain, scope, result);
  }

  #giving(scope: Scope, type: Type, call: Move["call"]): Move {
    const random = this.#random;
    this.#machine.charge(20 + scope.size);
    if (type === BOOL) return { fresh: [], value: random.chance(this.#habits.sayingTrue), call };
    const known = slotsIn(scope, type);
    const reuses = random.chance(type === NAME ? 1 - this.#habits.makingNames : 0.25);
    if (reuses && known.length > 0) return { fresh: [], value: random.pickEarly(known), call };
    if (type.kind !== "arrow") {
      const slot = { type };
      return { fresh: [slot], value: slot, call };
    }
    // Names made outside a callback are the same in each of its calls.
    const fresh: Slot[] = Array.from({ length: type.to === NAME ? this.#habits.spareNames : 0 }, () => ({
      type: NAME,
    }));
    while (random.chance(0.1 + this.#habits.makingNames)) fresh.push({ type: NAME });
    return { fresh, value: new Reaction({ type: type.from }, type.to), call };
  }
}

/** The function from names to names that has just returned a name older than the call, and unknown until now. */
function leakingCall(reaction: Reaction, seen: Observation, { value, origin }: Scope): Slot | undefined {
  if (seen !== "unknown" || !(value instanceof LocalName) || origin?.call?.then !== reaction)
    return undefined;
  const { fn } = origin.call;
  const isLeak = value.maker !== origin && !(origin.value instanceof Reaction);
  return isLeak && (fn.type as Arrow).from === NAME ? fn : undefined;
}

function returning(value: boolean | Slot): Move {
  return { fresh: [], value, call: undefined };
}

/** The slots of a type, or without one the functions, newest first. */
function slotsIn(scope: Scope, type: Type | undefined): Slot[] {
  const slots: Slot[] = [];
  for (let entry: Scope | undefined = scope; entry !== undefined; entry = entry.outer) {
    const { slot } = entry;
    if (type === undefined ? slot.type.kind === "arrow" : slot.type === type) slots.push(slot);
  }
  return slots;
}

/** The same move with nothing written below it yet, if it makes sense in this scope and at this type. */
export function imitation({ fresh, value, call }: Move, scope: Scope, result: Type): Move | undefined {
  const isMissing = (slot: Slot): boolean => !fresh.includes(slot) && valueIn(scope, slot) === undefined;
  if (call === undefined ? !hasType(value, result) : isMissing(call.fn)) return undefined;
  if (typeof value === "object" && !(value instanceof Reaction) && isMissing(value)) return undefined;
  return {
    fresh,
    value: value instanceof Reaction ? new Reaction(value.slot, value.result, value.cases) : value,
    call: call && { fn: call.fn, then: new Reaction(call.then.slot, result, call.then.cases) },
  };
}

function hasType(value: Move["value"], type: Type): boolean {
  if (typeof value === "boolean") return type === BOOL;
  if (!(value instanceof Reaction)) return value.type === type;
  return type.kind === "arrow" && type.from === value.slot.type && type.to === value.result;
}
