import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { check } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("hypotheses");
const CIPHER = "enc : ν → o → ν → o, dec : ν → (ν → o) → o, (sound : ∀k m. dec k (enc k m) ≈ m)";
const PRELUDE = `
theorem round_trip : ${CIPHER} ⊢ νk. dec k (enc k true) ≈ true by auto [sound]
theorem chain : L[] : 'a, M[] : 'a, N[] : 'a, (one : L ≈ M), (two : M ≈ N) ⊢ L ≈ N by { rewrite one; apply two }
theorem guarded : b : o, M[] : 'a, N[] : 'a, (holds : b ≡ true) ⊢ if b then M else N ≡ M by { rewrite holds; eval }
theorem at_name : {n}, f : ν → o, (yes : f n ≡ true) ⊢ ¬f n ≡ false by { rewrite yes; eval }
theorem spanned : f : ν → o, (yes : f n ≡ true) ⊢ f n ~[^n, <s] true by { rewrite yes }
def lock k m = λx:ν. x = k ∧ m
def unlock (k : ν) (c : ν → o) = c k
`;

// prettier-ignore
addRows(test, [
  [`${CIPHER} ⊢ νk. dec k (enc k true) ≈ true`, "rewrite sound; nu_drop"],
  [`${CIPHER} ⊢ νk. dec k (enc k true) ≈ true`, "simp [sound]"],
  [`${CIPHER} ⊢ λk b. dec k (enc k b) ≈ λk:ν. λb:o. b`, "cong; assumption"],
  [`${CIPHER} ⊢ λb. νk. let c = enc k b in νj. let d = enc j (dec k c) in dec j d ≈ λb:o. b`, "auto"],
  [`${CIPHER} ⊢ νk j. dec k (enc k (dec j (enc j false))) ≈ false`, "rewrite sound; rewrite sound; eval"],
  [`${CIPHER} ⊢ νk j. dec j (enc k true) ≈ true`, "rewrite sound", "two-values"],
  ["M[] : o, N[] : o, f : o → o, (h : M ≈ N) ⊢ f M ≈ f N", "cong; apply h"],
  ["{a, b}, f : ν → o, g : ν → o, p : o → o, (h : f a ≈ g b) ⊢ p (f a) ≈ p (g b)", "cong; apply h"],
  ["f : ν → o, g : ν → o, (h : ∀x. f x ≈ g x) ⊢ f ≈ g", "auto"],
  ["f : o → o, g : o → o, (h : ∀x. f x ≈ g x) ⊢ (f, true) ≈ (g, true)", "auto"],
  ["{a}, f : ν → o, p : (ν → o) → o, (h : ∀y. y = a ≈ f y) ⊢ p f ≈ p (λx. a = x)", "auto"],
  ["f : o → o, b : o, (t : f true ≈ true), (e : f false ≈ true) ⊢ f b ≈ true", "cases b; apply t; apply e"],
  ["f : o → o, (t : f true ≈ true), (e : f false ≈ true) ⊢ f ≈ λb:o. true", "auto"],
  ["f : o → o → o, a : o, b : o, (comm : ∀x y. f x y ≈ f y x) ⊢ f a (f b a) ≈ f (f a b) a", "auto"],
  ["M[] : o, (t : M ≈ true), (e : M ≈ false) ⊢ true ≈ false", "auto"],
  ["f : ν → o, (h : ∀x. f x ≡ true) ⊢ νn. λy:ν. y = n ∨ ¬f y ≈ λy:ν. false", "span [<n]; rel_lam; rewrite h; cases y; eval"],
  ["f : ν → o, (h : ∀x. f x ≡ true) ⊢ νn. λy:ν. y = n ∨ ¬f y ≈ λy:ν. false", "auto"],
  ["f : o × ν → o, (h : ∀(b, x). f (b, x) ≈ b) ⊢ λp. f p ≈ λp:o × ν. p.1", "cong_lam; cases p; rewrite h; eval"],
  ["f : ν → ν → o, (h : ∀x. f x x ≈ true) ⊢ f new new ≈ true", "apply h", "not-a-value"],
  ["f : o → o, (h : ∀b. f b ≈ true) ⊢ true ≈ f false", "apply h (b := false)"],

  // Cases specialise what is assumed.
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "cases p; case true { refl }; case false { apply h }"],
  ["p : o, M[] : 'a, N[] : 'a, (h : p ≈ true) ⊢ if p then M else N ≈ M", "cases p; eval; absurd"],
  ["p : o, M[] : 'a, N[] : 'a, (h : p ≈ true) ⊢ if p then M else N ≈ M", "bool_cases p; eval; simp [h]"],
  ["{a, b}, x : ν, f : ν → o, (h : x = a ≈ true) ⊢ f x ≈ f a", "cases x; refl; apply h; absurd h"],
  ["x : ν, y : ν, f : ν → ν, (h : x = y ≈ true) ⊢ f x ≈ f y", "auto"],
  ["p : o × o, (h : p.1 ≈ p.2) ⊢ p ≈ (p.2, p.1)", "auto"],
  ["p : o, q : o, (h : p ≈ q) ⊢ p ∧ q ≈ p", "have k : q ≈ p by apply h\ncases p; all rewrite k; all eval"],
  ["x : ν, f : ν → o, (h : f x ≡ true) ⊢ f x ~[^a] true", "have k : ¬f x ≡ false by simp [h]\ncases x; all apply h"],
  ["x : ν, f : ν → o, (h : f x ≡ true) ⊢ f x ~[a^b] true", "cases x; apply h", "unknown-theorem"],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "cases p", "unsolved-goals", /case false: \(h : false ≈ true\) ⊢ false ≈ true/],
  ["{a}, b : o, p : o, (h : p ≈ true) ⊢ p ≈ true", "weaken; show p : o, (h : p ≈ true) ⊢ p ≈ true; apply h"],

  // Absurd hypotheses.
  ["(h : false ≈ true) ⊢ new ≈ νn. (λx:ν. n) new", "absurd"],
  ["M[] : 'a, N[] : 'a, (h : false ≡ true) ⊢ M ≡ N", "apply h"],
  ["{a, b}, M[] : 'a, N[] : 'a, (h : a ≈ b) ⊢ M ≈ N", "auto"],
  ["(h : νn. λb:o. n ≈ λb:o. new) ⊢ true ≈ false", "absurd h"],
  ["M[] : 'a, N[ν] : 'a, (h : false ≡ true) ⊢ N[a] ~[<a] M", "absurd"],
  ["(h : false ≈ true) ⊢ true ≡ false", "absurd", "wrong-judgement"],
  ["p : o, (h : p ≈ true) ⊢ true ≈ false", "absurd", "no-match", /This goal is false: the hypotheses hold for `p := true`/],

  // Using a theorem that has hypotheses.
  ["νk. unlock k (lock k true) ≈ true", "apply round_trip; case sound { cases k; eval }"],
  ["νk. unlock k (lock k true) ≈ true", "apply round_trip", "unsolved-goals", /in the case `sound`\n.*k : ν, m : o ⊢ unlock k \(lock k m\) ≈ m/],
  [`${CIPHER} ⊢ ¬(νk. dec k (enc k true)) ≈ false`, "rewrite round_trip; eval; case sound { apply sound }"],
  ["f : o → o, A[] : o, (h : f true ≈ A), (k : A ≈ false) ⊢ f true ≈ false", "apply chain; case two { apply k }; case one { apply h }"],
  ["new = new ≈ false", "apply chain (M := true ∧ false); all eval"],
  ["new = new ≈ false", "apply chain", "undetermined", /what `M` is/],
  ["true ≈ false", "apply chain (M := true); all auto", "false-goal"],
  ["λc:o. if c then c else false ≡ λc:o. c", "rewrite guarded", "unsolved-goals", /`holds`\n.*c : o ⊢ c ≡ true/],
  ["p : o, A[] : ν, (h : p ≡ true) ⊢ (if p then A else new) = A ≡ A = A", "simp [guarded]"],
  ["p : o, A[] : ν ⊢ if p then A else new ≡ A", "simp [guarded]; sorry", "no-progress"],
  ["g : ν → o, (h : ∀x. g x ≡ true) ⊢ νm. ¬g m ≡ νm. false", "rewrite at_name; apply h"],
  ["{a}, g : ν → o, (h : g a ≡ true) ⊢ νm. ¬g m ≡ νm. false", "rewrite at_name; apply h", "no-match"],
  ["g : ν → o, (h : g a ≡ true) ⊢ g a ~[^a, <t] true", "apply spanned; apply h"],
  ["g : ν → o ⊢ g a ~[a^b, <t] true", "apply spanned", "hypothesis-not-shared"],
  ["¬(νk. unlock k (lock k true)) ≉ true", "rewrite round_trip", "wrong-judgement"],
  ["¬true ≈ false", "have k : b : o, (t : b ≈ true) ⊢ ¬b ≈ false by { rewrite t; eval }\napply k; case t { refl }"],
  ["p : o, (h : p ≈ true) ⊢ ¬p ≈ false", "suggest", "suggestion", /rewrite h\n/],

  // Rewriting that never ends is no reason to give up.
  ["x : ν, f : ν → o, B[] : o, (k : ∀x:ν. (let b = B in x = x) ≡ (let b = B in f x) ∧ B), (h : B ≡ B ∧ f x ∧ B) ⊢ λx:ν. ¬f new ≈ λx:ν. f x", "auto", "false-goal"],

  // A counterexample must satisfy the hypotheses.
  ["{n}, f : ν → o, (h : f n ≈ true) ⊢ νm. f m ≈ true", "auto", "false-goal", /hypotheses hold for `f := λx1:ν. x1 = n`/],
  ["M[] : o, N[] : o, (h : M ≈ N) ⊢ M ≈ false", "auto", "false-goal", /`M := true`, `N := true`/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "refl", "sides-differ", /^(?![^]*false)/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "relate; auto", "unknown", /only while the goal is `≈`/],
], PRELUDE);

