import * as assert from "uvu/assert";
import { goalsAt } from "../../src/editor/goals.ts";
import { hoverAt } from "../../src/editor/hover.ts";
import { definitionAt, referencesAt } from "../../src/editor/names.ts";
import { suite } from "../harness.ts";
import { afterRename, atCursor } from "./marks.ts";

const test = suite("names and hovers");

/** `«` marks where the identifier at the cursor is introduced. */
const DEFINITIONS = [
  "def f = λ«x:ν. (λx:o. x) (‸x = x)",
  "def f = λx:ν. (λ«x:o. ‸x) (x = x)",
  "def f = λ«x:ν. let x = ‸x = x in x",
  "def f = λ«x:o. if x then λx:o. x else λy:o. ‸x",
  "def x = true\ndef f = λ«x:o. (‸x)",
  "def «x = true\ndef f = if ((‸x)) then λx:o. x else λy:o. y",
  "def f = νa «b. a = ‸b",
  "theorem t : {«a}, x : ν ⊢ x = a ≡ x = ‸a by refl",
  "theorem t : «M[ν] : o ⊢ νn. ‸M[n] ≡ νn. M[n] by refl",
  "theorem t : ⊢ a ~[a^«b] ‸b by auto",
  "theorem t : ⊢ ‸a ~[«a^b] b by auto",
  "theorem t : «b : o ⊢ b ≡ b proof cases ‸b; all refl qed",
  "theorem h : true ≡ true by refl\ntheorem t : true ≡ true proof have «h : true ≡ true by refl; apply ‸h qed",
  "theorem «h : true ≡ true by refl\ntheorem t : true ≡ true proof have g : true ≡ true by { have h : true ≡ true by refl; refl }; apply ‸h qed",
  "def l = true\ntheorem «l : true ≡ true by refl\ntheorem t : true ≡ true proof beta; apply ‸l qed",
  "type «B = o\ndef B = true\ndef f (x : ‸B) = B",
  "def f (k : ν) «m = k = ‸m",
  "def f = λ(x, («y, _)):o × o × o. ‸y",
  "theorem t : f : ν → o, (h : forall «x. f ‸x ≈ true) ⊢ f ≡ f by refl",
  "theorem t : b : o, («h : b ≈ true) ⊢ b ≈ true by apply ‸h",
  "def «d = true\ndef broken = nothing ‸d",
];

test("each identifier leads to what introduces it", async () => {
  for (const marked of DEFINITIONS) {
    const { module, offset } = await atCursor(marked.replace("«", ""));
    assert.is(definitionAt(module, offset)?.at.start, marked.replace("‸", "").indexOf("«"), marked);
  }
});

test("references leave out what only has the same name", async () => {
  const { module, offset, text } = await atCursor(
    "def ‸x = true\ndef f = λx:o. x\ntheorem x : x ≡ x by refl -- x",
  );
  const starts = referencesAt(module, offset, [module]).map(({ at }) => at.start);
  assert.equal(starts, [4, text.indexOf("x ≡"), text.indexOf("x by")]);
});

async function hover(marked: string) {
  const { module, offset } = await atCursor(marked);
  return (hoverAt(module, offset)?.sections.flat() ?? []).map((passage) => Object.values(passage)).join("\n");
}

test("subterms have types in definitions, in tactics, and before an error", async () => {
  assert.is(await hover("def id = λx:'a. x\ndef f = id‸ true"), "id : 'a → 'a\ndef id = λx:'a. x");
  assert.is(await hover("def f = λg:ν → o. g ‸new"), "new : ν");
  assert.is(await hover("def f = λg:ν → o. ‸(g new)"), "(g new) : o");
  assert.is(await hover("theorem t : λx:ν. ‸x ≡ true by refl"), "x : ν");
  assert.match(await hover("theorem t : true ≉ false by context λb:o. ‸b"), /^b : o$/m);
});

test("abbreviations, metavariables and hypotheses are shown as they were written", async () => {
  assert.is(await hover("type Box 'a = ν → 'a\ndef f (b : Box o) = ‸b"), "b : Box o");
  assert.is(await hover("theorem t : ‸M[ν] : o ⊢ true ≡ true by refl"), "M[ν] : o");
  assert.match(
    await hover("theorem t : b : o, (h : b ~~ true) ⊢ b ≈ true by apply ‸h"),
    /^\(h : b ~~ true\)$/m,
  );
  assert.is(await hover("def f k : ‸o = k"), "");
});

test("a `have` shows its statement, and an unfinished proof its goals", async () => {
  assert.match(
    await hover("theorem t : true ≡ true proof have h : new ≡ new by refl; rewrite ‸h qed"),
    "have h : ⊢ new ≡ new",
  );
  assert.is(
    await hover("theorem t : b : o ⊢ b ≡ b\nproof\n  cases b\n  ‸\n"),
    "2 goals:\n-- case true\n⊢ true ≡ true\n-- case false\n⊢ false ≡ false",
  );
});

test("after a block that is not closed, the goal is that block's", async () => {
  for (const [proof, labels] of [
    ["proof cases b; {‸", ["true"]],
    ["proof cases b\n  case false {\n    ‸\n", ["false"]],
    ["proof cases b\n  case false { -- so\n    ‸\ndef next = true", ["false"]],
    ["proof cases b\n  case false { ‸\nqed", ["false"]],
    ["proof cases b; { refl }; { ‸", ["false"]],
    ["proof cases b; { refl ‸", []],
    ["proof cases b; { refl } ‸", ["false"]],
    ["by { cases b; case false { { ‸", ["false"]],
  ] as const) {
    const { module, offset } = await atCursor(`theorem t : b : o ⊢ b ≡ b ${proof}`);
    assert.equal(
      goalsAt(module, offset)?.map(({ label }) => label),
      labels,
      proof,
    );
  }
  for (const opener of ["proof", "by {"])
    assert.match(
      await hover(`theorem t : true ≡ true proof have h : new ≡ new ${opener} ‸`),
      /^1 goal:\n⊢ new ≡ new$/,
    );
});

const refusal = (...args: Parameters<typeof afterRename>) =>
  afterRename(...args).catch(({ message }) => message);

test("a rename is refused, with the reason, if a tactic anywhere uses a name that comes from the old one", async () => {
  assert.match(
    await refusal("theorem t : ‸p : o × o ⊢ p.1 ≡ p.1\nproof cases p; cases p1; all refl qed", "q"),
    "`p1` at main.nup:2 takes its name from it",
  );
  const lemma = "theorem t : x : o, (h : x ≈ true) ⊢ x ≈ true by apply h\ndef id = λy:o. y";
  for (const [name, use] of [
    ["h", "theorem u : b : o, (g : b ∧ b ≈ true) ⊢ b ≈ true proof apply t; case h { sorry } qed"],
    ["x", "theorem u : true ≈ true proof apply t (x := true); all auto qed"],
    ["y", "theorem u : id ≡ id proof unfold id; cong_lam; cases y; all refl qed"],
  ]) {
    const marked = lemma.replace(new RegExp(`${name} ?:`), "‸$&");
    assert.match(
      await refusal(marked, "z", { "user.nup": `import "./main"\n${use}` }),
      `\`${name}\` at user.nup:2 takes its name`,
    );
    assert.match(await refusal(`${marked}\n${use}`, "z"), `\`${name}\` at main.nup:3 takes its name`);
  }
  assert.match(
    await afterRename(
      `${lemma}\ntheorem u : ‸x : o, (h : x ≈ true) ⊢ x ≈ true proof apply t (x := x); all apply h qed`,
      "z",
    ).catch(String),
    "(x := z)",
  );
});

test.run();
