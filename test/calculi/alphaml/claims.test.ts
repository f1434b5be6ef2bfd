import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { check } from "../../scripts.ts";
import { isOk } from "../../../src/report/report.ts";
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
def swap (a : vr, b : vr, t : tm) = ∃u. ⟨a⟩⟨b⟩t = ⟨b⟩⟨a⟩u & u
def conc (p : [vr]tm, a) = ∃t. p = ⟨a⟩t & t
def half n = case n of Z ⇒ Z | S Z ⇒ Z | S (S m) ⇒ S (half m)
def below p = case p of (Z, _) ⇒ true | (S m, S n) ⇒ below (m, n) | _ ⇒ false
names ty
data mix = M of vr * ty | N of [ty]mix | O of [vr]mix
data lazy = Done | More of unit → lazy`;
const { holds, gives, refuses, evaluate, declare, trace } = await after("alphaml", PRELUDE);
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

test("the laws of abstraction and swapping hold for unknown terms, and their near misses do not", () => {
  holds(
    "a : vr, p : [vr]tm ⊢ ∃t. p = ⟨a⟩t ⇓ {a # p}",
    "a : vr, p : [vr]tm, a # p ⊢ ⟨a⟩conc(p, a) ⇓ {p}",
    "a : vr, t : tm ⊢ conc(⟨a⟩t, a) ⇓ {t}",
    "a b : vr, t : tm, b # ⟨a⟩t ⊢ conc(⟨a⟩t, b) ⇓ {swap(a, b, t)}",
    "a b : vr, t : tm, b # t ⊢ ∃u. ⟨a⟩t = ⟨b⟩u ⇓ {T}",
    "a b : vr, t : tm ⊢ ∃u. ⟨a⟩t = ⟨b⟩u ⇓ {a = b, b # t}",
    "a : vr, t : tm ⊢ let b = fresh in ∃u. ⟨a⟩t = ⟨b⟩u ⇓ {T}",
    "a : vr, t w : tm ⊢ ∃b u. b # (a, t, w) & ⟨a⟩t = ⟨b⟩u ⇓ {T}",
    "a b : vr, t : tm, b # t ⊢ ⟨a⟩t = ⟨b⟩swap(a, b, t) ⇓ {T}",
    "a b c : vr, t u w : tm, ⟨a⟩t = ⟨b⟩u, ⟨b⟩u = ⟨c⟩w ⊢ ⟨a⟩t = ⟨c⟩w ⇓ {T}",
    "a b c : vr, t u w : tm ⊢ ⟨a⟩t = ⟨b⟩u & ⟨b⟩u = ⟨c⟩w ⇓ {⟨a⟩t = ⟨b⟩u & ⟨a⟩t = ⟨c⟩w}",
    "a b c d e : vr, t u w x y : tm, ⟨a⟩t = ⟨b⟩u, ⟨b⟩u = ⟨c⟩w, ⟨c⟩w = ⟨d⟩x, ⟨d⟩x = ⟨e⟩y ⊢ ⟨a⟩t = ⟨e⟩y ⇓ {T}",
    "a b : vr, t u : tm ⊢ ⟨a⟩t = ⟨b⟩u ⇓ {a = b & t = u, a # b & a # u & t = swap(a, b, u)}",
    "a b : vr, t : tm ⊢ swap(a, b, t) ⇓ _",
    "a b : vr, t : tm ⊢ ∃u. ⟨a, b⟩t = ⟨b, a⟩u ⇓ {T}",
    "a b : vr, t : tm, a # t, b # t ⊢ ⟨a, b⟩t = ⟨b, a⟩t ⇓ {T}",
    "a b : vr, t : tm ⊢ swap(a, b, t) = t ⇓ {a = b, a # t & b # t}",
    "a b : vr, t : tm ⊢ swap(a, b, swap(a, b, t)) ⇓ {t}",
    "a b : vr, t : tm ⊢ swap(a, b, t) ⇓ {swap(b, a, t)}",
    "a : vr, t : tm ⊢ swap(a, a, t) ⇓ {t}",
    "{a, b, c, d}, t : tm ⊢ swap(a, b, swap(d, c, t)) ⇓ {swap(d, c, swap(a, b, t))}",
    "a b : vr, t u : tm ⊢ swap(a, b, A(t, u)) ⇓ {A(swap(a, b, t), swap(a, b, u))}",
    "a b : vr, t u : tm ⊢ swap(a, b, t) = swap(a, b, u) ⇓ {t = u}",
    "a b : vr, t u : tm ⊢ swap(a, b, t) = u ⇓ {t = swap(a, b, u)}",
    "a : vr, c : ty, p : [vr][ty]mix ⊢ ∃t. p = ⟨a⟩⟨c⟩t ⇓ {a # p & c # p}",
    "a : vr, p : [vr]nat ⊢ ∃t. p = ⟨a⟩t ⇓ {T}",
    "a b : vr, m n : nat ⊢ ⟨a⟩m = ⟨b⟩n ⇓ {m = n}",
    "a b : vr, t u : tm, ⟨a⟩t = ⟨b⟩u ⊢ ∃c w. c # (a, b, t, u) & ⟨a⟩t = ⟨c⟩w & ⟨b⟩u = ⟨c⟩w ⇓ {T}",
    "a b : vr, t : tm ⊢ swap(a, b, t) ⇓ {∃u. ⟨b, a⟩t = ⟨a, b⟩u & u}",
    "f : nat → nat ⊢ f Z : nat",
  );
  gives(
    "false-claim",
    "a : vr, p : [vr]tm ⊢ ∃t. p = ⟨a⟩t ⇓ {T}",
    "a : vr, p : [vr]tm ⊢ ∃t. p = ⟨a⟩t ⇓ _",
    "a b : vr, t : tm ⊢ conc(⟨a⟩t, b) ⇓ {swap(a, b, t)}",
    "a b : vr, t : tm ⊢ ∃u. ⟨a⟩t = ⟨b⟩u ⇓ {b # t}",
    "a b : vr, t : tm ⊢ ∃u. ⟨a⟩t = ⟨b⟩u ⇓ _",
    "a b : vr, t : tm ⊢ ⟨a⟩t = ⟨b⟩swap(a, b, t) ⇓ {T}",
    "a b c : vr, t u w : tm, ⟨a⟩t = ⟨b⟩u, ⟨b⟩u = ⟨c⟩w ⊢ ⟨a⟩t = ⟨b⟩w ⇓ {T}",
    "a b c : vr, t u w : tm, ⟨a⟩t = ⟨b⟩u ⊢ ⟨a⟩t = ⟨c⟩w ⇓ {T}",
    "{a, b, c}, t : tm ⊢ swap(a, b, swap(b, c, t)) ⇓ {swap(b, c, swap(a, b, t))}",
    "a b : vr, t : tm ⊢ a # swap(a, b, t) ⇓ {a # t}",
    "p : [vr][vr]tm ⊢ unbind p as ⟨a⟩q in unbind q as ⟨b⟩t in ⟨b, a⟩t ⇓ {p}",
    "a : vr, c : ty, p : [vr][ty]mix ⊢ ∃t. p = ⟨a⟩⟨c⟩t ⇓ {a # p}",
    "a b : vr, t : tm ⊢ swap(a, b, t) ⇓ t",
  );
});

test("patterns nest, and the first branch that fits is taken", () => {
  holds(
    `half ${numeral(5)} ⇓ {${numeral(2)}}`,
    "(below (S Z, S (S Z)), below (S Z, Z)) ⇓ {(true, false)}",
    "n : nat ⊢ below (n, Z) ⇓ {n = Z & true, ∃m. n = S m & false}",
    "case Z of _ ⇒ Z ⇓ {Z}",
    "case (Z, S Z) of (S a, b) ⇒ (b, a) | p ⇒ (λu. (p.2, u)) Z ⇓ {(S Z, Z)}",
    "case true of T x ⇒ Z | F () ⇒ S Z ⇓ {Z}",
    "case S Z of Z ⇒ Z | S ⇒ Z | _ ⇒ S Z ⇓ {Z}",
  );
  refuses("def f n = case n of Z ⇒ Z | Suc ⇒ Z", "unknown-constructor", "Suc", /no constructor/);
  refuses("def f n = case n of _ ⇒ Z | S Z ⇒ Z", "duplicate-name", "S Z", /earlier branches/);
  refuses("def f t = case t of L⟨a⟩u ⇒ Z | _ ⇒ Z", "syntax", "⟨", /`unbind`/);
  refuses("def f (S n) = n", "missing-case", "(S n)", /`Z`/);
});

test("a claim of a type may have variables of any type", () => {
  holds("f : nat → nat ⊢ f Z : nat", "f, p : prop ⊢ p & S (f Z) : nat");
  gives("false-claim", "f : nat → nat ⊢ f Z : bool");
  refuses("theorem t : g : nat → nat ⊢ g Z ⇓ _", "type-mismatch", "g", /claim a type/);
});

test("a variable of a rule that looks like a slip is a warning, which fails nothing", async () => {
  const warned = async (rules: string) => {
    const report = await check(
      `calculus alphaml\ndata nat = Z | S of nat\nrelation r <: nat * nat ${rules}\ntheorem t : ∃p. r p ⇓ _`,
    );
    assert.ok(isOk(report) && report.diagnostics.every(({ severity }) => severity === "warning"));
    return report.diagnostics.map(({ headline }) => /`(.*?)`/.exec(headline)![1]);
  };
  assert.equal(await warned("| r(zero, zero) | r(Z, z) | r(result, S reslt)"), [
    "zero",
    "z",
    "result",
    "reslt",
  ]);
  assert.equal(await warned("| r(m, n) | r(_zero, _) | r(same, same) | r(z, S z)"), []);
});

test("a trace shows each branch, with its unknowns and constraints", () => {
  const shown = (text: string) =>
    trace(text).steps.map(({ branch, rule, term }) => [branch, rule, term].join(" ").trim());
  assert.equal(shown("x, y ⊢ ∃n. same(x, y) & n = half Z & n"), [
    "I5 ∃n:nat",
    "P5 same (x, y)",
    ...["1 I4 x = y", "1 P5 half Z", "1 I4 n = Z", "1 answer x = y & Z"],
    ...["2 I4 x # y", "2 P5 half Z", "2 I4 n = Z", "2 answer x # y & Z"],
  ]);
  assert.equal(shown("b ⊢ if b then fresh = fresh else T"), [
    ...["1 I3 b = true", "1 I6 a", "1 I6 a1", "1 I4 fails a = a1"],
    ...["2 I3 b = false", "2 answer b = false"],
  ]);
  assert.equal(
    [trace("T").complete, trace("loop ()").complete, brief.trace("number Z").complete],
    [true, false, false],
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
  refuses("def f n = case n of Z ⇒ Z", "missing-case", "case n of Z ⇒ Z", /`S _`/);
  refuses("def f n = case n of Z ⇒ Z | S Z ⇒ Z", "missing-case", "case n of Z ⇒ Z | S Z ⇒ Z", /`S \(S _\)`/);
  refuses("def f = ∃Z. T", "syntax", "Z", /is a constructor/);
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
