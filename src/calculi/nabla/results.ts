// Searches for the results of an expression, and compares results that leave objects to `ε`.
import type { Scope } from "../../script/calculus.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { abridged, unknown, type Budget } from "../shared/claims.ts";
import { explore, searchBudget } from "../shared/search/explore.ts";
import { itemsOf, nth } from "../shared/list.ts";
import type { Coverage, Result, Searcher } from "../shared/search/results.ts";
import { tidied } from "../shared/typed-grammar.ts";
import { closure, DEFINITIONS, type Closure, type Code } from "./code.ts";
import { Supply } from "./inhabitation.ts";
import { advance, initial } from "./machine.ts";
import { applied, lambdas, rewrite, type Frame, type Head, type Term, type Unknown } from "./objects.ts";
import { Printer } from "./print.ts";
import type { Obstacle, State } from "./state.ts";
import { Store } from "./store.ts";
import { LEXER } from "./tree.ts";
import { arrows, CONSTANTS, constantsOf, spineOf, type Type } from "./types.ts";
import { unify, type Outcome } from "./unify.ts";

/** How many cases of one result are looked at, in the hope of a counterexample or of a finite type. */
const CASES = 500;

export interface Program {
  readonly code: Code;
  readonly at: Range;
}

interface Found extends Result {
  /** Its objects. It has none of these if it holds a function. */
  readonly objects: readonly { readonly object: Term; readonly type: Type }[] | undefined;
  /** The unknowns in them. */
  readonly unknowns: readonly Unknown[];
  readonly isClosed: boolean;
}

const ANYTHING: Found = { key: "_", text: "_", objects: [], unknowns: [], isClosed: true };

export class Search implements Searcher<Program, Found> {
  readonly budget: Budget;
  readonly #text: string;
  readonly #scope: Scope;
  readonly #type: Type;
  readonly #outermost: Frame = { kind: "outermost", depth: 0, previous: undefined, supply: new Supply() };

  /** For expressions of one type, in the declaration with this text. */
  constructor(text: string, scope: Scope, type: Type, at: Range) {
    this.#text = text;
    this.#scope = scope;
    this.#type = type;
    this.budget = searchBudget(scope.settings, at);
  }

  *results({ code, at }: Program, bare: boolean): Iterable<Found> {
    const obstacles: Obstacle[] = [];
    const step = (state: State, until: number): State[] | "finished" => {
      const next = advance(state, until);
      if (next === "finished" || Array.isArray(next)) return next;
      if (obstacles.length === 0) obstacles.push(next);
      return [];
    };
    try {
      for (const { store, leaves } of explore(
        initial(code, new Store(this.budget), this.#outermost),
        step,
        this.budget,
      ))
        yield bare ? ANYTHING : this.#found(store, itemsOf(leaves).reverse());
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
    if (one.isClosed && other.isClosed) return one.key === other.key;
    if (one.objects === undefined) return true;
    const store = new Store(this.budget);
    return this.#unify(store, this.#load(store, one), other) !== false;
  }

  coverage(result: Found, others: readonly Found[]): Coverage {
    const related = others.filter((other) => this.overlap(result, other));
    this.budget.step(others.length >> 4);
    if (related.length === 0) return { missing: result.text };
    const { objects: typed } = result;
    if (typed === undefined) return "undecided";
    const whole = new Store(this.budget);
    const objects = this.#load(whole, result);
    const queue = [{ store: whole, candidates: related }];
    let verdict: Coverage = "covered";
    for (const { store, candidates: earlier } of queue) {
      const candidates = earlier.filter((other) => this.#unify(store.fork(), objects, other) !== false);
      const isCovered = candidates.some(
        (other) => this.#unify(Object.assign(store.fork(), { frozen: store.clock }), objects, other) === true,
      );
      if (isCovered) continue;
      const leaves = typed.map(({ type }, index) =>
        closure({ kind: "inject", object: nth(objects, index), type }, undefined),
      );
      const { text, unknowns } = this.#found(store, leaves);
      if (candidates.length === 0) return { missing: text };
      const [oldest] = unknowns.toSorted((one, other) => one.id - other.id);
      if (oldest === undefined || queue.length > CASES) verdict = "undecided";
      else for (const branch of this.#split(store, oldest)) queue.push({ store: branch, candidates });
    }
    return verdict;
  }

  #found(store: Store, leaves: readonly Closure[]): Found {
    const isDeclared = (name: string): boolean =>
      this.#scope.peek(DEFINITIONS, name) !== undefined || this.#scope.peek(CONSTANTS, name) !== undefined;
    const printer = new Printer(store, isDeclared, false);
    const text = printer.result(leaves, this.#type);
    const objects = leaves.flatMap(({ code }) =>
      code.kind === "inject" ? [{ object: store.instantiate(code.object), type: code.type }] : [],
    );
    const isFirstOrder = objects.length === leaves.length;
    const unfolded = (): string => new Printer(store, isDeclared, true).result(leaves, this.#type);
    let key = isFirstOrder ? text : undefined;
    return {
      text,
      get key() {
        return (key ??= unfolded());
      },
      objects: isFirstOrder ? objects : undefined,
      unknowns: [...printer.unchosen.keys()].filter((each) => each.kind === "unknown"),
      isClosed: printer.unchosen.size === 0,
    };
  }

  /** A result's objects, with new unknowns. */
  #load(store: Store, { objects = [], unknowns }: Found): Term[] {
    const copies = new Map<Head, Head>(unknowns.map((each) => [each, { ...each, id: store.clock++ }]));
    return objects.map(({ object }) =>
      rewrite(object, {
        shortcut: (term) => (term.open ? undefined : term),
        rebuild: (head, args) => applied(copies.get(head) ?? head, args),
      }),
    );
  }

  #unify(store: Store, objects: readonly Term[], other: Found): Outcome {
    return unify(
      store,
      this.#load(store, other).map((object, index) => [object, nth(objects, index)]),
    );
  }

  /** One store for each head that the canonical form of the unknown can have. */
  #split(store: Store, variable: Unknown): Store[] {
    const { from, to } = spineOf(variable.type);
    const bound = from.map((type, index) => ({ head: from.length - 1 - index, type }));
    const heads = [...constantsOf(to).map((head) => ({ head, type: head.type })), ...bound];
    return heads.flatMap(({ head, type }) => {
      const spine = spineOf(type);
      if (spine.to !== to) return [];
      const branch = store.fork();
      const parts = spine.from.flatMap((part) => branch.unknown(arrows(from, part), this.#outermost) ?? []);
      if (parts.length < spine.from.length) return [];
      const args = parts.map((part) =>
        applied(
          part,
          bound.map((each) => applied(each.head)),
        ),
      );
      branch.choose(variable, lambdas(from.length, applied(head, args)));
      return [branch];
    });
  }

  #report(obstacle: Obstacle, at: Range): never {
    if (obstacle.kind === "guess") {
      const what = obstacle.label === undefined ? "a variable of `ε`" : `\`${obstacle.label}\``;
      const advice =
        "Only a match can choose an expression: use the variable as a pattern before anything else.";
      return unknown(`the run would have to guess an expression for ${what}`, at, advice);
    }
    const { text, at: place } = obstacle.origin;
    return fail(
      "not-a-pattern",
      `the match with \`${abridged(tidied(LEXER, text, place))}\` is outside the pattern fragment`,
      text === this.#text ? place : at,
      "An `ε` variable that has no value yet may be applied only to distinct variables of `λ`, and to distinct parameters made after it.",
      "Declare it outside the `ν`, or give it its value in an earlier match. This is not a verdict on the statement.",
    );
  }
}
