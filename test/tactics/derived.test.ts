import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, check } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("derived tactics");

// prettier-ignore
addRows(test, [
  ["(λf:ν → ν. f (f new)) (λx:ν. new) ≡ new", "eval"],
  ["f : ν → ν → o ⊢ νa b. f a b ≡ νb a. f a b", "eval"],
  ["f : ν → o ⊢ f ((λx:ν. x) new) ≡ νn. f n", "eval"],
  ["x : ν ⊢ x = x ≡ true", "eval"],
  ["new = new ≉ true", "eval"],
  ["(λx:o. λy:o. x) true ≉ λy:o. y", "eval; context λh:o → o. h false"],
  ["true ≉ true", "eval", "no-progress"],
  ["λx:o. (λy:o. y) x ≡ λx:o. x", "eval", "no-progress"],
  ["(λx:ν. x = x) new ≡ new = new", "eval", "unsolved-goals", /true ≡ false/],

  ["{a, b}, f : o → o → o ⊢ λx:o. f (a = a) (a = b) ≡ λy:o. f true false", "cong; name_same; name_apart"],
  ["{a}, f : o → o ⊢ f (f (a = a)) ≡ f (f true)", "cong 1; show f (a = a) ≡ f true; rewrite name_same"],
  ["f : (ν → o) → o ⊢ f (νn. λx:ν. x = n) ≈ f (λx:ν. false)", "cong; span [<n]; cong; cases x; eval"],
  ["f : ν → o ⊢ λx:o. νn. f n = a ~[a^b] λy:o. νm. f m = b", "cong", "type"],
  ["f : ν → ν ⊢ λx:o. νn. f n = a ~[a^b] λy:o. νm. f m = b", "cong"],
  ["true ≡ new = new", "cong", "wrong-goal"],
  ["νn. true ≡ true", "cong", "wrong-goal", /one form first/],
  ["b : o ⊢ b ≡ b", "cases b", "unsolved-goals", /in the case `true`\n.*\nalso open, case false/],

  ["x : ν, y : ν ⊢ x = y ≡ y = x", "cases x y; case new new { eval }; case new x { eval }"],
  ["b : o, c : o ⊢ if b then c else false ≈ if c then b else false", "cases b c; all eval"],
  ["f : o → o ⊢ f ≡ f", "cases f", "variable-type"],
  ["b : o ⊢ b ≡ b", "cases b b", "listed-twice"],
  ["flag : o ⊢ flag ≡ flag", "cases flg", "unknown-identifier", /Did you mean `flag`/],
  ["b : o ⊢ b ≡ b", "cases b; case new { refl }", "unknown-case", /true, false/],

  ["f : ν → ν → ν → o ⊢ νa b c. f a b c ≈ νz y x. f x y z", "span [a^x, b^y, c^z]; cong"],
  ["f : ν → ν → o ⊢ νa b. f a b ≡ νy x. f x y", "span [b^y, a^x]; refl"],
  ["νa b. λx:ν. x = b ≈ νc. λx:ν. false", "span [<b]; span [>c, <a]; rel_lam; cases x; eval"],
  ["νa. a ~[^a] νa. a", "span [^a]; show a1 ~[^a, ^a1] a1; rel_name"],
  ["νa. a ≈ νb. b", "span [a^c]", "unknown-identifier", /right side/],
  ["νa. a ≈ νb. b", "span [a^b, <a]", "listed-twice"],
  ["νa b. a ≈ νa b. a", "span [a^b, b^a]; rel_name", "wrong-goal"],

  ["{a}, f : o → o ⊢ λx:o. f (a = a) ≡ λx:o. f true", "rewrite name_same"],
  ["{a}, f : o → o → o ⊢ f (a = a) (a = a) ≡ f (a = a) true", "rewrite name_same"],
  ["{a}, f : o → o → o ⊢ f (a = a) (a = a) ≡ f (a = a) true", "rewrite name_same at left 2"],
  ["{a}, f : o → o → o ⊢ f (a = a) (a = a) ≡ f true true", "rewrite name_same at 3", "no-match", /2 places/],
  ["f : o → o ⊢ f ≡ λb:o. (λc:o. f c) b", "rewrite ← eta at left; cong_lam; beta"],
  ["f : ν → o ⊢ νn. f n ≡ f (νm. new)", "rewrite ← nu_lift at left; rewrite nu_drop"],
  ["f : ν → o ⊢ f ((λx:ν. x) new) ≡ (λy:ν. f y) new", "rewrite <- beta_u at left"],
  ["true ≡ (λx:o. x) true", "rewrite ← beta_id at left"],
  ["true ≡ if true then true else true", "rewrite ← if_true at left"],
  ["true ≡ νn. true", "rewrite ← nu_drop at left"],
  ["true ≡ false", "rewrite ← beta", "undetermined"],
  ["λb:o. a = a ~[<a] λb:o. true", "rewrite name_same"],
  ["λb:o. (λx:ν. x = x) new ≡ λb:o. false", "rewrite beta", "not-a-value"],
  ["true ≡ false", "rewrite nu_swap", "no-match"],
  ["true ≡ false", "rewrite nu_swp", "unknown-theorem", /Did you mean `nu_swap`/],
  ["(λx:o. x) ((λx:o. x) ((λx:o. x) true)) ≡ true", "repeat rewrite beta"],
  ["νa b. a = b ≡ true", "repeat rewrite nu_swap", "limit"],
  ["(λx:o. x) ((λx:o. x) (new = new)) ≡ false", "repeat rewrite beta_id; eval"],

  ["{a} ⊢ (λx:o. x) (a = a) ≡ true", "calc _ ≡ a = a by beta_id\n ≡ _ by name_same"],
  ["{a} ⊢ (λx:o. x) (a = a) ≈ true", "calc ≡ a = a proof beta_id qed\nname_same"],
  ["a = a ~[<a, >b] b = b", "calc a = a ≡ true by name_same ~ true by rel_true ≡ b = b by name_same"],
  ["a = a ~[<a, >b] b = b", "calc ~[>b, <a] true by eval\nname_same"],
  ["a = a ~[<a] true", "calc ≡ true by name_same"],
  ["a = a ~[<a] true", "calc ~[] true by eval", "calc-relation", /not the span/],
  ["a ~[^a] a", "calc ~ a by rel_name ~ a by rel_name", "calc-relation", /once/],
  ["true ≡ true", "calc ≈ true by refl", "calc-relation", /never yields/],
  ["true ~[] true", "calc ≈ true by refl", "calc-relation"],
  ["true ≡ true", "calc false ≡ true by refl", "calc-start"],

  ["{a}, f : o → o ⊢ f (a = a) ≡ f true", "have h : a = a ≡ true by name_same\nrewrite h"],
  ["{a}, f : o → o ⊢ f (a = a) ≡ f true", "have h : a = a ≡ true\n{ name_same }\nrewrite h"],
  ["{a} ⊢ a = a ≡ true", "have h : a = a ≡ true; name_same; apply h"],
  ["{a, b} ⊢ b = b ≡ true", "have h : a = a ≡ true by name_same; apply h", "no-match"],
  ["{a, b} ⊢ b = b ≡ true", "have h : x : ν ⊢ x = x ≡ true by eval; apply h"],
  ["x : ν ⊢ x = x ≡ true", "have h : x = x ≡ true by eval; cases x; apply h"],
  ["true ~[>b] b = b", "have h : b = b ≡ true by name_same; rewrite h"],
  ["f : ν → o ⊢ f a ~[a^b, <c] f b", "have h : a ~[a^b] b by rel_name; rel_app; rel_var; apply h"],
  ["true ≡ false", "have h : true ≡ false; apply h", "unknown-theorem"],
  ["true ≡ false", "have h : true ≡ false by apply h", "unknown-theorem"],
  ["{a, b}, x : ν ⊢ a = a ≡ true", "weaken; show {c} ⊢ c = c ≡ true; name_same"],
  ["x : ν ⊢ x = x ~[^a, <b] true", "weaken; cases x; eval"],
  ["true ≡ false", "show true ≡ true; refl", "no-match"],
  ["true ≡ true", "refl; refl", "no-goal"],
  ["true ≡ true", "relf", "unknown-tactic", /Did you mean `refl`/],
  ["true ≡ true", "sym refl", "syntax", /end of the tactic/],
  ["true ≡ true", "trans\n  (λx:o. x)\n  true\nbeta\nbeta"],
  ["true ≡ true", "", "unsolved-goals"],
]);

