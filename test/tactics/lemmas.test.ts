// Using lemmas: the instances that the tool finds, and the unsound ones that it must explain.
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, refuses } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("using lemmas");

const LEMMAS = `
theorem drop : M[] : 'a ⊢ νn. M ≡ M by nu_drop
theorem swap : M[ν, ν] : 'a ⊢ νn m. M[n, m] ≡ νm n. M[n, m] by nu_swap
theorem value : M['a] : 'b, c : 'a ⊢ (λx:'a. M[x]) c ≡ M[c] by beta
theorem same : x : ν ⊢ x = x ≡ true by eval
theorem apart : {a, b} ⊢ a = b ≡ false by name_apart
theorem pick : M[] : 'a, N[] : 'a ⊢ if true then M else N ≡ M by if_true
theorem idle : {a}, x : ν, f : 'a → ν ⊢ (λb:o. b) true ≡ true by beta
theorem secret : νn. λx:ν. x = n ≈ λx:ν. false by { span [<n]; rel_lam; cases x; eval }
theorem hidden : x : ν ⊢ x = a ~[<a] false by { cases x; eval }
theorem both : x : ν ⊢ x = a ~[<a, >b] x = b by { cases x; eval }
theorem call : f : 'a → 'b, x : 'a ⊢ f x ~[^spare, <unused] f x by cong
theorem closed : λx:ν. x = a ~[^a] λx:ν. a = x by { rel_lam; cases x; all eval }
theorem differ : {a}, x : ν ⊢ x = a ≉ false by context λh:ν → o. h a
theorem sharing : {spare} ⊢ νn. λb:o. n ≉ λb:o. new by context λf:o → ν. if f true = spare then true else f true = f true
`;

// prettier-ignore
addRows(test, [
  ["{a} ⊢ νk. λx:ν. x = a ≡ λy:ν. y = a", "apply drop"],
  ["λx:'b. x ≈ νk. λx:'b. x", "apply drop"],
  ["x : 'b ⊢ λy:'a. νk. x ≡ λy:'a. x", "rewrite drop"],
  ["νa. λx:ν. νb. a = x ≡ νa. λx:ν. a = x", "rewrite drop at left"],
  ["νk. k ≡ new", "rewrite drop at left", "not-fresh", /`M` may not mention `k`, but it would be `k`/],
  ["{k} ⊢ νk. k ≡ k", "apply drop", "not-fresh"],
  ["νa b. λx:ν. if x = a then b else a ≡ νb a. λx:ν. if x = a then b else a", "apply swap"],
  ["λx:ν. νa b. x = a ≡ λx:ν. νb a. x = a", "rewrite swap at left"],
  ["{a} ⊢ (λx:ν. λy:ν. x = a) a ≡ λy:ν. a = a", "apply value"],
  ["y : ν ⊢ (λx:ν. λy:ν. x = y) y ≡ λz:ν. y = z", "rewrite value at left"],
  ["y : ν ⊢ (λx:ν. λy:ν. x) y ≡ λy:ν. y", "apply value", "no-match"],
  ["{a} ⊢ a = a ≡ (λx:ν. x = a) a", "rewrite ← value (M := λz:ν. z = a) at left"],
  ["(λx:ν. x = x) new ≡ new = new", "rewrite value", "not-a-value", /`c` stands for a value, and `new` is not one/],
  ["(λx:ν. true) new ≡ true", "apply value", "not-a-value"],
  ["{a} ⊢ a = a ≡ true", "apply same"],
  ["λy:ν. y = y ≡ λy:ν. true", "rewrite same"],
  ["new = new ≡ true", "apply same", "not-a-value"],
  ["f : o → ν ⊢ f true = f true ≡ true", "apply same", "not-a-value"],
  ["x : ν, y : ν ⊢ x = y ≡ true", "apply same", "two-values"],
  ["{a} ⊢ true ≡ if a = a then true else true", "rewrite ← same at left", "undetermined", /x := /],
  ["{a} ⊢ true ≡ a = a", "rewrite ← same (x := a) at left"],
  ["{a} ⊢ true ≡ a = a", "apply same (y := a)", "unknown-identifier"],
  ["{b, a, c} ⊢ c = b ≡ false", "apply apart"],
  ["νp q. q = p ≡ νp q. false", "rewrite apart"],
  ["{a} ⊢ a = a ≡ false", "apply apart", "names-collide"],
  ["{a}, x : ν ⊢ x = a ≡ false", "apply apart", "not-a-name"],
  ["new ≡ if true then new else νa b. a", "rewrite ← pick (N := νa b. a) at left"],
  ["(λb:o. b) true ≡ true", "apply idle"],
  ["(λb:o. b) true ~[<n] true", "apply idle"],
  ["true ≡ true", "apply sam", "unknown-theorem", /Did you mean `same`/],

  ["λb:o. νk. λy:ν. y = k ≈ λb:o. λy:ν. false", "rewrite secret"],
  ["νk. λy:ν. y = k ≉ λy:ν. true", "rewrite secret; context λh:ν → o. h new"],
  ["νk. λy:ν. y = k ≡ λy:ν. false", "apply secret", "wrong-judgement"],
  ["νk. λy:ν. y = k ≡ λy:ν. false", "rewrite secret", "wrong-judgement"],
  ["νk. λy:ν. y = k ~[] λy:ν. false", "rewrite secret", "wrong-judgement"],
  ["νk. λy:ν. y = k ~[] λy:ν. false", "apply secret", "wrong-judgement"],

  ["y : ν ⊢ y = k ~[^p, <k, >q] false", "apply hidden"],
  ["p = k ~[p^q, <k] false", "apply hidden"],
  ["k = k ~[<k] false", "apply hidden", "value-not-public"],
  ["y : ν ⊢ y = k ~[^k] false", "apply hidden", "entry-differs"],
  ["{k}, y : ν ⊢ y = k ≈ false", "apply hidden", "entry-differs"],
  ["y : ν ⊢ y = k ~[k^j] y = j", "apply both", "entry-differs"],
  ["p = k ~[p^q, <k, >j] q = j", "apply both"],
  ["k = k ~[<k, >j, >i] i = j", "apply both", "unsolved-goals", /k ~\[<k, >j, >i\] i/],
  ["g : (ν → o) → o ⊢ g (λx:ν. x = k) ~[<k] g (λx:ν. false)", "apply call; rel_lam; apply hidden"],
  ["{k} ⊢ λy:ν. k = y ≈ λy:ν. y = k", "apply closed"],
  ["{k} ⊢ λy:ν. y = k ≡ λy:ν. k = y", "apply closed", "wrong-judgement"],
  ["y : ν ⊢ y = k ~[<k] false", "rewrite hidden", "wrong-judgement"],

  ["{j, k}, b : o, y : ν, z : ν ⊢ false ≉ y = k", "apply differ"],
  ["x : ν ⊢ νk. λc:o. k ≉ λc:o. new", "apply sharing"],
  ["{a, b} ⊢ b = a ≉ false", "apply differ", "substitution-in-refutation"],
  ["{a}, x : ν ⊢ x = a ≈ false", "apply differ", "wrong-judgement"],

  ["M[ν] : o ⊢ (λx:ν. M[x]) new ≡ M[new]", "sorry", "not-a-value", /substitution/],
  ["M[ν] : o ⊢ M ≡ M", "refl", "metavariable-arity"],
  ["f : ν → o, x : ν ⊢ f[x] ≡ f x", "refl", "not-a-metavariable"],
  ["P[] : o → o, Q[] : o ⊢ νk. P Q ≡ P Q", "apply drop"],
], LEMMAS);

