import * as assert from "uvu/assert";
import { opportunitiesAt } from "../../src/editor/actions.ts";
import { printAsWritten } from "../../src/elaborate/as-written.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { accepts, check, load, refuses } from "../scripts.ts";
import { checkerOfEdited } from "../tactics/edited.ts";
import { randomStatement } from "../syntax/statements.ts";

const test = suite("abbreviations and inference");

const PRELUDE =
  "type Cipher = ν → o\ntype Box 'a = ν → 'a\ndef same (k : ν) m : o = k = m\ndef twice f x = f (f x)\n";
const CONTEXT = "a : o, b : o, c : o, x : ν, f : Cipher, p : o × ν × unit ⊢";

test("each form means what the manual says", async () => {
  const meanings = [
    ["λy z:ν. y", "λy:ν. λz:ν. y"],
    ["λ(y:ν) (d:o). y", "λy:ν. λd:o. y"],
    ["λy. f y", "λy:ν. f y"],
    ["same", "λk:ν. λm:ν. k = m"],
    ["let g y = f y in g", "(λg:ν → o. g) (λy:ν. f y)"],
    ["(f : Box o)", "f"],
    ["(a, b, c)", "(a, (b, c))"],
    ["f p.2.1", "f ((p.2).1)"],
    ["λ(y, z):ν × o. z", "λq:ν × o. let y = q.1 in let z = q.2 in z"],
    ["λ(). a", "λu:unit. a"],
    ["λg:o * o * o -> o. a", "λg:(o × (o × o)) → o. a"],
    ["!a", "if a then false else true"],
    ["a && b", "if a then b else false"],
    ["a || b", "if a then true else b"],
    ["a <=> b", "if a then b else if b then false else true"],
    ["x != x", "if x = x then false else true"],
    ["¬x = x ∧ a ∨ b ⇔ c", "(((¬(x = x)) ∧ a) ∨ b) ⇔ c"],
    ["c ⇔ b ∨ a ∧ ¬x ≠ x", "c ⇔ (b ∨ (a ∧ (¬(x ≠ x))))"],
  ];
  await accepts(
    PRELUDE +
      meanings
        .map(([form, plain], index) => `theorem t${index} : ${CONTEXT} ${form} ≡ ${plain} by refl`)
        .join("\n"),
  );
});

test("a type is inferred from the whole statement, and what stays open is a type variable", async () => {
  const { theorems } = await accepts(`${PRELUDE}
theorem other_side : λx. x ≡ λy:ν. y by refl
theorem open : v : 'a ⊢ λx. v ≡ λy. v by refl
theorem assumed : f : Cipher, (h : ∀x. f x ≈ true) ⊢ true ≡ true by refl
theorem two_uses : (twice (λb. ¬b) true, twice (λx. x) new) ≡ (true, new) by auto`);
  assert.equal(
    theorems.slice(0, 3).map(({ statement }) => statement),
    [
      "⊢ λx:ν. x ≡ λy:ν. y",
      "v : 'a ⊢ λx:'b. v ≡ λy:'b. v",
      "f : ν → o, (h : ∀x:ν. f x ≈ true) ⊢ true ≡ true",
    ],
  );
  await refuses("theorem t : λx. true ≉ λx. false by auto", "schematic-refutation", /type of `x`/);
});

const goalOf = async (statement: string, tactics = "") =>
  (await check(`${PRELUDE}theorem t : ${statement} proof ${tactics} qed`)).diagnostics[0].goal;

test("a goal shows what was written", async () => {
  for (const statement of [
    "d : Box Cipher ⊢ λx y:ν. d x y ≡ λ(x:ν) (y:ν). same x y",
    "⊢ λx y. same x y ≡ λ(x:ν) y. twice (λb. ¬b) (x ≠ y)",
    "f : Cipher, (h : ∀x y. f x ≈ f y) ⊢ let k (x : ν) y : o = f x ∧ y in k ≈ λx b. b ∨ f x ⇔ b",
    "⊢ let g : Cipher = λx. true in g ≡ (λx. true : Cipher)",
    "p : o × ν × unit ⊢ let (a, b, ()) = p in (a, p.2.1) ≡ (λ(x, y). (x, y)) (p.1, (λ(). new) ())",
    "⊢ λx. x ≡ λy. y",
  ])
    assert.is(await goalOf(statement), statement);
  assert.is(await goalOf("same ≡ λx y. y = x", "unfold same"), "⊢ λ(k:ν) m. k = m ≡ λx y. y = x");
});

