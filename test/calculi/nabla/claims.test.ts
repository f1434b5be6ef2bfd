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
const { holds, gives, refuses, evaluate, declare, trace } = await after("nabla", PRELUDE);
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
    "εf:bool → bool. (⟨f true⟩, ⟨f false⟩) ⇓ (⟨false⟩, ⟨true⟩)",
    "I ↦ I ⇓ I ↦ C",
  );
});

test("results that leave an object to ε stand for all their instances", () => {
  holds(
    "εn:nat. ⟨n⟩ ⇓ ⟨s z⟩",
    "εf:nat → nat. ⟨f z⟩ ⇓ {εn:nat. ⟨n⟩}",
    "εf:bool → bool. I ↦ ⟨f true⟩ ⇓ {I ↦ ⟨true⟩, I ↦ ⟨false⟩}",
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

test("an argument that leaves a ν is still passed by name", () => {
  const twice = "pop (case (u, u) of (⟨true⟩, ⟨false⟩) ↦ ⟨z⟩)";
  const passing = (argument: string, body = twice, type = "⟨bool⟩") =>
    `εu ∈ ${type}. νx:exp. case ${argument} of u ↦ ${body}`;
  const both = [
    "(⟨true⟩ | ⟨false⟩)",
    "fst (⟨true⟩ | ⟨false⟩, ⟨x⟩)",
    "(εb:bool. ⟨b⟩)",
    "(∇y:exp. (⟨true⟩ | ⟨false⟩))",
  ];
  for (const argument of both) {
    holds(`${passing(argument)} ⇓ {⟨z⟩}`);
    gives("false-claim", `${passing(argument)} ⇓ {}`);
  }
  holds(
    `${passing("loop", "pop I", "⟨nat⟩")} ⇓ {I}`,
    `${passing("(I, loop)", "pop fst u", "⟨exp⟩ ⋆ ⟨nat⟩")} ⇓ {I}`,
    `${passing("(⟨x⟩ | I | C)", "pop (u, u)", "⟨exp⟩")} ⇓ {(I, I), (I, C), (C, I), (C, C)}`,
    `${passing("((I, I) | (C, C) | (C, ⟨x⟩))", "pop u", "⟨exp⟩ ⋆ ⟨exp⟩")} ⇓ {(I, I), (C, C)}`,
    `${passing("(cntvar · I)", "pop (u, u)", "⟨nat⟩")} ⇓ {(⟨s z⟩, ⟨s z⟩)}`,
    `${passing("(εe:exp. ⟨e⟩)", "pop νy:exp. case u of ⟨y⟩ ↦ pop I", "⟨exp⟩")} ⇓ {I}`,
    `${passing("(⟨x⟩ | I)", "pop νy:exp. case u of ⟨y⟩ ↦ pop I", "⟨exp⟩")} ⇓ {}`,
    `${passing("(⟨true⟩ | ⟨false⟩)", "pop (I ↦ u)")} ⇓ {I ↦ (⟨true⟩ | ⟨false⟩)}`,
    `${passing("fst (I, ⟨x⟩)", "pop (I ↦ u)", "⟨exp⟩")} ⇓ I ↦ I`,
    "εu ∈ ⟨exp⟩. νx:exp. εe:exp. case ⟨e⟩ | I of u ↦ case ⟨x⟩ of ⟨e⟩ ↦ pop u ⇓ {I}",
    "εu ∈ ⟨exp⟩. νx:exp. εv ∈ ⟨exp⟩. νy:exp. case ⟨x⟩ | ⟨y⟩ | I | C of v ↦ pop case v of u ↦ pop (u, u) ⇓ (I, C)",
  );
  gives(
    "unknown",
    `${passing("fst (I | C, ⟨x⟩)", "pop (I ↦ u)", "⟨exp⟩")} ⇓ {I ↦ I, I ↦ C}`,
    `${passing("fst (I | C, ⟨x⟩)", "pop (case (u, u) of (I, C) ↦ I ↦ u)", "⟨exp⟩")} ⇓ I ↦ I`,
    `${passing("fst (I, ⟨x⟩)", "pop ((I ↦ u) ↦ I) · (I ↦ fst (I, I))", "⟨exp⟩")} ⇓ {}`,
    `${passing("⟨app x⟩ ∘ u", "pop I", "⟨exp⟩")} ⇓ {}`,
    `${passing("pop I", "u", "□⟨exp⟩")} ⇓ {}`,
  );
});

test("only `empty` needs a valid type, whether that is written or inferred", () => {
  gives(
    "type-mismatch",
    "empty · (lambda u. (νx:exp. u : ⟨nat⟩)) : ⟨nat⟩",
    "empty : □⟨nat⟩ ⇒ ⟨nat⟩",
    "νx:exp. empty · (lambda u. (νy w:exp. u : ⟨nat⟩)) : ⟨nat⟩",
    "νx:exp. pop νy:exp. pop (empty · (lambda u ∈ □⟨nat⟩. I)) : ⟨nat⟩",
  );
  holds(
    "(lambda u ∈ □⟨nat⟩. νx:exp. u) ⇓ _",
    "(lambda u. νx:exp. u) : □⟨nat⟩ ⇒ ⟨nat⟩",
    "νy:exp. empty · (lambda u. (νx:exp. u : ⟨nat⟩)) : ⟨nat⟩",
    "εf ∈ ⟨exp⟩ ⇒ ⟨exp⟩. νx:exp. case I ↦ empty · (lambda u ∈ □⟨nat⟩. I) of f ↦ pop I ⇓ {}",
  );
});

test("a match outside the pattern fragment waits, and then tries each head", () => {
  holds(
    "(εF:nat → nat. (⟨F z⟩, ⟨F⟩) ↦ ⟨true⟩) · (⟨s z⟩, ⟨s⟩) ⇓ {⟨true⟩}",
    "(εF:nat → nat. (⟨F z⟩, ⟨F⟩) ↦ ⟨true⟩) · (⟨z⟩, ⟨s⟩) ⇓ {}",
    "(εF:nat → nat. ⟨F z⟩ ↦ ⟨F⟩ ↦ ⟨true⟩) · ⟨s z⟩ · ⟨s⟩ ⇓ {⟨true⟩}",
    "flexible · ⟨s z⟩ ⇓ {⟨s⟩, ⟨λx. s z⟩}",
    "εF:nat → nat. case ⟨s z⟩ of ⟨F z⟩ ↦ double · ⟨F (s z)⟩ ⇓ {⟨s (s z)⟩, ⟨s (s (s (s z)))⟩}",
    "εF:nat → nat. case ⟨z⟩ of ⟨F (s z)⟩ ↦ ⟨F⟩ ⇓ {⟨λx. z⟩}",
    "εF:nat → nat. case ⟨F z⟩ of ⟨F z⟩ ↦ I ⇓ {I}",
    "εF:nat → nat. case ⟨F (s z)⟩ of ⟨s (F z)⟩ ↦ ⟨F⟩ ⇓ ⟨λx. s (s x)⟩",
    "εF:(nat → nat) → nat. case ⟨s z⟩ of ⟨F s⟩ ↦ ⟨F⟩ ⇓ {⟨λf. f z⟩, ⟨λf. s z⟩}",
    "εG:i → i → o. νx:i. εF:i → o. case ⟨eq x x⟩ of ⟨F x⟩ ↦ case ⟨F⟩ of ⟨G x⟩ ↦ pop ⟨G⟩ ⇓ {⟨eq⟩, ⟨λx y. eq y x⟩, ⟨λx y. eq x x⟩, ⟨λx y. eq y y⟩}",
    "εF:exp → exp. νx:exp. case ⟨x⟩ of ⟨F I⟩ ↦ pop I ⇓ {}",
    "εF:exp → exp. νx:exp. ∇y:exp. case ⟨y⟩ of ⟨F (app x x)⟩ ↦ pop I ⇓ {}",
  );
  gives("false-claim", "flexible · ⟨z⟩ ⇓ {}", "flexible · ⟨s z⟩ ⇓ {⟨s⟩}", "flexible · ⟨s z⟩ ⇓ ⟨λx. x⟩");
  brief.gives("unknown", "εF:nat → nat. case ⟨F (s z)⟩ of ⟨s (F z)⟩ ↦ I ⇓ {I}");
  refuses("theorem t : εF G:nat → nat. case ⟨G z⟩ of ⟨F z⟩ ↦ I ⇓ {}", "not-a-pattern", "⟨F z⟩", /distinct/);
  refuses(
    "theorem t : εG:nat → nat. flexible · ⟨G z⟩ ⇓ {}",
    "not-a-pattern",
    "εG:nat → nat. flexible · ⟨G z⟩",
    /`⟨F z⟩`/,
  );
});

test("the objects of a context are parameters", () => {
  holds(
    "x : exp ⊢ cntvar · ⟨app x x⟩ ⇓ {⟨s (s z)⟩}",
    "x y : exp |- ∇p:exp. ⟨p⟩ ⇓ {⟨x⟩, ⟨y⟩}",
    "x y : exp ⊢ ∇p:exp. I ↦ ⟨p⟩ ⇓ {I ↦ ⟨x⟩, I ↦ ⟨y⟩}",
    "x y : exp ⊢ ⟨x⟩ ≢ ⟨y⟩",
    "b : bool ⊢ εc:bool. ⟨c⟩ ⇓ {⟨true⟩, ⟨false⟩, ⟨b⟩}",
    "v : void ⊢ εw:void. ⟨w⟩ ⇓ {⟨v⟩}",
    "x : exp ⊢ ⟨lam λy. app x y⟩ ⇓ {⟨lam (app x)⟩}",
    "x : exp ⊢ εF:exp → exp. case ⟨x⟩ of ⟨F x⟩ ↦ ⟨F⟩ ⇓ {⟨λy. y⟩, ⟨λy. x⟩}",
    "x : exp ⊢ εu ∈ ⟨exp⟩. νy:exp. case ⟨x⟩ | ⟨y⟩ of u ↦ pop u ⇓ {⟨x⟩}",
    "x : exp, u ∈ ⟨exp⟩ ⇒ ⟨nat⟩ ⊢ u · ⟨x⟩ : ⟨nat⟩",
    "⊢ I ⇓ {I}",
    "I |-- a comment\n C ⇓ C",
  );
  gives(
    "false-claim",
    "x : exp ⊢ ⟨lam λy. x⟩ ⇓ I",
    "x : exp ⊢ ∇p:exp. ⟨p⟩ ⇓ I",
    "b : bool ⊢ εc:bool. ⟨c⟩ ⇓ {⟨true⟩, ⟨false⟩}",
    "n : nat ⊢ plus · ⟨n⟩ · ⟨z⟩ ⇓ _",
  );
  gives("duplicate-name", "z : nat ⊢ ⟨z⟩ ⇓ _", "x x : exp ⊢ I ⇓ _");
  gives("not-closed", "u ∈ ⟨exp⟩ ⊢ u ⇓ _");
  assert.equal(evaluate("x : exp ⊢ ⟨lam (app x)⟩").answers, ["⟨lam (λy:exp. app x y)⟩"]);
});

test("≡ is Figure 5: a result in common, or functions that are written alike", () => {
  const equal = [
    ["plus · ⟨s z⟩ · ⟨s z⟩", "⟨s (s z)⟩"],
    ["I | C", "C"],
    ["⟨s⟩", "⟨λx. s x⟩"],
    ["(I | C, plus)", "(C, plus)"],
    ["numbers", "⟨s (s z)⟩"],
    ["εn:nat. ⟨s n⟩", "εm:nat. ⟨s (s m)⟩"],
    ["(empty : ⟨nat⟩ ⇒ ⟨nat⟩)", "empty"],
    ["εn:nat. ⟨n⟩ ↦ I", "εm:nat. ⟨m⟩ ↦ I"],
  ];
  const unequal = [
    ["I", "C"],
    ["minus · ⟨z⟩ · ⟨s z⟩", "minus · ⟨z⟩ · ⟨s z⟩"],
    ["εn:nat. ⟨n⟩ ↦ I", "⟨z⟩ ↦ I"],
    ["fst (plus, I)", "plus"],
    ["εn:nat. (⟨n⟩, ⟨s n⟩)", "εm:nat. (⟨m⟩, ⟨m⟩)"],
  ];
  for (const [pairs, holding, failing] of [
    [equal, "≡", "≢"],
    [unequal, "!=", "=="],
  ] as const)
    for (const [one, other] of pairs) {
      holds(`${one} ${holding} ${other}`, `${other} ${holding} ${one}`);
      gives("false-claim", `${one} ${failing} ${other}`);
    }
  brief.gives("unknown", "loop ≡ loop", "loop ≢ loop", "εu ∈ ⟨nat⟩. (u, I) ≡ (minus · ⟨z⟩ · ⟨s z⟩, I)");
  gives("type-mismatch", "I ≡ ⟨z⟩");
});

test("a function that leaves something to ε stands for its instances", () => {
  holds(
    "εn:nat. ⟨s n⟩ ↦ ⟨n⟩ ⇓ ⟨s z⟩ ↦ ⟨z⟩",
    "εb:bool. ⟨b⟩ ↦ ⟨b⟩ ⇓ {⟨true⟩ ↦ ⟨true⟩, ⟨false⟩ ↦ ⟨false⟩}",
    "εn:nat. (⟨n⟩, I ↦ ⟨n⟩) ⇓ {(⟨z⟩, I ↦ ⟨z⟩), εm:nat. (⟨s m⟩, I ↦ ⟨s m⟩)}",
    "εn:nat. I ↦ εm:nat. ⟨m⟩ ↦ ⟨n⟩ ⇓ I ↦ εk:nat. ⟨k⟩ ↦ ⟨z⟩",
    "lambda u ∈ ⟨exp⟩. u ⇓ (I | C) ↦ (I | C)",
    "double ⇓ ⟨s z⟩ ↦ ⟨λx. s (s x)⟩ ∘ (double · ⟨z⟩)",
  );
  gives(
    "false-claim",
    "εn:nat. ⟨s n⟩ ↦ ⟨n⟩ ⇓ ⟨s z⟩ ↦ ⟨s z⟩",
    "εb:bool. ⟨b⟩ ↦ ⟨b⟩ ⇓ {⟨true⟩ ↦ ⟨true⟩}",
    "εn:nat. I ↦ εm:nat. ⟨m⟩ ↦ ⟨n⟩ ⇓ I ↦ εk:nat. ⟨k⟩ ↦ ⟨k⟩",
    "εn:nat. ⟨n⟩ ↦ ⟨n⟩ ⇓ εn m:nat. ⟨n⟩ ↦ ⟨m⟩",
    "lambda u ∈ ⟨exp⟩. u ⇓ I ↦ C",
    "lambda u ∈ ⟨exp⟩. u ⇓ {εe:exp. ⟨e⟩ ↦ ⟨e⟩}",
    "εu ∈ ⟨exp⟩. I ↦ εe:exp. u ⇓ I ↦ εe:exp. ⟨e⟩",
  );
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

test("a trace shows each branch, with its reductions and matches", () => {
  const { steps, complete } = trace("εn:nat. νx:nat. case ⟨x⟩ | ⟨s z⟩ of ⟨n⟩ ↦ pop ⟨n⟩");
  assert.equal(
    steps.slice(1).map(({ branch, rule, term }) => [branch, rule, term].join(" ").trim()),
    [
      "rednew (⟨m⟩ ↦ pop ⟨m⟩) · (⟨x_1⟩ | ⟨s z⟩)",
      ...["1 redalt ⟨x_1⟩", "1 no match ⟨m⟩ ≡ ⟨x_1⟩", "2 redalt ⟨s z⟩", "2 match ⟨m⟩ ≡ ⟨s z⟩"],
      ...["2 redbeta pop ⟨s z⟩", "2 rednupop ⟨s z⟩", "2 result ⟨s z⟩"],
    ],
  );
  assert.equal([complete, trace("loop").complete, brief.trace("numbers").complete], [true, false, false]);
  assert.is(trace("εu ∈ ⟨nat⟩. u").steps.at(-1)?.rule, "unknown (guess)");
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
