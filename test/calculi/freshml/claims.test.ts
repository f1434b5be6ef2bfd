import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { accepts, check, refuses, ROOT } from "../../scripts.ts";
import { after } from "../direct.ts";

const test = suite("freshml: claims");
const read = (file: string) => readFileSync(`${ROOT}/proofs/calculi/freshml/${file}.nup`, "utf8");
const PAPER = read("atoms") + read("lambda").replace(/^(calculus|import) .*/gm, "");
const { expect, evaluate, settle } = await after(PAPER);
const script = (claim: string) => `${PAPER}\ntheorem t : ${claim}`;

test("the paper's examples are proved, and each equivalence is refused when negated", async () => {
  await accepts(read("lambda"), {}, { "atoms.nup": read("atoms") });
  const { theorems } = await accepts(PAPER);
  assert.ok(theorems.length >= 20);
  for (const { statement } of theorems) {
    expect("proved", statement);
    const negated = statement.replace(/[≈≉]/, (relation) => (relation === "≈" ? "≉" : "≈"));
    if (negated !== statement) expect("false-claim", negated);
  }
});

test("one bijection relates the generated atoms of the whole result", () => {
  const two = (value: string) => `let x = fresh in let y = fresh in ${value}`;
  expect(
    "proved",
    `${two("(x, (y, x))")} ≈ ${two("(y, (x, y))")}`,
    `${two("(x, <<x>>x)")} ≈ ${two("(x, <<y>>y)")}`,
  );
  expect(
    "false-claim",
    `${two("(x, (y, x))")} ≈ ${two("(x, (y, y))")}`,
    `${two("(x, x)")} ≈ ${two("(x, y)")}`,
    `${two("(x, <<y>>x)")} ≈ ${two("(x, <<x>>x)")}`,
    `${two("<<x>> <<x>>x")} ≈ ${two("<<x>> <<y>>x")}`,
    "{a, b} ⊢ (a, b) ≈ (b, a)",
    "{a} ⊢ let x = fresh in swap a, x in a ≈ a",
  );
});

test("a result is exact, but for the choice of generated atoms and bound variables", async () => {
  expect("proved", "{a} ⊢ let y = a in fun f(x) = (x, y) ⇓ fun g(z) = (z, a)");
  expect("false-claim", "{a, b} ⊢ <<a>>a ⇓ <<b>>b", "{a} ⊢ fresh ⇓ a", "{a} ⊢ a ⇓ let c = fresh in c");
  expect(
    "false-claim",
    "(fresh, fresh) ⇓ let c = fresh in (c, c)",
    "fun f(x) = x ⇓ fun f(x) = let y = x in y",
  );
  expect("not-a-value", "fresh ⇓ fresh", "True() ⇓ aeq(id_x, id_y)", "() ⇓ Ω");
  expect("not-closed", "x : name ⊢ x ⇓ x");
  await refuses(script("{a, b} ⊢ <<a>>a ⇓ <<b>>b"), "false-claim", /gives <<a>>a\n[^]*use `≈`/);
});

test("a false claim shows the results, and the atoms that the variables held", async () => {
  const results =
    /left side gives +let c = fresh in let c1 = fresh in \(c, c1\)\n[^]*let x = fresh in \(x, x\)/;
  await refuses(script("(fresh, fresh) ≈ let x = fresh in (x, x)"), "false-claim", results);
  await refuses(script("{b}, x : name ⊢ equal(x, b) ≈ False()"), "false-claim", /Take x = b\./);
  await refuses(script("x : name, y : name ⊢ equal(x, y) ≈ False()"), "false-claim", /Take x = a, y = a\./);
});

test("a definition stands for its body at each use", async () => {
  const calculus = await after(`${PAPER}\ndef n = fresh\ndef identity = fun f(x) = x`);
  calculus.expect("proved", "equal(n, n) ⇓ False()", "(identity (), identity True()) ⇓ ((), True())");
});

test("ill-typed claims are refused", () => {
  expect(
    "type-mismatch",
    ...["() : name", "() ≉ fresh", "<<()>>() : <<name>>unit", "Var() : lam", "Lam(Var(fresh)) : lam"],
    ...[
      "swap (), fresh in () : unit",
      "if () = () then () else () : unit",
      "() () : unit",
      "fun f(x) = f : 'a",
    ],
    ...["let (x, y) = fresh in x : name", "let <<x>>y = (fresh, ()) in x : name", "fun f(x) = x : 'a → 'b"],
    ...[
      "match True() with (True() → () | False() → fresh) : unit",
      "match () with (True() → () | False() → ()) : unit",
    ],
    ...[
      "match True() with (True() → () | Zero() → ()) : unit",
      "let f = fun f(x) = x in (f (), f fresh) : unit × name",
    ],
  );
  expect("bad-match", "match True() with (True() → ()) : unit");
  expect("bad-match", "match True() with (True() → () | True() → () | False() → ()) : unit");
  expect("duplicate-name", "let True = () in () : unit", "let (x, x) = ((), ()) in x : unit");
  expect("syntax", "True : bool", "((), (), ()) : unit", "() ≡ ()");
});