test("a goal shows the types again when nothing in it decides them", async () => {
  const goal = await goalOf("(λf. λx. f x) (λy:ν. true) ≡ λx. false", "rewrite beta; rewrite beta");
  assert.is(goal, "⊢ λx:ν. true ≡ λx:ν. false");
});

test("leaving out types at random changes no goal's meaning", () => {
  const random = new Random(5);
  let kept = 0;
  for (let round = 0; round < 300; round++) {
    const text = randomStatement(random, 6).replace(/(λ\w+):[^.]+/g, (typed, bare) =>
      random.oneIn(2) ? bare : typed,
    );
    const judgement = readJudgement(text);
    const shown = printAsWritten(judgement, () => undefined);
    assert.is(printJudgement(readJudgement(shown)), printJudgement(judgement));
    kept += Number(shown === text);
  }
  assert.is(kept, 300);
});

test("a type error points at the two places that disagree", async () => {
  for (const marked of [
    "theorem t : ‹f : ν → o› ⊢ f «true» ≡ true by auto",
    "theorem t : ‹true› ≡ «new» by auto",
    "theorem t : λx. (‹x› = x, if «x» then x else x) ≡ λx. (true, x) by auto",
    "def e : ‹o› = «new»",
    "def e = if true then ‹true› else «new»",
    "def e = let ‹(a, b)› = «true» in a",
    "def e = λg. (g ‹true›, g «new»)",
  ]) {
    const [{ column, related }] = (await refuses(marked.replace(/[‹›«»]/g, ""), "type")).diagnostics;
    const columnOf = (mark: string) =>
      marked.slice(0, marked.indexOf(mark)).replace(/[‹›«»]/g, "").length + 1;
    assert.equal([column, related?.map((place) => place.column)], [columnOf("«"), [columnOf("‹")]], marked);
  }
});

test("an abbreviation is imported like a definition, and is never recursive or open", async () => {
  await accepts(
    'import "./types"\ntheorem t : f : Box Cipher ⊢ f ≡ (f : ν → ν → o) by refl',
    {},
    { "types.nup": PRELUDE },
  );
  await refuses("type W = W → o", "unknown-type", /defined by itself/);
  await refuses("type V = 'b", "unknown-type", /`type V 'b = …`/);
  await refuses(`${PRELUDE}def g (d : Box) = d`, "type-arity");
});

test("no new word is reserved", async () => {
  await accepts(`def type = true
def unit = λforall:o. λfun:o. λ_:o. if _ then forall else fun
theorem a : unit type false type ≡ type by eval
theorem forall : forall : o → o, x : o, (h : forall x ≡ x) ⊢ forall x ≡ x by apply h
def k = λtype:ν → ν. λx:ν. λy:ν.
type x = y
theorem lemma : (λx:o. x) true ≡ true by beta
theorem b : (λx:o. x) true ≡ true by rewrite
lemma at left`);
});

test("a missing import has an action that adds it", async () => {
  for (const rest of ["not true ≡ false by eval", "b : o ⊢ if b then b else b ≡ b by rewrite if_same"]) {
    const script = `theorem t : ${rest}`;
    const module = await load(script, { inspect: true });
    const [offer] = opportunitiesAt(module, { start: 0, end: script.length }).filter(
      ({ kind }) => kind === "header",
    );
    const [{ at, text }] = (await offer.attempt({}, checkerOfEdited))!.edits;
    await accepts(script.slice(0, at.start) + text + script.slice(at.end));
  }
});

test.run();
