import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { accepts, check, refuses, ROOT } from "../../scripts.ts";
import { after } from "../direct.ts";

const test = suite("lanud: claims");
const read = (file: string) => readFileSync(`${ROOT}/proofs/calculi/lanud/${file}.nup`, "utf8");
const { expect, evaluate, settle } = await after(read("recursion"));
const script = (claim: string) => `calculus lanud\ndef identity = λx → x\ntheorem t : ${claim}`;

test("the paper's examples are proved, and each is refused with its relation negated", async () => {
  for (const file of ["names", "recursion"]) {
    const { theorems } = await accepts(read(file));
    assert.ok(theorems.length >= 20);
    const calculus = await after(read(file));
    for (const { statement, procedure } of theorems) {
      calculus.expect("proved", statement);
      if (procedure === "type checking") continue;
      calculus.expect(
        "false-claim",
        statement.replace(/[⇓≡≢]/, (relation) => (relation === "≢" ? "≡" : "≢")),
      );
    }
  }
});

test("a false claim shows both normal forms", async () => {
  const forms = /not convertible[^]*normal form +\(b, Anon\)\n[^]*normal form \(b, b\)/;
  await refuses(script("{b} ⊢ (αa. (a, b)) @ b ≡ identity (b, b)"), "false-claim", forms);
  await refuses(script("identity True ⇓ False"), "false-claim", /not the normal form/);
  await refuses(script("True ⇓ identity True"), "not-normal", /normal form True/);
});

test("only a normal form stands after ⇓", () => {
  expect("proved", "x : Lam ⊢ x ⇓ νa. x", "Anon ⇓ νa. a", "p : Lam × Lam ⊢ A p ⇓ A p", "2 ⇓ S (S (Z ()))");
  expect("not-normal", "True ⇓ νa. True", "{a} ⊢ a ⇓ (a ≀ a) a", "λx → x ⇓ λx → (λy → y) x", "1 ⇓ plus 0 1");
  expect("not-normal", "{a} ⊢ True ⇓ a = a", "0 ⇓ pr1 (0, 0)", "0 ⇓ if True then 0 else 1");
});

test("structural congruence reorders a block of ν, and nothing else", () => {
  const context = "{c}, f : Name → Name → Bool, g : Bool → Bool → Bool, x : Bool ⊢";
  expect(
    "proved",
    `${context} νa b. g (f a b) (f b a) ≡ νa b. g (f b a) (f a b)`,
    `${context} νa d b. f a b ≡ νb a. f a b`,
  );
  expect(
    "false-claim",
    `${context} νa b. g (f a b) (f a b) ≡ νa b. g (f a b) (f b a)`,
    `${context} νa. g (νb. f a b) x ≡ νa. g (νb. f b a) x`,
    `${context} νa. g (f a a) x ≡ g (νa. f a a) x`,
    `${context} νa. f a c ≡ νa. f c a`,
    `${context} νa. f a a ≡ f Anon Anon`,
    `${context} αa. νb. f a b ≡ αa. νb. f b a`,
    `${context} αa. αb. f a b ≡ αb. αa. f a b`,
    `${context} αa. (a ≀ c) x ≡ αa. (c ≀ a) x`,
    `${context} αa. (a ≀ c) ((a ≀ c) x) ≡ αa. x`,
  );
});

test("a restricted function that is called within itself has a new name each time", () => {
  const shared = (body: string) => `let g = νa. λk → k a in ${body}`;
  expect("proved", `${shared("g (λx → g (λy → x = y))")} ⇓ False`);
  expect("proved", `f : Name → Name → Bool ⊢ ${shared("g (λx → g (λy → f x y))")} ⇓ νa b. f a b`);
  expect("proved", "let p = αa. a in let ⟨a⟩x = p in let ⟨b⟩y = p in (x = y, x = a) ⇓ (False, True)");
});

test("a recursor is stuck on a constructor whose argument is neutral", () => {
  expect("proved", "u : 1 ⊢ plus 1 (Z u) ⇓ nrec (λy → 1) (λz → S z) (Z u)");
  expect("false-claim", "p : Lam × Lam ⊢ cntlam (A p) ≡ cntlam (A (pr1 p, pr2 p))");
});

test("patterns nest, and each symbol has an ASCII spelling", () => {
  expect("proved", "(λ(x, ⟨a⟩(y, z)) → (x, y = a, z)) (1, αb. (b, ())) ⇓ (1, True, ())");
  const ascii =
    "{b}, p : Bool * Nat |- (\\<a>x -> nu c. (a ~ b) x) (alpha a. pr_1 p) ==> nu a. (a ~ b) pr₁ p by auto";
  assert.is(
    settle(ascii).statement,
    "{b}, p : Bool × Nat ⊢ (λ⟨a⟩x → ν c. (a ≀ b) x) (α a. pr_1 p) ⇓ ν a. (a ≀ b) pr₁ p",
  );
  expect("proved", "0 != 1", "0 == {- zero -} Z ()");
});

