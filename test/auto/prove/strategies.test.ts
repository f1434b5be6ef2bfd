// Each strategy earns its row: something works with it, and not without it.
import * as assert from "uvu/assert";
import { STRATEGIES } from "../../../src/auto/prove/strategies.ts";
import { suite } from "../../harness.ts";
import { reordered, RUNS, SYMMETRIES } from "../large.ts";
import { and, iff, PLAIN, SYMMETRIC as BY_SYMMETRY } from "./examples.ts";
import { ALWAYS, close, rewriteRepeated, SYMMETRIC } from "./lemmas.ts";
import { attempt } from "./proving.ts";

const test = suite("strategies");

const proves =
  (goal: string, options = {}) =>
  (strategies) =>
    attempt(goal, { ...options, strategies }).verdict === "proved";
const EXTENDED = { predicated: true };

const booleans = Array.from({ length: 24 }, (_, index) => `b${index}`);
const parity = (order: string[]) => `λ${booleans.join(" ")} : o. ${order.join(" ⇔ ")}`;
const TWICE = and("f x", "f x");

const NEEDS: Record<string, (strategies) => boolean> = {
  "long runs": proves(reordered(RUNS["independent calls"], 100, 1)),
  orbits: proves(SYMMETRIES["a cycle"](30), { ...EXTENDED, steps: 300_000 }),
  "quick search": (strategies) => {
    const { goal, remaining } = attempt(`νn m. λf:ν → o. ${iff("f n", "f m")} ≈ λf:ν → o. true`, {
      strategies,
    });
    return remaining.left.size < goal.left.size;
  },
  "first order": (strategies) =>
    !attempt(`${parity(booleans)} ≈ ${parity(booleans.slice(1).reverse())}`, { steps: 100_000, strategies })
      .exhausted,
  "common context": proves(`p : ((ν → o) → o) → o ⊢ p ${SYMMETRIC} ≈ p ${ALWAYS}`, { close }),
  rewriting: proves(
    `f : ν → o, x : ν, p : o → ((ν → o) → o) → o ⊢ p ${TWICE} ${SYMMETRIC} ≈ p (f x) ${ALWAYS}`,
    {
      close,
      rewrite: rewriteRepeated,
    },
  ),
  answers: proves("λf:o → o. f (f (f true)) ≈ λf:o → o. f true", EXTENDED),
  predicates: proves("λf:o → ν → o. f true ≈ λf:o → ν → o. λx:ν. f true x", EXTENDED),
  equivariance: proves("f : ν → ν ⊢ νa. (a, λx. x ≠ a ∧ f x = a) ≡ (new, λx:ν. false)", EXTENDED),
  hiding: proves(PLAIN["a name is hidden only after another"]),
  "thorough search": proves(PLAIN["the pairing depends on an argument"]),
  "thorough rewriting": proves(
    `f : ν → o, x : ν ⊢ λb:o. νn m. λg:ν → o → o. if b then g n ${TWICE} else g m (f x) ≈ λb:o. νk. λg:ν → o → o. g k (f x)`,
    { rewrite: rewriteRepeated },
  ),
  symmetry: proves(BY_SYMMETRY["after another call"], EXTENDED),
};

for (const strategy of STRATEGIES) {
  test(`${strategy.name} does what no other can`, () => {
    const works = NEEDS[strategy.name];
    assert.ok(works(STRATEGIES), "it fails with every strategy");
    assert.not.ok(works(STRATEGIES.filter((other) => other !== strategy)), "it works without this one");
  });
}

test.run();
