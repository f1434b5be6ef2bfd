// The rules for `≈` and `≉`, what may be stated, and what makes a theorem.
import { byMove, openStep } from "../../../src/derive/state/steps.ts";
import * as K from "../../../src/kernel/index.ts";
import { binary, checkState, operation, statement, valueOf } from "../../../src/kernel/state/index.ts";
import type { Move, Statement, StateStep } from "../../../src/kernel/state/index.ts";
import { readContext, readStatement } from "../../state/reading.ts";
import { ACCEPTED, ofAction } from "../example.ts";
import { Goal, related, stated, type StateExample } from "./goals.ts";

const NOTHING = { names: K.NO_ATOMS, variables: K.NO_ATOMS };
const [x, n] = [K.variable("x", K.INT), K.name("n")];
const WITH_X = { ...NOTHING, variables: K.atomSet([x]) };
const ONE = K.integer(1n);

function stating(expected: string, title: string, ...parts: Parameters<typeof statement>): StateExample {
  return ofAction(`a statement ${title}`, expected, () => statement(...parts));
}

function about(expected: string, title: string, term: K.Term): StateExample {
  return stating(expected, title, "equivalent", WITH_X, term, term);
}

const ignored = (term: K.Term) => K.app(K.lam(K.variable("_", term.type), ONE), term);
const list = K.formed("list", [K.INT]);
const bound = K.variable("y", K.INT);
const generic = K.variable("a", K.typeVariable("'a"));

const FORMS = [
  about(ACCEPTED, "about an integer", binary("add", x, ONE)),
  stating("wrong-judgement", "of ≡", "equal" as never, NOTHING, ONE, ONE),
  stating(
    "not-a-context",
    "with a variable for a name",
    "equivalent",
    { ...NOTHING, names: K.atomSet([x]) as never },
    ONE,
    ONE,
  ),
  stating(
    "not-a-context",
    "with a name for a variable",
    "equivalent",
    { ...NOTHING, variables: K.atomSet([n]) as never },
    ONE,
    ONE,
  ),
  stating("sides-differ-in-type", "at two types", "equivalent", NOTHING, ONE, K.TRUE),
  stating("out-of-scope", "with a stray variable", "equivalent", NOTHING, x, x),
  stating(
    "type-variable-in-refutation",
    "of ≉ at any type",
    "distinct",
    { ...NOTHING, variables: K.atomSet([generic]) },
    ONE,
    ONE,
  ),
  about("not-a-term", "about a forged term", { ...ONE, type: K.INT } as never),
  about("operator-not-applied", "with a bare operator", K.constant("neg", K.arrow(K.INT, K.INT))),
  about("not-a-program", "with a symbolic value", valueOf(binary("add", x, ONE))),
  about("not-code", "with a length", operation("length", K.constant("nil", list), K.INT)),
  about("not-code", "with an expression under its binder", K.lam(bound, valueOf(binary("add", bound, ONE)))),
  about("not-an-expression", "with a known variable", operation("known", x, K.INT)),
  about("not-an-expression", "with a known call", operation("known", ignored(ONE), K.INT)),
  ofAction("an integer that is a number", "constant-type", () => K.integer(1 as never)),
  ofAction("a constant at a forged type", "not-a-type", () => K.constant("nil", { ...list })),
  ofAction("a constant that does not exist", "constant-type", () => K.constant("toString" as never, list)),
  ofAction("a constant at another type", "constant-type", () => K.constant("nil", K.formed("ref", [K.INT]))),
  ofAction("a constant at two types at once", "constant-type", () =>
    K.constant("get", K.arrow(K.formed("ref", [K.INT]), K.BOOL)),
  ),
  ofAction("a type with too many parts", "not-a-type", () => K.formed("ref", [K.INT, K.INT])),
];

const theoremBy = (text: string, move: Move) => checkState(byMove(readStatement(text), move));
const IDENTITY = theoremBy("a : 'a ⊢ (λb:'a. b) a ≈ a", { rule: "beta" });
const lemma = (theorem: K.Theorem<Statement>, type: K.Type = K.INT): Move => ({
  rule: "lemma",
  theorem,
  types: [[K.typeVariable("'a"), type]],
});
const AT_INT = stated("λa:int. (λb:int. b) a ≈ λa:int. a");

