// Reduced ordered decision diagrams: formulas with one meaning get one node.
import { ALLOCATION, BOOL, spend, variable, type Term, type Variable } from "../../kernel/index.ts";

/** A variable's place in the order. A lower rank is tested first. */
interface Place {
  readonly variable: Variable;
  rank: number;
}

/** The two constants have no place, and no branches. */
export interface Diagram {
  readonly id: number;
  readonly place: Place | undefined;
  readonly high: Diagram;
  readonly low: Diagram;
}

export const ALWAYS = { id: 0, place: undefined } as Diagram;
export const NEVER = { id: 1, place: undefined } as Diagram;

/** Each choice takes some twenty steps to prove, and more than this many would not fit in memory. */
const MOST_CHOICES = 50_000;

export class DiagramsTooLarge extends Error {}

/** What a diagram is when `x`, which is tested no later than its own first variable, has this value. */
export function branch(diagram: Diagram, x: Variable, value: boolean): Diagram {
  return diagram.place?.variable !== x ? diagram : value ? diagram.high : diagram.low;
}

function firstPlace(diagrams: readonly Diagram[]): Place {
  const places = diagrams.flatMap(({ place }) => place ?? []);
  return places.reduce((first, place) => (place.rank < first.rank ? place : first));
}

/** The variable that is tested first in any of these, which are not all constants. */
export function firstVariable(diagrams: readonly Diagram[]): Variable {
  return firstPlace(diagrams).variable;
}

export function keyOf(diagrams: readonly Diagram[]): string {
  return diagrams.map(({ id }) => id).join();
}

export class Diagrams {
  readonly #places = new Map<Variable, Place>();
  readonly #inputs: Place[] = [];
  readonly #temporaries: Variable[] = [];
  readonly #nodes = new Map<string, Diagram>();
  readonly #choices = new Map<string, Diagram>();
  #lastInput: Place | undefined;

  /** A new input goes right after the one met last, so that variables which are used together stay together. */
  ofVariable(x: Variable): Diagram {
    let place = this.#places.get(x);
    if (place === undefined) {
      place = { variable: x, rank: 0 };
      this.#places.set(x, place);
      this.#inputs.splice((this.#lastInput?.rank ?? -1) + 1, 0, place);
      spend(this.#inputs.length);
      this.#inputs.forEach((input, rank) => (input.rank = rank));
    }
    if (place.rank >= 0) this.#lastInput = place;
    return this.#node(place, ALWAYS, NEVER);
  }

  /** If `x` has a place, the variable of `term` that is tested first. */
  firstOf(term: Term, x: Variable): Variable {
    if (!this.#places.has(x)) return x;
    spend(this.#inputs.length);
    return this.#inputs.find((input) => term.variables.has(input.variable))?.variable ?? x;
  }

  /** A variable to stand for a part of `term`. It is tested before all of the term's own. */
  temporaryFor(term: Term): Variable {
    const depth = term.variables
      .toArray()
      .reduce((most, x) => Math.max(most, -(this.#places.get(x)?.rank ?? 0)), 0);
    const c = (this.#temporaries[depth] ??= variable("c", BOOL));
    if (!this.#places.has(c)) this.#places.set(c, { variable: c, rank: -1 - depth });
    return c;
  }

  /** `if condition then yes else no`. Throws `DiagramsTooLarge`. */
  choice(condition: Diagram, yes: Diagram, no: Diagram): Diagram {
    if (condition === ALWAYS || yes === no) return yes;
    if (condition === NEVER) return no;
    if (yes === ALWAYS && no === NEVER) return condition;
    const parts = [condition, yes, no];
    const key = keyOf(parts);
    let result = this.#choices.get(key);
    if (result !== undefined) return result;
    if (this.#choices.size > MOST_CHOICES) throw new DiagramsTooLarge();
    spend(4 * ALLOCATION);
    const place = firstPlace(parts);
    const x = place.variable;
    const when = (value: boolean): Diagram =>
      this.choice(branch(condition, x, value), branch(yes, x, value), branch(no, x, value));
    result = this.#node(place, when(true), when(false));
    this.#choices.set(key, result);
    return result;
  }

  #node(place: Place, high: Diagram, low: Diagram): Diagram {
    if (high === low) return high;
    const key = `${place.variable.id} ${high.id} ${low.id}`;
    const node = this.#nodes.get(key) ?? { id: this.#nodes.size + 2, place, high, low };
    this.#nodes.set(key, node);
    return node;
  }
}

/** The variables that a diagram depends on. */
export function supportOf(diagram: Diagram): Set<Variable> {
  const support = new Set<Variable>();
  const seen = new Set([diagram]);
  for (const { place, high, low } of seen) {
    spend(1);
    if (place === undefined) continue;
    support.add(place.variable);
    seen.add(high).add(low);
  }
  return support;
}
