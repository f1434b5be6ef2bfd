import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { check } from "../../scripts.ts";
import { after, checkExamples, nest, range } from "../searching.ts";

const test = suite("αML claims");
const PRELUDE = `import "./terms.nup"
def loop (x : unit) = (loop x : prop)
def double n = case n of Z ⇒ Z | S m ⇒ S (S (double m))
def power n = case n of Z ⇒ S Z | S m ⇒ double (power m)
def same (a : name, b) = (a = b & true) ∨ (a # b & false)
relation number <: nat | number n ⇒ number n | number n ⇒ number (S n) | number Z
relation even <: nat | even Z | odd n ⇒ even (S n)
and odd <: nat | even n ⇒ odd (S n)
data lazy = Done | More of unit → lazy`;
const { holds, gives, refuses, evaluate, declare } = await after("alphaml", PRELUDE);
const brief = await after("alphaml", PRELUDE, 20_000);
const numeral = (n: number) => nest(n, "(S ", "Z", ")");

test("the paper's examples are proved, and their statements read back", async () => {
  assert.ok((await checkExamples("alphaml")) >= 20);
});

test("a claim names its procedure and its steps", () => {
  const claims = ["Z : nat", "Z ∨ S Z ⇓ Z", "Z ∨ S Z ⇓ {S Z, Z} by auto"].map(
    (text) => declare(`theorem t : ${text}`).claim,
  );
  assert.equal(
    claims.map((claim) => [claim?.procedure, (claim?.steps ?? 0) > 0]),
    [
      ["type checking", false],
      ["search", true],
      ["exhaustive search", true],
    ],
  );
});

test("every symbol has an ASCII spelling", () => {
  holds(
    "x, y |- exists t. (<x>t = <y>V y \\/ t = V y || (\\u:tm. T) t) & x = x ==> {T}",
    "fun f n = case n of Z => Z | S m => f m : nat -> nat",
  );
});

test("false claims are refused", () => {
  gives(
    "false-claim",
    "Z : bool",
    "Z ⇓ S Z",
    "Z ⇓ {}",
    "Z ∨ S Z ⇓ {Z}",
    "Z ⇓ {Z, S Z}",
    "Z = S Z ⇓ _",
    "x, y ⊢ nfv(x, L⟨y⟩V x) ⇓ {T}",
    "x, y ⊢ nfv(x, L⟨y⟩V x) ⇓ _",
    "x, y ⊢ nfv(x, L⟨y⟩V x) ⇓ {}",
    "x, y, x # y ⊢ subst(L⟨y⟩V x, V y, x) ⇓ L⟨y⟩V y",
    "x, y, x # y ⊢ subst(L⟨y⟩V x, V y, x) ⇓ {∃z. L⟨z⟩V y}",
    "x : vr, t : tm ⊢ x # t ⇓ _",
    "t : tm, u ⊢ t = u ⇓ _",
    "∃n. (n : nat) ⇓ {Z, S Z}",
    "a : name ⊢ fresh ⇓ a",
    "(fresh, fresh) ⇓ let a = fresh in (a, a)",
    "a : name ⊢ T ⇓ a # a",
    "∃n. number n & n ⇓ {Z, S Z}",
  );
});

test("answers are compared by meaning", () => {
  holds(
    "∃n. (n : nat) ⇓ {Z, ∃m. S m}",
    "∃b. (b : bool) ⇓ {true, false}",
    "b : bool, c ⊢ b = c ⇓ {b = true & c = true, b = false & c = false}",
    "x y : name ⊢ T ⇓ {x = y, x # y}",
    "x : name ⊢ ∃a. a ⇓ {∃a. x # a & a, x}",
    "x : vr, n : nat ⊢ x # n ⇓ {T}",
    "x : vr, y : name ⊢ x # y ⇓ {T}",
    "x y : vr, t : tm ⊢ ⟨x⟩t = ⟨y⟩t ⇓ {x = y, x # t & y # t}",
    "x : vr, t : tm, x # t ⊢ x # A(t, L⟨x⟩V x) ⇓ {T}",
    "∃a b. L⟨a⟩L⟨b⟩V a ⇓ {let a = fresh in L⟨a⟩L⟨fresh⟩V a, ∃b. L⟨b⟩L⟨b⟩V b}",
  );
});

test("cycles are found through abstractions", () => {
  holds(
    "∃t. t = A(t, t) ⇓ {}",
    "∃a b:vr. ∃t. ⟨a⟩t = ⟨b⟩A(t, t) ⇓ {}",
    "∃a b:vr. ∃t u w. ⟨a⟩t = ⟨b⟩u & ⟨a⟩u = ⟨b⟩w & t = L⟨a⟩w ⇓ {}",
  );
});

test("a later unknown may be a fresh name, and an earlier one may not", () => {
  holds(
    "let a = fresh in ∃b. a = b ⇓ {T}",
    "∃b. let a = fresh in a = b ⇓ {}",
    "∃t. let a = fresh in t = A(V a, V a) ⇓ {}",
    "∃t. let a = fresh in t = L⟨a⟩V a ⇓ {T}",
    "let a = fresh in let b = fresh in same(a, b) ⇓ {false}",
    "let a = fresh in same(a, a) ⇓ {true}",
    "let f = let n = fresh in λ(). n in same(f (), f ()) ⇓ {true}",
    "let f = λ(). fresh in same(f (), f ()) ⇓ {false}",
  );
});

