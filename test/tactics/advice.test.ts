import { opportunitiesAt } from "../../src/editor/actions.ts";
import { suite } from "../harness.ts";
import { accepts, load, refuses } from "../scripts.ts";
import { addRows } from "./table.ts";
import { checkerOfEdited } from "./edited.ts";

const test = suite("advice");

// prettier-ignore
addRows(test, [
  ["λx:o. x ≡ λy:o. y", "intro x", "unknown-tactic", /`cong_lam x`/],
  ["λx:o. x ≡ λy:o. y", "funext", "unknown-tactic", /`cong_lam x`/],
  ["true ≡ true", "rw [h]", "unknown-tactic", /`rewrite lemma`/],
  ["true ≡ true", "exact h", "unknown-tactic", /`apply lemma`/],
  ["b : o ⊢ b ≡ b", "destruct b", "unknown-tactic", /`cases x`/],
  ["true ≡ true", "rewrite [beta]", "syntax", /Leave out the brackets/],
  ["true ≡ true", "refl.", "syntax", /full stop/],
  ["true ≡ true", "simp only [h]", "syntax", /`simp \[lemma/],
  ["b : o ⊢ b ≡ b", "cases b <;> refl", "syntax", /`a; all b`/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "simp at h", "syntax", /changes only the goal/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "rewrite h at h", "syntax", /changes only the goal/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "rewrite -> h", "syntax", /Leave out the arrow/],
  ["p : o, (h : p ≈ true) ⊢ p ≈ true", "simp [*]", "syntax", /`auto` uses every hypothesis/],
  ["f : o → o, (h : ∀x. f x ≈ true) ⊢ f false ≈ true", "apply h false", "syntax", /`apply lemma \(x := M\)`/],
  ["f : o → o, (h : ∀x. f x ≈ true) ⊢ f false ≈ true", "apply (h false)", "syntax", /`apply lemma \(x := M\)`/],
  ["p : o × o ⊢ p ≡ p", "cases p with a b", "syntax", /`tuple_cases p x y`/],
  ["with : o, b : o ⊢ b ∧ with ≡ with ∧ b", "cases b with; all eval"],
  ["p : o ⊢ p ≡ p", "generalize h : p = x", "syntax", /`generalize M as x`/],

  ["(λx:o. x) true ≡ true", "apply beta"],
  ["(λx:o. x) true ≡ true", "auto [beta, same]"],
  ["same true ≡ true", "simp [same]"],
  ["f : (o → o) → o ⊢ f same ≡ f (λb:o. true)", "simp [same]; sorry", "sorry", /f \(λb:o. b\)/],
  ["same true ≡ true", "rewrite same; beta"],
  ["same true ≡ true", "apply same", "unknown-theorem", /is a definition/],
  ["true ≡ true", "unfold eta", "unknown-definition", /write `rewrite eta`/],
  ["f : o → o ⊢ λx:o. f x ≡ f", "rewrite eta", "no-match", /hides the axiom/],
  ["f : o → o ⊢ λx:o. f x ≡ f", "apply eta", "no-match", /hides the axiom/],
  ["f : o → o ⊢ (λx:o. f x) true ≡ f true", "rewrite eta", "unsolved-goals", /hides the axiom/],

  ["f : o → o ⊢ f true ≡ f false", "rewrite nu_swap", "no-match", /^(?![^]*unfold)/],
  ["same true ≡ true", "rewrite nu_swap", "no-match", /^(?![^]*unfold)/],
  ["same ≡ wrapped", "rewrite if_true at right", "no-match", /`unfold wrapped`/],
  ["f : o → o ⊢ f (new = new) ≡ f (¬true)", "rewrite ← apart at left", "no-match", /write `rewrite apart`/],
  ["b : o ⊢ ¬¬b ≡ b", "refl", "sides-differ", /Try `cases b`, `eval` or `auto`/],

  ["{a} ⊢ λx:ν. x = a ≈ λx:ν. a = x", "cong; auto", "false-goal", /true before `cong`[^]*`cong 1`/],
  ["{a} ⊢ λx:ν. x = a ≈ λx:ν. a = x", "cong; cases x; all eval", "no-progress", /true before `cong`/],
  ["{a} ⊢ λx:ν. x = a ≈ λx:ν. true", "cong_lam; auto", "false-goal", /^(?![^]*before)/],
  ["νn. λx:ν. x = n ≈ λx:ν. false", "equate; auto", "false-goal", /true before `equate`/],
  ["νa. a ≈ νb. b", "span [<a, >b]", "unsolved-goals", /^(?![^]*Add more)[^]*span is at fault: the pair `a\^b` is missing/],
  ["νa. a ≈ νb. b", "rel_nu_left; eval", "no-progress", /the pair `a\^b` is missing/],
  ["νa b c. λp:o. if p then a else c ≈ νx y z. λp:o. if p then z else y", "span [a^x, b^y, c^z]; rel_lam; cases p; all auto", "false-goal", /the pairs `a\^z, c\^y` are missing/],
  ["νa. λx:ν. x = a ≈ νb. λx:ν. false", "span [a^b]; auto", "false-goal", /must stay private. With `<a, >b` in place of `a\^b`/],
  ["f : ν → o ⊢ νa. f a ≈ νb. f b", "span [<a, >b]; auto", "unknown", /the pair `a\^b` is missing/],
  ["a ~[<a, >b] b", "rel_name", "wrong-goal", /the pair `a\^b` is missing/],
], `def same = λb:o. b
def wrapped = λb:o. if true then b else b
theorem eta : true ≡ true by refl
theorem apart : new = new ≡ false by eval`);

test("a second tactic after `by` is sent to `proof … qed`", async () => {
  for (const proof of [
    "\n  cong_lam\n  cases x",
    " cong_lam\n  auto",
    "\n  simp\n  unfold f\n  auto",
    " trans _\n  { auto }",
  ])
    await refuses(`theorem t : λx:o. x ≡ λx:o. ¬¬x by${proof}`, "syntax", /`proof … qed` in place of `by`/);
  await refuses("theorem t : true ≡ false by\n  auto", "false-goal");
  await refuses("theorem t : true ≡ false by calc _\n ≡ _ by\n  auto", "false-goal");
  await accepts("theorem eval : true ≡ true by refl theorem t : true ≡ true by apply\n  eval");
});

test("a missing import or header is named, and a code action adds it", async () => {
  const uses = "theorem t : b : o ⊢ if b then new else new ≡ new by rewrite if_same";
  await refuses(uses, "unknown-theorem", /`import "std\/bool"`/);
  const scripts = [
    `--| A module.\n\n--| A theorem.\n${uses}`,
    `import "std/let" -- first\n${uses}`,
    "theorem t : B[] : o ⊢ B ∧ B ≡ B by { cases B; all eval }",
    "theorem t : B[] : o ⊢ B ∧ B ≡ B by auto",
  ];
  for (const text of scripts) {
    const module = await load(text, { inspect: true });
    const found = opportunitiesAt(module, { start: text.length, end: text.length });
    const header = found.find(({ kind }) => kind === "header")!;
    const [{ at, text: added }] = (await header.attempt({}, checkerOfEdited))!.edits;
    await accepts(text.slice(0, at.start) + added + text.slice(at.end));
  }
});

test.run();
