import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, refuses } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("cases, generalize, try, first and tuples");

// prettier-ignore
addRows(test, [
  ["B[] : o, M[] : 'a ⊢ if B then M else M ≡ M", "cases B; case false { eval }; case true { eval }"],
  ["B[] : o ⊢ ¬¬B ≈ B", "cases B; all eval"],
  ["A[] : o, B[] : o ⊢ A ∧ B ≡ B ∧ A", "cases A B; case true false { eval }; all eval"],
  ["f : ν → o, x : ν ⊢ if f x then true else false ≡ f x", "cases f x; all eval"],
  ["f : ν → o, x : ν, b : o ⊢ f x ∨ b ≈ b ∨ f x", "cases b (f x); all eval"],
  ["x : ν, y : ν ⊢ ¬¬(x = y) ≡ x = y", "cases x = y; all eval"],
  ["P[ν] : o, x : ν, M[ν] : 'a ⊢ νn. if P[x] then M[n] else M[n] ≡ νn. M[n]", "cases P[x]; all eval"],
  ["B[] : o, c : o ⊢ if c then B else ¬¬B ≡ B", "cases B; all cases c; all eval"],
  ["f : ν → o ⊢ ¬¬f a ~[a^b] f b", "cases f a; all eval"],
  ["f : ν → o ⊢ ¬¬f a ~[a^b] f b", "cases f b; all eval"],
  ["f : ν → o ⊢ f a ∨ true ~[<a] true", "cases f a", "value-not-public"],
  ["{a}, M[] : ν ⊢ M = a ≡ a = M", "cases M; case a { refl }; case new { eval }"],
  ["M[] : ν ⊢ M = M ≡ true", "cases M", "not-a-value", /more than once/],
  ["B[] : o ⊢ B ∧ B ≡ B", "cases B", "extension-needed", /`extension predicated`/],
  ["F[] : o → o ⊢ F ≡ F", "cases F", "variable-type", /`F` has type `o → o`\./],
  ["B[] : o ⊢ B ≡ B", "bool_cases B", "variable-type", /stands for any term/],
  ["B[] : o ⊢ true ≡ true", "cases B", "no-match"],
  ["b : o ⊢ b ≡ b", "cases b\n    refl\n    refl"],
  ["A[] : o, B[] : o, f : o → o ⊢ f A ≡ f B", "cong", "unsolved-goals", /A\[\] : o, B\[\] : o, f : o → o ⊢ A ≡ B/],

  ["f : o → ν, g : ν → o ⊢ (λx. g x) (f true) ≡ g (f true)", "generalize f true as y; show (λx. g x) y ≡ g y; beta"],
  ["{a} ⊢ λb:o. a = a ≈ λb:o. true", "generalize a; cases x; all simp"],
  ["x : ν, y : ν ⊢ ¬¬(x = y) ≡ x = y", "generalize x = y as same; cases same; all eval"],
  ["f : (o → o) → o ⊢ f (λb:o. b) ~[] f (λb:o. b)", "generalize (λb:o. b) as g; show f g ~[] f g; cong"],
  ["as : o, f : o → o → o ⊢ f as as ≡ f as as", "generalize f as as; show b ≡ b; refl"],
  ["new = new ≡ false", "generalize new", "not-a-value"],
  ["x : o ⊢ ¬x ≡ ¬x", "generalize (¬x) as x", "not-fresh"],
  ["true ≉ false", "generalize true", "wrong-goal"],

  ["new = new ≡ false", "try refl; eval; try auto"],
  ["b : o ⊢ b ∧ true ≡ b", "cases b; all try cong_lam; all first refl | if_true | if_false"],
  ["b : o ⊢ b ∧ true ≡ b", "first\n  | { cases b; refl }\n  | { cases b; all eval }"],
  ["λx:o. λy:o. x ≡ λx:o. λy:o. true ∧ x", "repeat try cong_lam; first [refl | eval]"],
  ["new = new ≡ false", "first refl | beta", "not-an-instance"],
  ["true ≡ true", "first refl | { nonsense }", "unknown-tactic"],
  ["true ≡ true", "try { have h : true ≡ true by nonsense }; refl", "unknown-tactic"],
  ["true ≡ false", "try sorry", "sorry"],
  ["try : o, first : o ⊢ try ∧ first ≡ first ∧ try", "have generalize : true ≡ true by refl\ncases try first; all eval"],

  ["M[] : 'a, N[] : 'b ⊢ (M, N).2 ≡ N", "beta_pair"],
  ["p : o × ν, f : o × ν → o ⊢ f (p.1, p.2) ≡ f p", "rewrite eta_pair"],
  ["(νn. (n, n)) ≡ ((νn. (n, n)).1, (νn. (n, n)).2)", "eta_pair", "not-a-value"],
  ["M[] : unit, N[] : unit ⊢ M ≡ N", "eta_unit"],
  ["p : o × ν × unit ⊢ (p.1, p.2.1, ()) ≈ p", "cases p; eval"],
  ["p : o × ν × o ⊢ p ≡ p", "cases p", "unsolved-goals", /p1 : o, p2 : ν, p3 : o ⊢ \(p1, p2, p3\) ≡/],
  ["p : o × o ⊢ p.1 ∧ p.2 ≡ p.2 ∧ p.1", "tuple_cases p a b; cases a b; all eval"],
  ["p : o × o ⊢ p ≡ p", "tuple_cases p a a", "listed-twice"],
  ["u : unit ⊢ u ~[] ()", "cases u; rel_unit"],
  ["P[] : o × ν ⊢ let (b, x) = P in (b, x) ≡ P", "cases P; eval"],
  ["p : ν × ν ⊢ (p.1, a, p.2) ~[a^b] (p.1, b, p.2)", "rel_pair; { rel_fst; rel_var }; rel_pair; rel_name; rel_snd; rel_var"],
  ["{a}, f : o → o × o ⊢ ((f (a = a)).1, ()) ≡ ((f true).1, ())", "cong; name_same"],
  ["(new, true) ≡ νn. (n, true)", "nu_lift"],
  ["νn. ((n, true), ()) ≡ νn. ((((n, true), ()).1), ())", "rewrite first_of"],
  ["f : (o × ν) → o, p : o × ν ⊢ f (p, ()).1 ≡ f p", "rewrite first_of"],
], "theorem first_of : x : 'a, y : 'b, unused : 'a × unit → o × unit ⊢ (x, y).1 ≡ x by beta_pair");

test("a term that runs twice is split by the extension, and one that runs once without it", async () => {
  const { theorems } = await accepts(`extension predicated
    theorem twice : B[] : o ⊢ B ∧ B ≡ B by { cases B; all eval }
    theorem once : B[] : o ⊢ B ∧ true ≡ B by { cases B; all eval }`);
  assert.equal(
    theorems.map(({ extensions }) => extensions),
    [["predicated"], []],
  );
});

test("products need no header, are reported, and are refused by --strict", async () => {
  const script = "theorem p : (true, ()).1 ≡ true by eval theorem q : (true, ()).1 ≈ true by apply p";
  const { theorems } = await accepts(script);
  assert.equal(
    theorems.map(({ extensions }) => extensions),
    [["products"], ["products"]],
  );
  await refuses(script, "extension-refused", /`products`/, { strict: true });
});

test.run();
