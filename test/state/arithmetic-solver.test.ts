// The solver for arithmetic. The kernel checks each witness, and each model is evaluated.
import * as assert from "uvu/assert";
import { Budget, OutOfBudget } from "../../src/auto/budget.ts";
import { findModel, solve, tidyExpression } from "../../src/auto/state/arithmetic/index.ts";
import { BOOL, INT, integer, sameTerm, test as equals, variable, type Term } from "../../src/kernel/index.ts";
import { binary, ensureRefuted, not } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { ATOMS, LENGTH, LIST, NAMES, randomFacts, randomFormula, randomNumber } from "./formulas.ts";
import { readFacts, smallModel, valueUnder } from "./formulas.ts";

const test = suite("the solver for arithmetic");

function checked(facts: readonly Term[], budget: Budget = new Budget(1_000_000)) {
  const answer = solve(facts, budget);
  if (answer.kind === "refuted") ensureRefuted(facts, answer.witness);
  if (answer.kind === "satisfied") {
    assert.ok(
      facts.every((fact) => valueUnder(answer.model, fact)),
      "the model breaks a fact",
    );
    assert.ok(((answer.model.get(LIST) ?? 0n) as bigint) >= 0n, "a length is negative");
  }
  return answer;
}

/** `facts ⊢ claim`, as the facts that would refute it. */
function against(sequent: string): Term[] {
  const [facts, claim] = sequent.split("⊢");
  return readFacts(`${facts.trim() === "" ? "" : `${facts},`} ¬(${claim})`);
}

