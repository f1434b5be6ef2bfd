// Witnesses of arithmetic. The facts of most rejected ones have a model, so to accept one would be unsound.
import { BOOL, FALSE, INT, integer, variable, type Term } from "../../../src/kernel/index.ts";
import { binary, ensureRefuted, type Deduction, type Witness } from "../../../src/kernel/state/index.ts";
import { LENGTH, readFacts } from "../../state/formulas.ts";
import { ACCEPTED, ofAction, type Example } from "../example.ts";

export interface Argued extends Example {
  readonly facts: readonly Term[];
  readonly witness: Witness;
}

/** Each summand is a factor and its lines. */
function sum(summands: [number | Term, ...number[]][], divisor: bigint = 1n): Deduction {
  const term = (factor: number | Term) => (typeof factor === "number" ? integer(BigInt(factor)) : factor);
  return {
    by: "sum",
    summands: summands.map(([factor, ...lines]) => ({ factor: term(factor), lines })),
    divisor,
  };
}

const total = (...lines: number[]) => sum(lines.map((line) => [1, line]));
const cases = (line: number, first: boolean, ...otherwise: Witness): Deduction => ({
  by: "cases",
  line,
  first,
  otherwise,
});
const law = (name: string, ...terms: Term[]) => ({ by: "law", law: name, terms }) as Deduction;
const clash = (line: number, opposite: number): Deduction => ({ by: "clash", line, opposite });
const squeeze = (line: number, opposite: number): Deduction => ({ by: "squeeze", line, opposite });

/** A witness may be a function of the variables, in the order of their first use. */
function arguing(
  expected: string,
  text: string | Term[],
  given: Witness | ((...x: Term[]) => Witness),
): Argued {
  const facts = typeof text === "string" ? readFacts(text) : text;
  const variables = new Set(facts.flatMap((fact) => fact.variables.toArray()));
  const witness = typeof given === "function" ? given(...variables) : given;
  const title = `arithmetic on ${typeof text === "string" ? text : "a length"}`;
  return { ...ofAction(title, expected, () => ensureRefuted(facts, witness)), facts, witness };
}

const number = (value: number) => integer(BigInt(value));