// prettier-ignore
addRows(test, [
  ["twice (λx:o. x) ≡ λb:o. b", "unfold twice; rewrite beta; cong_lam; eval"],
  ["λb:o. ident b ≡ λb:o. b", "rewrite beta"],
  ["wrapped ≡ λb:o. true", "rewrite beta at left", "no-match", /unfold/],
  ["wrapped ≡ λb:o. true", "unfold wrapped; rewrite beta at left"],
  ["true ≡ true", "unfold twice", "no-progress"],
  ["true ≡ true", "unfold twise", "unknown-definition", /Did you mean `twice`/],
  ["ident ident (ident new) ≡ new", "eval"],
  ["x : 'a ⊢ ident x ≡ x", "beta"],
  ["ident true ≡ ident new", "eval", "type"],
], "def ident = λx:'a. x\ndef twice = λf:o → o. λb:o. f (f b)\ndef wrapped = λb:o. (λc:o. c) true");

const symmetric = "νn m. λf:ν → o. f n ≈ νn m. λf:ν → o. f m";
// prettier-ignore
addRows(test, [
  ["(λb:o. λx:o. b) (new = new) ≡ λx:o. new = new", "beta_bool"],
  ["(λb:ν. λx:o. b) new ≡ λx:o. new", "beta_bool", "not-an-instance"],
  ["f : ν → o ⊢ f n ~[<n, <m, >k | n^m, m^n] true", "transport f n ~ true; all sorry", "sorry"],
  ["f : ν → o ⊢ f n ~[<n, m^k | n^m, m^n] f k", "sorry", "symmetry", /public/],
  ["true ~[<n | ] true", "rel_true", "symmetry", /both its sides/],
  ["x : ν ⊢ λb:o. x = a ~[^a, <n | ^a, ^n] λb:o. x = a", "rel_lam; cases x b; all eval"],
  ["νa b. true ≈ νc. true", "relate predicated; rel_nu_left; span [b^c]; rel_true"],
  ["νn. λf:ν → o. νm. f n ≈ λf:ν → o. true", "span [<n | ^n]; rel_lam; span [<m | n^m, m^n]", "symmetry", /introduced together/],
  [symmetric, "relate; span [<n, <m | n^m, m^n]", "wrong-goal", /No step leads/],
  ["f : ν → o ⊢ f n ~[<n] true", "transport f n ~ f n", "wrong-goal"],
  ["νn m. (λf:ν → o. if f n then f m else if f m then false else true) (λx:ν. x = n) ≈ (λf:ν → o. true) (λx:ν. false)",
    "span [<n, <m | n^m, m^n]; rel_app; { sorry }; rel_lam; { cases x; eval }; rel_lam; cases x; all eval", "sorry"],
], "extension predicated");

