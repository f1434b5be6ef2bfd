import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { readClaim } from "../../../src/calculi/freshml/claims.ts";
import { compare, ContextSearch } from "../../../src/calculi/freshml/equivalence.ts";
import { withinShare } from "../../../src/calculi/shared/claims.ts";
import { Problem } from "../../../src/syntax/problem.ts";
import { suite } from "../../harness.ts";
import { accepts, refuses, ROOT } from "../../scripts.ts";
import { after, forRandom } from "../direct.ts";
import { observe, randomContext, randomPair, randomTwins } from "./contexts.ts";
import { DEFINITIONS, show, showType, type Pick } from "./substitution.ts";

const test = suite("freshml: equivalence");
const ROUNDS = Number(process.env.ROUNDS ?? 1);
const read = (file: string) => readFileSync(`${ROOT}/proofs/calculi/freshml/${file}.nup`, "utf8");
const PRELUDE = `${read("atoms")}${read("lambda").replace(/^(calculus|import) .*/gm, "")}
type void = Void of void
type stream = Cons2 of name × (unit → stream)
type d = D of d → unit
type opt = None of unit | Some of name
def not = fun not(b) = match b with (True() → False() | False() → True())
def id = fun i(x) = x
def copy = fun c(t) = match t with (Var(x) → Var(x) | Lam(<<x>>u) → Lam(<<x>>c u) | App(u, v) → App(c u, c v))
def map = fun map(g) = fun m(l) = match l with (Nil() → Nil() | Cons(x, r) → Cons(g x, m r))
def plus = fun p(m, n) = match m with (Zero() → n | Succ(k) → Succ(p(k, n)))
def never = fun f(n) = match n with (Zero() → Ω | Succ(k) → f k)
def walk = fun w(n) = match n with (Zero() → () | Succ(k) → w k)
def after = fun a(u : unit, n) = match n with (Zero() → u | Succ(k) → a(u, k))
def twice = fun t(g : unit → unit, n) = match n with (Zero() → g (g ()) | Succ(k) → t(g, k))
${DEFINITIONS}`;
const { expect, scope, settle, verdict } = await after(PRELUDE);
const brief = await after(PRELUDE, 150_000);
const lines = (text: string) => text.trim().split("\n");
const negated = (claim: string) => claim.replace("≈", "≉").replace("≤", "≰");