/** Coq's checker can be given these too. */
export const WELL_FORMED: readonly Argued[] = [
  arguing(ACCEPTED, "x > 0, false", []),
  arguing(ACCEPTED, "x < y, y ≤ x", [total(0, 1)]),
  arguing(ACCEPTED, "x > y, y ≥ x", [total(0, 1)]),
  arguing(ACCEPTED, "x = 1, x ≥ 2", [
    sum([
      [-1, 0],
      [1, 1],
    ]),
  ]),
  arguing(ACCEPTED, "x = 0, x * y > 0", (_, y) => [
    sum([
      [binary("sub", number(0), y), 0],
      [1, 1],
    ]),
  ]),
  arguing(ACCEPTED, "x ≥ 0, y ≥ 0, y * x < 0", [
    sum([
      [1, 0, 1],
      [1, 2],
    ]),
  ]),
  arguing(ACCEPTED, "2 * x = 1", [sum([[1, 0]], 2n), sum([[-1, 0]], 2n), total(1, 2)]),
  arguing(ACCEPTED, "2 * x = 2, x > 1", [
    sum([[1, 0]], 2n),
    sum([
      [-1, 2],
      [1, 1],
    ]),
  ]),
  arguing(ACCEPTED, "x ≥ 0, x ≤ 0, x * y < 0", (_, y) => [
    squeeze(0, 1),
    sum([
      [y, 3],
      [1, 2],
    ]),
  ]),
  arguing(ACCEPTED, "p1, ¬p1", [cases(1, false), clash(0, 2)]),
  arguing(ACCEPTED, "p1 = (¬p1)", [
    cases(0, true, cases(2, true), clash(1, 3)),
    cases(2, false),
    clash(1, 3),
  ]),
  arguing(ACCEPTED, "x ≠ x", [cases(0, false), cases(1, true)]),
  arguing(ACCEPTED, "x * x < 0", (x) => [
    law("either", binary("lt", x, number(0))),
    cases(
      1,
      true,
      sum([
        [1, 2, 2],
        [1, 0],
      ]),
    ),
    sum([
      [1, 2, 2],
      [2, 2],
      [1, 0],
    ]),
  ]),
  arguing(ACCEPTED, [binary("lt", LENGTH, number(0))], [law("length", LENGTH), total(0, 1)]),
  arguing(ACCEPTED, "x mod 2 > 1", (x) => [
    law("quotient", x, number(2)),
    cases(1, true, total(2)),
    cases(3, true),
    total(0, 5),
  ]),
  arguing(ACCEPTED, "x / 0 > 0", (x) => [
    law("quotient", x, number(0)),
    cases(1, false, total(2)),
    cases(3, false, total(4)),
    sum([
      [-1, 5],
      [1, 0],
    ]),
  ]),
  arguing(ACCEPTED, "x = y, x / z < y / z", (x, y, z) => [
    law("congruence", x, z, y, z),
    cases(2, true, clash(0, 3)),
    cases(4, true, cases(5, true)),
    total(6, 1),
  ]),

  arguing("not-refuted", "true", []),
  arguing("not-refuted", "x < 0", []),
  arguing("not-refuted", "x ≤ y, y ≤ x", [total(0, 1)]),
  arguing("not-refuted", "x / 2 < x / 3", []),
  arguing("not-refuted", "x / y < y / x", []),
  arguing("not-refuted", "x mod y < x - y", []),
  arguing("not-refuted", "2 * x ≥ 1, x ≤ 1", [sum([[1, 0]], 2n), total(2, 1)]),
  arguing("not-refuted", "x < 0", (x) => [law("length", x), total(0, 1)]),
  arguing("not-refuted", "p1 ∨ false", [cases(0, false)]),
  arguing("not-a-bound", "p1", []),
  arguing("not-a-bound", "p1 = p2", []),
  arguing("not-a-bound", "x ≠ 1, x ≥ 2", [
    cases(0, false),
    sum([
      [-1, 2],
      [1, 1],
    ]),
  ]),
  arguing("factor-may-be-negative", "1 > 0, 2 > 0", [sum([[-1, 1]])]),
  arguing("factor-may-be-negative", "x ≥ 0, x ≥ 1", [sum([[-1]])]),
  arguing("factor-may-be-negative", "x < 0", (x) => [sum([[x], [1, 0]])]),
  arguing("factor-may-be-negative", "x = 0, y > 0", [total(0, 1), sum([[-1, 2]])]),
  arguing("factor-may-be-negative", "2 * x = 1", [sum([[1, 0]], 2n), sum([[-1, 1]])]),
  arguing("factor-may-be-negative", "2 * x ≥ 2", [sum([[1, 0]], 2n), sum([[-1, 1]])]),
  arguing("not-divisible", "x ≥ 1", [sum([[1, 0]], 2n)]),
  arguing("divisor-not-positive", "2 > 0", [sum([[1, 0]], -1n)]),
  arguing("divisor-not-positive", "2 > 0", [sum([[1, 0]], 0n)]),
  arguing("not-opposite", "x ≥ 0, x ≥ 1", [
    squeeze(0, 1),
    sum([
      [-1, 2],
      [1, 1],
    ]),
  ]),
  arguing("no-clash", "p1, p1", [clash(0, 1)]),
  arguing("no-clash", "p1, ¬p2", [cases(1, false), clash(0, 2)]),
  arguing("not-a-formula", "x > 0", [total(0), clash(0, 1)]),
  arguing("no-cases", "x = x", [cases(0, true)]),
  arguing("no-cases", "x ≤ x", [cases(0, true)]),
  arguing("no-such-line", "x > 0", [total(1)]),
  // The lines of a case are gone once it is refuted.
  arguing("no-such-line", "p1 ∧ p2", [cases(0, true, total(2)), total(3)]),
];

export const ARITHMETIC: readonly Example[] = [
  ...WELL_FORMED,
  arguing("no-such-line", "false", [total(-1)]),
  arguing("no-such-line", "false", [total("0" as never)]),
  arguing("divisor-not-positive", "false", [sum([[1, 0]], 1 as never)]),
  arguing("malformed-witness", "false", { length: 0 } as never),
  arguing("malformed-witness", "false", [{ by: "sum", summands: [null] } as never]),
  arguing("unknown-deduction", "false", [null as never]),
  arguing("unknown-law", "false", [law("toString")]),
  arguing("unknown-law", "false", [law(["either"] as never, FALSE), total(0)]),
  arguing("law-arity", "false", [law("either", FALSE, FALSE), total(0)]),
  arguing("not-a-term", "false", [law("either", 1 as never)]),
  arguing("not-an-expression", "false", [law("either", number(1))]),
  arguing("out-of-scope", "false", [law("either", variable("p", BOOL)), total(0)]),
  arguing("out-of-scope", "0 = 0, false", [
    sum([
      [variable("x", INT), 0],
      [1, 1],
    ]),
  ]),
];