/** False statements, each with the steps that lead to where its hypothesis `h` would prove it if it were not rigid. */
// prettier-ignore
const DANGERS: [statement: string, ...steps: string[]][] = [
  ["M[] : o, N[] : o, (h : M ≡ N) ⊢ true ≈ false", "", "weaken", "relate", "sym", "generalize true"],
  ["p : o, (h : p ≡ true) ⊢ λq:o. q ≈ λq:o. true", "", "cong_lam", "cong", "rel_lam", "cong_lam; cases q; refl", "cong_lam; cases p"],
  ["p : o, (h : p ≡ true) ⊢ λp:o. p ≈ λp:o. true", "", "cong_lam", "weaken; cong", "simp; rel_lam"],
  ["{n}, f : ν → o, (h : f n ≡ true) ⊢ νm. f m ≈ νm. true", "", "cong_nu", "cong", "span [^m]", "rel_nu_both", "span [<m, >m]"],
  ["{n}, f : ν → o, (h : f n ≡ true) ⊢ νn. f n ≈ νn. true", "", "weaken; cong_nu", "span [^n]", "rel_nu_left; rel_nu_right"],
  ["{n, m}, f : ν → o, (h : f n ≡ true) ⊢ f m ≈ true", "", "weaken", "generalize m"],
  ["{n}, x : ν, f : ν → o, (h : f x ≡ true) ⊢ f n ≈ true", "", "cases x; apply h", "name_cases x; apply h", "relate; cases x; apply h"],
  ["p : o × o, (h : p.1 ≡ true) ⊢ p.2 ≈ true", "", "cases p", "tuple_cases p; eval"],
  ["p : o, q : o, (h : p ≡ true) ⊢ q ≈ true", "have k : p ≡ true by apply h\ncases p; try apply k", "have k : p : o ⊢ p ≡ true"],
  ["B[] : o, C[] : o, (h : B ≡ true) ⊢ C ≈ true", "cases C; refl", "show B[] : o ⊢ B ≡ true"],
  ["(h : ∀x y:'a. x ≡ y) ⊢ true ≈ false", "", "have k : x : 'a, y : 'a ⊢ x ≡ y", "show x : 'a, y : 'a ⊢ x ≡ y"],
];

