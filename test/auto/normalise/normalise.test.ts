import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET, OutOfBudget } from "../../../src/auto/budget.ts";
import { normalise } from "../../../src/auto/normalise/index.ts";
import { Normaliser } from "../../../src/auto/normalise/normaliser.ts";
import { equation } from "../../../src/derive/steps.ts";
import { readJudgement, readTerm } from "../../../src/elaborate/read.ts";
import { check, sameJudgement } from "../../../src/kernel/index.ts";
import { printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { randomOpenTerm, seeded } from "./terms.ts";

const test = suite("normalise");

/** The normal form, once the kernel has accepted the derivation as one about this very term. */
function checked(
  context,
  term,
  proof = normalise(context, term, new Budget(DEFAULT_BUDGET)),
  extensions = [],
) {
  const { statement } = check(proof, extensions);
  assert.ok(sameJudgement(statement, equation(context, term, statement.right)), printTerm(term));
  return statement.right;
}

const CONTEXT = "{a}, x : ν, y : ν, b : o, f : ν → ν, g : ν → o, p : ν → ν → o, t : 'a, h : 'a → 'a";

const NORMAL_FORMS = [
  ["let u = x in f u", "f x"],
  ["let u = f x in let v = f u in g v", "g (f (f x))"],
  ["let u = f x in let v = f y in p v u", "p (f y) (f x)"],
  ["let u = f x in p u u", "let u = f x in p u u"],
  ["let u = f x in λc:o. u", "let u = f x in λc:o. u"],
  ["let u = f x in y", "y"],
  [
    "let u = (let v = f x in if p v v then v else x) in p u u",
    "let v = f x in if p v v then p v v else p x x",
  ],
  ["g (νn. f n)", "νn. g (f n)"],
  ["νn m k. p k n", "νk n. p k n"],
  ["νn. if b then f n else x", "if b then νn. f n else x"],
  ["f (if b then x else y)", "if b then f x else f y"],
  ["νn. x = n", "false"],
  ["νn. f x = n", "false"],
  ["νn. λc:o. if n = x then x else n", "νn. λc:o. n"],
  ["νn. let u = f x in λc:o. if u = n then u else n", "νn. λc:o. n"],
  ["νn m. if f n = m then x else f m", "νm. f m"],
  ["νn. f n = n", "νn. f n = n"],
  ["νn. λz:ν. z = n", "νn. λz:ν. z = n"],
  ["x = x", "true"],
  ["f x = f x", "f x = f x"],
  ["a = x", "x = a"],
  ["if x = y then (if y = x then f y else a) else (if y = x then a else y)", "if x = y then f x else y"],
  ["if x = a then a else x", "x"],
  ["if b then (λc:o. b) else λc:o. c", "if b then λc:o. true else λc:o. c"],
  ["if g x then y else y", "y"],
  ["if g x then true else false", "g x"],
  ["if (if g x then false else true) then x else y", "if g x then y else x"],
  ["if g x then (if g x then x else y) else a", "if g x then (if g x then x else y) else a"],
  ["let c = x = y in λd:o. c", "λd:o. x = y"],
  ["λz:ν. f z", "f"],
  ["λz:ν. p x z", "λz:ν. p x z"],
  ["let u = h t in let v = u in h v", "h (h t)"],
];

for (const [text, expected] of NORMAL_FORMS) {
  test(`${text} becomes ${expected}`, () => {
    const { context, term } = readTerm(`${CONTEXT} ⊢ ${text}`);
    assert.is(printTerm(checked(context, term)), expected);
  });
}

test("a metavariable keeps values for its parameters", () => {
  const goal = readJudgement("A[] : ν, M[ν] : 'a ⊢ let x = A in M[x] ≡ (λy:ν. M[y]) A");
  assert.is(printTerm(checked(goal, goal.left)), "let x = A in M[x]");
});

test("the order in which calls and names are written makes no difference", () => {
  const orders = ["νn m. let u = f n in let v = f m in", "νm. let v = f m in νk n. let u = f n in"];
  const [one, other] = orders.map((prefix) => {
    const { context, term } = readTerm(`${CONTEXT} ⊢ ${prefix} λc:o. if c then p u v else v = u`);
    return printTerm(checked(context, term));
  });
  assert.is(one, other);
});

test("the kernel accepts the derivation for a random term, with and without the extension", () => {
  for (let seed = 0; seed < 600; seed++) {
    const { context, term } = randomOpenTerm(seeded(seed), 10 + (seed % 150));
    checked(context, term);
    checked(context, term, new Normaliser(new Budget(DEFAULT_BUDGET), true).run(context, term), [
      "predicated",
    ]);
  }
});

test("terms may nest 2,000 deep", () => {
  const levels = Array.from({ length: 2000 }, (_, index) => index);
  const chains = [
    [`let v0 = x in ${levels.map((i) => `let v${i + 1} = f v${i} in`).join(" ")} v2000`, 4001],
    [`${levels.map((i) => `νn${i}.`).join(" ")} x`, 1],
    [`${levels.map((i) => `λz${i}:ν.`).join(" ")} let u = x in u`, 2001],
    [`${levels.map(() => "if g x then y else").join(" ")} (λu:ν. u) x`, 10001],
  ];
  for (const [text, size] of chains) {
    const { context, term } = readTerm(`${CONTEXT} ⊢ ${text}`);
    assert.is(checked(context, term).size, size);
  }
});

test("a row of choices is not multiplied out", () => {
  const choices = Array.from(
    { length: 40 },
    (_, i) => `let v${i + 1} = if g v${i} then f v${i} else v${i} in`,
  );
  const { context, term } = readTerm(`${CONTEXT} ⊢ let v0 = x in ${choices.join(" ")} v40`);
  assert.ok(checked(context, term).size < 3 * term.size);
});

test("a term whose normal form is huge runs out of budget", () => {
  const doublings = Array.from({ length: 30 }, (_, i) => `let f${i + 1} = λz:ν. f${i} (f${i} z) in`);
  const { context, term } = readTerm(`f0 : ν → ν ⊢ ${doublings.join(" ")} f30`);
  assert.throws(
    () => normalise(context, term, new Budget(50_000)),
    (error) => error instanceof OutOfBudget,
  );
});

test.run();