addRows(test, [
  ["(λb:o. b) true ≡ true", "beta_bool", "extension-needed"],
  ["(λb:o. b) true ≡ true", "rewrite beta_bool", "extension-needed"],
  ["b : o ⊢ b ≡ b", "split b", "extension-needed"],
  ["true ~[|] true", "rel_true", "extension-needed"],
  ["true ≈ true", "relate predicated", "extension-needed"],
  [symmetric, "span [<n, <m | n^m, m^n]", "extension-needed"],
]);

test("a function that tests a moved name is not symmetric", async () => {
  const { diagnostics } = await check(`extension predicated
    theorem t : λx:ν. x = n ~[<n, <m | n^m, m^n] λx:ν. false
    proof rel_lam; { cases x; eval }; rel_lam; cases x; all eval qed`);
  assert.equal(
    diagnostics.map(({ code }) => code),
    ["unsolved-goals"],
  );
  assert.match(diagnostics[0].goal!, /true ~\[n\^m, m\^n\] false/);
});

test("each faulty step of one proof is reported", async () => {
  const { diagnostics } = await check(`theorem t : b : o ⊢ b ≡ b
    proof
      have h : true ≡ false by refl
      cases b
      { beta }
      { eta }
    qed`);
  assert.equal(
    diagnostics.map(({ line }) => line),
    [3, 5, 6],
  );
});

test("the example of the interface checks, in ASCII too", async () => {
  await accepts(String.raw`def never = \x:name. false
    theorem by_hand : nu n. \x:name. x = n ~~ never
    proof
      relate
        rel_nu_left
      rel_lam
          cases x
      eval
    qed
    theorem sharing : |- nu n. \b:bool. n !~ \b:o. new by context \f:o -> name. f true = f true
    theorem axiom : {a} |- a = a == true by name_same`);
});

test.run();
