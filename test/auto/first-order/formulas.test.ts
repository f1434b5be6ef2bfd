import * as assert from "uvu/assert";
import { Random } from "../../../src/auto/refute/random.ts";
import { metered } from "../../../src/kernel/index.ts";
import { suite } from "../../harness.ts";
import { relatedByExhaustion } from "./exhaustion.ts";
import { BOOLEAN_FAMILIES, lambdas, range, shuffled } from "./families.ts";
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

test.run();
