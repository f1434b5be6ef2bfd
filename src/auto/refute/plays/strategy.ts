// A context as a table of cases, which the searches fill in. Each function of the context looks at the booleans and
// names that it is given, and has one move for each thing that it can see: give a value back, or make a call. A case
// is written only when some run reaches it.
import type { Type } from "../../../kernel/index.ts";
import { Tuple } from "../machine/values.ts";

/** A name or a variable of the context, or a part of a variable. */
export interface Slot {
  readonly type: Type;
  /** For a pair, a slot for each of its two parts. */
  readonly parts?: readonly Slot[];
  /** A store stands for as many new names as turn out to be needed, all made at its place in the context. */
  readonly stored?: Slot[];
  readonly store?: Slot;
}

export function newSlot(type: Type): Slot {
  return type.kind === "product" ? { type, parts: [newSlot(type.left), newSlot(type.right)] } : { type };
}

/** The slots within a slot that are not pairs, from left to right. */
export function leavesOf(slot: Slot): Slot[] {
  return slot.parts === undefined ? [slot] : slot.parts.flatMap(leavesOf);
}

/** All there is to see in a value that is not a pair: a boolean, the oldest slot that holds this name, or nothing. */
export type Sight = boolean | Slot | "unknown";
/** In a pair, there is a sight for each leaf. */
export type Observation = Sight | Tuple<Sight>;

export function sightsIn(seen: Observation): readonly Sight[] {
  return seen instanceof Tuple ? seen.parts : [seen];
}

export function caseFor(cases: readonly Case[], seen: Observation): Case | undefined {
  if (!(seen instanceof Tuple)) return cases.find((written) => written.seen === seen);
  return cases.find((written) => sightsIn(written.seen).every((sight, at) => sight === seen.parts[at]));
}

/** A value that the context hands over. */
export type Given = boolean | Slot | Reaction | Tuple<Given>;

export interface Call {
  readonly fn: Slot;
  readonly then: Reaction;
}

/** `νfresh. value`, or with a call `νfresh. let x = fn value in …`. */
export interface Move {
  readonly fresh: readonly Slot[];
  readonly value: Given;
  readonly call: Call | undefined;
}

/** A boolean that is not the same on the two sides: how the values in `slot` differ after `calls`. */
export interface Difference {
  readonly calls: readonly Move[];
  readonly slot: Slot;
  /** What one side shows and the other does not; or a call that made the name on one side and after the other. */
  readonly sign: { readonly seen: boolean | Slot } | { readonly madeBy: Move };
}

/** Another move for a case, which is made instead if `test` comes out as `when`. */
export interface Fork {
  readonly test: Difference;
  readonly when: boolean;
  readonly move: Move;
}

export interface Case {
  readonly seen: Observation;
  readonly move: Move;
  fork: Fork | undefined;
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
  return { seen, move, fork: undefined };
}

/** The slots that some moves mention, whether they bind them or not. */
export function slotsUsedBy(moves: readonly Move[], used: Set<unknown> = new Set()): Set<unknown> {
  const waiting = [...moves];
  const visit = (value: Given | undefined): void => {
    if (value instanceof Tuple) value.parts.forEach(visit);
    else if (!(value instanceof Reaction)) used.add(value);
    else {
      for (const { seen, move, fork } of value.cases) {
        for (const sight of sightsIn(seen)) used.add(sight);
        waiting.push(move);
        if (fork === undefined) continue;
        waiting.push(fork.move, ...fork.test.calls);
        if ("seen" in fork.test.sign) used.add(fork.test.sign.seen);
      }
    }
  };
  for (const { value, call } of waiting) {
    used.add(call?.fn);
    visit(value);
    visit(call?.then);
  }
  return used;
}
