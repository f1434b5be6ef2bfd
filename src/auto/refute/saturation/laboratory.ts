// Runs experiments, and carries a difference that was found inside callbacks out to the top.
import { NAME } from "../../../kernel/index.ts";
import { Callback, type Experiment } from "./experiment.ts";
import type { Machine } from "../machine/machine.ts";
import { Runner, type Player, type Side } from "../plays/play.ts";
import { valueIn, visibleDifference, type Both, type Scope } from "../plays/scope.ts";
import { Reaction, slotsUsedBy } from "../plays/strategy.ts";
import type { Case, Difference, Given, Move, Slot } from "../plays/strategy.ts";
import { Tuple, type LocalName } from "../machine/values.ts";

/** The two sides came to one case of a callback, each after `turn` earlier visits to it. */
export interface Visit {
  readonly taken: Case;
  readonly turn: number;
  readonly scopes: Both<Scope>;
}

/** How the context comes by `slots`: it makes `calls`, and goes on after them or, with a visit, inside them. */
export interface Source {
  readonly before: Both<Scope>;
  readonly calls: readonly Move[];
  readonly slots: readonly Slot[];
  readonly visit: Visit | undefined;
}

/** The values that differ from `value` in one boolean or name. */
function otherValues(value: Given, names: readonly Slot[]): Given[] {
  if (value instanceof Tuple) {
    const { parts } = value;
    return parts.flatMap((part, at) =>
      otherValues(part, names).map((other) => new Tuple(parts.with(at, other))),
    );
  }
  if (typeof value === "boolean") return [!value];
  return value instanceof Reaction ? [] : names.filter((name) => name !== value);
}

type OnCompare = (guess: Scope, other: LocalName) => void;

export class Laboratory implements Player {
  readonly #machine: Machine;
  readonly #runner: Runner;
  readonly #own: Slot;
  readonly #onCompare: OnCompare;
  readonly #forked = new Set<Case>();
  /** While an experiment is run for the first time: where its callbacks have been on each side. */
  #record: { experiment: Experiment; scopes: Map<Case, Both<Scope[]>> } | undefined;
  /** While `canLeave` runs: the visit at which the right side alone is to get another answer. */
  #diversion: { taken: Case; turnsLeft: number; move: Move } | undefined;

  /** `own` is a name that is always in scope. `onCompare` is told when a term compares a guess with another name. */
  constructor(machine: Machine, own: Slot, onCompare: OnCompare) {
    this.#machine = machine;
    this.#runner = new Runner(machine, this);
    this.#own = own;
    this.#onCompare = onCompare;
  }

  /** Makes one call of an experiment. The visits are those at which another answer could have been given. */
  call(experiment: Experiment, move: Move, before: Both<Scope>): { scopes: Both<Scope>; visits: Visit[] } {
    const record = (this.#record = { experiment, scopes: new Map<Case, Both<Scope[]>>() });
    try {
      const scopes = this.#runner.callBoth(move, before);
      const visits = [...record.scopes].flatMap(([taken, [left, right]]) =>
        left
          .slice(0, right.length)
          .map((scope, turn): Visit => ({ taken, turn, scopes: [scope, right[turn] as Scope] })),
      );
      return { scopes, visits };
    } finally {
      this.#record = undefined;
    }
  }

  /** Whether a callback that knew which side it was on could make that show in the results of the calls. */
  canLeave(source: Source, { taken, turn }: Visit): boolean {
    try {
      return this.#otherAnswers(taken).some((move) => {
        this.#machine.begin();
        this.#diversion = { taken, turnsLeft: turn, move };
        return this.#repeat(source) !== undefined;
      });
    } finally {
      this.#diversion = undefined;
    }
  }

  /** Turns a difference that needs what `sources` gave into one that needs nothing. */
  carryOut(found: Difference, sources: readonly Source[]): Difference | undefined {
    let difference: Difference | undefined = found;
    for (const source of sources.toReversed()) {
      const used = slotsUsedBy(difference.calls);
      if ("seen" in difference.sign) used.add(difference.sign.seen);
      this.#machine.charge(10 * used.size);
      if (!source.slots.some((slot) => used.has(slot))) continue;
      const { calls, visit } = source;
      this.#machine.begin(2 * sources.length);
      difference = visit
        ? this.#leave(source, visit.taken, difference)
        : { ...difference, calls: [...calls, ...difference.calls] };
      if (difference === undefined) return undefined;
    }
    return difference;
  }

  /** Undoes what `carryOut` wrote into the sources. */
  restore(): void {
    for (const taken of this.#forked) taken.fork = undefined;
    this.#forked.clear();
  }

  respond(reaction: Reaction, scope: Scope): Move {
    this.#machine.charge(60 + scope.size);
    if (!(reaction instanceof Callback)) throw new Error("a callback belongs to no experiment");
    return reaction.experiment.answer(reaction, scope);
  }

  moveIn(taken: Case, scope: Scope, side: Side, reaction: Reaction): Move {
    const { fork, move } = taken;
    const [record, diversion] = [this.#record, this.#diversion];
    if (
      record !== undefined &&
      reaction instanceof Callback &&
      reaction.experiment === record.experiment &&
      move.call === undefined &&
      !(move.value instanceof Reaction)
    ) {
      const scopes = record.scopes.get(taken) ?? [[], []];
      record.scopes.set(taken, scopes);
      scopes[side].push(scope);
    }
    if (side === 1 && diversion?.taken === taken && diversion.turnsLeft-- === 0) return diversion.move;
    return fork !== undefined && this.#holds(fork.test, scope, side) === fork.when ? fork.move : move;
  }

  onName(entry: Scope): void {
    if (this.#record === undefined) return;
    const compared = new Set<LocalName>();
    (entry.value as LocalName).watcher = (other) => {
      if (this.#record === undefined || compared.has(other)) return;
      compared.add(other);
      this.#onCompare(entry, other);
    };
  }

  /** Makes the case answer by `test`, in such a way that the results of the calls differ. */
  #leave(source: Source, taken: Case, test: Difference): Difference | undefined {
    for (const move of this.#otherAnswers(taken)) {
      for (const when of move.value === false ? [false, true] : [true, false]) {
        taken.fork = { test, when, move };
        this.#forked.add(taken);
        const difference = this.#repeat(source);
        if (difference !== undefined) return difference;
      }
    }
    return undefined;
  }

  #otherAnswers({ move }: Case): Move[] {
    const name = { type: NAME };
    const fresh = [...move.fresh, name];
    return otherValues(move.value, [this.#own, name]).map((value) => ({ fresh, value, call: undefined }));
  }

  #repeat({ before, calls }: Source): Difference | undefined {
    let scopes = before;
    for (const [index, move] of calls.entries()) {
      scopes = this.#runner.callBoth(move, scopes);
      const difference = visibleDifference(calls, scopes);
      if (difference !== undefined) return { ...difference, calls: calls.slice(0, index + 1) };
    }
    return undefined;
  }

  #holds({ calls, slot, sign }: Difference, outer: Scope, side: Side): boolean {
    const scope = calls.reduce((inner, move) => this.#runner.call(move, inner, side), outer);
    const { seen } = sign as { seen: boolean | Slot };
    return valueIn(scope, slot) === (typeof seen === "boolean" || valueIn(scope, seen));
  }
}