test("patterns nest, and the first branch that fits is taken", async () => {
  const two = "Succ(Succ(Zero()))";
  const size = "fun f(n) = match n with (Zero() → Nil() | Succ(Succ(m)) → Cons(a, f m) | _ → Cons(b, Nil()))";
  expect(
    "proved",
    `{a, b} ⊢ (${size}) Succ(${two}) ⇓ Cons(a, Cons(b, Nil()))`,
    `match (Zero(), ${two}) with ((Zero(), Zero()) → Zero() | (_, Succ(n)) → n | (m, _) → m) ⇓ Succ(Zero())`,
    `match ${two} with (Zero() → Zero() | n → Succ(n)) ⇓ Succ(${two})`,
    "match id_x with (Lam(<<x>>Var(y)) → equal(x, y) | _ → False()) ⇓ True()",
    "match True() with (True() → () | False() → () | _ → ()) ⇓ ()",
    "match fresh with (_ → ()) ⇓ ()",
  );
  expect("type-mismatch", "match Zero() with (Succ(True()) → () | _ → ()) : unit");
  expect("type-mismatch", "match True() with (True() → () | False() → () | _ → fresh) : unit");
  await refuses(
    script("match Zero() with (Zero() → () | Succ(Zero()) → ()) : unit"),
    "bad-match",
    /`Succ\(Succ\(_\)\)`/,
  );
  await refuses(script("match Zero() with (_ → () | Zero() → ()) : unit"), "bad-match", /earlier branches/);
  await refuses(script("let Succ(n) = Zero() in n : nat"), "bad-match", /`Zero\(_\)`/);
  await refuses(script("match Zero() with (Zero → () | _ → ()) : unit"), "duplicate-name", /`Zero\(\)`/);
});

test("datatypes are checked, and a faulty one blocks its uses", async () => {
  const declaring = (text: string) => `calculus freshml\n${text}\ntheorem t : () : unit`;
  await refuses(declaring("type t = A of unit | A of name"), "duplicate-name");
  await refuses(declaring("type name = A of unit"), "duplicate-name", /built in/);
  await refuses(declaring("type t = A of 'a"), "unknown-type", /no type variables/);
  await refuses(declaring("type t = A | B"), "syntax", /Nil of unit/);
  await refuses(declaring("type t = A of unit\ndef A = ()\ndef x = A()"), "ambiguous");
  const { theorems, diagnostics } = await check(
    "calculus freshml\ntype t = A of nmae\ntheorem u : A(fresh) : t",
  );
  assert.match(diagnostics[0].notes[0], /mean `name`/);
  assert.is(theorems[0].status, "blocked");
});

test("errors say where they are and what to do", async () => {
  const misspelt = "calculus freshml\ntheorem t : let x = frseh in x : name";
  const { diagnostics } = await refuses(misspelt, "unknown-identifier", /mean `fresh`/);
  assert.equal([diagnostics[0].line, diagnostics[0].column], [2, 21]);
  await refuses(script("match True() with (Ture() → ()) : unit"), "unknown-constructor", /mean `True`/);
  await refuses(script("fun (x) = x : 'a"), "syntax", /fun f\(x\) = e/);
});

test("each symbol has an ASCII spelling and the paper's", () => {
  const claim = settle("{a} |- (⟨⟨a⟩⟩a, fun f(x) = x) : ≪name≫name * (unit -> unit)");
  assert.equal(
    [claim.statement, claim.procedure],
    ["{a} ⊢ (<<a>>a, fun f(x) = x) : <<name>>name × (unit → unit)", "type checking"],
  );
  expect("proved", "() ==> ()", "fresh ~~ fresh by auto", "True() !~ False()");
});

test("a run lists the atoms it made, and a function prints as an expression", () => {
  assert.equal(evaluate("{x} ⊢ let <<x>>y = <<x>>x in let u = fresh in (x, y)"), {
    type: "name × name",
    value: "(x1, x1)",
    names: ["x1", "u"],
  });
  for (const name of ["aeq", "sub", "binders"]) expect("proved", `${name} ⇓ ${evaluate(name).value}`);
});

test("deep expressions and deep recursion do not overflow", async () => {
  const nest = (open: string, inner: string, close = "") => open.repeat(2000) + inner + close.repeat(2000);
  const comb = (leaf: string) => nest("Lam(<<x>>", `Var(${leaf})`, ")");
  expect(
    "proved",
    `{a, b, x} ⊢ sub a Var(b) ${comb("a")} ≈ ${comb("b")}`,
    `{x} ⊢ aeq(${comb("x")}, ${comb("x")}) ⇓ True()`,
  );
  expect("proved", `${nest("(", "()", ")")} ⇓ ()`, `${nest("let x = fresh in ", "x")} ≈ fresh`);
  const calculus = await after(`${PAPER}
    def double = fun d(n) = match n with (Zero() → n | Succ(m) → Succ(Succ(d m)))
    def power = fun p(n) = match n with (Zero() → Succ(n) | Succ(m) → double (p m))`);
  const large = `power (${"Succ ".repeat(16)}Zero())`;
  calculus.expect("proved", `${large} ≉ Succ(${large})`);
  assert.is(calculus.evaluate(large).value.split("Succ").length - 1, 2 ** 16);
});

test("a result or a type that doubles at each step ends as unknown or as a limit", async () => {
  const doubling = `let x = () in ${"let x = (x, x) in ".repeat(80)}x`;
  (await after(PAPER, 100_000)).expect("unknown", `${doubling} ≈ let y = fresh in ${doubling}`);
  const squares = Array.from({ length: 30 }, (_, n) => `def d${n + 1} = fun f(x) = d${n} (d${n} x)`);
  await refuses(`calculus freshml\ndef d0 = fun f(x) = (x, x)\n${squares.join("\n")}`, "limit");
});

test.run();
