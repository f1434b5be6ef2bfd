// The parts of a guess in the spelling of the items of `invariant` and `induction`.
import { unusedLabel } from "../../../derive/atoms.ts";
import { openPattern, type Bound } from "../../../derive/patterns.ts";
import { recursionOf } from "../../../derive/state/sugar.ts";
import { mapParts, subtermsOf } from "../../../derive/terms.ts";
import {
  BOOL,
  conditional,
  FALSE,
  integer,
  INT,
  isAtom,
  occursFree,
  test,
  TRUE,
  UNIT,
  variable,
} from "../../../kernel/index.ts";
import type { Atom, Lam, Term, Type, Variable } from "../../../kernel/index.ts";
import { all, any, isExpression, not, type Running } from "../../../kernel/state/index.ts";
import type { Cell, Clause, Sequent, Side, Sides } from "../../../kernel/state/index.ts";
import { printTerm, printType } from "../../../syntax/printer.ts";
import { Budget } from "../../budget.ts";
import { findModel, tidyExpression } from "../arithmetic/index.ts";
import { conjunctsOf } from "./matching.ts";
import { valueIn } from "./points.ts";
import { FLAGS } from "./shapes.ts";

/** The steps for shortening one formula. */
const SHORTENING = 20_000;
/** The search's own words that mean something else in a tactic. */
const RESPELT: ReadonlyMap<string, string> = new Map([
  ["case", "shape"],
  ["doomed", "dying"],
]);

/** Something that an item can read, such as `!c` or a parameter, with what a clause has there. */
export interface Place {
  readonly side: Side;
  readonly label: string;
  readonly value: Term;
}

/** If both sides have a `c`, the one on the right is `c'`. */
export function cellLabel({ side, address }: Cell, { claim, islands }: Sequent): string {
  const { label } = address as Atom;
  const kept = islands.flatMap(({ invariant }) => invariant.cases.flatMap(({ cells }) => cells));
  const clashes = [...kept, ...(claim.kind === "terms" ? claim.cells : [])].some(
    (other) => other.side === "left" && (other.address as Atom).label === label,
  );
  return side === "right" && clashes ? `${label}'` : label;
}

export function cellPlaces(cells: readonly Cell[], goal: Sequent): Place[] {
  return cells.map((cell) => ({ side: cell.side, label: `!${cellLabel(cell, goal)}`, value: cell.contents }));
}

export function addressLabels(cells: readonly Cell[], goal: Sequent): (readonly [Term, string])[] {
  // A cell of the caller's has one address, which the left names.
  return cells.map((cell) => [cell.address, cellLabel(cell, goal)] as const).toReversed();
}

function lambdasOf(fn: Term | undefined): Lam[] {
  return fn?.kind === "lam" ? [fn, ...lambdasOf(openPattern(fn, true).body)] : [];
}