const TRUE = lines(`
equal ≈ equal
aeq ≈ let z = fresh in aeq
x : unit ⊢ x ≈ ()
x : unit × unit, y : unit × unit ⊢ x ≈ y
p : lam × nat ⊢ let (x, y) = p in (x, y) ≈ p
p : 'a × 'b ⊢ let (x, y) = p in (x, y) ≈ p
p : <<name>>lam ⊢ let <<x>>y = p in <<x>>y ≈ p
p : <<name>>'a ⊢ let <<x>>y = p in <<x>>y ≈ p
p : <<name>>(name → name) ⊢ let <<x>>y = p in <<x>>y ≈ p
g : lam → name ⊢ fun f(x) = g x ≈ g
a : name, x : 'a ⊢ swap a, a in x ≈ x
a : name, b : name, x : 'a ⊢ swap a, b in swap a, b in x ≈ x
a : name, b : name, x : lam → lam ⊢ swap a, b in x ≈ swap b, a in x
a : name, b : name, c : name, d : name, x : lam ⊢ swap a, b in swap c, d in x ≈ swap (swap a, b in c), (swap a, b in d) in swap a, b in x
x : lam ⊢ swap fresh, fresh in x ≈ x
{a, b}, x : nat ⊢ swap a, b in x ≈ x
{a, b}, g : unit → bool ⊢ swap a, b in g ≈ g
a : name, b : name, g : lam → lam, x : lam ⊢ swap a, b in g x ≈ (swap a, b in g) (swap a, b in x)
a : name, b : name, t : lam ⊢ swap a, b in copy t ≈ copy (swap a, b in t)
a : name, b : name, x : lam, y : nat ⊢ swap a, b in (x, y) ≈ (swap a, b in x, y)
a : name, x : lam ⊢ <<a>>x ≈ let c = fresh in <<c>>(swap a, c in x)
a : name, x : lam ⊢ let <<c>>y = <<a>>x in (c, y) ≈ let c = fresh in (c, swap a, c in x)
g : unit → lam ⊢ let x = fresh in g() ≈ g()
t : lam, n : nat ⊢ let x = fresh in count(t, n) ≈ count(t, n)
t : lam, e : lam, a : name ⊢ let x = fresh in sub a e t ≈ sub a e t
g : name × name → lam ⊢ let x = fresh in let y = fresh in g(x, y) ≈ let y = fresh in let x = fresh in g(x, y)
let c = fresh in fun f(y) = c ≈ let d = fresh in let e = fresh in fun g(z) = let w = z in e
g : unit → unit ⊢ g() ≤ ()
g : unit → bool ⊢ (g(), g()) ≈ let x = g() in (x, x)
g : unit → name ⊢ let x = g() in g() ≈ g()
g : unit → name, h : unit → lam ⊢ let x = g() in let y = h() in (x, y) ≈ let y = h() in let x = g() in (x, y)
g : unit → name ⊢ let x = g() in let y = g() in (x, y) ≈ let y = g() in let x = g() in (x, y)
g : unit → name ⊢ let c = fresh in equal(c, g()) ≈ let x = g() in False()
Ω ≈ let x = fresh in Ω
Ω ≤ ()
(fun f(x) = f fresh) fresh ≈ (Ω : unit)
(fun f(x) = Succ(f x)) () ≈ Ω
{a, b, c} ⊢ (fun f(x, (y, z)) = f(y, (z, x))) (a, (b, c)) ≈ (Ω : unit)
(fun w(D(g)) = g D(g)) D(fun w(D(g)) = g D(g)) ≈ Ω
fun f(x) = Ω ≈ fun f(x) = f x
Ω ≤ fun f(x) = x
fun f(x) = Ω ≤ fun f(x) = x
not ≈ fun n(b) = not (not (not b))
fun f(x, y) = equal(x, y) ≈ fun f(x, y) = equal(y, x)
let a = fresh in let b = fresh in fun f(x) = (a, b) ≈ let a = fresh in let b = fresh in fun f(x) = let y = a in (b, y)
x : void ⊢ True() ≈ False()
fun f(x : void) = True() ≈ fun f(x) = False()
g : unit → void ⊢ let x = g() in () ≈ Ω
x : bool ⊢ match x with (True() → True() | False() → False()) ≈ x
t : lam ⊢ match t with (Var(x) → Var(x) | Lam(<<x>>u) → Lam(<<x>>u) | App(u, v) → App(u, v)) ≈ t
t : lam, u : lam, n : nat ⊢ count(App(t, u), n) ≈ count(t, count(u, n))
m : nat, n : nat ⊢ plus(m, n) ≈ match m with (Zero() → n | Succ(k) → Succ(plus(k, n)))
g : name → name, a : name, b : name ⊢ map g Cons(a, Cons(b, Nil())) ≈ Cons(g a, Cons(g b, Nil()))
copy ≈ fun c(t) = match t with (Var(x) → t | Lam(<<x>>u) → let w = c u in Lam(<<x>>w) | App(u, v) → let w = c v in App(c u, w))
{a} ⊢ fun s(u) = Cons2(a, s) ≈ fun s(u) = let z = fresh in Cons2(a, s)
{a, b} ⊢ <<a>>(fun f(x) = equal(x, a)) ≈ <<b>>(fun f(x) = equal(b, x))
h : (name → bool) → bool ⊢ h (fun f(x) = equal(x, x)) ≈ h (fun f(x) = True())
h : (name → bool) → name ⊢ h (fun f(x) = Ω) ≤ h (fun f(x) = True())
g : unit → bool ⊢ let x = g() in fun f(y) = x ≈ let x = g() in fun f(y) = g()
t : lam, u : lam ⊢ (copy t, copy u) ≈ let y = copy u in (copy t, y)
t : lam, u : lam ⊢ let r = aeq(t, u) in r ≈ aeq(t, u)
p : <<name>>lam ⊢ let <<x>>u = p in <<x>>copy u ≈ let <<y>>v = p in let w = copy v in <<y>>w
p : <<name>>lam ⊢ copy Lam(p) ≈ let <<y>>v = p in Lam(<<y>>copy v)
a : name, e : lam ⊢ sub a e Var(a) ≈ e
a : name, e : lam, t : lam, u : lam ⊢ sub a e App(t, u) ≈ App(sub a e t, sub a e u)
a : name, e : lam, t : lam ⊢ let c = fresh in sub a e Lam(<<c>>Var(c)) ≈ id_x
t : lam ⊢ copy t ≤ let z = fresh in copy t
t : lam ⊢ let z = copy t in () ≤ ()
p : <<name>>name ⊢ let <<x>>y = p in let <<z>>w = p in equal(x, y) ≈ let <<z>>w = p in equal(z, w)
p : <<name>>name, a : name ⊢ let <<x>>y = p in equal(x, a) ≈ False()
p : <<name>>unit, q : <<name>>unit ⊢ p ≈ q
p : <<name>>(lam × nat) ⊢ let <<x>>(u, v) = p in <<x>>(u, v) ≈ p
p : <<name>><<name>>lam ⊢ let <<x>><<y>>u = p in <<x>><<y>>u ≈ p
p : <<name>>lam, q : <<name>>lam ⊢ let <<x>>u = p in let <<y>>v = q in <<x>>(u, swap x, y in v) ≈ let <<y>>v = q in let <<x>>u = p in <<y>>(swap x, y in u, v)
a : name, b : name, c : name, x : lam ⊢ swap a, b in <<c>>x ≈ <<swap a, b in c>>(swap a, b in x)
a : name, b : name, g : name → name ⊢ swap a, b in g ≈ fun f(x) = swap a, b in g (swap a, b in x)
{a, b, c}, x : 'a ⊢ swap a, b in swap b, c in swap a, b in x ≈ swap a, c in x
g : unit → name ⊢ let c = fresh in let d = fresh in (swap c, d in g) () ≈ g()
g : name → lam ⊢ let c = fresh in <<c>>g c ≈ let d = fresh in <<d>>g d
g : name → lam ⊢ let c = fresh in let d = fresh in <<d>>(swap c, d in g c) ≈ let d = fresh in <<d>>g d
fun f(g) = fun h(x) = g x ≈ fun f(g) = g
f : 'a → 'b, g : 'b → 'c, h : 'c → 'd ⊢ fun k(x) = h (g (f x)) ≈ let c = fun k(y) = h (g y) in fun k(x) = c (f x)
x : name, y : name ⊢ if x = y then Ω else () ≤ ()
b : bool ⊢ match b with (True() → Ω | False() → b) ≤ False()
g : unit → unit ⊢ (fun f(x) = let y = g() in f x) () ≈ (Ω : unit)
g : unit → unit ⊢ let y = g() in Ω ≈ (Ω : unit)
x : 'a ⊢ (fun f(y) = f y) x ≈ Ω
(fun f(x) = let <<a>>b = x in f (<<a>>b)) (<<fresh>>fresh) ≈ (Ω : unit)
(fun f(b) = f (not b)) True() ≈ (Ω : unit)
x : bool ⊢ (fun f(b) = f (not b)) x ≈ (Ω : unit)
(fun f(g) = f (fun h(x) = x)) id ≈ (Ω : unit)
g : name → bool ⊢ (g fresh, g fresh) ≈ let b = g fresh in (b, b)
Cons2(fresh, fun s(u) = Ω) ≤ Cons2(fresh, fun s(u) = Cons2(fresh, s))
x : name, y : name ⊢ keep((x, y), x) ≈ keep(((), ()), x)
x : name, y : name ⊢ (keep(x, ()), fun f(u) = if x = y then () else ()) ≈ (keep((), ()), fun f(u) = ())
x : bool, y : lam ⊢ keep(x, y) ≈ keep(y, y)
{a}, n : nat ⊢ let (x, y) = never n in () ≈ if never n = a then () else ()
g : name → name ⊢ keep(g, ()) ≈ keep((g, g), ())
n : nat ⊢ after(walk n, n) ≈ let u = walk n in after((), n)
n : nat ⊢ twice(fun f(u) = u, n) ≈ twice(fun f(u) = (), n)
`);

