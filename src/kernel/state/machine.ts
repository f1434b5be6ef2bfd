// Runs code. An environment stands for the substitutions made so far, and a list of frames for what is still to do,
// so a step takes the same time in a large term. A free atom is a value, and what depends on an unknown one is stuck.
import { bind, costToBind, lookUp, type AtomMap } from "../atom-map.ts";
import type { ConstantName } from "../constants.ts";
import { sameTerm } from "../instances.ts";
import { spend, stayWithin, withinBits } from "../limits.ts";
import {
  app,
  FALSE,
  integer,
  isAtom,
  isCompound,
  isProjection,
  isValue,
  name,
  pair,
  partAt,
} from "../terms.ts";
import { test, TRUE, UNIT_VALUE, variable } from "../terms.ts";
import type { Atom, Compound, Constant, Lam, Term } from "../terms.ts";
import { UNIT, type Arrow } from "../types.ts";
import {
  binary,
  expressionOf,
  freeAtoms,
  isArithmetic,
  isComparison,
  isOperation,
  isScalar,
} from "./terms.ts";
import { not, partsOf, Substitution, valueOf, withParts, type Arithmetic, type Comparison } from "./terms.ts";

type Environment = AtomMap<Value>;

/** A term here is a value with nothing left to substitute. */
type Value =
  | bigint
  | Term
  | { readonly kind: "closure"; readonly lam: Lam; readonly environment: Environment }
  | { readonly kind: "tuple"; readonly left: Value; readonly right: Value }
  | { readonly kind: "built"; readonly fn: Constant; readonly arg: Value };

/** A term that waits for its first part or, once it has `first`, for its second. Without a term: a call that waits for its function. */
interface Frame {
  readonly term: Compound | undefined;
  readonly environment: Environment;
  readonly first: Value | undefined;
  readonly outer: Frame | undefined;
}

/** Why a run stopped: at a value, at `⊥`, at something unknown, or because it was told to. */
export type Stop = "value" | "diverges" | "stuck" | "paused";

export interface Surroundings {
  /** What each cell holds. A name is a cell that holds `()`. */
  readonly cells: Iterable<readonly [Atom, Term]>;
  /** The formulas that are known. With these the run is symbolic, and is stuck where it would make a cell or a name. */
  readonly facts?: readonly Term[];
}

/** So that the limit on steps allows half as many nodes, which fit in a heap of 1 GB. */
const NODE_WEIGHT = 2;

/** Rounds down, and gives 0 for a divisor of 0. */
export function quotient(a: bigint, b: bigint): bigint {
  if (b === 0n) return 0n;
  return a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
}

export const OPERATORS = Object.freeze({
  add: (a, b) => withinBits(a + b),
  sub: (a, b) => withinBits(a - b),
  mul: (a, b) => withinBits(a * b),
  div: (a, b) => quotient(withinBits(a), b),
  mod: (a, b) => a - b * quotient(withinBits(a), b),
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
} satisfies Record<Arithmetic | Comparison, (a: bigint, b: bigint) => bigint | boolean>);

function literalOf(value: Value): bigint | undefined {
  if (typeof value === "bigint") return value;
  return value.kind === "constant" && typeof value.label === "bigint" ? value.label : undefined;
}

function truth(holds: boolean): Term {
  return holds ? TRUE : FALSE;
}

function componentsOf(value: Value): { readonly left: Value; readonly right: Value } | undefined {
  return typeof value !== "bigint" && (value.kind === "tuple" || value.kind === "pair") ? value : undefined;
}

/** What a value was built from, if it was by this constructor. */
function argumentOf(value: Value, label: "cons" | "fix"): Value | undefined {
  if (typeof value === "bigint" || (value.kind !== "built" && value.kind !== "app")) return undefined;
  return (value.fn as Constant).label === label ? value.arg : undefined;
}

export class Machine {
  /** The reductions made so far. */
  steps = 0;
  /** The cells and names that the run has made, in order. */
  readonly made: Atom[] = [];
  /** Asked before each call, with the `λ` that is called or, for a recursive function, the one under its `fix`. */
  pausesAt: ((fn: Lam, isRecursive: boolean) => boolean) | undefined;
  readonly #cells: Map<Value, Value>;
  readonly #facts: readonly Term[] | undefined;
  readonly #terms = new Map<Value, Term>();
  #nodes = 0;
  #frame: Frame | undefined;
  /** The value on its way to the frame. While there is none, `#term` is being run in `#environment`. */
  #value: Value | undefined;
  #term: Term;
  #environment: Environment;

  constructor(term: Term, { cells, facts }: Surroundings) {
    this.#term = term;
    this.#cells = new Map<Value, Value>(cells);
    this.#facts = facts;
  }