const TRUTHS = [
  "⊢ true",
  "p1 ⊢ p1",
  "⊢ (p1 = p2) = (p2 = p1)",
  "x < y, y < z ⊢ x + 2 ≤ z",
  "x ≤ y, y ≤ x ⊢ x = y",
  "⊢ 2 * x ≠ 2 * y + 1",
  "3 * x + 5 * y = 1, 0 ≤ x, x < 5 ⊢ x = 2",
  "6 * x + 10 * y + 15 * z = 1 ⊢ z mod 2 = 1",
  "27 ≤ 11 * x + 13 * y, 11 * x + 13 * y ≤ 45, -10 ≤ 7 * x - 9 * y ⊢ 7 * x - 9 * y > 4",
  "1 ≤ 3 * x - 3 * y + z, 3 * x - 3 * y + z ≤ 2, z = 3 * w ⊢ false",
  "⊢ x / 0 = 0 ∧ x mod 0 = x ∧ x / 1 = x ∧ x mod 1 = 0",
  "⊢ -7 / 2 = -4 ∧ 7 mod (-2) = -1",
  "x mod 2 = 0 ⊢ (x + 2) mod 2 = 0 ∧ (x + 1) mod 2 = 1",
  "x mod 2 = y mod 2 ⊢ (x + y) mod 2 = 0",
  "x mod 6 = 4 ⊢ x mod 3 = 1 ∧ x mod 2 = 0",
  "⊢ x / 2 / 3 = x / 6",
  "⊢ x / 2 + (x + 1) / 2 = x",
  "⊢ (x mod 97 + y) mod 97 = (x + y) mod 97",
  "a = b mod 97 ⊢ (a * 31 + c) mod 97 = (b * 31 + c) mod 97",
  "a mod 97 = b mod 97 ⊢ (a * 10 + c mod 97) mod 97 = (b * 10 + c) mod 97",
  "a = b mod 1000000007 ⊢ (a * 256 + c) mod 1000000007 = (b * 256 + c) mod 1000000007",
  "a ≠ 1 ∨ b = 1, a ≠ 2 ∨ b ≥ 2, a ≤ b, b ≠ 1 ∨ c = 1, b < 2 ∨ c ≥ b, b ≤ c ⊢ (a ≠ 1 ∨ c = 1) ∧ (a ≠ 2 ∨ c ≥ 2) ∧ a ≤ c",
  "0 ≤ a, a < 3, 0 ≤ b, b < 3, 0 ≤ c, c < 3, 0 ≤ d, d < 3, a ≠ b, a ≠ c, a ≠ d, b ≠ c, b ≠ d ⊢ c = d",
  // With products.
  "⊢ (x + y) * (x - y) = x * x - y * y",
  "⊢ x * x ≥ 0",
  "⊢ x * x ≥ x",
  "x > 0, y > 0 ⊢ x * y ≥ x",
  "x * y = 0 ⊢ x = 0 ∨ y = 0",
  "2 * s = i * (i - 1), i = n + 1 ⊢ s = n * (n + 1) / 2",
  "2 * s = i * (i - 1), i ≤ n + 1, i > n ⊢ s = n * (n + 1) / 2",
  "2 * s = i * (i - 1), i ≤ n, t = s + i, j = i + 1 ⊢ 2 * t = j * (j - 1)",
  "s = i * (i - 1) / 2 ⊢ s + i = (i + 1) * i / 2",
  "6 * s = i * (i + 1) * (2 * i + 1), j = i + 1 ⊢ 6 * (s + j * j) = j * (j + 1) * (2 * j + 1)",
  "a = q * b + r, 0 ≤ r, r < b ⊢ q = a / b ∧ r = a mod b",
  "a = q * b + r, r ≥ b ⊢ a = (q + 1) * b + (r - b)",
  "y > 0 ⊢ (x - y) mod y = x mod y",
  "y > 0 ⊢ (x - y) / y = x / y - 1",
  "0 < x, x < y ⊢ x mod y = x",
  "x = y, y > 0 ⊢ x mod y = 0",
  "x ≥ 0, y > 0 ⊢ x / y ≥ 0 ∧ x / y ≤ x",
  "t = 5 * q * (q - 1) + q * (i mod 10), q = i / 10, u = t + i / 10, j = i + 1, r = j / 10 ⊢ u = 5 * r * (r - 1) + r * (j mod 10)",
  "i ≥ 0, t = 5 * (i / 10) * (i / 10 - 1) + i / 10 * (i mod 10) ⊢ t + i / 10 = 5 * ((i + 1) / 10) * ((i + 1) / 10 - 1) + (i + 1) / 10 * ((i + 1) mod 10)",
  "r = n * (n - i), i > 0 ⊢ r + n = n * (n - (i - 1))",
  "r = n * (n - i), i ≥ 0, ¬(i > 0) ⊢ r = n * n",
  "a = c, b = d ⊢ a / b = c / d ∧ a mod b = c mod d ∧ a * b = d * c",
  "a ≤ c, c ≤ a ⊢ (a + 1) / (b * b) = (1 + c) / (b * b)",
  "r = a * b, a mod 2 = 0 ⊢ r = a / 2 * (2 * b)",
  "r + a * b = m * n, a mod 2 ≠ 0 ⊢ r + b + a / 2 * (b + b) = m * n",
];

for (const sequent of TRUTHS)
  test(`proves ${sequent}`, () => assert.is(checked(against(sequent)).kind, "refuted"));

const MODELS: [string, Record<string, bigint | boolean>][] = [
  ["x ≠ 0", { x: 1n }],
  ["x < -3, y > x", { x: -4n, y: 0n }],
  ["x > 5, y = x + 1, p1 ∨ y < 0", { x: 6n, y: 7n, p1: true }],
  ["x mod 7 = 3, x > 10", { x: 17n }],
  ["x * x = 49, x < 0", { x: -7n }],
  ["x * y = 35, 1 < x, x < y", { x: 5n, y: 7n }],
  ["x * x * x = 27", { x: 3n }],
  ["x / y = 3, x mod y = 2, y < 4", { x: 11n, y: 3n }],
];

for (const [facts, expected] of MODELS) {
  test(`finds the least model of ${facts}`, () => {
    const answer = checked(readFacts(facts));
    assert.is(answer.kind, "satisfied");
    if (answer.kind === "satisfied")
      assert.equal(
        Object.fromEntries([...answer.model].map(([atom, value]) => [atom.label, value])),
        expected,
      );
  });
}

test("knows that a length is not negative, and that = on names is an equivalence", () => {
  assert.is(checked([binary("lt", LENGTH, integer(0n))]).kind, "refuted");
  const [m, n, k] = [...NAMES, variable("k", NAMES[0].type)];
  assert.is(checked([equals(m, n), equals(k, n), not(equals(m, k))]).kind, "refuted");
  assert.is(checked([not(equals(m, n)), not(equals(k, n)), not(equals(m, k))]).kind, "satisfied");
});

