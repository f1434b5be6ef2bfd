// Goals from models of membranes, protocols and compiler passes, at the default budget. The kernel checks each verdict.
import * as assert from "uvu/assert";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { suite } from "../harness.ts";
import { accepts, cases, refuses } from "../scripts.ts";

const test = suite("models");

const verdictOn = (judgement: string, script = false) =>
  decide(judgement, emptyScope(), { extensions: true, script }).verdict;

for (const [file, script] of [
  ["models", true],
  ["models-more", false],
] as const) {
  test(`each goal of ${file} about newer names or predicates gets its label`, () => {
    const rows = cases(file).filter(({ id }) => /^(age|predicate)-/.test(id));
    assert.ok(rows.length >= 12);
    for (const { id, judgement, equivalent } of rows)
      assert.is(verdictOn(judgement, script), equivalent ? "equivalent" : "inequivalent", id);
  });
}

const SWAP = "(λz. if z = a then b else if z = b then a else z)";
const FORTH = "(λz. if z = a then b else if z = b then c else if z = c then a else z)";
const BACK = "(λz. if z = b then a else if z = c then b else if z = a then c else z)";

for (const [title, judgement] of Object.entries({
  "a swap of tuples is guessed": `f : ν × ν → ν × ν ⊢
    νa b. let s = λp:ν × ν. (${SWAP} p.1, ${SWAP} p.2) in (a, b, λp. s (f (s p))) ≈ (new, new, f)`,
  "a cycle is read off its table": `f : (ν → ν) → ν ⊢
    νa b c. (a, b, c, λk. ${BACK} (f (λx. ${FORTH} (k (${BACK} x))))) ≈ (new, new, new, f)`,
  "a curried predicate is its own expansion": `f : ν → ν → o ⊢
    νa b. (a, b, λx y. f (${SWAP} x) (${SWAP} y)) ≈ (new, new, f)`,
  "the two names are made at different times": `f : ν → ν ⊢
    νa. λu:o. νb. (a, b, λx. ${SWAP} (f (${SWAP} x))) ≈ νa. λu:o. (a, new, f)`,
  "a callback is never asked about a newer name":
    "f : (ν → o) → o ⊢ νa. (a, λg. f (λx. x ≠ a ∧ g x)) ≈ (new, f)",
  "the functions of a tuple are shielded":
    "t : (ν → ν) × (ν → ν) ⊢ νa. (a, λx. x ≠ a ∧ t.1 (t.2 x) = a) ≈ (new, λx:ν. false)",
  "a metavariable is shielded": "N[ν, ν] : ν ⊢ νa. (a, λx. x ≠ a ∧ N[x, x] = a) ≈ (new, λx:ν. false)",
  "so is one without parameters": "N[] : ν → ν ⊢ νa. (a, λx. x ≠ a ∧ N x = a) ≈ (new, λx:ν. false)",
  "a function at a type variable is left alone":
    "f : ν → ν, g : ν → 'a ⊢ νa. (a, λx. g (if x ≠ a ∧ f x = a then new else x)) ≈ (new, g)",
  "a predicate also sees a name that is made later":
    "p : ν → ν → o ⊢ νa. λx. νc. (c, p a c, p a x) ≈ λx. νc. (c, p new c, p new x)",
  "a call gives a pair of predicates": "f : o → (ν → o) × (ν → o) ⊢ f true ≈ ((f true).1, (f true).2)",
  "a name passes a function that is bound after it": `p : ν → (ν → ν) → ν → o, h : o → ν → ν ⊢
    νa. let g = h true in λx. (p a g x, g) ≈ let g = h true in λx. (p new g x, g)`,
  "a callback's name is asked for twice":
    "p : ν → ν → ν → o ⊢ νa. λf:ν → ν. λx. (p a (f x) (f x), x) ≈ λf:ν → ν. λx. (p new (f x) (f x), x)",
})) {
  test(`${title}, and the script of that checks`, () => assert.is(verdictOn(judgement, true), "equivalent"));
}

