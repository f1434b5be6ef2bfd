import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { after, checkExamples, nest, range } from "../searching.ts";

const test = suite("∇-calculus claims");
const PRELUDE = `import "./terms.nup"
import "./binders.nup"
signature void : type  wrapped : type  wrap : (void → void) → wrapped  both : type  pair : (nat → nat) → nat → both
def loop : ⟨nat⟩ = loop
def numbers : ⟨nat⟩ = numbers | ⟨s⟩ ∘ numbers | ⟨z⟩
def double : ⟨nat⟩ ⇒ ⟨nat⟩ = ⟨z⟩ ↦ ⟨z⟩ | εn:nat. ⟨s n⟩ ↦ ⟨λx. s (s x)⟩ ∘ (double · ⟨n⟩)
def adder : ⟨nat⟩ ⇒ ⟨nat → nat⟩ = ⟨z⟩ ↦ ⟨s⟩ | εn:nat. ⟨s n⟩ ↦ ⟨λf x. f (f x)⟩ ∘ (adder · ⟨n⟩)
def flexible = εF:nat → nat. ⟨F z⟩ ↦ ⟨F⟩`;
const { holds, gives, refuses, evaluate, declare } = await after("nabla", PRELUDE);
const brief = await after("nabla", PRELUDE, 20_000);
const numeral = (n: number) => `⟨${nest(n, "(s ", "z", ")")}⟩`;

test("the paper's examples are proved, and their statements read back", async () => {
  assert.ok((await checkExamples("nabla")) >= 20);
});

test("a claim names its procedure and its steps", () => {
  const claims = ["I ∈ ⟨exp⟩", "I | C ⇓ C", "I | C ⇓ {C, I} by auto"].map(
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
    "eps f:exp->exp. nu x:exp. (nabla y:exp. <f y> |-> (pop <lam> <*> <f> : box <exp>)) @ <(\\u. u) x> ==> {I}",
    "fix f : <nat> * <nat> => <nat>. \\p. fst p : <nat> * <nat> => <nat>",
  );
});

test("false claims are refused", () => {
  gives(
    "false-claim",
    "I : ⟨nat⟩",
    "I ⇓ C",
    "I ⇓ {}",
    "I | C ⇓ {I}",
    "I ⇓ {I, C}",
    "I ⇓ (empty · I)",
    "minus · ⟨z⟩ · ⟨s z⟩ ⇓ _",
    "C ⇓ ⟨lam λx. lam λy. y⟩",
    "dbtrans · C ⇓ ⟨lm (lm (var (s z)))⟩",
    "εn:nat. ⟨n⟩ ⇓ {⟨z⟩, ⟨s z⟩}",
    "εn:nat. (⟨n⟩, ⟨n⟩) ⇓ εm n:nat. (⟨m⟩, ⟨n⟩)",
    "numbers ⇓ {⟨z⟩}",
    "I ↦ I ⇓ I ↦ C",
  );
});

test("results that leave an object to ε stand for all their instances", () => {
  holds(
    "εn:nat. ⟨n⟩ ⇓ ⟨s z⟩",
    "εn:nat. ⟨n⟩ ⇓ {⟨z⟩, εm:nat. ⟨s m⟩}",
    "εf:bool → bool. ⟨f⟩ ⇓ {⟨λx. x⟩, ⟨λx. true⟩, ⟨λx. false⟩}",
  );
});

test("ε and ∇ need something to choose", () => {
  holds(
    "εx:void. I ⇓ {}",
    "εx:wrapped. I ⇓ {I}",
    "εx:((void → i) → void) → void. I ⇓ {}",
    "εx:(void → i) → void → i. I ⇓ {I}",
    "νp:void. εx:void. pop I ⇓ {I}",
    "∇x:exp. I ⇓ {}",
    "νp:nat. ∇x:exp. pop I ⇓ {}",
    "νp:exp. pop ∇x:exp. I ⇓ {}",
    "εF:exp → exp → exp. νp q:exp. ∇x:exp. case ⟨x⟩ of ⟨F p q⟩ ↦ pop pop ⟨F⟩ ⇓ {⟨λp q. p⟩, ⟨λp q. q⟩}",
  );
});

test("parameters are distinct, and are compared by matching", () => {
  holds(
    "νa:exp. νb:exp. case ⟨a⟩ of ⟨b⟩ ↦ pop pop ⟨true⟩ ⇓ {}",
    "νa:exp. case ⟨a⟩ of ⟨a⟩ ↦ pop ⟨true⟩ ⇓ {⟨true⟩}",
    "νn:exp. let f = lambda u. ⟨n⟩ in case f · I of f · I ↦ pop ⟨true⟩ end ⇓ {⟨true⟩}",
  );
});

