// An integer that depends on the caller's choices has its value in this play, and a formula for its value in others.
import { OPERATORS, type Arithmetic, type Comparison } from "../../../kernel/state/index.ts";

/** An integer that the caller chose, or an operation that is not linear. Equal ones have equal texts. */
export type Unknown = { readonly text: string } & (
  | { readonly kind: "input"; readonly input: number }
  | { readonly kind: "mul" | "div" | "mod"; readonly left: Int; readonly right: Int }
);

type Summand = readonly [unknown: Unknown, coefficient: bigint];

/** A linear form in at least one unknown, with its summands in the order of their texts. */
export class Sum {
  readonly value: bigint;
  readonly constant: bigint;
  readonly summands: readonly Summand[];

  constructor(value: bigint, constant: bigint, summands: readonly Summand[]) {
    this.value = value;
    this.constant = constant;
    this.summands = summands;
  }
}

export type Int = bigint | Sum;

/** A comparison with 0 that held in a play, and those before it. */
export interface Condition {
  readonly sum: Sum;
  readonly relation: "≥" | "=" | "≠";
  readonly text: string;
  readonly inputs: readonly number[];
  readonly earlier: Condition | undefined;
  readonly count: number;
}

/** Beyond these, a formula is given up for its value. */
const MOST = { characters: 160, summands: 40, conditionsInMove: 250 };
/** How far back a condition is looked for before it is recorded again. */
const MEMORY = 120;

export function concrete(int: Int): bigint {
  return typeof int === "bigint" ? int : int.value;
}

export function input(key: number, value: bigint): Sum {
  return new Sum(value, 0n, [[{ kind: "input", input: key, text: `x${key}` }, 1n]]);
}

function textOf(int: Int): string {
  if (typeof int === "bigint") return String(int);
  return int.summands.reduce(
    (text, [unknown, times]) => `${text}+${times}${unknown.text}`,
    `${int.constant}`,
  );
}

function inputsOf(int: Int, found: number[] = []): number[] {
  for (const [unknown] of typeof int === "bigint" ? [] : int.summands) {
    if (unknown.kind !== "input") inputsOf(unknown.right, inputsOf(unknown.left, found));
    else if (!found.includes(unknown.input)) found.push(unknown.input);
  }
  return found;
}

/** a + factor · b */
function combination(a: Int, factor: bigint, b: Int): Int {
  const value = concrete(a) + factor * concrete(b);
  if (typeof b === "bigint" || factor === 0n)
    return typeof a === "bigint" ? value : new Sum(value, a.constant + value - a.value, a.summands);
  const own = typeof a === "bigint" ? [] : a.summands;
  const summands: Summand[] = [];
  let at = 0;
  for (const [unknown, times] of b.summands) {
    while (at < own.length && (own[at] as Summand)[0].text < unknown.text)
      summands.push(own[at++] as Summand);
    const total = factor * times + (own[at]?.[0].text === unknown.text ? (own[at++] as Summand)[1] : 0n);
    if (total !== 0n) summands.push([unknown, total]);
  }
  summands.push(...own.slice(at));
  const constant = (typeof a === "bigint" ? a : a.constant) + factor * b.constant;
  return summands.length === 0 ? value : new Sum(value, constant, summands);
}

export function valueAt(int: Int, valueOf: (input: number) => bigint): bigint {
  if (typeof int === "bigint") return int;
  let total = int.constant;
  for (const [unknown, times] of int.summands) {
    if (unknown.kind === "input") total += times * valueOf(unknown.input);
    else
      total +=
        times * OPERATORS[unknown.kind](valueAt(unknown.left, valueOf), valueAt(unknown.right, valueOf));
  }
  return total;
}

export function holdsAt({ sum, relation }: Condition, valueOf: (input: number) => bigint): boolean {
  const value = valueAt(sum, valueOf);
  return relation === "≥" ? value >= 0n : (value === 0n) === (relation === "=");
}

