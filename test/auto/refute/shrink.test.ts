import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../../src/auto/budget.ts";
import type { Refutation } from "../../../src/auto/outcome.ts";
import { shrinkContext } from "../../../src/auto/refute/witness/shrink.ts";
import { Trial } from "../../../src/auto/refute/witness/trial.ts";
import { printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { mutatedPair, randomContext, TermGenerator } from "../pairs.ts";
import { certify, cycle, refutationOf, upTo } from "./support.ts";

const test = suite("shrinking");

function shrunk({ claim, context }: Refutation, steps = DEFAULT_BUDGET): string {
  certify({ claim, context });
  const result = shrinkContext(claim, context, new Budget(steps));
  certify({ claim, context: result });
  assert.ok(result.size <= context.size);
  return printTerm(result);
}

const SHARED_NAME = "⊢ νn. λf:ν → o. f n ≈ λf:ν → o. νn. f n";

test("drops calls and names, inlines, and relabels", () => {
  const noisy = `λq:(ν → o) → o. νc1 c2. let r1 = q (λp:ν. p = c1) in
    let r2 = q (λp1:ν. let r = q (λp2:ν. if p2 = c2 then r1 else p1 = p2) in if r1 then false else r) in r2`;
  assert.is(shrunk(refutationOf(SHARED_NAME, noisy)), "λh:(ν → o) → o. h (λx:ν. h (λy:ν. x = y))");
});

test("removes negations that cancel", () => {
  const twice = "λh:(ν → o) → o. h (λx:ν. if h (λy:ν. if x = y then false else true) then false else true)";
  const claim = "⊢ νn m. λf:ν → o. if f n then (if f m then false else true) else false ≈ λf:ν → o. false";
  assert.is(shrunk(refutationOf(claim, twice)), "λh:(ν → o) → o. h (λx:ν. h (λy:ν. x = y))");
});

test("moves neither a call nor a name under a λ, even with no budget", () => {
  const claim = "⊢ λf:o → ν. f true = f true ≈ λf:o → ν. false";
  const context = "λh:(o → ν) → o. let x = (νk. λb:o. k) true in h (λb:o. x)";
  assert.is(
    shrunk(refutationOf(claim, context), 0),
    "λh:(o → ν) → o. let x = (νn. λb:o. n) true in h (λc:o. x)",
  );
});

test("takes tuples apart by patterns, and moves a choice into the part that it is about", () => {
  const claim = "⊢ νn. λf:o × ν → unit × o. (f (true, n)).2 ≈ νn. λf:o × ν → unit × o. (f (false, n)).2";
  const context = "λh:(o × ν → unit × o) → o. h (λp:o × ν. if (p.1, p.2).1 then ((), true) else ((), false))";
  assert.is(shrunk(refutationOf(claim, context)), "λh:(o × ν → unit × o) → o. h (λ(b, x):o × ν. ((), b))");
});

test("cuts a chain of hundreds of calls, and is valid wherever the budget ends", () => {
  const calls = upTo(404).map((i) => `let r${i + 1} = h r${i} in`);
  const chain = refutationOf(
    `⊢ ${cycle(4)} ≈ ${cycle(5)}`,
    `λh:ν → ν. let r0 = h new in ${calls.join(" ")} r404 = r0`,
  );
  assert.is(shrunk(chain), "λh:ν → ν. let x = h new in h (h (h (h x))) = x");
  for (const steps of [0, 500, 5000]) shrunk(chain, steps);
});

test("keeps random contexts valid", () => {
  let count = 0;
  for (let seed = 0; seed < 150; seed++) {
    const claim = { ...mutatedPair(seed), relation: "distinct" as const };
    const [generator, trial] = [new TermGenerator(seed), new Trial(claim, new Budget(1e9))];
    const context = upTo(20)
      .map(() => randomContext(claim, generator))
      .find((drawn) => trial.distinguishes(drawn));
    if (context === undefined) continue;
    for (const steps of [0, 20_000]) shrunk({ claim, context }, steps);
    count++;
  }
  assert.ok(count >= 30);
});

test.run();
