// Runs terms that are only partly written, to rule out values for a counterexample cheaply. Nothing rests on it:
// values that pass are then put to the prover.
import {
  spend,
  TRUE,
  type Atom,
  type Name,
  type Term,
  type Type,
  type Variable,
} from "../../kernel/index.ts";

/** A name is a number, and `()` is `null`. */
type Value = boolean | number | null | readonly [Value, Value] | ((argument: Value) => Value);
type Both = readonly [left: Value, right: Value];

interface Environment {
  readonly atom: Atom;
  readonly value: Value;
  readonly outer: Environment | undefined;
}

/** Made once, since recording a stack would take longer than most runs. */
const BLOCKED = new Error("a run has reached a hole");
const MOST_TUPLES = 16;

export class TrialRun {
  /** What each hole has been filled with. It may mention the variables that are bound around the hole. */
  readonly filled = new Map<Variable, Term>();
  readonly #names: readonly Name[];
  readonly #functions: (type: Type) => readonly Term[];
  /** The names that the two sides have shown so far, each with its counterpart. Those of the right are negated. */
  readonly #partners = new Map<number, number>();
  #made = 0;
  #hole: Variable | undefined;

  /** `functions` gives the arguments of a function type that are to be tried. */
  constructor(names: readonly Name[], functions: (type: Type) => readonly Term[]) {
    this.#names = names;
    this.#functions = functions;
  }

  /** Whether some calls, with the first `known` names, give the same results. Or else the hole that they need. */
  compare(left: Term, right: Term, known: number): boolean | Variable {
    this.#made = this.#names.length;
    this.#partners.clear();
    for (let n = 1; n <= this.#made; n++) this.#partners.set(n, n).set(-n, n);
    const names = Array.from({ length: known }, (_, index): Both => [index + 1, index + 1]);
    try {
      return this.#agree(left.type, this.#run(left, undefined), this.#run(right, undefined), names);
    } catch (error) {
      if (error !== BLOCKED) throw error;
      return this.#hole as Variable;
    }
  }

  #atom(atom: Atom, environment: Environment | undefined): Value {
    for (let at = environment; at !== undefined; at = at.outer) if (at.atom === atom) return at.value;
    if (atom.kind === "name") return this.#names.indexOf(atom) + 1;
    const filling = this.filled.get(atom);
    if (filling !== undefined) return this.#run(filling, environment);
    this.#hole = atom;
    spend(20);
    throw BLOCKED;
  }

  #run(term: Term, outer: Environment | undefined): Value {
    spend(1);
    switch (term.kind) {
      case "name":
      case "variable":
        return this.#atom(term, outer);
      case "constant":
        return term.type.kind === "bool" ? term === TRUE : null;
      case "lam":
        return (value) => this.#run(term.body, { atom: term.binder, value, outer });
      case "nu":
        return this.#run(term.body, { atom: term.binder, value: ++this.#made, outer });
      case "app":
        return (this.#run(term.fn, outer) as (argument: Value) => Value)(this.#run(term.arg, outer));
      case "test":
        return this.#run(term.left, outer) === this.#run(term.right, outer);
      case "if":
        return this.#run(this.#run(term.condition, outer) === true ? term.whenTrue : term.whenFalse, outer);
      case "pair":
        return [this.#run(term.left, outer), this.#run(term.right, outer)];
      case "fst":
      case "snd":
        return (this.#run(term.whole, outer) as Both)[term.kind === "fst" ? 0 : 1];
    }
  }

  /** `names` grows by those that are shown, so that later calls can pass them back. */
  #agree(type: Type, left: Value, right: Value, names: Both[]): boolean {
    spend(1);
    if (type.kind === "name") {
      const [one, other] = [left as number, right as number];
      if (this.#partners.has(one) || this.#partners.has(-other)) return this.#partners.get(one) === other;
      this.#partners.set(one, other).set(-other, one);
      names.push([one, other]);
      return true;
    }
    if (type.kind === "product") {
      const order = type.left.kind === "arrow" ? ([1, 0] as const) : ([0, 1] as const);
      return order.every((at) =>
        this.#agree(type.parts[at] as Type, (left as Both)[at], (right as Both)[at], names),
      );
    }
    if (type.kind !== "arrow") return left === right;
    const [first, second] = [left, right] as [(argument: Value) => Value, (argument: Value) => Value];
    const known = [...names];
    return this.#arguments(type.from, known).every(([one, other]) =>
      this.#agree(type.to, first(one), second(other), [...known]),
    );
  }

  /** Each name among them is known or new, and a new one is added to `names`. */
  #arguments(type: Type, names: Both[]): readonly Both[] {
    switch (type.kind) {
      case "bool":
        return [
          [true, true],
          [false, false],
        ];
      case "name": {
        const n = ++this.#made;
        this.#partners.set(n, n).set(-n, n);
        names.push([n, n]);
        return [...names];
      }
      case "product": {
        const [firsts, seconds] = [this.#arguments(type.left, names), this.#arguments(type.right, names)];
        return firsts
          .flatMap(([a, b]) =>
            seconds.map(([c, d]): Both => [
              [a, c],
              [b, d],
            ]),
          )
          .slice(0, MOST_TUPLES);
      }
      case "arrow":
        return this.#functions(type)
          .map((term) => this.#run(term, undefined))
          .map((value) => [value, value]);
      case "unit":
      case "variable":
      case "int":
      case "ref":
      case "list":
        return [[null, null]];
    }
  }
}
