// The ways to write one more piece of a term. A hole is a variable that stands for what is not written yet.
import { arityOf, letVariable, newName } from "../../derive/atoms.ts";
import { negation } from "../../derive/connectives.ts";
import { applyAll } from "../../derive/terms.ts";
import {
  app,
  BOOL,
  conditional,
  FALSE,
  lam,
  name,
  NAME,
  nu,
  pair,
  projection,
  test,
  TRUE,
  UNIT_VALUE,
  variable,
} from "../../kernel/index.ts";
import type { Name, Term, Type, Variable } from "../../kernel/index.ts";

export interface Filling {
  readonly term: Term;
  /** How much it adds to the length of a term. What a type leaves no choice about is free. */
  readonly cost: number;
}

interface Place {
  /** What may be mentioned there: names, variables and the parts of those that are tuples. */
  readonly scope: readonly Term[];
  readonly needsValue: boolean;
  /** How many of the scope's conditions have been passed over. They are asked in one order only. */
  readonly asked: number;
}

function componentsOf(term: Term): Term[] {
  if (term.type.kind !== "product") return [term];
  return [...componentsOf(projection("fst", term)), ...componentsOf(projection("snd", term))];
}

function conditionsIn(scope: readonly Term[]): Term[] {
  return scope.flatMap((x, index) => {
    if (x.type === BOOL) return [x];
    if (x.type !== NAME || x.kind === "name") return [];
    return scope.slice(0, index).flatMap((y) => (y.type === NAME ? [test(x, y)] : []));
  });
}

/** The last variable of type `ν`, with two other names exchanged. Most maps that can be undone are made of these. */
function swapsIn(scope: readonly Term[]): Term[] {
  const names = scope.filter(({ type }) => type === NAME);
  const x = names.pop();
  if (x === undefined || x.kind === "name") return [];
  return names.flatMap((a, index) =>
    names.slice(0, index).map((b) => conditional(test(x, b), a, conditional(test(x, a), b, x))),
  );
}

export class Holes {
  readonly #places = new Map<Variable, Place>();
  readonly #fillings = new Map<Variable, readonly Filling[]>();

  /** A hole for a value of `x`, at `type`. */
  valueOf(x: Variable, type: Type, names: readonly Name[]): Variable {
    const hole = this.#hole(type, names, true);
    // `M[]` is held as a function of a boolean that it ignores.
    if (arityOf(x) === 0 && type.kind === "arrow")
      this.#fillings.set(hole, [{ term: lam(variable("_", BOOL), this.#hole(type.to, names)), cost: 0 }]);
    return hole;
  }

  has(x: Variable): boolean {
    return this.#places.has(x);
  }

  /** The cheapest come first, and the first of all ends the term as soon as its type allows. */
  fillingsOf(hole: Variable): readonly Filling[] {
    let fillings = this.#fillings.get(hole);
    if (fillings === undefined) {
      const place = this.#places.get(hole) as Place;
      const all = [
        ...this.#direct(hole.type, place),
        ...(place.needsValue ? [] : this.#delayed(hole.type, place)),
      ];
      this.#fillings.set(hole, (fillings = all.sort((one, other) => one.cost - other.cost)));
    }
    return fillings;
  }

  #hole(type: Type, scope: readonly Term[], needsValue: boolean = false, asked: number = 0): Variable {
    const hole = variable("_", type);
    this.#places.set(hole, { scope, needsValue, asked });
    return hole;
  }

  #direct(type: Type, { scope, needsValue }: Place): Filling[] {
    const at = (cost: number, terms: readonly Term[]): Filling[] => terms.map((term) => ({ term, cost }));
    const own = scope.filter((term) => term.type === type);
    switch (type.kind) {
      case "bool": {
        const conditions = conditionsIn(scope);
        const tests = conditions.filter(({ kind }) => kind === "test");
        return [...at(0, [TRUE, FALSE, ...own]), ...at(1, [...tests, ...conditions.map(negation)])];
      }
      case "name":
        return at(0, [
          ...own.toReversed().filter(({ kind }) => kind !== "name"),
          ...(needsValue ? [] : [newName()]),
          ...own.filter(({ kind }) => kind === "name"),
        ]);
      case "product":
        return at(0, [
          pair(this.#hole(type.left, scope, needsValue), this.#hole(type.right, scope, needsValue)),
        ]);
      case "arrow": {
        const x = variable(labelIn(scope), type.from);
        return at(0, [...own, lam(x, this.#hole(type.to, [...scope, ...componentsOf(x)]))]);
      }
      case "unit":
      case "variable":
      case "int":
      case "ref":
      case "list":
        return at(0, [UNIT_VALUE]);
    }
  }

  /** What asks a question, calls an argument or makes a name before it goes on. */
  #delayed(type: Type, { scope, asked }: Place): Filling[] {
    if (type.kind === "unit") return [];
    const isGround = type === BOOL || type === NAME;
    const branch = (index: number): Variable => this.#hole(type, scope, false, index + 1);
    const questions = conditionsIn(isGround ? scope : []).flatMap((condition, index) =>
      index < asked ? [] : [conditional(condition, branch(index), branch(index))],
    );
    const calls = scope.flatMap((fn) => {
      const args: Term[] = [];
      let result = fn.type;
      for (; result.kind === "arrow"; result = result.to) args.push(this.#hole(result.from, scope));
      if (args.length === 0) return [];
      const r = letVariable(labelIn(scope), result);
      return [app(lam(r, this.#hole(type, [...scope, ...componentsOf(r)])), applyAll(fn, args))];
    });
    const k = name("k");
    const making = isGround && calls.length === 0 ? [] : [nu(k, this.#hole(type, [...scope, k]))];
    return [...(type === NAME ? swapsIn(scope) : []), ...questions, ...calls, ...making].map((term) => ({
      term,
      cost: 2,
    }));
  }
}

function labelIn(scope: readonly Term[]): string {
  return `x${new Set(scope.flatMap(({ variables }) => variables.toArray())).size + 1}`;
}