/** The `λ`s of the curried recursive function that ends with this one. */
function lambdasUpTo(last: Lam, within: Term): Lam[] | undefined {
  const chain = lambdasOf(recursionOf(within)?.body);
  if (chain.at(-1)?.binder.label === last.binder.label) return chain;
  for (const part of subtermsOf(within)) {
    const found = lambdasUpTo(last, part);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** All that stands in `term` where `pattern` has `x`. */
function valuesFor(x: Variable, pattern: Term, term: Term | undefined): Term[] {
  if (term === undefined || !occursFree(x, pattern)) return [];
  if (pattern === x) return [term];
  return subtermsOf(pattern).flatMap((part, index) => valuesFor(x, part, subtermsOf(term)[index]));
}

function boundIn(bound: Bound, value: Term): (readonly [Variable, Term])[] {
  if ("kind" in bound) return [[bound.binder, value]];
  if (bound.length === 0 || value.kind !== "pair") return [];
  return [...boundIn(bound[0], value.left), ...boundIn(bound[1], value.right)];
}

function bindersOf(bound: Bound): Variable[] {
  return "kind" in bound ? [bound.binder] : bound.flatMap(bindersOf);
}

/** A curried function waits with its last argument. Each earlier one stands in its body, perhaps in several places. */
function argumentsOf(call: Term): (readonly [Variable, Term])[] {
  if (call.kind !== "app") return [];
  const fn = recursionOf(call.fn)?.body ?? call.fn;
  if (fn.kind !== "lam") return [];
  const chain = (fn === call.fn ? lambdasUpTo(fn, fn) : undefined) ?? [fn];
  const earlier = chain
    .slice(0, -1)
    .flatMap((each) => bindersOf(openPattern(each, true).bound))
    .flatMap((x) => valuesFor(x, chain.at(-1) as Lam, fn).map((value) => [x, value] as const));
  return [...earlier, ...boundIn(openPattern(chain.at(-1) as Lam, true).bound, call.arg)];
}

/** The parameters of the calls, with a prime where one clashes with a cell, or on the right with another. */
export function parameterPlaces(calls: Sides, sides: readonly Side[], goal: Sequent<Running>): Place[] {
  const places: Place[] = [];
  for (const side of sides)
    for (const [{ label }, value] of argumentsOf(calls[side])) {
      const clashes =
        places.some((other) => other.side !== side && other.label === label) ||
        goal.claim.cells.some((cell) => cellLabel(cell, goal) === label);
      places.push({ side, label: clashes ? `${label}'` : label, value });
    }
  return places;
}

function disjunctsOf(formula: Term): Term[] {
  const isDisjunction = formula.kind === "if" && formula.whenTrue === TRUE && formula.whenFalse !== FALSE;
  return isDisjunction ? [formula.condition, ...disjunctsOf(formula.whenFalse)] : [formula];
}

/** The formula without the conjuncts that follow from the others, and from what is known. */
function shortened(formula: Term, known: Term): Term {
  const shorten = (conjunction: Term, budget: Budget): Term => {
    let kept = conjunctsOf(conjunction);
    for (let index = kept.length - 1; index >= 0; index--) {
      const others = kept.toSpliced(index, 1);
      if (findModel([known, ...others, not(kept[index] as Term)], budget).kind === "refuted") kept = others;
    }
    return all(kept);
  };
  const result = new Budget(SHORTENING).lend(SHORTENING / 2, (budget) =>
    any(disjunctsOf(formula).map((part) => shorten(part, budget))),
  );
  return result === "exhausted" ? formula : result;
}

/** Moves out of a disjunction the conjuncts that all its cases have. */
function factored(cases: readonly Term[]): Term {
  const parts = cases.map((each) => new Map(conjunctsOf(each).map((part) => [printTerm(part), part])));
  const common = new Map([...(parts[0] ?? [])].filter(([text]) => parts.every((own) => own.has(text))));
  const rests = parts.map((own) => all([...own].flatMap(([text, part]) => (common.has(text) ? [] : part))));
  return all([...common.values(), ...(rests.includes(TRUE) ? [] : [any(rests)])]);
}

/** A formula about two flags, given by its value at each setting of them, if it is short. */
function connective(
  one: Term,
  other: Term,
  holds: (one: bigint, other: bigint) => boolean,
): Term | undefined {
  const failures = [0n, 1n].flatMap((a) => [0n, 1n].flatMap((b) => (holds(a, b) ? [] : [[a, b] as const])));
  const [first, second, third] = failures;
  if (first === undefined) return TRUE;
  const differs = (flag: Term, value: bigint): Term => (value === 0n ? flag : not(flag));
  if (second === undefined) return any([differs(one, first[0]), differs(other, first[1])]);
  if (third !== undefined || first[0] === second[0] || first[1] === second[1]) return undefined;
  return test(one, first[0] === first[1] ? not(other) : other);
}

function asArgument(label: string): string {
  return label.includes(" ") ? `(${label})` : label;
}

function partsOf(place: Place): Place[] {
  const { label, value } = place;
  if (value.kind !== "pair") return value.type === UNIT ? [] : [place];
  return [
    ...partsOf({ ...place, label: `fst ${asArgument(label)}`, value: value.left }),
    ...partsOf({ ...place, label: `snd ${asArgument(label)}`, value: value.right }),
  ];
}

/** The variable that is all there is to a value. A boolean has a flag for it. */
function variableIn(value: Term): Term | undefined {
  const [z, another] = value.variables.toArray();
  return value.type === BOOL && z !== undefined && another === undefined && FLAGS.has(z)
    ? z
    : value.kind === "variable"
      ? value
      : undefined;
}

/** Prints formulas and code with other labels for some variables, and with flags as booleans. */
export class Describer {
  readonly labels: Map<Term, string>;
  readonly #others = new Map<Term, string>();
  readonly #shown = new Map<string, Term>();

  constructor(labels: Iterable<readonly [Term, string]> = []) {
    this.labels = new Map(labels);
  }

  isNamed(z: Term): boolean {
    return this.labels.has(z);
  }

  label(z: Term): string {
    const { label } = z as Atom;
    return this.labels.get(z) ?? this.#others.get(z) ?? RESPELT.get(label) ?? label;
  }

  argument(z: Term): string {
    return asArgument(this.label(z));
  }

  /**
   * Calls each of these variables after the first place that holds just it, and gives the items that say what the other
   * places hold. Without `saysAll`, nothing is said of a parameter or a function that never changes.
   */
  name(
    places: readonly Place[],
    variables: readonly Term[],
    { shared }: Clause,
    saysAll: boolean = true,
  ): string[] {
    const sides = new Map<Term, Side>();
    const parts = places.flatMap(partsOf);
    // In the body of a function, `!c` would be read when that is called.
    const isCaptured = (z: Term): boolean =>
      parts.some(({ value }) => value.kind === "lam" && value.variables.has(z as Variable));
    const others = parts.filter(({ side, label, value }) => {
      const z = variableIn(value);
      if (z === undefined || !variables.includes(z) || this.labels.has(z)) return true;
      if (label.includes("!") && isCaptured(z)) return true;
      this.labels.set(z, label);
      sides.set(z, side);
      return false;
    });
    // The rest are called after their places too, and must not hide those.
    for (const z of variables.filter((each) => !this.isNamed(each))) {
      const own = this.label(z);
      const isTaken = (label: string): boolean =>
        places.some((place) => place.label.replace("!", "") === label) ||
        [...this.#others.values()].includes(label);
      this.#others.set(z, unusedLabel(own, isTaken));
    }
    const items = others.flatMap(({ side, label, value }) => {
      const varies = value.variables.toArray().some((z) => variables.includes(z));
      if (!saysAll && !varies && (value.type.kind === "arrow" || !/!|^result/.test(label))) return [];
      const isRelated =
        shared.some(({ left }) => left === value) && sides.has(value) && sides.get(value) !== side;
      if (isRelated)
        return side === "right" ? `${this.label(value)} ~ ${label}` : `${label} ~ ${this.label(value)}`;
      if (value === TRUE || value === FALSE) return value === TRUE ? label : `¬${asArgument(label)}`;
      const code = this.#code(value);
      return code === label ? [] : `${label} = ${/^[^\s]+$/.test(code) ? code : `(${code})`}`;
    });
    return [...new Set(items)];
  }

  /** `some k` for each of the variables that no place holds, if it is among the words. */
  auxiliaries(variables: readonly Term[], words: ReadonlySet<string>): string[] {
    return variables
      .filter((z) => !this.isNamed(z) && words.has(this.label(z)))
      .map((z) => `some ${this.label(z)}${z.type === INT ? "" : ` : ${printType(z.type)}`}`);
  }

  #atom(atom: Term, type: Type): Term {
    // Variables that were given one label are one thing.
    const key = `${this.labels.get(atom) ?? (atom as Atom).id} ${String(type === BOOL)}`;
    const shown = this.#shown.get(key) ?? variable(this.label(atom), type);
    this.#shown.set(key, shown);
    return shown;
  }

  /** A flag that no place holds is an auxiliary integer. */
  #isBoolean(z: Term): boolean {
    return FLAGS.has(z) && (this.labels.size === 0 || !/^(?:old )?(?:made|dying)$/.test(this.label(z)));
  }

  #relabelled(term: Term): Term {
    if (isAtom(term)) {
      if (this.#isBoolean(term)) return conditional(this.#atom(term, BOOL), integer(1n), integer(0n));
      return this.label(term) === term.label && !this.isNamed(term) ? term : this.#atom(term, term.type);
    }
    const inParts = (): Term => mapParts(term, (part) => this.#relabelled(part));
    const flags = term.variables.toArray();
    const [z, another] = flags;
    if (z === undefined || flags.length > 2 || !flags.every((flag) => this.#isBoolean(flag)))
      return inParts();
    const formula = term.kind === "app" && term.arg.type === BOOL ? term.arg : term;
    if (term.type !== BOOL || term.kind === "if" || !isExpression(formula)) return inParts();
    if (another !== undefined) {
      const holds = (a: bigint, b: bigint): boolean =>
        valueIn(new Map([[z, a]]).set(another, b), formula) === true;
      return connective(this.#atom(z, BOOL), this.#atom(another, BOOL), holds) ?? inParts();
    }
    const [whenClear, whenSet] = [0n, 1n].map((value) => valueIn(new Map([[z, value]]), formula));
    if (whenClear === whenSet) return whenSet === true ? TRUE : FALSE;
    return whenSet === true ? this.#atom(z, BOOL) : not(this.#atom(z, BOOL));
  }

  #code(term: Term): string {
    return printTerm(this.#relabelled(term));
  }

  #tidied(term: Term): Term {
    const isTrivial = (part: Term): boolean =>
      part === TRUE || (part.kind === "test" && part.left === part.right);
    const needed = (part: Term): Term => all(conjunctsOf(part).filter((each) => !isTrivial(each)));
    const shown = this.#relabelled(tidyExpression(term));
    return term.type === BOOL ? factored(disjunctsOf(shown).map(needed)) : shown;
  }

  formula(term: Term): string {
    return printTerm(this.#tidied(term));
  }

  /** An item for each conjunct that is needed. */
  items(formula: Term, known: Term = TRUE): string[] {
    return conjunctsOf(this.#tidied(shortened(formula, known))).flatMap((part) =>
      part === TRUE ? [] : printTerm(part),
    );
  }
}
