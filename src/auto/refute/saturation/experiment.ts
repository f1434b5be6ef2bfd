// One experiment: a call of a function that the context holds, then of the function that it returns, and so on.
// Its callbacks say `false` or give a new name. A plan may have them say something else, or first call what they got.
import { BOOL, NAME, UNIT, type Arrow, type Type } from "../../../kernel/index.ts";
import { newestIn, slotsIn, valueIn, type Scope } from "../plays/scope.ts";
import {
  leavesOf,
  newSlot,
  Reaction,
  sightsIn,
  type Given,
  type Move,
  type Slot,
} from "../plays/strategy.ts";
import { Tuple } from "../machine/values.ts";

/** A point in an experiment, known by the way to it, and so the same in experiments with different plans. */
export class Place {
  readonly id: number;
  /** The same point if no name had been recognised on the way. A plan for that one holds here too. */
  readonly blurred: Place;
  /** For a place that stands for something the context held beforehand, its slot. */
  held: Slot | undefined;
  readonly #children = new Map<unknown, Place>();
  readonly #counter: { count: number };

  constructor(counter: { count: number } = { count: 0 }, blurred?: Place) {
    this.id = counter.count++;
    this.blurred = blurred ?? this;
    this.#counter = counter;
  }

  at(step: unknown): Place {
    let child = this.#children.get(step);
    if (child === undefined) {
      const isSharp = step instanceof Place || this.blurred !== this;
      const blurred = isSharp ? this.blurred.at(step instanceof Place ? "unknown" : step) : undefined;
      child = new Place(this.#counter, blurred);
      this.#children.set(step, child);
    }
    return child;
  }

  holding(slot: Slot): Place {
    const place = this.at(slot);
    place.held = slot;
    return place;
  }
}

/** A boolean, or where the name to give or the function to call is to be found. */
export type Decision = boolean | Place;

export interface Plan {
  readonly fn: Slot;
  readonly decisions: ReadonlyMap<Place, Decision>;
}

/** A plan that differs in one decision from one that was tried. */
export interface Variation {
  readonly plan: Plan;
  readonly place: Place;
  readonly decision: Decision;
  /** Whether it has a callback make a call. What a callback gets is mostly studied outside it, which is cheaper. */
  readonly addsCall?: boolean;
}

export class Callback extends Reaction {
  readonly experiment: Experiment;
  readonly place: Place;

  constructor(experiment: Experiment, place: Place, slot: Slot, result: Type) {
    super(slot, result);
    this.experiment = experiment;
    this.place = place;
  }
}

/** A name that an experiment gave because its plan asked for no other. */
export interface Guess extends Slot {
  readonly experiment: Experiment;
  readonly place: Place;
}

export class Experiment {
  readonly plan: Plan;
  /** The other choices that were open on the way, apart from names that were held beforehand. */
  readonly variations: Variation[] = [];
  /** Whether it got somewhere that no other had. */
  isNovel = false;
  readonly #decisions: Map<Place, Decision>;
  readonly #top: Place;
  readonly #places = new Map<Slot, Place>();
  readonly #parameters = new Set<Slot>();
  readonly #slots = new Map<Place, Slot>();

