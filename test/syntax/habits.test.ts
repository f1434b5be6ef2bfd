import * as assert from "uvu/assert";
import { fullMessage } from "../../src/report/report.ts";
import { suite } from "../harness.ts";
import { accepts, check, nuproof, refuses } from "../scripts.ts";

const test = suite("the habits of other languages");

const defined = (...bodies: string[]) => bodies.map((body) => `def f = ${body}`);
const stated = (...rests: string[]) => rests.map((rest) => `theorem t : ${rest}`);
const declared = (...lines: string[]) => lines.flatMap((line) => [line, `def g = true\n${line}`]);
const COMMENTS = ["(* c *)", "(** c *)", "// c", "/- c -/", "/-- c -/", "/* c */", "# c"];

/** The advice, and scripts that must get it. */
const HABITS: [RegExp, string[]][] = [
  [/The names come first/, stated("x : ν, {a} ⊢ x ≡ a by refl", "{a}, {b} ⊢ a ≡ b by refl")],
  [
    /`λx\. M`/,
    [
      ...defined(
        "fun x => x",
        "fun x -> x",
        "fun (x : ν) => x",
        "fun x : name => x",
        "fun x y ↦ x",
        "λx => x",
        "\\x -> x",
        "λ x : ν, x",
        "function x -> x",
        "(fun x -> x) true",
      ),
      ...stated(
        "fun x => x ≡ λx. x by refl",
        "true ≉ false by context fun x -> x",
        "true ≉ false proof context fun x -> x qed",
      ),
    ],
  ],
  [
    /A comment is `--/,
    COMMENTS.flatMap((comment) => [
      `${comment}\ndef f = true`,
      `def f = true ${comment}`,
      `def f =\n  ${comment}\n  true`,
      `calculus nabla\n${comment}`,
      ...stated(
        `true ≡ true by refl\n${comment}`,
        `true ≡ true proof\n  ${comment}\n  refl\nqed`,
        `true ≡ true proof\n  refl ${comment}\nqed`,
      ),
    ]),
  ],
  [/with `qed`/, stated("true ≡ true proof refl Qed.", "true ≡ true proof\n  refl\nQed.")],
  [
    /full stop/,
    stated(
      "true ≡ true.\nProof. refl. Qed.",
      "true ≡ true\nProof. refl. Qed.",
      "true ≡ true proof refl. qed",
    ),
  ],
  [
    /Leave this out/,
    [...defined("true.", "true;;"), ...stated("true ≡ true proof refl qed.", "true ≡ true by refl.")],
  ],
  [
    /Leave out the `:=`/,
    stated(
      "true ≡ true := by refl",
      "true ≡ true := rfl",
      "true ≡ true proof have h : true ≡ true := by refl; refl qed",
    ),
  ],
  [/`def name = term`/, ["def f := true"]],
  [
    /compare names with `x = y`/,
    [
      ...defined("λx y:ν. x == y", "λx y:ν. if x == y then x else y", "λx:ν. let b = x == x in b"),
      ...stated(
        "x : ν ⊢ (x == x) ≡ true by auto",
        "x : ν ⊢ x == x ≡ true by auto",
        "x : ν ⊢ true ≡ x == x by auto",
      ),
    ],
  ],
  [/`x != y`/, defined("λx y:ν. x /= y", "λx y:ν. x <> y")],
  [/write `≉`/, stated("true ≠ false by auto")],
  [
    /`&&`/,
    defined(
      ...["x /\\ y", "x \\/ y", "x & y", "x <-> y", "x ↔ y", "negb x"].map((body) => `λx y:o. ${body}`),
    ),
  ],
  [/`¬B/, defined("λx:o. ~x", "λx:o. x → x")],
  [
    /`let x = M in N`/,
    defined(
      "λg:unit → o. g (); g ()",
      "λg:unit → o. (g (); g ())",
      "let x := true; x",
      "let x = true; x",
      "do x <- new; x",
      "new >>= λx. x",
      "return true",
    ),
  ],
  [/needs its `in`/, defined("let x = true\n  let y = false in x")],
  [/no recursion/, defined("λx. f x", "let rec g x = g x in g", "fix (λg. g)")],
  [
    /no datatypes/,
    [
      ...defined("λx:o. match x with | true -> x", "λx:o. case x of true -> x"),
      "type T = A | B",
      ...declared("data T = A | B", "Inductive t := A."),
      "def f (x : option o) = x",
    ],
  ],
  [/`p\.1`/, defined("λp:o × o. fst p", "λp:o × o. p.snd")],
  [/`\(M, N\)`/, defined("⟨true, false⟩")],
  [/`σ × τ`/, ["type P = (o, o)"]],
  [
    /f \(g x\)`/,
    defined(...["g $ true", "true |> g", "g @@ true", "g ∘ g", "g . g"].map((body) => `λg:o → o. ${body}`)),
  ],
  [/has an `else`/, defined("if true then false")],
  [/no numbers/, [...defined("0", "λg. g 1"), "def f (x : Nat) = x"]],
  [/no strings or lists/, defined('"a"', "[true]")],
  [/no state/, defined("ref true", "λr:o. r := true")],
  [/`let n = new in M`/, defined("new n in n = n", "ν(n:ν). n")],
  [/`'a`/, ["def f {α} (x : α) = x", "def f (x : a) = x"]],
  [/`type Box 'a/, ["type 'a box = ν → 'a", "type Box a = ν → a"]],
  [/carries its types/, declared("f :: Bool -> Bool")],
  [
    /stand before `⊢`/,
    [
      "theorem t (x : ν) : x ≡ x by refl",
      "theorem t x : x ≡ x by refl",
      ...declared("Variable x : name."),
      "variable (x : ν)",
      ...stated(
        "∀x:ν. x ≡ x by refl",
        "forall x : name, x == x by refl",
        "forall x, x == x by refl",
        "x y : ν ⊢ x ≡ x by refl",
        "(x y : ν) ⊢ x ≡ x by refl",
      ),
    ],
  ],
  [
    /A variable has none/,
    stated(...["ν", "'a", "o → o", "(ν → o) → o", "Box o"].map((type) => `(x : ${type}) ⊢ x ≡ x by refl`)),
  ],
  [
    /as a hypothesis/,
    [
      ...stated("b : o ⊢ b ≈ true → b ≈ true by refl", "b : o ⊢ b ~~ true -> b ~~ true by refl"),
      ...declared("axiom a : true ≡ false"),
    ],
  ],
  [/`nuproof eval/, declared("#eval true", "Compute true.")],
  [/no sections/, declared("namespace Foo", "Section A.", "module A where")],
  [/Write `def`/, declared("Definition f := true.", "let f x = x")],
  [/Write `theorem`/, declared("Lemma a : true ≡ true.", "lemma a : true ≡ true by refl")],
  [/`import/, declared("Require Import Bool.", "open List", "import Std.Bool")],
];

test("each is answered with what to write here", async () => {
  const missed = [];
  for (const [advice, scripts] of HABITS)
    for (const script of scripts) {
      const [first] = (await check(script)).diagnostics;
      if (first === undefined || !advice.test(fullMessage(first)))
        missed.push(`${script}\n  ${first && fullMessage(first)}`);
    }
  assert.is(missed.join("\n"), "");
});

test("also on the command line", () => {
  assert.match(nuproof(["eval", "fun x -> x"]).stderr, /`λx\. M`/);
  assert.match(nuproof(["decide", "x : ν ⊢ x == x ≈ true"]).stderr, /`x = y`/);
});

test("an ordinary slip gets no such advice", async () => {
  await refuses("-- for fun\ndef f = (true, -> )", "syntax", /Write a term here/);
  await refuses("def f = (true", "syntax", /Write `\)` here/);
  await refuses("theorem t : true by refl", "syntax", /Write `≡`/);
  await refuses("def f = fun x \u200B-> x", "stray-character", /read as another/);
  await accepts("def fun = λmatch where rec:o. let data = match in\ndata\ntheorem t : fun ≡ fun by refl");
});

test("a hypothesis may start with anything that a type may", async () => {
  for (const claim of ["() ≡ ()", "(p) ≡ p", "νn. p ≡ p", "(νn. p, p) ≈ (p, p)"])
    await accepts(`theorem t : p : o, (h : ${claim}) ⊢ p ≡ p by refl`);
});

test("a missing import is named, for a definition, a type and a theorem", async () => {
  await refuses("theorem t : not true ≡ false by eval", "unknown-identifier", /`import "std\/bool"`/);
  await refuses("theorem t : true ≡ true by rewrite if_same", "unknown-theorem", /`import "std\/bool"`/);
});

test("an unknown identifier may be meant as any term", async () => {
  await refuses("theorem t : νn. M ≡ M by nu_drop", "unknown-identifier", /`M\[\] : type`/);
  await refuses("theorem t : νm. M ≡ M by nu_drop", "unknown-identifier", /`M\[\] : type`/);
});

test("a misspelt keyword is blamed, and not the line before it", async () => {
  for (const before of [
    "def f = λx:ν. x",
    "type T = ν",
    "theorem t : true ≡ true by refl",
    'import "std/bool"',
  ])
    for (const line of [
      "deff g = true",
      "dfe g = true",
      "theorm u : true ≡ true by refl",
      "tpye U = o",
      'improt "std/let"',
    ]) {
      const { diagnostics } = await refuses(`${before}\n${line}`, "syntax", /Did you mean/);
      assert.equal(
        diagnostics.map((each) => [each.line, each.column]),
        [[2, 1]],
        line,
      );
    }
});

test("several lines after `by` are told to use `proof`", async () => {
  for (const lines of [
    "cong_lam\n  cases x",
    "cong_lam\n  refl\n  refl",
    "unfold f\n  refl",
    "sym\n  refl",
    "sym; refl",
  ])
    await refuses(`def f = λx:o. x\ntheorem t : f ≡ λx:o. x by\n  ${lines}`, "syntax", /`proof … qed`/);
});

test.run();
