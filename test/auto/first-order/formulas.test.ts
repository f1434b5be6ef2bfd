import * as assert from "uvu/assert";
import { Random } from "../../../src/auto/refute/sampling/random.ts";
import { residual } from "../../../src/derive/evaluate.ts";
import { applyAll } from "../../../src/derive/terms.ts";
import { FALSE, metered, sameTerm, TRUE } from "../../../src/kernel/index.ts";
import { decide } from "../../../src/script/decide.ts";
import { emptyScope } from "../../../src/script/scope.ts";
import { suite } from "../../harness.ts";
import { relatedByExhaustion } from "./exhaustion.ts";
import { adder, BOOLEAN_FAMILIES, COLUMNS, lambdas, range, shuffled } from "./families.ts";
import { decideChecked, read } from "./verdicts.ts";

const test = suite("first order: boolean formulas");

const SEEDS = Number(process.env.FIRST_ORDER_SEEDS ?? 60);

/** Far less than trying thirty variables in every way would need. */
const WORK = 60_000_000;

function holds(text: string, relation?: "equal"): boolean {
  return metered(WORK, () => decideChecked(read(text, relation))).holds;
}

for (const [family, sides] of Object.entries(BOOLEAN_FAMILIES)) {
  test(`${family}, on thirty variables`, () => {
    const binders = lambdas(30, "b", "o");
    const [left, right] = sides(range(30).map((i) => `b${i}`));
    assert.ok(holds(`${binders}${left} ≈ ${binders}${right}`));
    // The sides now differ at one point in a thousand million.
    const point = range(30).map((i) => (i % 3 === 0 ? `¬b${i}` : `b${i}`));
    assert.not.ok(holds(`${binders}${left} ≈ ${binders}(${point.join(" ∧ ")}) ⇔ ¬(${right})`));
  });
}

test("formulas that choose between names, or stand in a pair", () => {
  const binders = `νm n. ${lambdas(30, "b", "o")}`;
  const [left, right] = BOOLEAN_FAMILIES.parity(range(30).map((i) => `b${i}`));
  assert.ok(holds(`${binders}if ${left} then m else n ≡ ${binders}if ¬(${right}) then n else m`));
  assert.ok(holds(`${binders}(${left}, λx:ν. x = n) ≈ ${binders}(${right}, λx:ν. false)`));
});

test("two adders, whose bits share their carries", () => {
  const [binders, b] = [lambdas(20, "b", "o"), range(20).map((i) => `b${i}`)];
  const [left, right] = [adder(b, COLUMNS.gates), adder(b, COLUMNS.cases)];
  assert.ok(holds(`${binders}${left} ≡ ${binders}${right}`));
  const faulty = right.replace("then (c, b8)", "then (c, b8 ∧ ¬(b0 ∧ b7 ∧ ¬b12))");
  assert.not.ok(holds(`${binders}${left} ≈ ${binders}${faulty}`));
});

/** Two spellings of one random formula, unless the second strays. */
function spellings(random: Random, atoms: string[], size: number): [string, string] {
  if (size <= 1) {
    const atom = atoms[random.below(atoms.length)];
    return [atom, random.below(40) === 0 ? atoms[random.below(atoms.length)] : atom];
  }
  const form = random.below(7);
  const [a, b] = spellings(random, atoms, size >> 1);
  const [c, d] = spellings(
    random,
    form === 3 ? [...atoms, `v${size}`, `v${size}`] : atoms,
    size - (size >> 1),
  );
  const x = atoms[random.below(atoms.length)];
  return [
    [`(${a} ∧ ${c})`, `(¬(¬${d} ∨ ¬${b}))`],
    [`(${a} ∨ ${c})`, `((λp q:o. if q then true else p) ${b} ${d})`],
    [`(${a} ⇔ ${c})`, `(${d} ⇔ ${b})`],
    [
      `(let v${size} = ${a} in ${c})`,
      `(if ${b} then (let v${size} = true in ${d}) else (let v${size} = false in ${d}))`,
    ],
    [`(if ${x} then ${a} else ${c})`, `((if ${x} then λp q:o. p else λp q:o. q) ${b} ${d})`],
    [`(${a} ⇔ ¬${c})`, `(νm n. (if ${b} then m else n) = (if ${d} then n else m))`],
    [`(¬${a} ∧ ${c})`, `((λp:o. λf:o → o. f p) ${d} (λq:o. q ∧ ¬${b}))`],
  ][form] as [string, string];
}