  /** Goes on until it has made `limit` reductions in all, or cannot make another. */
  run(limit: number): Stop {
    for (;;) {
      if (this.#value === undefined && this.#term.kind !== "nu") this.#descend();
      else if (this.#value !== undefined && this.#frame === undefined) return "value";
      else if (this.#value === undefined || !this.#passOn(this.#frame as Frame, this.#value)) {
        const stop = this.steps >= limit ? "paused" : this.#reduce();
        if (stop !== undefined) return stop;
        this.steps++;
      }
    }
  }

  /** The term that the run has reached. */
  get term(): Term {
    let term =
      this.#value === undefined ? this.#closed(this.#term, this.#environment) : this.#read(this.#value);
    for (let frame = this.#frame; frame !== undefined; frame = frame.outer) {
      const { term: whole, first, environment } = frame;
      if (whole === undefined) term = app(term, this.#read(first as Value));
      else if (first !== undefined) term = withParts(whole, [this.#read(first), term]);
      else
        term = withParts(whole, [
          term,
          ...partsOf(whole)
            .slice(1)
            .map((part) => this.#closed(part, environment)),
        ]);
    }
    return term;
  }

  contentsOf(cell: Atom): Term {
    return this.#read(this.#cells.get(cell) as Value);
  }

  #closed(term: Term, environment: Environment, depth: number = 0): Term {
    if (environment === undefined) return term;
    const values = new Map<Atom, Term>();
    for (const atom of freeAtoms(term).toArray()) {
      const value = lookUp(environment, atom);
      if (value !== undefined) values.set(atom, this.#read(value, depth + 1));
    }
    return values.size === 0 ? term : new Substitution(values).code(term);
  }

  #read(value: Value, depth: number = 0): Term {
    if (typeof value === "bigint") return integer(value);
    if ("type" in value) return value;
    stayWithin("depth", depth);
    let term = this.#terms.get(value);
    if (value.kind === "closure") term ??= this.#closed(value.lam, value.environment, depth);
    else if (value.kind === "built") term ??= app(value.fn, this.#read(value.arg, depth + 1));
    else term ??= pair(this.#read(value.left, depth + 1), this.#read(value.right, depth + 1));
    this.#terms.set(value, term);
    return term;
  }

  /** Values can keep every node alive, so those are limited as well as the steps. */
  #count(nodes: number): void {
    stayWithin("evaluation", NODE_WEIGHT * (this.#nodes += nodes));
  }

  #push(term: Compound | undefined, environment: Environment, first?: Value): void {
    this.#frame = { term, environment, first, outer: this.#frame };
  }

  #enter(term: Term, environment: Environment): void {
    this.#value = undefined;
    this.#term = term;
    this.#environment = environment;
  }

  #enterBody(binder: Atom, body: Term, environment: Environment, value: Value): void {
    this.#count(costToBind(environment, binder));
    this.#enter(body, bind(environment, binder, value));
  }

  #descend(): void {
    const [term, environment] = [this.#term, this.#environment];
    spend(1);
    if (isAtom(term)) this.#value = lookUp(environment, term) ?? term;
    else if (
      term.kind === "constant" ||
      isOperation(term, "known") ||
      (environment === undefined && isValue(term))
    )
      this.#value = term;
    else if (isCompound(term)) {
      this.#push(term, environment);
      this.#term = partAt(term, 0);
    } else this.#value = { kind: "closure", lam: term as Lam, environment };
  }

  /** Gives the value to its frame, if that takes no reduction. */
  #passOn({ term, environment, first, outer }: Frame, value: Value): boolean {
    if (term === undefined || term.kind === "if" || isProjection(term)) return false;
    if (first === undefined) {
      this.#frame = outer;
      this.#push(term, environment, value);
      this.#enter(partAt(term, 1), environment);
      return true;
    }
    if (term.kind === "pair") this.#value = { kind: "tuple", left: first, right: value };
    else if (isOperation(term, "cons") || isOperation(term, "fix")) {
      this.#count(2);
      this.#value = { kind: "built", fn: term.fn, arg: value };
    } else return false;
    this.#frame = outer;
    return true;
  }

  /** Makes the next reduction, or changes nothing and says why not. */
  #reduce(): Stop | undefined {
    const [frame, value] = [this.#frame, this.#value];
    if (value === undefined) {
      const { binder, body } = this.#term as Lam;
      const made = this.#allocate(() => name(binder.label), UNIT_VALUE);
      if (made === undefined) return "stuck";
      this.#enterBody(binder, body, this.#environment, made);
      return undefined;
    }
    const { term, environment, first, outer } = frame as Frame;
    this.#frame = outer;
    let stop: Stop | undefined;
    if (term === undefined) stop = this.#call(value, first as Value);
    else if (term.kind === "app") stop = this.#call(first as Value, value);
    else if (term.kind === "test") stop = this.#give(this.#compared(term.left, first as Value, value));
    else if (term.kind === "if")
      stop = this.#branch(value as Term, term.whenTrue, term.whenFalse, environment);
    else stop = this.#give(componentsOf(value)?.[term.kind === "fst" ? "left" : "right"]);
    if (stop !== undefined) this.#frame = frame;
    return stop;
  }

  #give(value: Value | undefined): Stop | undefined {
    if (value === undefined) return "stuck";
    this.#value = value;
    return undefined;
  }

  #allocate(make: () => Atom, contents: Value): Atom | undefined {
    if (this.#facts !== undefined) return undefined;
    const cell = make();
    stayWithin("names", this.made.push(cell));
    this.#cells.set(cell, contents);
    return cell;
  }

  /** A condition that is no literal is decided only by a fact that states it or its negation. The oldest counts. */
  #branch(condition: Term, whenTrue: Term, whenFalse: Term, environment: Environment): Stop | undefined {
    let holds = condition === TRUE;
    if (condition.kind !== "constant") {
      const formula = expressionOf(condition);
      const negated = not(formula);
      const fact = this.#facts?.find((known) => sameTerm(known, formula) || sameTerm(known, negated));
      if (fact === undefined) return "stuck";
      holds = fact.size === formula.size;
    }
    this.#enter(holds ? whenTrue : whenFalse, environment);
    return undefined;
  }

  #compared({ type }: Term, left: Value, right: Value): Value | undefined {
    if (type === UNIT) return left === UNIT_VALUE && right === UNIT_VALUE ? TRUE : undefined;
    if (!isScalar(type))
      return this.#cells.has(left) && this.#cells.has(right) ? truth(left === right) : undefined;
    const [a, b] = [literalOf(left) ?? left, literalOf(right) ?? right];
    const isLiteral = (value: Value): boolean => typeof value === "bigint" || value.kind === "constant";
    if (isLiteral(a) && isLiteral(b)) return truth(a === b);
    return valueOf(test(expressionOf(this.#read(left)), expressionOf(this.#read(right))));
  }

  #call(fn: Value, argument: Value): Stop | undefined {
    const unfolded = argumentOf(fn, "fix");
    const called = unfolded ?? fn;
    if (typeof called === "bigint") return "stuck";
    const lam = called.kind === "closure" ? called.lam : called.kind === "lam" ? called : undefined;
    if (lam !== undefined && this.pausesAt?.(lam, unfolded !== undefined) === true) return "paused";
    if (unfolded !== undefined) {
      this.#push(undefined, undefined, argument);
      return this.#apply(unfolded, fn);
    }
    if (called.kind === "constant") return this.#operate(called, argument);
    if (lam === undefined) return "stuck";
    this.#enterBody(
      lam.binder,
      lam.body,
      called.kind === "closure" ? called.environment : undefined,
      argument,
    );
    return undefined;
  }

  /** Goes on with the term `fn argument`. */
  #apply(fn: Value, argument: Value): Stop | undefined {
    this.#push(undefined, undefined, argument);
    this.#value = fn;
    return undefined;
  }

  #operate(operator: Constant, argument: Value): Stop | undefined {
    const label = operator.label as ConstantName;
    if (label === "diverge") return "diverges";
    if (label === "get") return this.#give(this.#cells.get(argument));
    if (label === "neg") return this.#give(this.#calculated("sub", 0n, argument));
    if (label === "ref")
      return this.#give(this.#allocate(() => variable("c", (operator.type as Arrow).to), argument));
    const { left, right } = componentsOf(argument) ?? {};
    if (left === undefined || right === undefined) return "stuck";
    if (isArithmetic(label) || isComparison(label)) return this.#give(this.#calculated(label, left, right));
    if (label === "match") return this.#match(left, right);
    if (label !== "set" || !this.#cells.has(left)) return "stuck";
    this.#cells.set(left, right);
    return this.#give(UNIT_VALUE);
  }

  #calculated(label: Arithmetic | Comparison, left: Value, right: Value): Value {
    const [a, b] = [literalOf(left), literalOf(right)];
    if (a === undefined || b === undefined)
      return valueOf(binary(label, expressionOf(this.#read(left)), expressionOf(this.#read(right))));
    const result = OPERATORS[label](a, b);
    return typeof result === "boolean" ? truth(result) : result;
  }

  #match(list: Value, branches: Value): Stop | undefined {
    const { left: whenEmpty, right: otherwise } = componentsOf(branches) ?? {};
    const headAndTail = argumentOf(list, "cons");
    if (whenEmpty === undefined || otherwise === undefined) return "stuck";
    if (headAndTail !== undefined) return this.#apply(otherwise, headAndTail);
    return (list as Term).kind === "constant" ? this.#apply(whenEmpty, UNIT_VALUE) : "stuck";
  }
}