test("a lemma is checked once: using it costs the same however long its proof was", async () => {
  const chain = `${"(λx:o. x) (".repeat(40)}b${")".repeat(40)}`;
  const { theorems } = await accepts(`def long = λb:o. ${chain}
    theorem slow : b : o ⊢ long b ≡ b by eval
    theorem quick : long true ≡ true by apply slow`);
  assert.ok(theorems[0].steps > 100);
  assert.is(theorems[1].steps, 2);
});

test("an `≉` theorem proved from a lemma reports a context of its own", async () => {
  const { theorems } = await accepts(`${LEMMAS} theorem t : {k}, y : ν ⊢ y = k ≉ false by apply differ`);
  assert.is(theorems.at(-1)!.context, "λh:ν → o. h k");
});

const SYMMETRIC = `extension predicated
  theorem moved : f : ν → o ⊢ if f n then f m else if f m then false else true ~[<n, <m, <k | n^m, m^n, ^k] true
  proof
    transport f n ~ f m
    have same : if f m then f m else if f m then false else true ≡ true by { split f m; all eval }
    apply same
  qed`;
const IFF = "g : ν → o ⊢ if g a then g b else if g b then false else true";

test("a lemma with a symmetry keeps it", async () => {
  await accepts(`${SYMMETRIC} theorem t : ${IFF} ~[^c, <b, <a | ^c, a^b, b^a] true by apply moved`);
  await refuses(`${SYMMETRIC} theorem t : ${IFF} ~[<b, <a | ^a, ^b] true by apply moved`, "symmetry-differs");
  await refuses(`${SYMMETRIC} theorem t : ${IFF} ~[<b, <a] true by apply moved`, "wrong-judgement");
});

test.run();