function condition(sum: Sum, relation: Condition["relation"], earlier: Condition | undefined): Condition {
  const count = (earlier?.count ?? 0) + 1;
  return { sum, relation, text: textOf(sum) + relation, inputs: inputsOf(sum), earlier, count };
}

/** The path that leaves this one at its last condition. */
export function negated({ sum, relation, earlier }: Condition): Condition {
  if (relation === "≥") return condition(combination(-1n, -1n, sum) as Sum, "≥", earlier);
  return condition(sum, relation === "=" ? "≠" : "=", earlier);
}

/** The conditions of a path that constrain these inputs, directly or through others, which are added to them. */
export function bearingOn(inputs: Set<number>, path: Condition | undefined): Condition[] {
  const found = new Set<Condition>();
  for (let size = 0; size < inputs.size;) {
    size = inputs.size;
    for (let link = path; link !== undefined; link = link.earlier) {
      if (!link.inputs.some((key) => inputs.has(key))) continue;
      found.add(link);
      for (const key of link.inputs) inputs.add(key);
    }
  }
  return [...found];
}

/** Does the arithmetic of one move, and records each comparison that other choices could turn. */
export class Reckoner {
  path: Condition | undefined;
  /** Whether every formula and every condition was kept. */
  isExact = true;
  /** The summands handled so far. */
  work = 0;
  #room = MOST.conditionsInMove;

  constructor(path: Condition | undefined) {
    this.path = path;
  }

  calculate(label: Arithmetic, a: Int, b: Int): Int {
    if (typeof a === "bigint" && typeof b === "bigint") return OPERATORS[label](a, b);
    const result = this.#formula(label, a, b);
    if (typeof result === "bigint") return result;
    this.work += result.summands.length;
    const isSmall = result.summands.length <= MOST.summands && this.#room > 0;
    return isSmall ? result : this.#givenUp(result.value);
  }

  compare(label: Comparison, a: Int, b: Int): boolean {
    const holds = OPERATORS[label](concrete(a), concrete(b));
    if (typeof a === "bigint" && typeof b === "bigint") return holds;
    const [low, high] = (label === "lt" || label === "le") === holds ? [a, b] : [b, a];
    const isStrict = (label === "lt" || label === "gt") === holds;
    this.#record(combination(combination(high, -1n, low), -1n, isStrict ? 1n : 0n), "≥");
    return holds;
  }

  equal(a: Int, b: Int): boolean {
    const holds = concrete(a) === concrete(b);
    if (typeof a !== "bigint" || typeof b !== "bigint")
      this.#record(combination(a, -1n, b), holds ? "=" : "≠");
    return holds;
  }

  #givenUp(value: bigint): bigint {
    this.isExact = false;
    return value;
  }

  #formula(label: Arithmetic, a: Int, b: Int): Int {
    if (label === "add" || label === "sub") return combination(a, label === "add" ? 1n : -1n, b);
    const value = OPERATORS[label](concrete(a), concrete(b));
    if (label === "mul" && typeof a === "bigint") return combination(0n, a, b);
    if (label === "mul" && typeof b === "bigint") return combination(0n, b, a);
    const operands = [textOf(a), textOf(b)];
    const text = `${label}(${(label === "mul" ? operands.sort() : operands).join()})`;
    if (text.length > MOST.characters) return this.#givenUp(value);
    return new Sum(value, 0n, [[{ kind: label, left: a, right: b, text }, 1n]]);
  }

  #record(sum: Int, relation: Condition["relation"]): void {
    if (typeof sum === "bigint") return;
    if (this.#room === 0) {
      this.isExact = false;
      return;
    }
    const made = condition(sum, relation, this.path);
    this.work += 2 * sum.summands.length + Math.min(made.count, MEMORY) / 8;
    for (let link = this.path; link !== undefined && link.count > made.count - MEMORY; link = link.earlier)
      if (link.text === made.text) return;
    this.path = made;
    this.#room--;
  }
}