  constructor(plan: Plan, top: Place) {
    this.#decisions = new Map(plan.decisions);
    this.plan = { fn: plan.fn, decisions: this.#decisions };
    this.#top = top;
  }

  placeOf(slot: Slot): Place {
    return this.#places.get(slot) ?? this.#top.holding(slot);
  }

  /** The call that follows `calls`, which have led to `scope`. There is none if the last gave no function. */
  nextCall(calls: number, offered: readonly Slot[], scope: Scope): Move | undefined {
    const place = this.#top.holding(this.plan.fn).at(calls);
    return this.#call(place, offered, offered[0], scope, BOOL);
  }

  answer(callback: Callback, scope: Scope): Move {
    const { result } = callback;
    let { place } = callback;
    for (const sight of sightsIn(scope.seen))
      place = place.at(typeof sight === "object" ? this.placeOf(sight) : sight);
    const call = this.#call(place.at("call"), this.#callable(callback, scope), undefined, scope, result);
    const fresh: Slot[] = [];
    return call ?? { fresh, value: this.#value(result, place, scope, fresh), call: undefined };
  }

  /** Once a callback has all its arguments it may call one of them, and then what that returns. */
  #callable(callback: Callback, scope: Scope): Slot[] {
    if (callback.result.kind === "arrow") return [];
    if (scope.origin?.call?.then === callback) return newestIn(scope);
    return slotsIn(scope, (slot) => slot.type.kind === "arrow" && this.#parameters.has(slot));
  }

  /** A call of the function that the plan picks from those `offered`, or else of the `usual` one. */
  #call(
    place: Place,
    offered: readonly Slot[],
    usual: Slot | undefined,
    scope: Scope,
    result: Type,
  ): Move | undefined {
    const fn = this.#decidedSlot(place, scope) ?? usual;
    for (const other of offered)
      if (other !== fn) this.#offer(place, this.placeOf(other), usual === undefined);
    if (fn === undefined) return undefined;
    const call = place.at(this.placeOf(fn).blurred.id);
    const { from, to } = fn.type as Arrow;
    const fresh: Slot[] = [];
    const value = this.#value(from, call.at("argument"), scope, fresh);
    const then = new Callback(this, call.at("then"), this.#slot(to, call.at("result")), result);
    return { fresh, value, call: { fn, then } };
  }

  #value(type: Type, place: Place, scope: Scope, fresh: Slot[]): Given {
    if (type === UNIT) return new Tuple([]);
    if (type.kind === "arrow") {
      const parameter = this.#slot(type.from, place.at("parameter"));
      for (const leaf of leavesOf(parameter)) this.#parameters.add(leaf);
      return new Callback(this, place, parameter, type.to);
    }
    if (type.kind === "product")
      return new Tuple(
        [type.left, type.right].map((part, at) => this.#value(part, place.at(at), scope, fresh)),
      );
    if (type === BOOL) return this.#boolean(place);
    const decided = this.#decidedSlot(place, scope, fresh);
    if (decided !== undefined) return decided;
    // A name that the term gave may get out of a callback as its answer.
    const isLocalName = (slot: Slot): boolean =>
      slot.type === NAME && this.#places.has(slot) && !("place" in slot);
    for (const given of slotsIn(scope, (slot, seen) => seen === "unknown" && isLocalName(slot)))
      this.#offer(place, this.placeOf(given));
    const guess: Guess = { type: NAME, experiment: this, place };
    fresh.push(this.#register(guess, place));
    return guess;
  }

  #boolean(place: Place): boolean {
    const value = this.#decision(place) === true;
    if (this.#decisions.has(place)) return value;
    this.#offer(place, !value);
    if (value) {
      // A name that is now recognised keeps the answer that it got before, so the others can be given another.
      this.#decisions.set(place, value);
      this.#offer(place.blurred, false);
    }
    return value;
  }

  #decision(place: Place): Decision | undefined {
    return this.#decisions.get(place) ?? this.#decisions.get(place.blurred);
  }

  #decidedSlot(place: Place, scope: Scope, fresh: readonly Slot[] = []): Slot | undefined {
    const decision = this.#decision(place);
    const slot = decision instanceof Place ? (decision.held ?? this.#slots.get(decision)) : undefined;
    return slot && (fresh.includes(slot) || valueIn(scope, slot) !== undefined) ? slot : undefined;
  }

  #offer(place: Place, decision: Decision, addsCall: boolean = false): void {
    this.variations.push({ plan: this.plan, place, decision, addsCall });
  }

  #slot(type: Type, place: Place): Slot {
    const slot = newSlot(type);
    leavesOf(slot).forEach((leaf, at) => this.#register(leaf, place.at(at)));
    return slot;
  }

  #register(slot: Slot, place: Place): Slot {
    this.#places.set(slot, place);
    this.#slots.set(place, slot);
    return slot;
  }
}
