// Things that look alike and are not the same, in each companion calculus.
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, check, refuses } from "../scripts.ts";
import { after } from "./direct.ts";

const test = suite("companion calculi: what only looks alike");

/** The codes of the problems of each claim, after two imports. */
async function afterImports(calculus: string, one: string, other: string, claims: string[]) {
  const files = { "a.nup": `calculus ${calculus}\n${one}`, "b.nup": `calculus ${calculus}\n${other}` };
  const start = `calculus ${calculus}\nimport "./a.nup"\nimport "./b.nup"\ntheorem t : `;
  const reports = await Promise.all(claims.map((claim) => check(start + claim, {}, files)));
  return reports.map(({ diagnostics }) => diagnostics.map(({ code }) => code).join() || "proved");
}

test("a declared name may not look like a built-in one", async () => {
  const scripts = [
    "freshml\ntype n\u0430me = N of unit",
    "freshml\ntype t = T of name and un\u0456t = A of name | B of name",
    "alphaml\ndata n\u0430me = N",
    "alphaml\nnames vr, b\u03BF\u03BFl",
    "alphaml\ndata t = K | \u0422",
    "alphaml\ndef \u0422 = fresh = fresh",
    "lanud\ndef \u0440r1 = λp → pr2 p",
  ];
  for (const script of scripts)
    await refuses(`calculus ${script}`, "look-alike", /only looks like the built-in/);
  await accepts("calculus freshml\ntype имя = Имя of name\ntheorem t : Имя(fresh) : имя");
  await accepts("calculus alphaml\nnames имя\ntheorem t : fresh : имя");
});

test("Mini-FreshML: a branch that is reached in two ways keeps its variables apart", async () => {
  const { expect } = await after(`calculus freshml
type bool = True of unit | False of unit
type opt = None of unit | Some of name
def pick = fun p(t) = match t with (
  | (True(), (None(), _)) → fresh
  | (False(), (_, None())) → fresh
  | (_, (Some(x), Some(y))) → x
  | _ → fresh)`);
  for (const flag of ["True()", "False()"]) {
    expect("proved", `{a, b} ⊢ pick(${flag}, (Some(a), Some(b))) ⇓ a`);
    expect("false-claim", `{a, b} ⊢ pick(${flag}, (Some(a), Some(b))) ⇓ b`);
  }
});

test("αML: answers that print alike are told apart", async () => {
  const one = "data d = t | o\ndef half = ∃v:d. (v, t)";
  assert.equal(await afterImports("alphaml", one, "data e = t", ["half ⇓ {∃v:d. (v, v)}", "half ⇓ {half}"]), [
    "false-claim",
    "proved",
  ]);
});

test("∇: results that print alike are told apart", async () => {
  const one = `signature exp : type  x : exp  lam : (exp → exp) → exp  twin : type
def K = ⟨lam λy. x⟩
def A = ⟨x⟩
def I = ⟨λy:twin. y⟩`;
  const other = "signature nat : type  x : nat  z : nat  twin : type\ndef B = ⟨x⟩\ndef J = ⟨λy:twin. y⟩";
  const claims = [
    "K ⇓ {⟨lam λy. y⟩}",
    "⟨z⟩ ↦ fst (⟨z⟩, A) ⇓ ⟨z⟩ ↦ fst (⟨z⟩, B)",
    "⟨z⟩ ↦ fst (⟨z⟩, I) ⇓ ⟨z⟩ ↦ fst (⟨z⟩, J)",
    "K | ⟨lam λy. y⟩ ⇓ {K}",
    "K ⇓ {K}",
  ];
  const verdicts = await afterImports("nabla", one, other, claims);
  assert.equal(verdicts, ["false-claim", "false-claim", "false-claim", "false-claim", "proved"]);
});

const nabla = await after(
  "calculus nabla\nsignature nat : type  z : nat  s : nat → nat  exp : type  c : exp",
);
const holding = (part: string) => `(⟨z⟩ ↦ fst (⟨z⟩, ${part}))`;
const [ON_NAT, ON_EXP] = ["(empty : ⟨nat⟩ ⇒ ⟨nat⟩)", "(empty : ⟨exp⟩ ⇒ ⟨nat⟩)"];

test("∇: the type of an `empty` does not tell functions apart", () => {
  const applied = (type: string) => `(⟨z⟩ ↦ empty · (empty · ⟨z⟩ : ${type}))`;
  const pairs = [
    [holding(ON_NAT), holding(ON_EXP)],
    [`(${applied("⟨nat⟩")} : ⟨nat⟩ ⇒ ⟨nat⟩)`, applied("⟨exp⟩")],
  ];
  for (const [one, other] of pairs) {
    nabla.expect("proved", `${one} ≡ ${other}`, `${one} ⇓ {${other}}`, `case ${one} of ${other} ↦ ⟨z⟩ ⇓ _`);
    nabla.expect("false-claim", `${one} ≢ ${other}`, `case ${one} of ${other} ↦ ⟨z⟩ ⇓ {}`);
  }
});

test("∇: where it decides the type of a pattern or a variable, there is no verdict", () => {
  const [one, other] = [ON_NAT, ON_EXP].map((empty) => holding(`${empty} ↦ ⟨z⟩`));
  const matched = `εu ∈ ⟨nat⟩ ⇒ ⟨nat⟩. case ${holding(ON_EXP)} of ${holding("u")} ↦ ⟨z⟩`;
  const passed = `εf ∈ ⟨nat⟩ ⇒ ⟨nat⟩. νy:exp. case ${holding("(empty : □⟨nat⟩ ⇒ ⟨nat⟩)")} of f ↦ pop ⟨z⟩`;
  nabla.expect("unknown", `${one} ≡ ${other}`, `${one} ≢ ${other}`, `${one} ⇓ ${other}`);
  nabla.expect("unknown", `${matched} ⇓ {}`, `${passed} ⇓ {}`);
  nabla.expect("proved", `${one} ≢ ${holding(`${ON_EXP} ↦ ⟨s z⟩`)}`);
});

test("∇: a variable inside a function matches only what has its type", () => {
  const match = (part: string) => `εu ∈ ⟨nat⟩. case ${holding(part)} of ${holding("u")} ↦ u`;
  nabla.expect("proved", `${match("⟨c⟩")} ⇓ {}`, `${match(ON_NAT)} ⇓ {}`, `${match("⟨s z⟩")} ⇓ {⟨s z⟩}`);
  nabla.expect("false-claim", `${holding("⟨c⟩")} ⇓ εu ∈ ⟨nat⟩. ${holding("u")}`);
  nabla.expect("false-claim", `εu ∈ ⟨nat⟩. ${holding("u")} ⇓ ${holding("⟨c⟩")}`);
});

test.run();