for (const [statement, ...leads] of DANGERS) {
  test(`no tactic proves ${statement}`, async () => {
    const uses = ["apply h", "rewrite h", "rewrite ← h", "simp [h]", "auto [h]", "assumption", "absurd h"];
    const proofs = leads.flatMap((lead) => uses.map((use) => `${lead}\nall ${use}`));
    const script = proofs.map((proof, index) => `theorem t${index} : ${statement}\nproof\n${proof}\nqed`);
    const { theorems, diagnostics } = await check(script.join("\n"), { budget: 20_000 });
    assert.equal(new Set(theorems.map(({ status }) => status)), new Set(["failed"]));
    for (const { code, message, notes } of diagnostics) {
      assert.not.ok(["internal", "syntax", "type", "limit"].includes(code), message);
      assert.ok(notes.length > 0, message);
    }
  });
}

// prettier-ignore
addRows(test, [
  ["M[] : o, N[] : o, (h : M ≈ N) ⊢ true ≈ false", "apply h", "no-match", /It states: M ≈ N\nA hypothesis holds only for/],
  ["p : o, (h : p ≈ true) ⊢ false ≈ true", "apply h (p := false)", "rigid"],
  ["{n, m}, f : ν → o, (h : f n ≈ true) ⊢ f m ≈ true", "rewrite h (n := m)", "rigid"],
]);

test.run();