function distinguishing(text: string, context: string, endless?: "left" | "right"): [Goal, Move] {
  const goal = stated(text);
  return [goal, { rule: "distinguish", context: readContext(context, goal.judgement as Statement), endless }];
}

const [DIFFERENT, BY_VALUE] = distinguishing("1 ≉ 2", "λv. v = 1");
const refusing = (expected: string, ...parts: Parameters<typeof distinguishing>) =>
  distinguishing(...parts)[0].refuses(expected, distinguishing(...parts)[1]);
const LAMBDAS = stated("x : int ⊢ λy:int. y + x ≈ λz:int. x");

const RULES = [
  stated("λx:int. x + 1 ≈ λy:int. y + 1").gives({ rule: "refl" }),
  stated("1 ≈ 2").refuses("sides-differ", { rule: "refl" }),
  stated("(λx:int list. 1) [] ≈ (λx:o list. 1) []").refuses("sides-differ", { rule: "refl" }),
  stated("(⊥ : int) = ⊥ ≈ (⊥ : o) = ⊥").refuses("sides-differ", { rule: "refl" }),
  stated("1 ≉ 1").refuses("wrong-judgement", { rule: "refl" }),
  related("1 ≈ 1").refuses("wrong-judgement", { rule: "refl" }),
  new Goal({ ...readStatement("1 ≈ 1") }).refuses("wrong-judgement", { rule: "refl" }),
  stated("1 ≈ 2").gives({ rule: "sym" }, "2 ≈ 1"),
  stated("1 ≉ 2").refuses("wrong-judgement", { rule: "sym" }),
  stated("1 ≈ 2").gives({ rule: "trans", middle: K.integer(3n) }, "1 ≈ 3", "3 ≈ 2"),
  stated("1 ≈ 2").refuses("out-of-scope", { rule: "trans", middle: x }),

  stated("(1, 2) ≈ (1, 3)").gives({ rule: "cong", position: 1 }, "2 ≈ 3"),
  stated("(1, 2) ≈ (4, 3)").refuses("sides-differ", { rule: "cong", position: 1 }),
  stated("(1, 2) ≈ (1, 2)").refuses("no-such-item", { rule: "cong", position: 2 }),
  stated("(1, 2) ≈ (1, 2)").refuses("no-such-item", { rule: "cong", position: -1 }),
  stated("(1, 2) ≈ (1, 2)").refuses("no-such-item", { rule: "cong", position: 0.5 }),
  stated("(1, 2).1 ≈ (1, 2).2").refuses("wrong-form", { rule: "cong", position: 0 }),
  stated("1 ≈ 2").refuses("wrong-form", { rule: "cong", position: 0 }),
  stated("1 + 2 ≈ 1 - 2").refuses("operator-not-applied", { rule: "cong", position: 0 }),
  LAMBDAS.gives({ rule: "cong", position: 0 }, "y + x ≈ x"),
  stated("νa. a = a ≈ νb. true").gives({ rule: "cong", position: 0 }, "a = a ≈ true"),
  LAMBDAS.refuses("not-new", { rule: "cong", position: 0 }, () => LAMBDAS.atom("x")),
  LAMBDAS.refuses("variable-type", { rule: "cong", position: 0 }, () => K.variable("p", K.BOOL)),
  stated("νa. a = a ≈ νb. true").refuses("variable-type", { rule: "cong", position: 0 }, () => n as never),

  stated("(λx:int. x + x) 1 ≈ 1 + 1").gives({ rule: "beta" }),
  stated("(λx:int. x + x) 1 ≈ 2").refuses("result-mismatch", { rule: "beta" }),
  stated("(λc:int ref. c = c) (ref 1) ≈ ref 1 = ref 1").refuses("not-a-value", { rule: "beta" }),
  stated("f : int → int ⊢ f 1 ≈ 1").refuses("not-a-redex", { rule: "beta" }),
  stated("(λx:int. x, 1) ≈ (λx:int. x, 1)").refuses("not-a-redex", { rule: "beta" }),

  AT_INT.gives(lemma(IDENTITY)),
  AT_INT.refuses("not-the-lemma", lemma(IDENTITY, K.BOOL)),
  stated("λa:int. (λb:int. b) a ≈ λa:int. 0").refuses("not-the-lemma", lemma(IDENTITY)),
  AT_INT.refuses("not-a-theorem", lemma({ ...IDENTITY })),
  stated("1 ≈ 2").refuses("wrong-judgement", lemma(checkState(byMove(DIFFERENT.judgement, BY_VALUE)))),
  stated("1 ≈ 1").refuses("lemma-has-names", lemma(theoremBy("{a} ⊢ 1 ≈ 1", { rule: "refl" }))),

  stated("{a, b} ⊢ a ≈ b").gives({ rule: "relate" }, "¬(a = b) ⊢ a ~ b"),
  stated("1 ≉ 2").refuses("wrong-judgement", { rule: "relate" }),
  LAMBDAS.refuses("wrong-judgement", BY_VALUE),

  DIFFERENT.gives(BY_VALUE),
  DIFFERENT.gives(distinguishing("1 ≉ 2", "λv. νa. v = 1")[1]),
  stated("⊥ ≉ 1").gives(BY_VALUE),
  stated("2 ≉ 1").gives({ ...BY_VALUE, endless: "left" } as Move, "(λv:int. v = 1) 2 ≈ ⊥"),
  DIFFERENT.refuses("not-a-side", { ...BY_VALUE, endless: "up" } as never),
  refusing("same-result", "1 ≉ 2", "λv. v > 0"),
  refusing("same-result", "1 ≉ 2", "λv. νa. v > 0"),
  refusing("same-result", "(⊥ : int) ≉ ⊥", "λv. true"),
  refusing("same-result", "(⊥ : int) ≉ ⊥", "λv. true", "left"),
  DIFFERENT.refuses("program-not-boolean", { rule: "distinguish", context: DIFFERENT.term("λv:int. 1") }),
  DIFFERENT.refuses("type-variable-in-refutation", {
    rule: "distinguish",
    context: DIFFERENT.term("λv:int. (λa:'a. a); v = 1"),
  }),
  stated("x : int ⊢ x ≉ x")
    .knowing(x)
    .refuses("out-of-scope", {
      rule: "distinguish",
      context: DIFFERENT.knowing(x).term("λf:int → int. f x = 0"),
    }),
  DIFFERENT.refuses("unknown-rule", { rule: "constructor" } as never),
];