const FALSE = lines(`
{a}, x : lam ⊢ swap a, fresh in x ≈ x
{a, b}, x : lam ⊢ swap a, b in x ≈ x
{a, b}, g : name → bool ⊢ swap a, b in g ≈ g
a : name, b : name, x : lam ⊢ <<a>>x ≈ <<b>>(swap a, b in x)
g : name × name → bool ⊢ g(fresh, fresh) ≈ let x = fresh in g(x, x)
let c = fresh in fun f(y) = c ≈ fun f(y) = fresh
let c = fresh in fun f(y) = c ≤ fun f(y) = fresh
fun f(y) = fresh ≤ let c = fresh in fun f(y) = c
g : unit → unit ⊢ g() ≈ ()
g : unit → unit ⊢ () ≤ g()
g : unit → name ⊢ (g(), g()) ≈ let x = g() in (x, x)
g : name → name ⊢ let c = fresh in equal(c, g c) ≈ let x = g fresh in False()
Ω ≈ ()
() ≤ Ω
(fun f(x, y) = if x = y then () else f(y, y)) (fresh, fresh) ≈ Ω
(fun f(x) = Ω) ≈ Ω
fun f(x) = x ≤ fun f(x) = Ω
not ≈ id
let n = fresh in (n, fun f(x) = equal(x, n)) ≈ (fresh, fun f(x) = False())
let n = fresh in fun f(g) = g n ≈ fun f(g) = g fresh
let a = fresh in let b = fresh in fun f(x) = if x = a then b else a ≈ let a = fresh in fun f(x) = if x = a then a else a
x : bool ⊢ x ≈ True()
x : 'a, y : 'a ⊢ x ≈ y
copy ≈ fun c(t) = match t with (Var(x) → t | Lam(<<x>>u) → Lam(<<fresh>>c u) | App(u, v) → App(c u, c v))
id ≈ fun c(t) = match t with (App(Lam(<<x>>App(Var(y), App(Var(z), Lam(<<w>>Var(v))))), Lam(_)) → if x = v then if y = z then Ω else t else t | _ → t)
id ≈ fun c(n) = match n with (Succ(Succ(Succ(Succ(Succ(Succ(Succ(Succ(Succ(Zero()))))))))) → Zero() | _ → n)
fun s(u) = Cons2(fresh, s) ≈ fun s(u) = let c = fresh in Cons2(c, fun t(u) = Cons2(c, s))
{a, b} ⊢ <<a>>(fun f(x) = equal(x, a)) ≈ <<b>>(fun f(x) = equal(a, x))
h : (name → bool) → bool ⊢ h (fun f(x) = True()) ≈ h (fun f(x) = False())
h : (name → bool) → name ⊢ h (fun f(x) = True()) ≤ h (fun f(x) = Ω)
h : (unit → name) → bool ⊢ let c = fresh in h (fun f(x) = c) ≈ h (fun f(x) = fresh)
g : unit → unit ⊢ let x = g() in fun f(y) = x ≈ fun f(y) = g()
g : unit → name ⊢ let x = g() in fun f(y) = x ≈ let x = g() in fun f(y) = g()
g : name → name, x : name ⊢ g (g x) ≈ g x
g : name → name, x : name ⊢ g (g (g x)) ≈ g x
g : bool → bool, x : bool ⊢ g (g x) ≈ g x
g : nat → nat ⊢ g Succ(Succ(Zero())) ≈ g Succ(Succ(Succ(Zero())))
g : lam → bool, t : lam, u : lam ⊢ g App(t, u) ≈ g App(u, t)
g : name × name → bool, x : name, y : name ⊢ g(x, y) ≈ g(y, x)
k : (name → name) → name ⊢ k id ≈ k (fun f(x) = fresh)
(fresh, fresh) ≈ let x = fresh in (x, x)
x : name, y : name ⊢ Var(x) ≈ Var(y)
first ≈ second
t : lam ⊢ aeq(t, t) ≈ False()
t : lam ⊢ binders(t, Nil()) ≈ Nil()
t : lam ⊢ (binders(t, Nil()), binders(t, Nil())) ≈ let r = binders(t, Nil()) in (r, r)
p : <<name>>name ⊢ let <<x>>y = p in let <<z>>w = p in equal(y, w) ≈ False()
p : <<name>>name, a : name ⊢ let <<x>>y = p in equal(y, a) ≈ False()
p : <<name>><<name>>lam ⊢ let <<x>><<y>>u = p in <<y>><<x>>u ≈ p
{a, b, c}, x : 'a ⊢ swap a, b in swap b, c in x ≈ swap b, c in swap a, b in x
a : name, b : name, c : name, x : 'a ⊢ swap a, b in swap b, c in swap a, b in x ≈ swap a, c in x
a : name, g : name → lam ⊢ <<a>>g a ≈ let d = fresh in <<d>>g d
g : name → name ⊢ let c = fresh in let d = fresh in (g c, c) ≈ let c = fresh in let d = fresh in (g c, d)
g : name → name ⊢ let c = fresh in let r = g c in fun f(x) = equal(x, c) ≈ let r = g fresh in fun f(x) = True()
g : name → name ⊢ let c = fresh in (g c, fun f(x) = equal(x, c)) ≈ (g fresh, fun f(x) = False())
fun f(g) = fun h(x) = g () x ≈ fun f(g) = g ()
x : name, y : name ⊢ if x = y then Ω else () ≈ ()
g : name × name → bool ⊢ let c = fresh in (g(c, c), g(c, fresh)) ≈ let c = fresh in let b = g(c, c) in (b, b)
p : <<name>>(name → bool) ⊢ let <<c>>g = p in (g c, g fresh) ≈ let <<c>>g = p in let b = g c in (b, b)
g : unit → unit → name ⊢ let h = g() in (h, h) ≈ (g(), g())
g : unit → name × (name → bool) ⊢ let (c, p) = g() in p c ≈ let (c, p) = g() in let (d, q) = g() in p d
None() ≈ Some(fresh)
x : name, y : name ⊢ keep((x, y), x) ≈ keep(((), ()), y)
x : name, y : name ⊢ keep(((), ()), y) ≤ keep((x, y), x)
x : bool, y : bool ⊢ keep((x, y), x) ≈ keep(((), ()), y)
fun f(x : name, y : name) = keep((x, y), x) ≈ fun f(x, y) = keep(((), ()), y)
l : names, x : name, y : name ⊢ pass(((x, y), x), l) ≤ pass((((), ()), y), l)
l : names, x : name, y : name ⊢ let p = pass(((), (x, y)), l) in (p, keep(p, x)) ≈ let p = pass(((), (x, y)), l) in (p, keep(((), ()), y))
l : names ⊢ let c = fresh in let r = pass(((), c), l) in let v = pass(((), fun f(x) = Ω), l) in () ≤ let c = fresh in let r = pass(((), c), l) in if pass(((), r), l) = c then Ω else ()
`);