for (const [kind, isLinear, mostUnknown] of [
  ["linear", true, 0],
  ["other", false, 60],
] as const) {
  test(`agrees with brute force on ${kind} formulas`, () => {
    const counts = { refuted: 0, satisfied: 0, unknown: 0 };
    for (let seed = 0; seed < 1000; seed++) {
      const facts = randomFacts(new Random(seed), isLinear);
      const { kind } = checked(facts);
      if (kind === "refuted") assert.is(smallModel(facts, 3), undefined, `seed ${seed}`);
      counts[kind]++;
    }
    assert.ok(
      counts.refuted > 150 && counts.satisfied > 150 && counts.unknown <= mostUnknown,
      JSON.stringify(counts),
    );
  });
}

test("answers alike whatever it was asked before", () => {
  const [random, budget] = [new Random(1), new Budget(10_000_000)];
  let facts: Term[] = [];
  for (let round = 0; round < 1000; round++) {
    facts = [...facts.slice(0, Math.max(0, facts.length - random.below(3))), randomFormula(random, 1, true)];
    const { kind } = checked(facts, budget);
    assert.is(kind, findModel(facts, new Budget(1_000_000)).kind);
    if (kind === "refuted" && !random.oneIn(4)) facts.pop();
  }
});

test("a long path costs little for each question, and a witness leaves out what it does not need", () => {
  const budget = new Budget(20_000);
  const facts: Term[] = [];
  let last = variable("x", INT);
  const first = last;
  for (let step = 0; step < 100; step++) {
    const [next, other] = [variable("x", INT), variable("y", INT)];
    facts.push(equals(next, binary("add", last, integer(1n))), not(equals(other, next)));
    last = next;
    assert.is(checked([...facts, binary("gt", last, integer(3n))], budget).kind, "satisfied");
    const answer = checked([...facts, binary("le", last, first)], budget);
    assert.is(answer.kind === "refuted" && answer.witness.length, 1);
  }
});

test("gives up on what is too hard or too large, and stops when the budget does", () => {
  const cubes = readFacts("x * x * x + y * y * y = z * z * z, x > 0, y > 0");
  assert.is(checked(cubes).kind, "unknown");
  assert.throws(
    () => solve(cubes, new Budget(20)),
    (error: unknown) => error instanceof OutOfBudget,
  );
  let [power] = readFacts("a + b + c + d > 0").map((fact) =>
    fact.variables.toArray().reduce<Term>((sum, x) => binary("add", sum, x), integer(1n)),
  );
  for (let round = 0; round < 8; round++) power = binary("mul", power, power);
  const huge = binary("lt", power, integer(0n));
  assert.is(checked([huge]).kind, "unknown");
  assert.is(checked([huge, ...readFacts("x < 0, x > 0")]).kind, "refuted");
});

test("a tidy expression has the same value", () => {
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed);
    const term = seed % 2 === 0 ? randomFormula(random, 2, false) : randomNumber(random, 4, false);
    const tidy = tidyExpression(term);
    const values = new Map(
      ATOMS.map((x) => [x, x.type === BOOL ? random.oneIn(2) : BigInt(random.below(7) - 3)]),
    );
    assert.is(valueUnder(values, tidy), valueUnder(values, term), `seed ${seed}`);
  }
});

for (const [given, expected] of [
  ["x + 1 + 1 - y > x - x", "x > y - 2"],
  ["¬(0 < x - 1)", "x ≤ 1"],
  ["(x + 1) * (x - 1) = 7 / 2", "x * x = 4"],
  ["x + 1 > x ∧ ¬¬p1", "p1"],
  ["(3 - x + 0) mod 2 = y * 1", "(3 - x) mod 2 = y"],
]) {
  test(`tidies ${given}`, () => {
    const [term, tidy] = readFacts(`${given}, ${expected}`);
    assert.ok(sameTerm(tidyExpression(term), tidy));
  });
}

test.run();
