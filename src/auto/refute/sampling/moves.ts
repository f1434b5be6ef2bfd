// The random choices of what the context does at a point that no run has reached before.
import { BOOL, NAME, type Arrow, type Type } from "../../../kernel/index.ts";
import { Copier, imitation } from "./imitation.ts";
import type { Machine } from "../machine/machine.ts";
import type { Player, Side } from "../plays/play.ts";
import type { Random } from "./random.ts";
import { entryIn, functionsIn, newestIn, slotsIn, valueIn, type Scope } from "../plays/scope.ts";
import { caseFor, newCase, newSlot, Reaction, sightsIn } from "../plays/strategy.ts";
import type { Case, Move, Observation, Slot } from "../plays/strategy.ts";
import { LocalName, Tuple } from "../machine/values.ts";

const NO_NAME = {};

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

export class Chooser implements Player {
  /** The cases of an earlier play that are not to be imitated. */
  changed: readonly Case[] = [];
  /**
   * The cases that the latest top-level call reached, in its own callbacks and in those of earlier calls. For each
   * side: whether it came there, and which call made the name that it last brought.
   */
  readonly reached = new Map<Case, [left: object | undefined, right: object | undefined]>();
  /** Whether, in the latest call, the term gave the context a name that it had given before. */
  recognised = false;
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
    this.reached.clear();
    this.recognised = false;
  }

  moveIn(taken: Case, scope: Scope, side: Side): Move {
    const { seen, value } = scope;
    let visits = this.reached.get(taken);
    if (visits === undefined) {
      visits = [undefined, undefined];
      this.reached.set(taken, visits);
      this.recognised ||= sightsIn(seen).some(
        (sight) => typeof sight === "object" && entryIn(scope, sight)?.origin !== undefined,
      );
    }
    visits[side] = (seen === "unknown" && value instanceof LocalName && value.maker) || NO_NAME;
    return taken.move;
  }

  /** A call of some function in scope, in a place whose type is `result`. */
  call(scope: Scope, result: Type, afterwards: readonly Case[] = []): Move {
    const newest = newestIn(scope);
    const isCurried = newest.length > 0 && this.#random.chance(this.#habits.currying);
    const choices = isCurried ? newest : functionsIn(scope);
    const fn = isCurried && newest.length === 1 ? (newest[0] as Slot) : this.#random.pickEarly(choices);
    const { from, to } = fn.type as Arrow;
    return this.#giving(scope, from, { fn, then: new Reaction(newSlot(to), result, afterwards) });
  }

  /** A top-level call of an earlier play with a new argument, if its function is in scope. */
  withOtherArgument({ call }: Move, scope: Scope): Move | undefined {
    if (call === undefined || valueIn(scope, call.fn) === undefined) return undefined;
    const { fn, then } = call;
    return this.#giving(scope, (fn.type as Arrow).from, { fn, then: new Reaction(then.slot, BOOL) });
  }

  /** The move for a case that `reaction` lacks. */
  respond(reaction: Reaction, scope: Scope): Move {
    const { seen } = scope;
    this.#machine.charge(30 + scope.size);
    const { model, cases, result } = reaction;
    const random = this.#random;
    const known = caseFor(model, seen);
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
    const gotFunction = newestIn(scope).length > 0;
    const eagerness = gotFunction ? 0.9 : this.#habits.calling;
    if (this.#callsLeft <= 0 || !this.#random.chance(eagerness)) {
      return this.#answer(reaction, seen, scope, reaction.cases[0]?.move);
    }
    if (!gotFunction || this.#random.chance(0.3)) this.#callsLeft--;
    const again = !gotFunction && this.#random.chance(0.25);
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
    if (type.kind === "unit") return { fresh: [], value: new Tuple([]), call };
    if (type.kind === "product") {
      const parts = [type.left, type.right].map((part) => this.#giving(scope, part, undefined));
      return {
        fresh: parts.flatMap(({ fresh }) => fresh),
        value: new Tuple(parts.map(({ value }) => value)),
        call,
      };
    }
    const known = slotsIn(scope, (slot) => slot.type === type);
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
    return { fresh, value: new Reaction(newSlot(type.from), type.to), call };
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
