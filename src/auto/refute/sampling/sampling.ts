// The random search. It chooses which plays to try: new ones, and variations on those that got somewhere.
import { BOOL } from "../../../kernel/index.ts";
import type { Arena, Explorer } from "../machine/arena.ts";
import { Copier, imitation, neededCalls } from "./imitation.ts";
import type { Machine } from "../machine/machine.ts";
import { Chooser } from "./moves.ts";
import { Play } from "../plays/play.ts";
import { Random } from "./random.ts";
import { leavesOf, type Case, type Difference, type Move } from "../plays/strategy.ts";

const PLAYS_PER_NEW_PLAY = 4;

/** A branch that every call takes, so that a term without tests has leads too. */
const ANY_BRANCH = -1;

/** A play that was the first to take some branch of the terms. */
interface Lead {
  readonly calls: readonly Move[];
  /** The cases of its last call, and those of them at which the sides differed. */
  readonly cases: readonly Case[];
  readonly uneven: readonly Case[];
  tries: number;
}

export class Sampling implements Explorer {
  readonly isFinished = false;
  readonly #arena: Arena;
  readonly #machine: Machine;
  readonly #random = new Random(1);
  readonly #leads: Lead[] = [];
  /** For some leads that ended in a leak, the calls that it takes. */
  readonly #leaks: Move[][] = [];
  /** For each branch, a bit for each kind of call that has taken it. */
  readonly #covered = new Map<number, number>();
  #plays = 0;

  constructor(arena: Arena) {
    this.#arena = arena;
    this.#machine = arena.machine;
  }

  next(): Difference | undefined {
    this.#plays++;
    const chooser = new Chooser(this.#random, this.#machine);
    const play = new Play(this.#machine, chooser, this.#arena.scopes);
    if (this.#leads.length > 0 && this.#plays % PLAYS_PER_NEW_PLAY !== 1)
      return this.#vary(this.#chooseLead(), play, chooser);
    // Most new plays are short, and one in 2ⁿ is about n² times as long.
    const round = Math.ceil(this.#plays / PLAYS_PER_NEW_PLAY);
    const rank = 32 - Math.clz32(round & -round);
    return this.#wander(play, chooser, this.#arena.subject.type.depth + rank * rank);
  }

  #wander(play: Play, chooser: Chooser, calls: number): Difference | undefined {
    for (let left = calls; left > 0; left--) {
      const difference = this.#step(play, chooser, chooser.call(play.scope, BOOL));
      if (difference !== undefined) return difference;
      // A leak may be one of a long chain.
      if (play.leaked && play.calls.length < 4 * calls + this.#covered.size) left += 4;
    }
    return undefined;
  }

  /** Of a few leads, the one tried least, where a lead on which the sides differed counts for more. */
  #chooseLead(): Lead {
    const wear = ({ tries, uneven }: Lead): number => (uneven.length > 0 ? tries : 2 * tries);
    let best = this.#random.pick(this.#leads);
    for (let others = 2; others > 0; others--) {
      const other = this.#random.pick(this.#leads);
      if (wear(other) < wear(best)) best = other;
    }
    best.tries++;
    return best;
  }

  /** Plays a lead again with a few changes, and goes on from where it ended. */
  #vary(lead: Lead, play: Play, chooser: Chooser): Difference | undefined {
    const random = this.#random;
    const own = random.chance(0.5) ? lead.calls : neededCalls(lead.calls);
    const copier = new Copier(false);
    const leak = this.#leaks.length > 0 && random.chance(0.15) ? random.pick(this.#leaks) : [];
    const calls = [...leak.map((call) => copier.move(call, play.scope)), ...own];
    const changed: Case[] = [];
    while (lead.cases.length > 0 && random.chance(changed.length === 0 ? 0.8 : 0.45)) {
      changed.push(random.pick(lead.uneven.length > 0 && random.chance(0.5) ? lead.uneven : lead.cases));
    }
    chooser.changed = changed;
    const nearEnd = (): number =>
      calls.length - 1 - random.below(random.chance(0.5) ? own.length : Math.min(own.length, 4));
    const interrupted = random.chance(0.25) ? nearEnd() : -1;
    const altered = random.chance(changed.length === 0 || leak.length > 0 ? 0.7 : 0.1) ? nearEnd() : -1;
    for (const [index, call] of calls.entries()) {
      let difference = index === interrupted ? this.#wander(play, chooser, 1 + random.below(4)) : undefined;
      const move =
        index === altered ? chooser.withOtherArgument(call, play.scope) : imitation(call, play.scope, BOOL);
      difference ??= move && this.#step(play, chooser, move);
      if (difference !== undefined) return difference;
    }
    const result = calls.at(-1)?.call?.then.slot;
    const isUnfinished =
      play.leaked || (result && leavesOf(result).some(({ type }) => type.kind === "arrow"));
    return this.#wander(play, chooser, isUnfinished || random.chance(0.1) ? 1 + random.below(4) : 0);
  }

  #step(play: Play, chooser: Chooser, move: Move): Difference | undefined {
    // The first plays are simple, so that an easy case gets a simple context.
    chooser.begin(
      play.calls,
      1 + this.#random.below(Math.min(this.#random.chance(0.1) ? 12 : 3, 1 + (this.#plays >> 2))),
    );
    const difference = play.step(move);
    if (difference !== undefined) return difference;
    const cases = [...chooser.reached.keys()];
    const uneven: Case[] = [];
    let isLopsided = false;
    for (const [reached, [left, right]] of chooser.reached) {
      if (left !== right) uneven.push(reached);
      isLopsided ||= left === undefined || right === undefined;
    }
    const unevenness = isLopsided ? 2 : uneven.length > 0 ? 1 : 0;
    const kind = 1 << (4 * unevenness + (play.leaked ? 2 : 0) + (chooser.recognised ? 1 : 0));
    const { branches } = this.#machine;
    this.#machine.charge(20 + 2 * branches.length + 4 * cases.length);
    let isNew = this.#cover(ANY_BRANCH, kind);
    for (const branch of branches) isNew = this.#cover(branch, kind) || isNew;
    if (isNew) this.#leads.push({ calls: [...play.calls], cases, uneven, tries: 0 });
    if (isNew && play.leaked) this.#leaks.push(neededCalls(play.calls));
    return undefined;
  }

  #cover(branch: number, kind: number): boolean {
    const kinds = this.#covered.get(branch) ?? 0;
    if ((kinds & kind) !== 0) return false;
    this.#covered.set(branch, kinds | kind);
    return true;
  }
}
