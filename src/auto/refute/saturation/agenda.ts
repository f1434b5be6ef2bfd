// The experiments that are still to be made. Within a rank, the oldest goes first.
import { Place, type Plan, type Variation } from "./experiment.ts";

/** First in, first out. */
class Queue<T> {
  #front: T[] = [];
  #back: T[] = [];

  push(item: T): void {
    this.#back.push(item);
  }

  shift(): T | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    return this.#front.pop();
  }
}

/** The kinds of variation, the most promising first. All but the last vary an experiment that got somewhere new. */
const RANKS = ["new key", "other value", "further call", "rest"] as const;
export type Rank = (typeof RANKS)[number];

export class Agenda {
  readonly #plans = new Queue<Plan>();
  readonly #variations = RANKS.map(() => new Queue<Variation>());
  readonly #tried = new Set<string>();

  /** A plan to try next, even if it was tried before. */
  add(plan: Plan): void {
    this.#plans.push(plan);
  }

  vary(variation: Variation, rank: Rank): void {
    this.#variations[RANKS.indexOf(rank)]?.push(variation);
  }

  /** `charge` is told the size of each plan that is looked at. */
  take(charge: (size: number) => void): Plan | undefined {
    const planned = this.#plans.shift();
    if (planned !== undefined) return planned;
    for (;;) {
      let variation: Variation | undefined;
      for (const queue of this.#variations) variation ??= queue.shift();
      if (variation === undefined) return undefined;
      const { plan, place, decision } = variation;
      const decisions = new Map(plan.decisions).set(place, decision);
      charge(decisions.size);
      const words = [...decisions].map(
        ([at, made]) => `${at.id}:${made instanceof Place ? made.id : String(made)}`,
      );
      const key = words.sort().join();
      if (this.#tried.has(key)) continue;
      this.#tried.add(key);
      return { fn: plan.fn, decisions };
    }
  }
}