test("ill-typed claims are refused", () => {
  expect(
    "type-mismatch",
    ...["True : Nat", "True ≢ 0", "0 ≡ 0 : Bool", "V True : Lam", "L (λx → V x) : Lam", "λx → x x : 'a"],
    ...["λx → x : 'a → 'b", "λx → True : 'a", "0 = 0 : Bool", "if 0 then 0 else 0 : Nat", "pr3 (0, 0) : Nat"],
    ...["pr0 (0, 0) : Nat", "λp → pr3 p : Nat × Nat → Nat", "λp → if True then p else pr1 p : 'a"],
    ...["{a} ⊢ 0 @ a : Nat", "let ⟨a⟩x = 0 in x : Nat", "nrec (λx → 0) (λx → True) 0 : Nat"],
    ...["(λ(x, y) → x) (0, 0, 0) : Nat", "(λx : Bool → x) 0 : Nat", "λf → (f 0, f True) : 'a"],
  );
  expect("not-a-name", "{a} ⊢ λx → (a ≀ x) a : 'a", "λx → ⟨x⟩x : 'a", "λy → λx → y @ x : 'a");
  expect("duplicate-name", "{a, a} ⊢ a : Name", "λ(x, x) → x : 'a");
});

test("a definition takes its own type at each use", async () => {
  await accepts(script("(identity 0, identity True) ⇓ (0, True)"));
  await accepts("calculus lanud\ndef first = λp → pr1 p\ntheorem t : first (0, 1) ≡ first (0, 1, 2)");
});

test("rec keeps to Definition 4.1", () => {
  const rec = (...clauses: string[]) => `rec (f | ${clauses.join(" | ")}) : Lam → Lam`;
  const [v, a, l] = ["f (V x) = V x", "f (A (y, z)) = f y", "f (L ⟨a⟩y) = f y"];
  expect("proved", rec(l, v, a));
  expect(
    "bad-recursion",
    rec(v, a),
    rec(v, a, l, l),
    rec("f (V x) = f (V x)", a, l),
    rec("g (V x) = V x", a, l),
  );
  expect("bad-recursion", rec(v, "f (A (y, z)) = y", l), rec(v, "f (A p) = f p", l));
  expect("bad-recursion", rec(v, a, "f (L ⟨a⟩y) = (λy → f y) (V a)"));
});

test("errors say where they are and what to do", async () => {
  const { diagnostics } = await refuses(script("idenity 0 ⇓ 0"), "unknown-identifier", /mean `identity`/);
  assert.equal([diagnostics[0].line, diagnostics[0].column], [3, 13]);
  await refuses(script("true ⇓ True"), "unknown-identifier", /mean `True`/);
  await refuses(script("0 : nat"), "unknown-type", /mean `Nat`/);
  await refuses(script("λx. x : 'a"), "syntax", /λx → e/);
  await refuses(script("{a} ⊢ (a a) a : Name"), "type-mismatch", /\(a ≀ b\) e/);
  await refuses(script("0 ≈ 0"), "syntax", /A claim of λανδ/);
  await refuses(script("identity V : 'a"), "syntax", /needs 1 argument/);
  await refuses(script("0 ≡ 0 by refl"), "syntax", /takes no proof/);
  const { theorems } = await check(
    "calculus lanud\ndef bad = S True\ntheorem t : bad ≡ 0\ntheorem u : 0 ≡ 0",
  );
  assert.equal(
    theorems.map(({ status }) => status),
    ["blocked", "proved"],
  );
});

test("printing renames only what would be captured", () => {
  assert.equal(evaluate("{a, b} ⊢ sub a (V b) (L αb. V a)"), { type: "Lam", names: [], value: "L αa1. V b" });
  assert.is(evaluate("(αa. a, αa. a)").value, "(αa. a, αa. a)");
  assert.is(evaluate("{pr} ⊢ (λx → αpr. (x, pr)) pr").value, "αpr'1. (pr, pr'1)");
  assert.is(evaluate("λ(x, y) → λ⟨a⟩z → (z, x)").type, "'a × 'b → Name.'c → 'c × 'a");
});

test("deep terms and long runs do not overflow", () => {
  const nest = (open: string, inner: string, close = "") => open.repeat(2000) + inner + close.repeat(2000);
  const comb = (leaf: string) => nest("L αx. A (V x, ", `V ${leaf}`, ")");
  expect("proved", `{a, b} ⊢ sub a (V b) (${comb("a")}) ⇓ ${comb("b")}`);
  expect("proved", `{a} ⊢ ${comb("a")} ⇓ ${evaluate(`{a} ⊢ ${comb("a")}`).value}`);
  expect(
    "proved",
    `${nest("(", "0", ")")} ⇓ 0`,
    `${nest("S (", "0", ")")} ⇓ 2000`,
    `${nest("νa. ", "a")} ⇓ Anon`,
  );
  expect(
    "proved",
    `${nest("λx → ", "x")} ≡ ${nest("λy → ", "y")}`,
    `${nest("(0, ", "0", ")")} ≢ ${nest("(0, ", "1", ")")}`,
  );
  expect(
    "proved",
    "nrec (λ() → True) (λb → if b then False else True) 100001 ⇓ False",
    "plus 1 50000 ⇓ 50001",
  );
});

test("running out of steps is unknown, whichever way the claim goes", async () => {
  const tower = "nrec (λ() → 1) (λn → plus n n) 60";
  const small = await after(read("recursion"), 50_000);
  small.expect("unknown", `${tower} ≡ 0`, `${tower} ≢ 0`);
  await refuses(script("identity 100 ⇓ 100"), "unknown", /--budget 100`/, { budget: 10 });
});

test.run();