test("random formulas on nine variables get the verdict of their truth tables", () => {
  const verdicts = range(SEEDS).map((seed) => {
    const random = new Random(seed);
    const atoms = shuffled(range(9).map((i) => `b${i}`));
    const [left, right] = spellings(random, atoms, 8 + random.below(24));
    const goal = read(
      `${lambdas(9, "b", "o")}${left} ${seed % 2 === 0 ? "≈" : "≡"} ${lambdas(9, "b", "o")}${right}`,
    );
    const verdict = decideChecked(goal).holds;
    assert.is(verdict, relatedByExhaustion(goal), `seed ${seed}`);
    return verdict;
  });
  for (const verdict of [true, false])
    assert.ok(verdicts.filter((each) => each === verdict).length > SEEDS / 10);
});

/** Binds a random formula, alone or in a tuple, and uses it in each part of a tuple. */
function sharing(random: Random, atoms: string[], depth: number): [string, string] {
  const formula = () => spellings(random, atoms, 1 + random.below(6));
  const [[a, b], [c, d], [e, f]] = [formula(), formula(), formula()];
  if (depth === 0) return [`(${a}, (${c}, ${e}))`, `(${b}, (λp:o. (p, ${f})) ${d})`];
  const [u, v] = [`u${depth}`, `w${depth}`];
  const [left, right] = sharing(random, [...atoms, u, u, v, v], depth - 1);
  const bindings = (x: string, y: string, z: string) => [
    `let ${u} = ${x} ∧ ${y} in let ${v} = if ${x} then ${z} else ${y} in `,
    `let (${u}, ${v}) = if ${x} then (${y}, ${z}) else (false, ${y}) in `,
    `let t = νn. (λp:o. if p then (n = n, ${y}, ${z}) else (n = new, ${y}, ${y})) ${x} in let ${u} = t.1 ∧ t.2.1 in let ${v} = t.2.2 in `,
    `let (${u}, ${v}) = (if ${x} then λp:o. (p, ${z}) else λp:o. (false, p)) ${y} in `,
  ];
  return [bindings(a, c, e)[random.below(4)] + left, bindings(b, d, f)[random.below(4)] + right];
}

test("random tuples of formulas get the verdict of their truth tables", () => {
  const verdicts = range(Math.ceil(SEEDS / 3)).map((seed) => {
    const binders = lambdas(9, "b", "o");
    const [left, right] = sharing(
      new Random(seed),
      range(9).map((i) => `b${i}`),
      1 + (seed % 3),
    );
    const goal = read(`${binders}${left} ≈ ${binders}${right}`);
    const verdict = decideChecked(goal).holds;
    const agree = (row: number) => {
      const inputs = range(9).map((bit) => ((row >> bit) & 1 ? TRUE : FALSE));
      return sameTerm(residual(applyAll(goal.left, inputs)), residual(applyAll(goal.right, inputs)));
    };
    assert.is(verdict, range(2 ** 9).every(agree), `seed ${seed}`);
    return verdict;
  });
  for (const verdict of [true, false]) assert.ok(verdicts.includes(verdict));
});

test("a verdict whose script is too large is still told", () => {
  const sides = BOOLEAN_FAMILIES.parity(range(30).map((i) => `b${i}`));
  const text = sides.map((side) => lambdas(30, "b", "o") + side).join(" ≈ ");
  const { verdict, explanation } = decide(text, emptyScope(), { script: true });
  assert.is(verdict, "unknown");
  assert.match(explanation[0], "The sides are equivalent, but the script is too large.");
});

test.run();