test("unification prunes, raises and checks for cycles", () => {
  holds(
    "εn:nat. case ⟨s n⟩ of ⟨n⟩ ↦ I ⇓ {}",
    "εF:exp → exp → exp. case ⟨λx y. F y x⟩ of ⟨F⟩ ↦ ⟨F⟩ ⇓ {εe:exp. ⟨λx:exp. λy:exp. e⟩}",
    "εF:exp → exp. νp:exp. εe:exp. case ⟨app e e⟩ of ⟨F p⟩ ↦ case ⟨p⟩ of ⟨e⟩ ↦ pop ⟨F⟩ ⇓ {⟨λx. app x x⟩}",
    "εd:exp. νp:exp. εe:exp. case ⟨app e e⟩ of ⟨d⟩ ↦ case ⟨p⟩ of ⟨e⟩ ↦ pop ⟨d⟩ ⇓ {}",
    "εF:(exp → exp) → exp. νf:exp → exp. case ⟨f (f I)⟩ of ⟨F (λx. f x)⟩ ↦ pop ⟨F⟩ ⇓ {⟨λf. f (f I)⟩}",
    "εF:nat → nat. case ⟨pair s (s z)⟩ of ⟨pair F (F z)⟩ ↦ ⟨F⟩ ⇓ {⟨s⟩}",
  );
});

test("functions are equal only if they are written alike", () => {
  holds(
    "(plus ↦ I) · plus ⇓ {I}",
    "(plus ↦ I) · minus ⇓ {}",
    "((εn:nat. ⟨n⟩ ↦ ⟨n⟩) ↦ I) · (εm:nat. ⟨m⟩ ↦ ⟨m⟩) ⇓ {I}",
    "εn:nat. ((I ↦ ⟨s n⟩) ↦ ⟨n⟩) · (I ↦ ⟨s z⟩) ⇓ {⟨z⟩}",
    "εu ∈ ⟨nat⟩. ((I ↦ u) ↦ u) · (I ↦ ⟨s⟩ ∘ ⟨z⟩) ⇓ {⟨s z⟩}",
    "εn:nat. ((εm:nat. I ↦ ⟨n⟩) ↦ ⟨n⟩) · (εm:nat. I ↦ ⟨m⟩) ⇓ {}",
  );
});

test("a variable for an expression cannot carry a parameter out", () => {
  holds(
    "εv ∈ ⟨exp⟩. νx:exp. case ⟨x⟩ of v ↦ pop v ⇓ {}",
    "εv ∈ ⟨exp⟩ ⋆ ⟨exp⟩. νx:exp. case (I, fst (C, ⟨x⟩)) of v ↦ pop v ⇓ {(I, C)}",
    "εf ∈ ⟨exp⟩ ⇒ ⟨exp⟩. νx:exp. case I ↦ ⟨x⟩ of f ↦ pop f · I ⇓ {}",
    "εf ∈ ⟨exp⟩ ⇒ ⟨exp⟩. νx:exp. case I ↦ νy:exp. pop C of f ↦ pop f · I ⇓ {C}",
    "εf ∈ ⟨exp⟩ ⇒ ⟨exp⟩. νx:exp. case I ↦ (pop I ↦ C) · pop I of f ↦ pop f · I ⇓ {}",
    "εf ∈ ⟨exp⟩ ⇒ ⟨exp⟩. νx:exp. εe:exp. case I ↦ ⟨e⟩ of f ↦ case ⟨x⟩ of ⟨e⟩ ↦ pop f · I ⇓ {}",
  );
});

test("a diverging branch hides no result, and is never taken for none", () => {
  holds("loop | ⟨z⟩ ⇓ ⟨z⟩", `numbers ⇓ ${numeral(4)}`, "(lambda u. I) · loop ⇓ {I}", "fst (I, loop) ⇓ {I}");
  brief.gives("unknown", "loop ⇓ {}", "loop ⇓ _", "loop | ⟨z⟩ ⇓ {⟨z⟩}", "double · loop ⇓ {}");
  gives("unknown", "εu ∈ ⟨nat⟩. u ⇓ {}", "εu ∈ ⟨nat⟩. (u ↦ u) · (⟨z⟩ | ⟨s⟩ ∘ u) ⇓ {}");
});

