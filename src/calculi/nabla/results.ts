// Searches for the results of an expression, and compares results that leave objects to `ε`.
import type { Scope } from "../../script/calculus.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { abridged, unknown, type Budget } from "../shared/claims.ts";
import { declaredIn } from "../shared/declaring.ts";
import { itemsOf, nth } from "../shared/list.ts";
import { explore, searchBudget } from "../shared/search/explore.ts";
import type { Coverage, Program, Result, Searcher } from "../shared/search/results.ts";
import { distinctNaming, isAsDeclared, type Naming } from "../shared/text.ts";
import { tidied } from "../shared/typed-grammar.ts";
import { closure, DEFINITIONS, extended, type Closure, type Code, type Environment } from "./code.ts";
import { sameSyntax } from "./functions.ts";
import { Supply } from "./inhabitation.ts";
import { advance, initial } from "./machine.ts";
import { isSolvable, narrowed } from "./narrowing.ts";
import { applied, type Binder, type Frame, type Parameter, type Unknown } from "./objects.ts";
import { Printer } from "./print.ts";
import type { State } from "./state.ts";
import { Store, type Obstacle } from "./store.ts";
import { load, templateOf, type Template } from "./template.ts";
import { LEXER } from "./tree.ts";
import { CONSTANTS, type Type } from "./types.ts";
import type { Equation } from "./unify.ts";

/** How many cases of one result are looked at, in the hope of a counterexample or of a finite type. */
const CASES = 500;

interface Found extends Result {
  readonly template: Template;
  /** The objects that it leaves to `ε` or `∇`. */
  readonly unknowns: readonly Unknown[];
  /** It stands for one value, which no other key stands for. */
  readonly isCanonical: boolean;
}

const ANYTHING: Found = {
  key: "_",
  text: "_",
  template: { leaves: [], objects: [], expressions: [] },
  unknowns: [],
  isCanonical: true,
};

export class Search implements Searcher<Program<Code>, Found> {
  readonly budget: Budget;
  readonly isDeclared: (name: string) => boolean;
  readonly #text: string;
  readonly #type: Type;
  readonly #outermost: Frame;
  readonly #environment: Environment;
  readonly #keyNaming: Naming;