test("true laws are proved, and their negations are refused", () => {
  expect("proved", ...TRUE);
  expect("false-claim", ...TRUE.map(negated));
});

test("false laws are refused, with a context that ends on one side only", () => {
  expect("false-claim", ...FALSE);
  for (const claim of FALSE) {
    const { context = "" } = settle(negated(claim));
    const [, atoms = "", left, relation, right] = /^(\{.*?\})?(?:.*⊢)?(.*)([≈≤])(.*)$/.exec(claim)!;
    const [one, other] = [left, right].map((side) =>
      verdict(`${atoms} ⊢ ${context.replace("[-]", `(${side})`)} ⇓ ()`),
    );
    assert.equal(
      relation === "≤" ? [one, other] : [one, other].sort().reverse(),
      ["proved", "false-claim"],
      claim,
    );
  }
});

test("what needs induction, a private atom or an endless run is unknown either way", async () => {
  const open = lines(`
(fun f(n) = f Succ(n)) Zero() ≈ (Ω : unit)
let n = fresh in fun f(x) = equal(x, n) ≈ fun f(x) = False()
copy ≈ id
let n = fresh in fun f(g) = (g n : bool) ≈ fun f(g) = (g fresh : bool)
t : lam ⊢ aeq(t, t) ≈ True()
t : lam ⊢ () ≤ let z = copy t in ()
`);
  brief.expect("unknown", ...open, ...open.map(negated));
  await refuses(
    `${PRELUDE}\ntheorem t : (fun f(n) = f Succ(n)) Zero() ≈ ()`,
    "unknown",
    /for ever[^]*--budget 100000`/,
    { budget: 10_000 },
  );
});

test("only the names that are looked at are split", () => {
  const context = Array.from({ length: 30 }, (_, index) => `x${index} : name`).join(", ");
  expect(
    "proved",
    `${context} ⊢ let z = fresh in (x1, x2) ≈ (x1, x2)`,
    `${context} ⊢ equal(x1, x2) ≉ False()`,
  );
});

test("a claim names its procedure, and a false one shows its context", async () => {
  assert.equal(
    ["equal ≈ equal", "Ω <= ()", "x : unit ⊢ x ≈ ()", "not !<= id"].map((claim) => settle(claim).procedure),
    ["reflexivity", "comparison of results", "extensionality", "distinguishing context"],
  );
  await refuses(
    `${PRELUDE}\ntheorem t : g : unit → unit ⊢ g() ≈ ()`,
    "false-claim",
    /let g = .*\[-\][^]*right side/,
  );
  await refuses(`${PRELUDE}\ntheorem t : Ω ≈ ()`, "false-claim", /left side runs for ever/);
  await refuses(`${PRELUDE}\ntheorem t : Ω ⇓ ()`, "false-claim", /never ends/);
});

/** The contexts of the search are run on the machine alone, so they owe nothing to a proof. */
function exposingContext(claim: string, share: number) {
  const { question } = readClaim(`theorem t : ${claim}`, scope()).comparison!;
  const search = new ContextSearch(question);
  withinShare(question.budget, share, (steps) => search.find(steps, 2_000, []));
  return search.best?.context;
}

test("no random context tells apart the sides of a law or of an example", async () => {
  const examples = (await accepts(PRELUDE)).theorems.map(({ statement }) => statement);
  for (const claim of [...TRUE, ...examples.filter((statement) => /[≈≤]/.test(statement))])
    assert.is(exposingContext(claim, 30_000 * ROUNDS), undefined, claim);
  assert.ok(FALSE.filter((claim) => exposingContext(claim, 30_000)).length > 0.8 * FALSE.length);
});

test("a proof that a context contradicts is no verdict", () => {
  const credulous = () => ({ holds: true, procedure: "wishing", notes: () => [] });
  const opinion = (claim: string) => {
    try {
      return compare(readClaim(`theorem t : ${claim}`, scope()).comparison!.question, credulous).procedure;
    } catch (error) {
      assert.instance(error, Problem);
      const { code, message, notes } = error as Problem;
      return [code, message, ...notes].join("\n");
    }
  };
  for (const claim of ["x : name, y : name ⊢ keep((x, y), x) ≈ keep(((), ()), y)", "() ≤ Ω", "not ≉ id"])
    assert.match(opinion(claim), /^unknown\n.*wishing.*disagree\nThis context tells them apart/);
  for (const claim of ["x : unit ⊢ x ≈ ()", "Ω ≤ ()"]) assert.is(opinion(claim), "wishing");
});

/** The verdict on a claim. Here a proof that the second opinion contradicts is a failure. */
function verdictOnRandom(claim: string) {
  try {
    return brief.settle(claim).status;
  } catch (error) {
    if (!(error instanceof Problem) || error.message.includes("disagree")) throw error;
    return error.code;
  }
}

function tallyOfRandomClaims(count: number, generate: (pick: Pick) => ReturnType<typeof randomPair>) {
  const tally = { proved: 0, "false-claim": 0, unknown: 0, contexts: 0, exposed: 0 };
  forRandom(count * ROUNDS, (pick) => {
    const { variables, type, left, right } = generate(pick);
    if (show(left) === show(right)) return;
    const relation = pick(3) ? "≈" : "≤";
    const context = ["{a, b}", ...variables.map(([name, of]) => `${name} : ${showType(of)}`)].join(", ");
    const claim = `${context} ⊢ ${show(left)} ${relation} ${show(right)} : ${showType(type)}`;
    const given = verdictOnRandom(claim);
    assert.ok(
      given === "proved" || given === "false-claim" || given === "unknown",
      `${claim} gives ${given}`,
    );
    tally[given as "proved"]++;
    const differs = Array.from({ length: 12 }).some(() => {
      const around = randomContext(pick, variables, type);
      const [one, other] = [observe(around(left)), observe(around(right))];
      tally.contexts += Number(given === "proved" && one !== undefined);
      return one !== other && (relation === "≈" || one !== undefined);
    });
    assert.not(given === "proved" && (differs || exposingContext(claim, 5_000)), claim);
    tally.exposed += Number(differs);
  });
  if (ROUNDS > 1) console.log(tally);
  return tally;
}

test("no random context tells apart the sides of an accepted claim", () => {
  const tally = tallyOfRandomClaims(500, randomPair);
  // The contexts are sharp enough to matter: they expose most of the claims that were refused.
  assert.ok(
    tally.proved > 100 && tally.contexts > 600 && 2 * tally.exposed > tally["false-claim"],
    JSON.stringify(tally),
  );
  assert.ok(tally["false-claim"] > 40 && 10 * tally.unknown < tally.proved, JSON.stringify(tally));
});

test("nor where functions of one text captured values of different types", () => {
  const tally = tallyOfRandomClaims(200, randomTwins);
  assert.ok(tally.proved > 30 && tally["false-claim"] > 30, JSON.stringify(tally));
});

test.run();
