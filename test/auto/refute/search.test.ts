import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../../src/auto/budget.ts";
import { ContextSearch } from "../../../src/auto/refute/index.ts";
import { Trial } from "../../../src/auto/refute/witness/trial.ts";
import { app, arrow, lam, pair, product, projection, UNIT, UNIT_VALUE } from "../../../src/kernel/index.ts";
import { variable, type Term, type Type } from "../../../src/kernel/index.ts";
import { printJudgement, printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { equivalentPair, mutatedPair, randomContext, TermGenerator } from "../pairs.ts";
import { certify, cycle, goalOf, inequivalentRows } from "./support.ts";
import { searchContext } from "./searching.ts";

const test = suite("context search");

function refute(text: string, steps = DEFAULT_BUDGET) {
  const refutation = searchContext(goalOf(text), new Budget(steps));
  assert.ok(refutation, `not refuted: ${text.slice(0, 200)}`);
  certify(refutation);
  return refutation;
}

for (const file of ["known", "higher-order", "first-order", "tuples"]) {
  test(`refutes each inequivalent row of ${file} with a fiftieth of the budget`, () => {
    const rows = inequivalentRows(file);
    assert.ok(rows.length >= 10);
    for (const { judgement } of rows) assert.ok(refute(judgement, DEFAULT_BUDGET / 50).context.size <= 60);
  });
}

const iterated = (times: number) => `λf:ν → ν. λx:ν. ${"f (".repeat(times)}x${")".repeat(times)}`;
const fourthOrder = "λF:((ν → o) → o) → o.";

const KINDS = {
  "a boolean": "⊢ new = new ≈ true",
  "a public name": "{a} ⊢ new ≈ a",
  "a name that only a nested call recognises": `⊢ νn. ${fourthOrder} F (λf:ν → o. f n) ≈ ${fourthOrder} νn. F (λf:ν → o. f n)`,
  "three levels of re-entry":
    "⊢ νa b c. λf:ν → o. if f a then (if f b then f c else false) else false ≈ νa b. λf:ν → o. if f a then f b else false",
  "names that leak only into callbacks":
    "⊢ νa b. λf:ν → o. λx:ν. if x = a then f b else if x = b then true else f a ≈ νa b. λf:ν → o. λx:ν. if x = a then f b else if x = b then false else f a",
  "a long chain of leaks": `⊢ ${cycle(40)} ≈ ${cycle(41)}`,
  "a chain of leaks inside a callback": `⊢ λp:(ν → ν) → o. p ${cycle(8)} ≈ λp:(ν → ν) → o. p ${cycle(9)}`,
  "a callback that needs five names": `⊢ ${iterated(12)} ≈ ${iterated(24)}`,
  "which argument of nested callbacks is used":
    "⊢ λF:(o → o) → o. F (λx:o. F (λy:o. x)) ≈ λF:(o → o) → o. F (λx:o. F (λy:o. y))",
  "a tuple of functions that share a secret":
    "⊢ νk. (λf:ν → o. f k, λx:ν. x = k) ≈ νk. (λf:ν → o. f k, λx:ν. false)",
  "two names in a tuple that should be one": "⊢ λf:ν × ν → o. νn. f (n, n) ≈ λf:ν × ν → o. f (new, new)",
  "a callback that must give one name twice":
    "⊢ λf:unit → ν × ν. (f ()).1 = (f ()).2 ≈ λf:unit → ν × ν. false",
  "2,000 nested calls": `⊢ ${iterated(1999)} ≈ ${iterated(2000)}`,
  "2,000 arguments": `⊢ ${"λx:o. ".repeat(2000)}true ≈ ${"λx:o. ".repeat(2000)}false`,
};
for (const [kind, judgement] of Object.entries(KINDS)) test(`finds ${kind}`, () => refute(judgement));

test("keeps the goal's names and variables in the claim", () => {
  const goal = goalOf("{a, b}, f : ν → o ⊢ f a ≈ f new");
  const { claim } = searchContext(goal, new Budget(1000))!;
  assert.is(claim.relation, "distinct");
  for (const part of ["names", "variables", "left", "right"] as const) assert.is(claim[part], goal[part]);
});

test("refutes an instance of a goal with type variables", () => {
  const { claim } = refute("x : 'a, b : o, y : 'a ⊢ if b then x else y ≈ x");
  assert.is(printJudgement(claim), "x : o, b : o, y : o ⊢ if b then x else y ≉ x");
  refute("p : 'a × 'a, f : 'a → o ⊢ f p.1 ≈ f p.2");
  refute("M[] : 'a, f : 'a → 'a → o ⊢ f M M ≈ let x = M in f x x");
});

test("gives the same context for the same steps each time", () => {
  const [first, second] = [0, 1].map(() => {
    const budget = new Budget(DEFAULT_BUDGET);
    const { context } = searchContext(goalOf(KINDS["three levels of re-entry"]), budget)!;
    return [printTerm(context), budget.remaining];
  });
  assert.equal(first, second);
});

test("goes on where it stopped", () => {
  const goal = goalOf(KINDS["three levels of re-entry"]);
  const [whole, inRounds] = [new Budget(DEFAULT_BUDGET), new Budget(DEFAULT_BUDGET)];
  const search = new ContextSearch(goal, inRounds);
  let [found, rounds] = [search.run(10), 1];
  for (; found === undefined && inRounds.remaining > 0; rounds++) found = search.run(10);
  assert.ok(rounds > 3);
  assert.is(printTerm(found!.context), printTerm(searchContext(goal, whole)!.context));
  assert.is(inRounds.remaining, whole.remaining);
});

test("gives up without a verdict", () => {
  const doubled = `let t = λf:ν → ν. λx:ν. f (f x) in λf:ν → ν. ${"t (".repeat(40)}f${")".repeat(40)}`;
  for (const text of ["⊢ λf:ν → o. νn. f n ≈ λf:ν → o. f (νn. n)", `⊢ ${doubled} ≈ λf:ν → ν. f`]) {
    for (const steps of [0, 1, 50, 20_000]) {
      const budget = new Budget(steps);
      assert.is(searchContext(goalOf(text), budget), undefined);
      assert.is(budget.remaining, 0);
    }
  }
});

test("stops at once when there is nothing to call", () => {
  const budget = new Budget(DEFAULT_BUDGET);
  assert.is(searchContext(goalOf("⊢ νa b. a ≈ new"), budget), undefined);
  assert.ok(budget.remaining > DEFAULT_BUDGET - 10);
});

test("refutes no pair that is equivalent by construction", () => {
  for (let seed = 0; seed < 200; seed++) {
    assert.is(searchContext(equivalentPair(seed), new Budget(1000)), undefined, `seed ${seed}`);
  }
});

test("refutes every mutant that a blind random context tells apart", () => {
  let toldApart = 0;
  for (let seed = 0; seed < 200; seed++) {
    const goal = mutatedPair(seed, 4);
    const [generator, trial] = [new TermGenerator(seed), new Trial(goal, new Budget(1e9))];
    if (!Array.from({ length: 60 }).some(() => trial.distinguishes(randomContext(goal, generator)))) continue;
    toldApart++;
    refute(printJudgement(goal));
  }
  assert.ok(toldApart >= 40);
});

/** The same value at an isomorphic type, in which each argument and result is in a pair with `()`; or back again. */
function retupled(term: Term, type: Type, back = false): Term {
  if (type.kind !== "arrow") return term;
  const [f, x] = [
    variable("f", term.type),
    variable("x", back ? type.from : product(UNIT, tupled(type.from))),
  ];
  const body = back
    ? retupled(projection("fst", app(f, pair(UNIT_VALUE, retupled(x, type.from)))), type.to, true)
    : pair(retupled(app(f, retupled(projection("snd", x), type.from, true)), type.to), UNIT_VALUE);
  return app(lam(f, lam(x, body)), term);
}

function tupled(type: Type): Type {
  return type.kind === "arrow"
    ? arrow(product(UNIT, tupled(type.from)), product(tupled(type.to), UNIT))
    : type;
}

test("refutes with tuples what it refutes without", () => {
  let refuted = 0;
  for (let seed = 0; seed < 150; seed++) {
    const goal = mutatedPair(seed, 4);
    if (searchContext(goal, new Budget(1000)) === undefined) continue;
    const [left, right] = [goal.left, goal.right].map((side) => retupled(side, side.type));
    certify(searchContext({ ...goal, left, right }, new Budget(DEFAULT_BUDGET / 10))!);
    refuted++;
  }
  assert.ok(refuted >= 40);
});

test.run();