  /** For expressions of one type, in the declaration with this text. The objects of its context are parameters. */
  constructor(text: string, scope: Scope, context: readonly Binder[], type: Type, at: Range) {
    this.#text = text;
    this.#type = type;
    this.budget = searchBudget(scope.settings, at);
    const supply = context.reduce((earlier, binder) => earlier.with(binder.type), new Supply());
    const place = { depth: 0, previous: undefined, supply } as const;
    const parameters = context.map((binder): Parameter => ({ ...binder, ...place, kind: "parameter" }));
    this.#outermost = { kind: "outermost", ...place, parameters };
    this.#environment = context.reduce<Environment>(
      (outer, binder, index) => extended(outer, binder, applied(nth(parameters, index))),
      undefined,
    );
    const [labels, isGlobal] = [
      new Set(context.map(({ label }) => label)),
      declaredIn(scope, DEFINITIONS, CONSTANTS),
    ];
    this.isDeclared = (name) => labels.has(name) || isGlobal(name);
    this.#keyNaming = distinctNaming(this.isDeclared);
  }

  start(code: Code): State {
    return initial(closure(code, this.#environment), new Store(this.budget), this.#outermost);
  }

  *results({ code, at }: Program<Code>, bare: boolean): Iterable<Found> {
    const root = this.start(code);
    const { obstacles } = root.store;
    try {
      for (const { store, leaves } of explore(root, advance, this.budget)) {
        if (!bare) yield* this.#withParameters(store, itemsOf(leaves).reverse());
        else if (!store.isSpoilt) yield ANYTHING;
      }
    } catch (error) {
      // More steps would not get past an obstacle, so it is the better thing to report.
      if (obstacles.length === 0 || this.budget.steps <= this.budget.limit) throw error;
    }
    for (const obstacle of obstacles) this.#report(obstacle, at);
  }

  anything(): Found {
    return ANYTHING;
  }

  overlap(one: Found, other: Found): boolean {
    if (one.isCanonical && other.isCanonical) return one.key === other.key;
    const store = new Store(this.budget);
    return this.#unify(store, load(store, one.template, this.#outermost), other) !== false;
  }

  coverage(result: Found, others: readonly Found[]): Coverage {
    const related = others.filter((other) => this.overlap(result, other));
    this.budget.step(others.length >> 4);
    if (related.length === 0) return { missing: result.text };
    const whole = new Store(this.budget);
    const leaves = load(whole, result.template, this.#outermost);
    const queue = [{ store: whole, candidates: related }];
    let verdict: Coverage = "covered";
    for (const { store, candidates: earlier } of queue) {
      const candidates = earlier.filter((other) => this.#unify(store.fork(), leaves, other) !== false);
      const outcomes: (boolean | undefined)[] = [];
      for (const other of candidates) {
        outcomes.push(this.#unify(Object.assign(store.fork(), { frozen: store.clock }), leaves, other));
        if (outcomes.at(-1) === true) break;
      }
      if (outcomes.at(-1) === true) continue;
      const { text, unknowns } = this.#found(store, leaves);
      const [oldest] = unknowns.toSorted((one, other) => one.id - other.id);
      // Expressions have endless forms, so a few results cannot share out the choices of one.
      if (candidates.length === 0 || (oldest === undefined && !outcomes.includes(undefined)))
        return { missing: text };
      if (oldest === undefined || queue.length > CASES) verdict = "undecided";
      else for (const branch of narrowed(store, oldest)) queue.push({ store: branch, candidates });
    }
    return verdict;
  }

  /** A result cannot say that it leaves a parameter to `∇`, so there is one for each choice. */
  *#withParameters(start: Store, leaves: readonly Closure[]): Iterable<Found> {
    const waiting = [start];
    for (let store = waiting.pop(); store !== undefined; store = waiting.pop()) {
      const found = this.#found(store, leaves);
      const parameter = found.unknowns.find(({ isParameter }) => isParameter);
      if (parameter !== undefined) waiting.push(...narrowed(store, parameter).reverse());
      else if (!store.isSpoilt) yield found;
    }
  }

  #found(store: Store, leaves: readonly Closure[]): Found {
    const printer = new Printer(store, this.isDeclared, this.#keyNaming);
    const key = printer.result(leaves, this.#type);
    const isKeyReadable = isAsDeclared(key) && leaves.every(({ code }) => code.kind === "inject");
    let template: Template | undefined;
    return {
      key,
      text: isKeyReadable ? key : new Printer(store, this.isDeclared).result(leaves, this.#type),
      get template() {
        return (template ??= templateOf(store, leaves));
      },
      unknowns: [...printer.unchosen.keys()].filter((each) => each.kind === "unknown"),
      isCanonical: printer.unchosen.size === 0 && !printer.hasEmpty,
    };
  }

  /** Whether the leaves can be made the same as those of a result, if that can be told. */
  #unify(store: Store, leaves: readonly Closure[], { template }: Found): boolean | undefined {
    const equations: Equation[] = [];
    for (const [index, leaf] of load(store, template, this.#outermost).entries()) {
      const conditions = sameSyntax(store, leaf, nth(leaves, index));
      if (!Array.isArray(conditions)) return conditions === false ? false : undefined;
      for (const condition of conditions) equations.push(condition);
    }
    return isSolvable(store, equations);
  }

  #report(obstacle: Obstacle, at: Range): never {
    if (obstacle.kind === "guess") {
      const what = obstacle.label === undefined ? "a variable of `ε`" : `\`${obstacle.label}\``;
      const advice =
        "Only a match can choose an expression: use the variable as a pattern before anything else, and outside any `ν`.";
      return unknown(`the run would have to guess an expression for ${what}`, at, advice);
    }
    if (obstacle.kind === "retyping")
      return unknown(
        "cannot tell whether two functions match: that depends on the type of an `empty`",
        at,
        "The paper's `empty` has no type, but its `↦` and its variables have. Give the `empty` the type that the other side has there.",
      );
    const { text, at: place } = obstacle.origin;
    return fail(
      "not-a-pattern",
      `the match with \`${abridged(tidied(LEXER, text, place))}\` is outside the pattern fragment`,
      text === this.#text ? place : at,
      "Both sides have an `ε` variable with no value at their head, and one is applied to more than distinct variables of `λ` and distinct parameters made after it.",
      "Declare it outside the `ν`, or give it its value in another match. This is not a verdict on the statement.",
    );
  }
}
