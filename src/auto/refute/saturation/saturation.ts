// Gathers every name and function that the term can be made to give, and experiments with all of them together.
// A term has no state, so what it gave a callback can be studied after that callback has returned. A difference that
// is found there is then carried out to the top, through each callback that it depends on.
import { NAME } from "../../../kernel/index.ts";
import { Agenda, type Rank } from "./agenda.ts";
import type { Arena, Explorer } from "../machine/arena.ts";
import { Experiment, Place, type Guess, type Plan, type Variation } from "./experiment.ts";
import { Laboratory, type Source, type Visit } from "./laboratory.ts";
import type { Machine } from "../machine/machine.ts";
import { entriesAfter, extend, newestEntries, newestIn, observe, visibleDifference } from "../plays/scope.ts";
import type { Both, Scope } from "../plays/scope.ts";
import { leavesOf, type Difference, type Move, type Slot } from "../plays/strategy.ts";
import { LocalName, outline } from "../machine/values.ts";

/** A point in an experiment at which the context held more than before. */
interface Find {
  readonly calls: readonly Move[];
  readonly scopes: Both<Scope>;
  /** What the term gave: as the result of the last call, or else to callbacks. */
  readonly entries: readonly Both<Scope>[];
  /** Absent if the point is after the calls. */
  readonly visit?: Visit;
}

export class Saturation implements Explorer {
  isFinished = false;
  readonly #machine: Machine;
  readonly #laboratory: Laboratory;
  readonly #agenda = new Agenda();
  readonly #top = new Place();
  /** A name of the context's own, which is the same in every experiment. */
  readonly #own: Slot = { type: NAME };
  /** All that the context holds, and how it came by it. */
  #held: Both<Scope>;
  readonly #sources: Source[] = [];
  readonly #outlines = new Set<string>();
  /** The branches that were taken and the decisions that were made, in any experiment. */
  readonly #covered = new Set<number | Place>();
  /** The plans that have added to what the context holds. */
  readonly #fruitful = new Set<Plan>();
  /** For each name that the context lacks, the guesses that the term compared with it. */
  readonly #wanted = new Map<LocalName, Set<Guess>>();
  #compared: (readonly [guess: Scope, other: LocalName])[] = [];

