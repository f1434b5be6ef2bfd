// Every rule through a script: an instance that is accepted, and a refusal for each side condition.
import * as assert from "uvu/assert";
import { isOk } from "../../src/report/report.ts";
import { suite } from "../harness.ts";
import { cases, check } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("rules in scripts");

for (const { rule, judgement, holds } of cases("axioms")) {
  test(`${rule} ${holds ? "closes" : "does not close"} ${judgement}, either way round`, async () => {
    const turned = judgement.replace(/⊢ (.*) ≡ (.*)/, "⊢ $2 ≡ $1");
    for (const goal of [judgement, turned, judgement.replace("≡", "≈")]) {
      assert.is(isOk(await check(`theorem t : ${goal} by ${rule}`)), holds, goal);
    }
  });
}

// prettier-ignore
addRows(test, [
  // Figure 1
  ["if new then true else false ≡ true", "sorry", "type", /condition/],
  ["if true then true else new ≡ true", "sorry", "type", /branch/],
  ["true = true ≡ true", "sorry", "type", /compares names/],
  ["true true ≡ true", "sorry", "type", /cannot be applied/],
  ["(λx:ν. x) true ≡ new", "sorry", "type", /argument/],
  ["true ≡ new", "sorry", "type", /other side/],
  ["a ≡ a", "refl", "unknown-identifier"],
  ["{a, a} ⊢ a ≡ a", "refl", "listed-twice"],
  ["{a}, a : ν ⊢ a ≡ a", "refl", "listed-twice"],
  ["a ~[a^b, a^c] b", "rel_name", "listed-twice"],
  ["a ~[a^b, >b] b", "rel_name", "listed-twice"],
  ["a ~[<a] a", "rel_name", "unknown-identifier", /left only/],
  ["a : ν ⊢ a ~[^a] a", "rel_name", "listed-twice"],
  ["{a} ⊢ a ~[^a] a", "rel_name", "names-with-span"],

  // Figure 3
  ["true ≡ false", "refl", "sides-differ"],
  ["{a} ⊢ true ≡ a = a", "sym; name_same"],
  ["{a} ⊢ a = a ≡ if true then true else false", "trans true; name_same; if_true"],
  ["{a} ⊢ a = a ≡ true", "trans a", "type"],
  ["{a}, f : o → o ⊢ f (a = a) ≡ f true", "cong_u; name_same"],
  ["{a}, f : o → o ⊢ f (a = a) ≈ f true", "cong_u; name_same"],
  ["{a, b} ⊢ a = a ≡ b = b", "cong_u", "wrong-goal", /one part only/],
  ["λx:o. true ≡ λx:o. false", "cong_u", "wrong-goal"],
  ["(λx:o. true) true ≡ (λx:ν. true) new", "cong_u", "wrong-goal", /same types/],
  ["λx:o. (λy:o. y) x ≡ λz:o. z", "cong_lam; beta"],
  ["x : o ⊢ λx:o. x ≡ λy:o. x", "cong_lam; refl", "sides-differ"],
  ["x : o ⊢ λy:o. y ≡ λy:o. y", "cong_lam x", "not-fresh"],
  ["f : o → o ⊢ f ≡ λx:o. f x", "cong_lam", "wrong-goal"],
  ["νn. n = n ≡ νm. true", "cong_nu; name_same"],
  ["{n} ⊢ νn. n ≡ νm. n", "cong_nu; refl", "sides-differ"],
  ["{a} ⊢ νn. n ≡ νm. m", "cong_nu a", "not-fresh"],
  ["νn. true ≡ true", "cong_nu", "wrong-goal"],
  ["(λx:ν. x = x) new ≡ new = new", "beta", "not-a-value", /makes a name each time/],
  ["(λx:o. x) true ≡ false", "beta", "not-an-instance", /into `true`/],
  ["f : o → o → o ⊢ λx:o. f x x ≡ f true", "eta", "not-a-value"],
  ["λx:o. (λy:o. x) x ≡ λy:o. true", "eta", "not-fresh"],
  ["(λx:ν. x = x) new ≡ (λx:ν. x) new = new", "beta_u", "not-fresh"],
  ["(λx:ν. λb:o. x) new ≡ λb:o. (λx:ν. x) new", "beta_u", "not-a-frame"],
  ["c : o ⊢ if c then true else false ≡ true", "if_true", "not-a-constant"],
  ["if false then true else false ≡ false", "if_true", "not-an-instance"],
  ["if true then true else false ≡ true", "if_false", "not-an-instance"],
  ["x : ν ⊢ x = x ≡ true", "name_same", "not-a-name", /cases x/],
  ["{a, b} ⊢ a = b ≡ true", "name_same", "not-an-instance"],
  ["{a} ⊢ a = a ≡ false", "name_apart", "not-an-instance"],
  ["{a}, x : ν ⊢ x = a ≡ false", "name_apart", "not-a-name"],
  ["{a} ⊢ νa. a ≡ a", "nu_drop", "not-fresh"],
  ["f : ν → ν → o ⊢ νa b. f a b ≡ νa b. f a a", "nu_swap", "not-an-instance"],
  ["νa a. a ≡ νa b. a", "nu_swap"],
  ["νn. n = n ≡ (νn. n) = new", "nu_lift", "not-an-instance", /several parts/],
  ["λb:o. νn. n ≡ νn. λb:o. n", "nu_lift", "not-a-frame"],
  ["{n} ⊢ (νn. n) = n ≡ νn. n = n", "nu_lift", "not-an-instance"],
  ["b : o ⊢ if b then b else b ≡ b", "bool_cases b; if_true; if_false"],
  ["b : o ⊢ b ≈ true", "bool_cases b; refl", "unsolved-goals", /false ≡ true/],
  ["x : ν ⊢ x ≡ x", "bool_cases x", "variable-type"],
  ["x : ν ⊢ x = x ≡ true", "name_cases x m; name_same"],
  ["{a}, x : ν ⊢ x = a ≡ false", "name_cases x; case new { name_apart }", "unsolved-goals", /a = a ≡ false/],
  ["{a}, x : ν ⊢ x = a ≡ true", "name_cases x; name_same", "unsolved-goals", /x = a ≡ true/],
  ["{a}, x : ν ⊢ x = a ≡ true", "name_cases x a", "not-fresh"],
  ["{a} ⊢ a ≡ a", "name_cases a", "not-a-variable"],
  ["f : ν → ν ⊢ (λx:ν. f (f x)) new ≡ f (f new)", "beta_one"],
  ["(λx:ν. λb:o. x) new ≡ λb:o. new", "beta_one", "not-an-instance"],
  ["(λx:ν. x = x) new ≡ new = new", "beta_one", "not-an-instance"],
  ["x : ν ⊢ (λx:ν. true) new ≡ true", "beta_zero"],
  ["(λx:ν. x) new ≡ new", "beta_zero", "not-an-instance"],

  // Figure 4
  ["a = a ~[<a] true", "rel_eq true ~ _; name_same; rel_true"],
  ["false ~[>a, >b] a = b", "rel_eq _ ~ false; rel_false; name_apart"],
  ["true ~[>a] a = a", "rel_eq a = a ~ _", "unknown-identifier"],
  ["x : ν ⊢ x ~[] x", "rel_var"],
  ["x : ν, y : ν ⊢ x ~[] y", "rel_var", "wrong-goal"],
  ["n ~[^n] n", "rel_var", "wrong-goal"],
  ["true ~[] false", "rel_true", "wrong-goal"],
  ["true ~[] true", "rel_false", "wrong-goal"],
  ["f : ν → o ⊢ f a ~[a^b] f b", "rel_app; rel_var; rel_name"],
  ["(λx:o. true) true ~[] (λx:ν. true) new", "rel_app", "wrong-goal"],
  ["λx:o. x ~[] λy:o. y", "rel_lam; rel_var"],
  ["x : o ⊢ λx:o. x ~[] λy:o. x", "rel_lam; rel_var", "wrong-goal"],
  ["λx:o. x ~[>n] λy:o. y", "rel_lam n", "not-fresh"],
  ["x : ν ⊢ x = a ~[a^b] x = b", "rel_test; rel_var; rel_name"],
  ["a = a ~[<a] true", "rel_test", "wrong-goal"],
  ["c : o ⊢ if c then a else a ~[a^b] if c then b else b", "rel_if; rel_var; rel_name; rel_name"],
  ["c : o ⊢ c ~[] c", "rel_if", "wrong-goal"],
  ["b : o ⊢ b ~[] b", "rel_bool_cases b; rel_true; rel_false"],
  ["b : o ⊢ b ~[] true", "rel_bool_cases b; rel_true; rel_true", "wrong-goal"],
  ["n ~[<n, >n] n", "rel_name", "wrong-goal", /private/],
  ["n ~[<n, >n] n", "refl", "wrong-goal", /no reflexivity/],
  ["a ~[a^b, b^a] a", "rel_name", "wrong-goal"],
  ["a ~[a^b] b", "trans a", "wrong-goal", /no transitivity/],
  ["a ~[a^b] b", "sym", "wrong-goal"],
  ["x : ν ⊢ x = a ~[a^b, <c] x = b", "rel_name_cases x; eval; eval"],
  ["x : ν ⊢ x = a ~[^a] false", "rel_name_cases x; case new { eval }", "unsolved-goals"],
  ["x : ν ⊢ x = a ~[^a] true", "rel_name_cases x; case a { eval }", "unsolved-goals"],
  ["x : ν ⊢ false ~[>a] x = a", "rel_name_cases x a", "not-fresh"],
  ["x : ν ⊢ false ~[>x1] x = x1", "rel_name_cases x; eval"],
  ["νn. true ~[] true", "rel_nu_left; rel_true"],
  ["νn. n ~[^n] n", "rel_nu_left; rel_name", "wrong-goal"],
  ["νn. n ~[^n] n", "rel_nu_left n", "not-fresh"],
  ["true ~[] νn. true", "rel_nu_left", "wrong-goal"],
  ["true ~[] νn. true", "rel_nu_right; rel_true"],
  ["n ~[^n] νn. n", "rel_nu_right; rel_name", "wrong-goal"],
  ["new ~[] new", "rel_nu_both; rel_name"],
  ["new ~[] new", "rel_nu_left; rel_nu_right; rel_name", "wrong-goal"],
  ["νn. λx:ν. x = n ~[] νn. λx:ν. false", "rel_nu_both; rel_lam; cases x; all eval", "unsolved-goals"],
  ["new ~[>m] m", "rel_nu_both", "wrong-goal"],

  // ≈ and ≉
  ["{a} ⊢ a = a ≈ true", "equate; name_same"],
  ["{a} ⊢ a ≈ a", "relate; rel_name"],
  ["{a} ⊢ λx:ν. x = a ≈ λx:ν. false", "relate; rel_lam; cases x; all eval", "unsolved-goals"],
  ["νn. λx:ν. x = n ≡ λx:ν. false", "relate", "wrong-goal", /never `≡`/],
  ["νn. λx:ν. x = n ≡ λx:ν. false", "span [<n]", "wrong-goal"],
  ["true ≡ true", "equate", "wrong-goal"],
  ["λb:o. νn. true ≈ λb:o. true", "sym; cong_lam; trans νm. true; nu_drop; cong_nu; refl"],
  ["true ≉ false", "context λb:o. b"],
  ["true ≉ false", "sym; context λb:o. b"],
  ["{a}, x : ν, b : o ⊢ x = a ≉ b", "context λh:ν → o → o. h a false"],
  ["true ≉ false", "context λb:o. true", "same-result"],
  ["true ≉ false", "context λb:ν. true", "type", /λh:o/],
  ["new ≉ new", "context λb:ν. b", "type"],
  ["x : o ⊢ true ≉ false", "context λh:o → o. h x", "unknown-identifier", /no free variable/],
  ["νn. λx:ν. x = n ≉ λx:ν. false", "context λh:ν → o. h n", "unknown-identifier"],
  ["true ≈ false", "context λb:o. b", "wrong-goal"],
  ["true ≉ true", "refl", "wrong-goal"],
  ["x : 'a, y : 'a ⊢ x ≉ y", "sorry", "schematic-refutation"],
  ["M[] : o ⊢ M ≉ true", "sorry", "schematic-refutation"],
  ["true ≉ false", "context λb:o. (λf:'a → 'a. b) (λx:'a. x)", "schematic-refutation"],
]);

test.run();