test("a diverging branch hides no answer, and is never taken for none", () => {
  holds(
    "loop () ∨ T ⇓ _",
    `number ${numeral(5)} ⇓ T`,
    `∃m n. number m & number n & add(m, n) = ${numeral(4)} & (m, n) ⇓ (${numeral(2)}, ${numeral(2)})`,
    `even ${numeral(7)} ⇓ {}`,
    // The constraints have no solution, which only a case split shows.
    "{a, b, c} ⊢ ∃x y z. a # x & ⟨b, c⟩a = ⟨y, z⟩x & loop () ⇓ {}",
  );
  brief.gives("unknown", "loop () ⇓ {}", "loop () ⇓ _", "loop () ∨ T ⇓ {T}", "number Z ⇓ {T}", "T ⇓ loop ()");
  gives("unknown", "λx:nat. x ⇓ λx:nat. x", "Done ⇓ {Done}");
});

test("answers print with their constraints", () => {
  const answers = (text: string) => evaluate(text).answers;
  assert.equal(answers("x, y ⊢ nfv(x, L⟨y⟩V x)"), ["x = y"]);
  assert.equal(answers("x, y, x # y ⊢ subst(L⟨y⟩V x, V y, x)"), ["∃a:vr. a # y & L⟨a⟩V y"]);
  assert.equal(answers("x y : vr, t u : tm ⊢ ⟨x⟩t = ⟨y⟩A(u, V y)"), [
    "∃t1:tm. t = A(t1, V x) & ⟨x⟩t1 = ⟨y⟩u",
  ]);
  assert.equal(answers("x : vr, t : tm, x # t ⊢ (x, t)"), ["(x, t)"]);
  assert.equal(answers("let x = S Z in λ(y, z). add(x, add(y, z))"), [
    "(let x = S Z in λ(y, z). add(x, add(y, z)))",
  ]);
  assert.equal(evaluate("Z = S Z"), { type: "prop", names: [], value: "", answers: [], exhaustive: true });
  assert.is(brief.evaluate("T ∨ loop ()").exhaustive, false);
  assert.throws(() => brief.evaluate("loop ()"), /budget/);
});

test("errors are located, and say what to do", () => {
  refuses("def f = add(Z, T)", "type-mismatch", "(Z, T)", /nat \* prop/);
  refuses("def f = cntvr Z", "unknown-identifier", "cntvr", /Did you mean `cntvar`/);
  refuses("def f (x : vr) = if x = x then Z else Z", "type-mismatch", "x = x", /gives no boolean/);
  refuses("def f = ∃g:nat → nat. T", "type-mismatch", "g", /equality type/);
  refuses("def f = Done = Done", "type-mismatch", "Done", /equality type/);
  refuses("def f = Z # Z", "type-mismatch", "Z", /name sort/);
  refuses("def f = (Z, Z).3", "type-mismatch", "(Z, Z).3", /count from 1/);
  refuses("def f = λx. x", "ambiguous-type", "f", /Give a type/);
  refuses("def f n = case n of Z ⇒ Z", "missing-case", "case n of Z ⇒ Z", /`S`/);
  refuses("def f n = case n of Z ⇒ Z | S Z ⇒ Z", "syntax", "Z", /is a constructor/);
  refuses("def f (x, x) = x", "duplicate-name", "x", /twice/);
  refuses("data t = C of nt", "unknown-type", "nt", /Did you mean `nat`/);
  refuses("data t = C of [vr]t | D of prop", "type-mismatch", "t", /equality type/);
  refuses("data t = C | C", "duplicate-name", "C", /twice/);
  refuses("relation r <: nat | even n", "syntax", "even n", /must conclude with `r`/);
  refuses("relation r <: nat | evn n ⇒ r n", "unknown-identifier", "evn", /Did you mean `even`/);
  refuses("theorem t : x : vr, x # x ⊢ T ⇓ {}", "empty-context", "x # x", /never hold/);
  refuses("theorem t : x : es ⊢ T ⇓ {}", "empty-context", "T", /no values/);
  refuses("theorem t : n, even n ⊢ T ⇓ _", "syntax", "even n", /assumption/);
  refuses("theorem t : Z ⇓ true", "type-mismatch", "true", /`nat` is needed/);
});

test("nothing can use half of a faulty declaration", async () => {
  const { theorems } = await check("calculus alphaml\ndata t = A | B of nt\ntheorem one : ∃x:t. x ⇓ {A}");
  assert.is(theorems[0].status, "blocked");
});

test("nesting of 2,000 works, and a run may go far deeper", () => {
  const tuple = nest(2000, "(a, ", "Z", ")");
  holds(
    `${numeral(2000)} ⇓ {${numeral(2000)}}`,
    `a : vr ⊢ ${tuple} ⇓ {${tuple}}`,
    `a, b ⊢ ${nest(2000, "L⟨a⟩", "V a")} ⇓ {${nest(2000, "L⟨b⟩", "V b")}}`,
    `${nest(2000, "let y = Z in case y of S n ⇒ T | Z ⇒ ", "T")} ⇓ {T}`,
    `${nest(2000, "λx:nat. ", "x")} : ${nest(2000, "nat → (", "nat", ")")}`,
    `power ${numeral(15)} ⇓ {double (power ${numeral(14)})}`,
  );
  gives("limit", `${nest(50_000, "(", "T", ")")} ⇓ _`);
});

test("a clash is found under many independent choices", () => {
  const member = (v: string) => `(∃x r' g' b'. ${v} # x & ⟨r, g, b⟩${v} = ⟨r', g', b'⟩x)`;
  const vertices = range(200).map((n) => `v${n}`);
  const clique = "v0 # (v1, v2, v3) & v1 # (v2, v3) & v2 # v3";
  holds(`{r, g, b} ⊢ ∃${vertices.join(" ")}. ${vertices.map(member).join(" & ")} & ${clique} ⇓ {}`);
});

test.run();