  constructor({ machine, scopes }: Arena) {
    this.#machine = machine;
    this.#laboratory = new Laboratory(machine, this.#own, (guess, other) =>
      this.#compared.push([guess, other]),
    );
    const own = machine.newName();
    this.#held = [extend(scopes[0], this.#own, own), extend(scopes[1], this.#own, own)];
    for (const fn of newestIn(scopes[0])) this.#agenda.add({ fn, decisions: new Map() });
  }

  next(): Difference | undefined {
    this.#laboratory.restore();
    const plan = this.#agenda.take((size) => this.#machine.charge(20 + 20 * size));
    this.isFinished = plan === undefined;
    const found = plan && this.#try(plan);
    const difference = found && this.#laboratory.carryOut(found, this.#sources);
    const [first, ...rest] = difference?.calls ?? [];
    return (
      difference &&
      first && { ...difference, calls: [{ ...first, fresh: [this.#own, ...first.fresh] }, ...rest] }
    );
  }

  #try(plan: Plan): Difference | undefined {
    const experiment = new Experiment(plan, this.#top);
    const start = this.#machine.time;
    const calls: Move[] = [];
    const results: Find[] = [];
    const visits: Find[] = [];
    const returned = new Set<Slot>();
    let difference: Difference | undefined;
    this.#machine.begin();
    this.#compared = [];
    for (
      let scopes = this.#held, offered = [plan.fn];
      difference === undefined;
      offered = newestIn(scopes[0])
    ) {
      const move = experiment.nextCall(calls.length, offered, scopes[0]);
      if (move === undefined) break;
      calls.push(move);
      this.#machine.charge(60 + Math.floor(calls.length / 4));
      const made = this.#laboratory.call(experiment, move, scopes);
      for (const visit of made.visits) {
        const entries = entriesAfter(this.#held[0].size, visit.scopes);
        this.#machine.charge(4 * entries.length);
        visits.push({
          calls,
          scopes: visit.scopes,
          entries: entries.filter(([{ slot }]) => !returned.has(slot)),
          visit,
        });
      }
      scopes = made.scopes;
      results.push({ calls: [...calls], scopes, entries: newestEntries(scopes) });
      for (const slot of leavesOf(scopes[0].slot)) returned.add(slot);
      difference = visibleDifference(calls, scopes);
    }
    this.#planVariations(experiment, start, plan.decisions.size === 0 || this.#fruitful.has(plan));
    // What comes as a result needs no callback around the rest of the context, so it is preferred.
    if (difference === undefined && [...results, ...visits].some((find) => this.#keep(find, start))) {
      // The same calls may give more, and the context now recognises what they gave.
      this.#agenda.add(experiment.plan);
      this.#fruitful.add(experiment.plan);
    }
    return difference;
  }

  #planVariations(experiment: Experiment, start: number, isNovel: boolean): void {
    const { size } = this.#covered;
    for (const branch of this.#machine.branches) this.#covered.add(branch);
    for (const [place, decision] of experiment.plan.decisions)
      if (decision instanceof Place) this.#covered.add(place.at(decision.id));
    const { variations } = experiment;
    experiment.isNovel = isNovel || this.#covered.size > size;
    this.#machine.charge(2 * this.#machine.branches.length + 30 * variations.length);
    for (const variation of variations) this.#vary(experiment, variation);
    for (const [entry, other] of this.#compared) {
      this.#machine.charge(10 + Math.floor(entry.size / 2));
      const guess = entry.slot as Guess;
      const seen = [entry.outer, ...this.#held]
        .map((scope) => observe(scope, other))
        .find((sight) => sight !== "unknown");
      if (seen !== undefined) this.#replace(guess, seen as Slot);
      // Two guesses in different scopes can be the same only if both are an older name.
      else if (other.label === undefined) this.#replace(guess, this.#own);
      else if (other.birth <= start)
        this.#wanted.set(other, (this.#wanted.get(other) ?? new Set()).add(guess));
    }
  }

  #replace({ experiment, place }: Guess, name: Slot, rank?: Rank): void {
    this.#vary(experiment, { plan: experiment.plan, place, decision: experiment.placeOf(name) }, rank);
  }

  #vary({ isNovel }: Experiment, variation: Variation, rank: Rank = "other value"): void {
    this.#agenda.vary(variation, !isNovel ? "rest" : variation.addsCall === true ? "further call" : rank);
  }

  /** Adds a find to what the context holds, if it has something new and could be put to use. */
  #keep({ calls, scopes, entries, visit }: Find, start: number): boolean {
    const given = entries.filter(([{ seen, origin }]) => seen === "unknown" && origin !== undefined);
    // A name that was made in this experiment is no better than `new`, unless a function that knows it is kept too.
    const leaks = given.some((both) =>
      both.some(({ value }) => value instanceof LocalName && value.birth <= start),
    );
    const functions = given.flatMap(([left, right]) => {
      if (left.slot.type.kind !== "arrow") return [];
      const [one, other] = [outline(left.value, start), outline(right.value, start)];
      const text = `${one.text};${other.text}`;
      this.#machine.charge(20 + text.length);
      // A result without a secret can be had again at any time, and the experiment has gone on to call it.
      const isNew = (visit !== undefined || one.hasSecret || other.hasSecret) && !this.#outlines.has(text);
      return isNew ? [{ fn: left.slot, text }] : [];
    });
    if (!leaks && functions.length === 0) return false;
    const gained = entriesAfter(this.#held[0].size, scopes);
    const source: Source = { before: this.#held, calls, slots: gained.map(([{ slot }]) => slot), visit };
    if (visit !== undefined && !this.#laboratory.canLeave(source, visit)) return false;
    this.#sources.push(source);
    this.#held = scopes;
    for (const { fn, text } of functions) {
      this.#outlines.add(text);
      this.#agenda.add({ fn, decisions: new Map() });
    }
    for (const { slot, value } of gained.flat()) {
      if (!(value instanceof LocalName)) continue;
      for (const guess of this.#wanted.get(value) ?? []) this.#replace(guess, slot, "new key");
      this.#wanted.delete(value);
    }
    return true;
  }
}