const [SAME, OTHER] = [readStatement("1 ≈ 1"), readStatement("1 ≈ 2")];
const REFL = byMove(SAME, { rule: "refl" });
const SYM = byMove(SAME, { rule: "sym" }, (goal) => byMove(goal, { rule: "refl" }));
const checking = (expected: string, title: string, step: StateStep) =>
  ofAction(`a derivation ${title}`, expected, () => checkState(step));
const ABSURD = related("1 ≈ 1").premise(0, { rule: "split", formula: K.FALSE }).judgement;

const DERIVATIONS = [
  checking(ACCEPTED, "of two steps", SYM),
  checking("unknown-rule", "with a hole", openStep(SAME)),
  checking("unknown-rule", "whose move is of another rule", { ...REFL, rule: "sym" }),
  checking("premise-count", "with a premise too many", { ...REFL, premises: [SYM] }),
  checking("premise-count", "without its premise", { ...byMove(OTHER, { rule: "sym" }), premises: [] }),
  checking("premise-mismatch", "with another premise", {
    ...byMove(OTHER, { rule: "sym" }),
    premises: [REFL],
  }),
  checking("sides-differ", "whose move was made on another goal", {
    ...byMove(SAME, { rule: "refl" }),
    conclusion: OTHER,
  }),
  checking("wrong-judgement", "of a sequent", byMove(ABSURD, { rule: "arithmetic", witness: [] })),
];

export const STATEMENTS: readonly StateExample[] = [...FORMS, ...RULES, ...DERIVATIONS];
