// Formulas for the tests of arithmetic: read from text, made at random, and evaluated without the solver.
import { BOOL, conditional, FALSE, formed, INT, integer, isAtom, NAME } from "../../src/kernel/index.ts";
import { test, TRUE, variable, type Atom, type Term } from "../../src/kernel/index.ts";
import { all, any, binary, implies, not, operation, operatorOf } from "../../src/kernel/state/index.ts";
import type { Random } from "../hunt/random.ts";
import { readProgram } from "./reading.ts";

export type Assignment = ReadonlyMap<Atom, bigint | boolean>;

/** Formulas with commas between them. Each word is an integer variable, but `p1`, `p2`… are booleans. */
export function readFacts(text: string): Term[] {
  const words = new Set(
    text.match(/[a-z]\w*/g)?.filter((word) => !/^(mod|if|then|else|true|false)$/.test(word)),
  );
  const context = [...words].map((word) => `${word} : ${/^p\d/.test(word) ? "bool" : "int"}`).join(", ");
  const facts = [];
  let list = readProgram(`${context}${context && " ⊢ "}[${text}]`);
  for (; list.kind === "app" && list.arg.kind === "pair"; list = list.arg.right)
    facts.push(pure(list.arg.left));
  return facts;
}

/** With `0 - e` for `-e`. */
function pure(term: Term): Term {
  if (term.kind === "if") return conditional(pure(term.condition), pure(term.whenTrue), pure(term.whenFalse));
  if (term.kind === "test") return test(pure(term.left), pure(term.right));
  if (term.kind !== "app") return term;
  if (term.arg.kind !== "pair") return binary("sub", integer(0n), pure(term.arg));
  return binary(operatorOf(term) as "add", pure(term.arg.left), pure(term.arg.right));
}

function divide(a: bigint, b: bigint): bigint {
  if (b === 0n) return 0n;
  return (a - (((a % b) + b) % b)) / b;
}

const MEANINGS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: divide,
  mod: (a, b) => a - b * divide(a, b),
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

export function valueUnder(values: Assignment, term: Term): bigint | boolean {
  const of = (part: Term) => valueUnder(values, part);
  if (isAtom(term)) {
    if (!values.has(term)) throw new Error(`no value for ${term.label}`);
    return values.get(term)!;
  }
  if (term.kind === "constant") return typeof term.label === "bigint" ? term.label : term === TRUE;
  if (term.kind === "if") return of(of(term.condition) ? term.whenTrue : term.whenFalse);
  if (term.kind === "test") return of(term.left) === of(term.right);
  if (term.kind !== "app") throw new Error("not an expression");
  if (term.arg.kind !== "pair") return of(term.arg);
  return MEANINGS[operatorOf(term)!](of(term.arg.left) as bigint, of(term.arg.right) as bigint);
}

export const INTEGERS = ["x", "y", "z"].map((label) => variable(label, INT));
export const BOOLEANS = ["p", "q"].map((label) => variable(label, BOOL));
export const NAMES = ["m", "n"].map((label) => variable(label, NAME));
export const LIST = variable("l", formed("list", [INT]));
export const LENGTH = operation("length", LIST, INT);
export const ATOMS = [...INTEGERS, ...BOOLEANS, ...NAMES, LIST];

export function randomNumber(random: Random, depth: number, isLinear: boolean): Term {
  const literal = () => integer(BigInt(random.below(13) - 5));
  if (depth === 0 || random.oneIn(4))
    return random.oneIn(4) ? literal() : random.oneIn(12) ? LENGTH : random.pick(INTEGERS);
  const label = random.pick(["add", "add", "sub", "sub", "mul", "mul", "div", "mod"] as const);
  const part = () => randomNumber(random, depth - 1, isLinear);
  return binary(
    label,
    part(),
    label !== "add" && label !== "sub" && (isLinear || random.oneIn(2)) ? literal() : part(),
  );
}

export function randomFormula(random: Random, depth: number, isLinear: boolean): Term {
  const part = () => randomFormula(random, depth - 1, isLinear);
  const number = () => randomNumber(random, random.below(4), isLinear);
  if (depth > 0 && !random.oneIn(3)) {
    return random.pick([
      () => not(part()),
      () => all([part(), part()]),
      () => any([part(), part()]),
      () => implies(part(), part()),
      () => test(part(), part()),
      () => conditional(part(), part(), part()),
    ])();
  }
  if (random.oneIn(6))
    return random.pick([...BOOLEANS, ...BOOLEANS, TRUE, FALSE, test(NAMES[0], random.pick(NAMES))]);
  if (random.oneIn(3)) return test(number(), number());
  return binary(random.pick(["lt", "le", "gt", "ge"] as const), number(), number());
}

export function randomFacts(random: Random, isLinear: boolean): Term[] {
  return Array.from({ length: 2 + random.below(6) }, () => randomFormula(random, random.below(3), isLinear));
}

/** Values near 0 under which all the facts hold, if there are any. It tries them all. */
export function smallModel(facts: readonly Term[], reach: number): Assignment | undefined {
  const range = (from: number, to: number) =>
    Array.from({ length: to - from + 1 }, (_, i) => BigInt(from + i));
  const values = new Map<Atom, bigint | boolean>();
  const extend = (atoms: readonly Atom[], open: readonly Term[]): boolean => {
    const isReady = (fact: Term) => !atoms.some((atom) => fact.variables.has(atom));
    if (!open.filter(isReady).every((fact) => valueUnder(values, fact))) return false;
    const [[atom, ...others], rest] = [atoms, open.filter((fact) => !isReady(fact))];
    if (atom === undefined) return true;
    const choices =
      atom.type === BOOL
        ? [false, true]
        : atom.type === INT
          ? range(-reach, reach)
          : range(0, atom === LIST ? reach : 1);
    return choices.some((value) => values.set(atom, value) && extend(others, rest));
  };
  const atoms = ATOMS.filter((atom) => facts.some((fact) => fact.variables.has(atom)));
  return extend(atoms, facts) ? values : undefined;
}
