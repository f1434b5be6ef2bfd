import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { printJudgement } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { equivalentPair, rewrittenPair } from "../pairs.ts";
import { and, FALSE_CLAIMS, iff, PLAIN, SYMMETRIC } from "./examples.ts";
import { attempt, proved } from "./proving.ts";
import { variedPair } from "./variants.ts";

const test = suite("prove");

const rows = ["known", "higher-order"].flatMap((file) =>
  readFileSync(new URL(`../../cases/${file}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);

test("every equivalent case is proved, and only the predicated one rests on the extension", () => {
  for (const { id, kind, judgement } of rows.filter((row) => row.equivalent)) {
    const { theorem } = proved(judgement, { predicated: true });
    assert.equal(theorem.extensions, kind === "predicated" ? ["predicated"] : [], id);
  }
});

test("an equational case is proved as an equation too", () => {
  for (const { judgement } of rows.filter((row) => row.kind === "equational"))
    proved(judgement.replace("≈", "≡"));
});

test("the search ends by itself on every inequivalent case", () => {
  for (const { id, judgement } of rows.filter((row) => !row.equivalent)) {
    const { verdict, exhausted } = attempt(judgement, { predicated: true });
    assert.equal({ verdict, exhausted }, { verdict: "unknown", exhausted: false }, id);
  }
});

for (const [title, text] of Object.entries(PLAIN)) {
  test(title, () => assert.equal(proved(text, { predicated: true }).theorem.extensions, []));
}

for (const [title, text] of Object.entries(SYMMETRIC)) {
  test(`with the extension: ${title}`, () => {
    assert.equal(proved(text, { predicated: true }).theorem.extensions, ["predicated"]);
  });
}

for (const [title, text] of Object.entries(FALSE_CLAIMS)) {
  test(`not proved: ${title}`, () => assert.is(attempt(text, { predicated: true }).verdict, "unknown"));
}

test("privacy gives ≈ and never ≡", () => {
  assert.is(
    attempt(PLAIN["a sealed message is secret"].replace("≈", "≡"), { predicated: true }).verdict,
    "unknown",
  );
});

test("random equivalent pairs are proved", () => {
  for (let seed = 0; seed < 150; seed++) {
    proved(equivalentPair(seed, 4));
    proved({ ...rewrittenPair(seed), relation: "equal" });
  }
});

test("random pairs with different normal forms are proved", () => {
  for (let seed = 0; seed < 300; seed++) proved(variedPair(seed, 50, 8));
});

test("the explanation gives the pairs, the private names and the symmetry", () => {
  assert.equal(proved(PLAIN["one of two names leaks to a callback"]).explanation, [
    "The local names are paired as `b^c`.",
    "On the left, `a` stays private.",
  ]);
  assert.equal(proved(SYMMETRIC["four orbits"], { predicated: true }).explanation, [
    "On the left, `a`, `b`, `c`, `d`, `e`, `g`, `h` and `i` stay private.",
    "No function that is called can tell the names apart under the symmetry `(a b)(c d)(e g)(h i)`.",
  ]);
  assert.equal(
    proved(SYMMETRIC["from right to left"], { predicated: true }).explanation[0],
    "On the right, `n` and `m` stay private.",
  );
});

test("what remains is the subgoal where the sides part", () => {
  const remaining = (text) => printJudgement(attempt(text).remaining);
  assert.is(
    remaining(`⊢ νn m. λf:ν → o. ${iff("f n", "f m")} ≈ λf:ν → o. true`),
    "f : ν → o ⊢ if f n then f m else if f m then false else true ~[<n, <m] true",
  );
  assert.is(
    remaining("p : (ν → o) → o, g : ν → o ⊢ p (λx:ν. let y = x in g y) ≈ p (λx:ν. true)"),
    "p : (ν → o) → o, g : ν → o, x : ν ⊢ g x ~[] true",
  );
});

test("any budget gives a proof or an honest unknown, and is never overspent", () => {
  const verdicts = [0, 1, 10, 100, 1000, 10_000, 100_000].map((steps) => {
    const { verdict, exhausted, spent } = attempt(SYMMETRIC["a cycle"], { steps, predicated: true });
    assert.ok(verdict === "proved" || exhausted);
    assert.ok(spent <= steps);
    return verdict;
  });
  assert.equal([verdicts[0], verdicts.at(-1)], ["unknown", "proved"]);
});

const times = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join(" ");

test("terms may nest 2,000 deep", () => {
  const around = [
    (hole) => `${times(2000, (i) => `λy${i}:ν.`)} ${hole}`,
    (hole) => `${times(2000, () => "if g x then x else")} ${hole}`,
    (hole) => `let v0 = x in ${times(2000, (i) => `let v${i + 1} = f v${i} v${i} in`)} f v2000 (${hole})`,
  ];
  const context = "x : ν, g : ν → o, f : ν → ν → ν, p : (ν → o) → ν";
  for (const plug of around)
    proved(`${context} ⊢ ${plug("p (νk. λz:ν. z = k)")} ≈ ${plug("p (λz:ν. false)")}`);
});

test("a wide first-order part inside a call is decided", () => {
  const cycle = (order) =>
    `ν${times(40, (i) => `n${i}`)}. p (λx:ν. ${times(39, (i) => `if x = n${order(i)} then n${order(i) + 1} else`)} n0)`;
  proved(`p : (ν → ν) → o ⊢ ${cycle((i) => i)} ≈ ${cycle((i) => 38 - i)}`);
});

test("a hundred calls are matched in another order", () => {
  const calls = (order) =>
    `ν${times(100, (i) => `n${i}`)}. λf:ν → o. ${and(
      ...times(100, (i) => `n${order(i)}`)
        .split(" ")
        .map((n) => `f ${n}`),
      "f a",
    )}`;
  proved(`{a} ⊢ ${calls((i) => i)} ≈ ${calls((i) => (7 * i + 3) % 100)}`);
});

test.run();
