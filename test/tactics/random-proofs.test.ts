// Random tactics on random goals with hypotheses. The kernel would refuse a wrong step, but the user must never
// see that: a tactic either fails with its own message or gives steps that the kernel accepts.
import fc from "fast-check";
import * as assert from "uvu/assert";
import type { Lemma } from "../../src/script/lemma.ts";
import { falsityOf } from "../../src/tactics/diagnosis/counterexample.ts";
import { suite } from "../harness.ts";
import { load } from "../scripts.ts";

const test = suite("random proofs with hypotheses");

const LEMMAS = `
theorem holds : B[] : o, M[] : 'a, N[] : 'a, (c : B ≡ true) ⊢ if B then M else N ≡ M by simp [c]
theorem chain : L[] : 'a, M[] : 'a, N[] : 'a, (one : L ≈ M), (two : M ≈ N) ⊢ L ≈ N by auto
theorem at_name : {n}, g : ν → o, (yes : g n ≡ true) ⊢ ¬g n ≡ false by simp [yes]`;

const nameTerm = fc.constantFrom("a", "x", "p.2", "new");
const { boolean } = fc.letrec<{ boolean: string }>((tie) => ({
  boolean: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      fc.constantFrom("true", "false", "b", "B", "p.1", "x = a"),
      nameTerm.map((n) => `f ${n}`),
    ),
    tie("boolean").map((inner) => `¬(${inner})`),
    fc.tuple(tie("boolean"), tie("boolean")).map(([one, other]) => `(${one}) ∧ (${other})`),
    fc
      .tuple(fc.constantFrom("νa.", "νx.", "let b = B in"), tie("boolean"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));
const relation = fc.constantFrom("≡", "≈");
const hypothesis = fc.tuple(fc.constantFrom("", "", "∀x:ν.", "∀b:o."), boolean, relation, boolean);

// prettier-ignore
const STEPS = [
  "cases b", "cases x", "cases p", "cases B", "cases f a", "cases p1 p2", "name_cases x", "generalize x", "generalize a",
  "cong", "cong_lam", "cong_nu", "rel_lam", "rel_nu_left", "rel_nu_both", "relate", "equate", "sym", "weaken", "eval",
  "rewrite h", "rewrite ← h", "rewrite k", "simp [h]", "simp [k, holds]", "rewrite holds", "rewrite at_name", "apply chain",
  "have e : ¬f x ≡ ¬true by simp [h]", "have e : b ≈ b by refl", "rewrite e",
];

const theorem = fc
  .tuple(
    hypothesis,
    hypothesis,
    fc.constantFrom("", "λx:ν.", "λb:o.", "νa."),
    boolean,
    boolean,
    fc.integer({ min: 0, max: 7 }),
    fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 5 }),
  )
  .map(([h, k, binder, one, other, shape, steps]) => {
    // Most goals follow from the first hypothesis, or would if the binder did not capture.
    const [left, right] = shape % 4 === 0 ? [one, other] : [h[1], h[3]].map((side) => `(${side}) ∧ (${one})`);
    const [names, between] = shape > 5 ? ["", "~[^a, <s]"] : ["{a}, ", shape === 5 ? "≡" : "≈"];
    const context = `${names}b : o, x : ν, p : o × ν, f : ν → o, B[] : o, (h : ${h.join(" ")}), (k : ${k.join(" ")})`;
    const proof = [...steps.map((step) => `try all try ${step}`), "try all first assumption | absurd | auto"];
    return `theorem t : ${context} ⊢ ${binder} ${left} ${between} ${binder} ${right}\nproof\n${proof.join("\n")}\nqed`;
  });

test("no step is refused by the kernel, and nothing proved has a counterexample", async () => {
  const { RUNS = "40", SEED = "1" } = process.env;
  const statuses: string[] = [];
  for (const text of fc.sample(theorem, { seed: Number(SEED), numRuns: Number(RUNS) })) {
    const module = await load(`${LEMMAS}\n${text}`, { budget: 20_000 });
    const { claim, problems } = module.declarations.at(-1)!.outcome;
    for (const { code, message } of problems)
      assert.ok(["unsolved-goals", "limit"].includes(code), `${text}\n${code}: ${message}`);
    if (claim!.status === "proved") assert.is(falsityOf((claim as Lemma).judgement), undefined, text);
    statuses.push(claim!.status);
  }
  for (const status of ["proved", "failed"])
    assert.ok(statuses.filter((each) => each === status).length > statuses.length / 5, status);
});

test.run();