const proving = (statement: string, proof: string) =>
  `import "std/names" extension predicated theorem t : ${statement} by { ${proof} }`;
const WRAPPED = "λx. swap a b (f (swap a b x))";

test("`equivariance` swaps two bound names around a variable, on the side that is asked for", async () => {
  await accepts(proving(`f : ν → ν ⊢ νa b. (a, f) ≡ νa b. (a, ${WRAPPED})`, "equivariance a b in f"));
  await accepts(
    proving(`f : ν → ν ⊢ νa b. (a, ${WRAPPED}) ≈ νa b. (a, f)`, "equivariance a b in f at right"),
  );
  await accepts(proving(`f : ν → ν ⊢ νa. λu:o. νb. f ≡ νa. λu:o. νb. ${WRAPPED}`, "equivariance b a in f"));
  await accepts(proving(`f : ν → ν ⊢ νa b. (c, f) ~[^c] νa b. (c, ${WRAPPED})`, "equivariance a b in f"));
  await accepts(proving("y : ν ⊢ νa b. (a, y) ≡ νa b. (a, y)", "equivariance a b in y; auto"));
});

test("with one name, each call gets a new name for the other", () =>
  accepts(
    proving("f : ν → ν ⊢ νa. (a, f) ≡ νa. (a, λx. νb. swap a b (f (swap a b x)))", "equivariance a in f"),
  ));

test("the library's laws rewrite a model", () =>
  accepts(`import "std/equivariance" import "std/names" import "std/pure" extension predicated
    theorem wrapped : f : ν → ν ⊢ νa b. let g = ${WRAPPED} in (a, b, g) ≡ (new, new, f)
    by { rewrite equivariant_function; simp }
    theorem shared : v : ν ⊢ let x = (v, v).1 in let y = (v, v).1 in (x, y) ≈ let x = (v, v).1 in (x, x)
    by { apply pure_share; simp }`));

test("`equivariance` says why it does not apply", async () => {
  const stated = (context: string, proof: string) => proving(`${context} ⊢ νb. (b, f) ≈ (new, f)`, proof);
  await refuses(stated("{a}, f : ν → ν", "equivariance a b in f"), "no-match", /may be known to `f`/);
  await refuses(stated("f : ν → 'a", "equivariance b in f"), "swap-at-a-type-variable");
  await refuses(stated("f : ν", "equivariance b in f"), "not-a-function");
  await refuses(stated("f : ν → ν", "equivariance b in g"), "unknown-identifier");
  await refuses(stated("f : ν → ν", "equivariance"), "not-an-instance");
  await refuses("theorem t : f : ν → ν ⊢ νb. (b, f) ≈ (new, f) by equivariance b in f", "extension-needed");
});

test("a hypothesis about the function still applies inside the swap", async () => {
  const statement = "{c}, f : ν → ν, (constant : ∀x. f x ≈ c) ⊢ νa b. (a, f) ≈ νa b. (a, λx:ν. swap a b c)";
  await accepts(proving(statement, "equivariance a b in f; rewrite constant"));
});

test("`eta_predicate` rewrites in either direction, and only under `≈`", async () => {
  const statement = (relation: string) =>
    `p : ν → ν → o ⊢ ((νa. λx. p a x), true) ${relation} (λx. p new x, true)`;
  await accepts(proving(statement("≈"), "rewrite eta_predicate; simp"));
  await accepts(proving(statement("≈"), "rewrite ← eta_predicate at right; auto"));
  for (const relation of ["≡", "~[]"])
    await refuses(proving(statement(relation), "rewrite eta_predicate"), "wrong-judgement");
  await refuses(
    proving("f : o → o → ν ⊢ (f true, true) ≈ (λx. f true x, true)", "rewrite eta_predicate"),
    "no-match",
  );
});

test.run();