test("a match outside the pattern fragment is an error, not a failure", () => {
  refuses("theorem t : εF:nat → nat. case ⟨z⟩ of ⟨F z⟩ ↦ I ⇓ {}", "not-a-pattern", "⟨F z⟩", /distinct/);
  refuses(
    "theorem t : νx:nat. εF:nat → nat. case ⟨x⟩ of ⟨F x⟩ ↦ pop I ⇓ {I}",
    "not-a-pattern",
    "⟨F x⟩",
    /outside the `ν`/,
  );
  refuses("theorem t : flexible · ⟨z⟩ ⇓ {}", "not-a-pattern", "flexible · ⟨z⟩", /`⟨F z⟩`/);
  holds("flexible · ⟨z⟩ | ⟨s⟩ ⇓ ⟨s⟩");
});

test("results print in canonical form", () => {
  const answers = (text: string) => evaluate(text).answers;
  assert.equal(answers("⟨lam (app I)⟩"), ["⟨lam (λx:exp. app (lam (λy:exp. y)) x)⟩"]);
  assert.equal(answers("εn:nat. (⟨s n⟩, ⟨true⟩ | ⟨false⟩)"), [
    "εm:nat. (⟨s m⟩, ⟨true⟩)",
    "εm:nat. (⟨s m⟩, ⟨false⟩)",
  ]);
  assert.equal(answers("double"), ["⟨z⟩ ↦ ⟨z⟩", "εm:nat. ⟨s m⟩ ↦ ⟨λx:nat. s (s x)⟩ ∘ (double · ⟨m⟩)"]);
  for (const name of ["plus", "par", "convert", "iterate", "trans"])
    holds(`${name} ⇓ {${answers(name)?.join(", ")}}`);
  assert.is(brief.evaluate("numbers").exhaustive, false);
});

test("errors are located, and say what to do", () => {
  refuses("def f = lambda u ∈ ⟨exp⟩. νn:exp. pop ⟨n⟩", "escape", "n", /would escape/);
  refuses("def f = νx:exp. εe:exp. pop ⟨e⟩", "escape", "e", /outside `νx`/);
  refuses("def f = νx:exp. let u = ⟨x⟩ in pop u end", "escape", "u", /outside `νx`/);
  refuses("def f = νx:exp. pop νy:exp. case ⟨x⟩ of ⟨y⟩ ↦ pop I", "escape", "x", /would escape/);
  refuses("def f = νx:exp. ⟨x⟩", "type-mismatch", "⟨x⟩", /`pop`/);
  refuses("def f = pop I", "misplaced", "pop I", /`ν`/);
  refuses("def f : □⟨exp⟩ = f", "type-mismatch", "□⟨exp⟩", /previous scope/);
  refuses("def f = plus · I", "type-mismatch", "I", /`⟨nat⟩` is needed/);
  refuses("def f = plus ⟨z⟩", "syntax", "⟨", /`·`/);
  refuses("def f = plus · z", "type-mismatch", "z", /Write `⟨z⟩`/);
  refuses("def f = ⟨s loop⟩", "type-mismatch", "loop", /`∘`/);
  refuses("def f = ⟨lma λx. x⟩", "unknown-identifier", "lma", /Did you mean `lam`/);
  refuses("def f = cntvr", "unknown-identifier", "cntvr", /Did you mean `cntvar`/);
  refuses("def f = εx:nt. I", "unknown-type", "nt", /Did you mean `nat`/);
  refuses("def f = ⟨λx. x⟩", "ambiguous-type", "x", /Give a type/);
  refuses("def f = case I of I ↦ I | C ↦ C", "type-mismatch", "C ↦ C", /bracket inner ones/);
  refuses("signature one : nat", "misplaced", "one", /already fixed/);
});

test("nesting of 2,000 works, and a run may go far deeper", () => {
  const binders = `⟨${range(2000)
    .map((n) => `lam λx${n}. `)
    .join("")}x0⟩`;
  const pairs = nest(2000, "(I, ", "I", ")");
  holds(
    `${nest(2000, "⟨s⟩ ∘ (", "⟨z⟩", ")")} ⇓ {${numeral(2000)}}`,
    `${nest(2000, "plus · (", "⟨z⟩", ") · ⟨z⟩")} ⇓ {⟨z⟩}`,
    `${nest(2000, "let u = I in ", "u", " end")} ⇓ {I}`,
    `${nest(2000, "νx:nat. ", nest(2000, "pop ", "I"))} ⇓ {I}`,
    `${pairs} ⇓ {${pairs}}`,
    `cntlam · ${binders} ⇓ {${numeral(2000)}}`,
    `double · (adder · ${numeral(14)} ∘ ⟨z⟩) ⇓ {adder · ${numeral(15)} ∘ ⟨z⟩}`,
  );
  gives("limit", `${nest(50_000, "(", "I", ")")} ⇓ _`);
});

test.run();
