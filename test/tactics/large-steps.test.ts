import * as assert from "uvu/assert";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { BOOLEAN_FAMILIES, FAMILIES, lambdas, letChain, range } from "../auto/first-order/families.ts";
import { suite } from "../harness.ts";
import { accepts, refuses } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("large steps");

// prettier-ignore
addRows(test, [
  ["(λx:ν. λy:ν. x = y) new ≡ νn. λy:ν. n = y", "evaluate"],
  ["νa b. false ≈ new = new", "evaluate"],
  ["new = new ≡ false", "evaluate", "not-an-instance", /The left side gives `νn n1?\. false`/],
  ["true ~[] true", "evaluate", "wrong-goal"],
  ["νa b c. (c, a) ≈ νa b. (a, b)", "nu_reorder"],
  ["νa b. (a, b) ≡ νa. (a, a)", "nu_reorder", "not-an-instance"],
]);

test("both are the paper's logic", async () => {
  await accepts(`theorem t : ${FAMILIES.cycle(40)} by auto theorem u : ${letChain(300)} by { eval; auto }`, {
    strict: true,
  });
});

test("a long `eval` leaves the goal that a short one does", async () => {
  for (const length of [2, 400]) {
    const lets = range(length).map((i) => `let x = (λy:ν. y) ${i === 0 ? "new" : "x"} in let z = new in `);
    await refuses(
      `theorem t : f : ν → o ⊢ νk. ${lets.join("")}if f k then x else new ≡ new by eval`,
      "unsolved-goals",
      /f : ν → o ⊢ νk n\. if f k then n else new ≡ new/,
    );
  }
});

const booleans = range(10).map((i) => `b${i}`);
const LARGE = {
  cycle: FAMILIES.cycle(30),
  sum: FAMILIES.sum(15),
  "a chain of lets": letChain(200),
  formulas: BOOLEAN_FAMILIES.comparison(booleans)
    .map((side) => lambdas(10, "b", "o") + side)
    .join(" ≈ "),
  tuples: "νn. (λ(x, b):ν × o. b ∧ x = n, λ(). new) ≈ (λp:ν × o. false, λu:unit. νa b. b)",
};

for (const [title, judgement] of Object.entries(LARGE)) {
  test(`the script for ${title} checks`, async () => {
    const { script } = decide(judgement, emptyScope(), { script: true });
    assert.not.match(script!, /\b(auto|sorry)\b/);
    await accepts(script!);
  });
}

test.run();
