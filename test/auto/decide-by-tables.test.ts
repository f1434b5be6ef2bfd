import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../src/auto/budget.ts";
import { decideByTables, hasTables } from "../../src/auto/decide-by-tables.ts";
import { check, sameJudgement, type Equation } from "../../src/kernel/index.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { suite } from "../harness.ts";
import { censusPairs, NAME_FREE_TYPES } from "./census.ts";
import { certify, goalOf } from "./refute/support.ts";

const test = suite("deciding by tables");

/** The verdict, once the kernel has accepted it. */
function verdictOn(goal: Equation, predicated = true) {
  const outcome = decideByTables(goal, predicated, new Budget(DEFAULT_BUDGET));
  if (outcome?.verdict === "refuted") certify(outcome.refutation!);
  if (outcome?.verdict === "proved")
    assert.ok(sameJudgement(check(outcome.proof, ["predicated", "products"]).statement, goal));
  return outcome?.verdict;
}

test("the class is that of inputs with short tables, or with no function", () => {
  const isIn = (type: string) => hasTables(goalOf(`λx:${type}. true ≈ λx:${type}. true`));
  for (const type of ["ν × o", "o → o", "(o → o) × o", "((o → o) → o) → o", "(o → o → o → o) → o"])
    assert.ok(isIn(type), type);
  for (const type of ["ν → o", "o → ν", "(o → o) × ν", "'a → o", "(((o → o) → o) → o) → o"])
    assert.not.ok(isIn(type), type);
});

test("variables, names, tuples and empty tables are encoded", () => {
  for (const judgement of [
    "f : o → o, b : o ⊢ f (f (f b)) ≡ f b",
    "{a}, f : o → o, x : ν ⊢ νn. if f (x = a) then n else x ≈ if f (f (f (a = x))) then new else x",
    "λf:o → unit. λg:unit → o. g (f true) ≈ λf:o → unit. λg:unit → o. g ()",
    "νn. (n, λp:(o → o) × o. λx:ν. p.1 (p.1 (p.1 (x = n)))) ≈ νn. (n, λp:(o → o) × o. λx:ν. p.1 (n = x))",
  ])
    assert.is(verdictOn(goalOf(judgement)), "proved", judgement);
  assert.is(verdictOn(goalOf("{a}, f : o → o, x : ν ⊢ f (f (x = a)) ≈ f (x = a)")), "refuted");
});

test("every drawn pair gets a verdict, and without the extension only a refutation", () => {
  const goals = NAME_FREE_TYPES.flatMap((type, at) => censusPairs(type, 100 + at, 6)).filter(hasTables);
  const verdicts = goals.map((goal) => verdictOn(goal));
  assert.equal([...new Set(verdicts)].sort(), ["proved", "refuted"]);
  assert.equal(
    goals.map((goal) => verdictOn(goal, false)),
    verdicts.map((verdict) => (verdict === "refuted" ? verdict : undefined)),
  );
});

test("a function on four values repeats itself after three calls, with period 12, and no sooner", () => {
  const iterated = (times: number) =>
    `λf:(o → o) → o → o. λg:o → o. ${"f (".repeat(times)}g${")".repeat(times)}`;
  const decided = (one: number, other: number, options: object) =>
    decide(`${iterated(one)} ≈ ${iterated(other)}`, emptyScope(), { extensions: true, ...options });
  assert.is(decided(15, 3, {}).verdict, "equivalent");
  const { verdict, context } = decided(14, 2, { strict: true });
  assert.is(verdict, "inequivalent");
  assert.ok(context!.length < 250, context);
});

test.run();
