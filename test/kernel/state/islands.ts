// Invariants, shared cells and specs.
import * as K from "../../../src/kernel/index.ts";
import type { Clause, Invariant, Move, Outcome, Sides, Spec } from "../../../src/kernel/state/index.ts";
import { clause, Goal, invariant, related, stated, values, type StateExample } from "./goals.ts";

const [s, t, k] = ["s", "t", "k"].map((label) => K.variable(label, K.INT));
const g = K.variable("g", K.arrow(K.INT, K.INT));
const ZERO = K.integer(0n);

/** Each side has made its cells, and is about to call `f`. */
const START = related(
  "f : unit → unit, x : int ⊢ let c = ref 0 in f (); 1 ≈ let d = ref 0 in let e = ref true in f (); 1",
)
  .ran("c", "d", "e")
  .knowing(s, t, k, g);
const CELLS = "left c ↦ 0, right d ↦ 0, right e ↦ true";
const CALLS = "f (); 1 ~ f (); 1";

const share = (left: string, right: string): Move => ({ rule: "share", ...START.sides(left, right) });
const RISING = invariant({
  state: [s],
  next: [t],
  cases: [clause({ fact: START.term("s ≥ 0"), cells: [START.cell("left", "c", "s")] })],
  later: START.term("s ≤ t"),
  returns: START.term("t ≤ s"),
  safe: START.term("s < 9"),
});
const establish = (parts: Partial<Invariant> = {}, state: K.Term[] = [ZERO]): Move => ({
  rule: "invariant",
  invariant: { ...RISING, ...parts },
  state,
});
const withCase = (expected: string, parts: Partial<Clause>) =>
  START.refuses(expected, establish({ cases: [clause(parts)] }));
const OPENED = START.after(establish(), "s1", "s2", "s3", "I");
const island = OPENED.atom("I");
const close = (given: Sides[] = [], choice: number = 0): Move => ({
  rule: "close",
  island,
  choice,
  values: given,
});
const CLOSED = OPENED.after(close());
const advance = (...state: string[]): Move => ({
  rule: "advance",
  island,
  state: state.map((text) => START.term(text)),
});

/** With the one case of a new invariant, and the move that closes it. */
function closing(parts: Partial<Clause>, ...given: Sides[]) {
  const goal = START.after(establish({ cases: [clause(parts)] }), "s1", "s2", "s3", "I");
  return [goal, { rule: "close", island: goal.atom("I"), choice: 0, values: given }] as const;
}
const refusing = (expected: string, [goal, move]: readonly [Goal, Move]) => goal.refuses(expected, move);
const giving = ([goal, move]: readonly [Goal, Move], ...premises: string[]) => goal.gives(move, ...premises);
const ANY = { variables: [k], cells: [START.cell("left", "c", "k")] };

const ISLANDS = [
  START.gives(share("c", "d"), `${CALLS} [${CELLS}]`),
  START.refuses("sides-differ-in-type", share("c", "e")),
  START.refuses("cell-not-owned", share("d", "d")),
  START.refuses("cell-not-owned", share("c", "c")),
  START.refuses("cell-not-owned", share("f", "f")),

  START.gives(
    establish({ doomed: START.term("s > 9") }),
    [
      "s ≤ s",
      "(if s ≤ s1 ∧ s1 ≤ s2 then s ≤ s2 else true)",
      "(s ≤ s ∧ s ≤ s)",
      "(if (s ≤ s1 ∧ s1 ≤ s) ∧ s1 ≤ s2 ∧ s2 ≤ s1 then s ≤ s2 ∧ s2 ≤ s else true)",
      "(if s > 9 ∧ s ≤ s1 then s1 > 9 else true)",
      "(if s < 9 ∧ s ≤ s1 ∧ s1 ≤ s then s1 < 9 else true)",
      "(if s < 9 then ¬(s > 9) else true)",
    ].join(" ∧ "),
    `${CALLS} [${CELLS}]`,
  ),
  START.refuses("state-size", establish({}, [])),
  START.refuses("state-size", establish({ next: [], later: K.TRUE, returns: K.TRUE })),
  START.refuses("not-an-expression", establish({}, [K.TRUE])),
  START.refuses(
    "variable-type",
    establish({ next: [K.variable("p", K.BOOL)], later: K.TRUE, returns: K.TRUE }),
  ),
  START.refuses("not-new", establish({ next: [s] })),
  START.refuses("not-new", establish({ next: [START.atom("x")] })),
  START.refuses("not-a-variable", establish({ next: [ZERO as never] })),
  START.refuses("not-new", establish(), (label, type) => (type === K.INT ? s : K.variable(label, type))),
  START.refuses("out-of-scope", establish({ safe: START.term("t > 0") })),
  START.refuses("out-of-scope", establish({ doomed: START.term("t > 0") })),
  withCase("out-of-scope", { fact: START.term("t > 0") }),
  withCase("not-a-cell", { cells: [START.cell("left", "c", "true")] }),
  withCase("not-a-cell", { cells: [START.cell("left", "x", "1")] }),
  withCase("not-a-value", { cells: [START.cell("left", "c", "!c")] }),
  withCase("not-a-side", { cells: [START.cell("up" as never, "c", "1")] }),
  withCase("sides-differ-in-type", { shared: [START.sides("c", "e")] }),
  withCase("state-size", { states: [[]] }),

  CLOSED.gives(
    { rule: "open", island },
    `0 ≤ s ∧ s ≤ 0, s ≥ 0 ⊢ ${CALLS} [right d ↦ 0, right e ↦ true, left c ↦ s]`,
  ),
  OPENED.refuses("island-open", { rule: "open", island }),
  CLOSED.refuses("no-such-island", { rule: "open", island: START.atom("x") }),

  OPENED.gives(advance("x"), "0 ≤ x", `${CALLS} [${CELLS}]`),
  OPENED.refuses("state-size", advance("1", "2")),
  CLOSED.refuses("island-not-open", advance("1")),

  OPENED.after(advance("x")).gives(close(), "x ≥ 0 ∧ 0 = x", `${CALLS} [right d ↦ 0, right e ↦ true]`),
  CLOSED.refuses("island-not-open", close()),
  OPENED.refuses("no-such-item", close([], 1)),
  OPENED.refuses("value-count", close([START.sides("1")])),
  // An integer is the same on both sides, whatever the move says.
  giving(
    closing({ variables: [k], cells: [START.cell("right", "d", "k")] }, START.sides("1", "0")),
    "0 = 1",
    `${CALLS} [left c ↦ 0, right e ↦ true]`,
  ),
  giving(closing({ shared: [START.sides("c", "d")] }), "true", "values c ~ d", `${CALLS} [${CELLS}]`),
  refusing("value-type", closing(ANY, START.sides("true", "0"))),
  refusing("value-type", closing(ANY, START.sides("0", "true"))),
  refusing("not-a-value", closing(ANY, START.sides("!c"))),
  refusing("cell-not-owned", closing({ cells: [START.cell("right", "c", "0")] })),
  refusing(
    "cell-not-owned",
    closing({ cells: [START.cell("left", "c", "0"), START.cell("left", "c", "0")] }),
  ),
];

const spec = (before: Partial<Clause>, after: Partial<Outcome>[] = [{}], kept: K.Variable[] = []): Spec => ({
  kept,
  before: clause(before),
  after: after.map(clause),
});
const have = (given: Spec): Move => ({ rule: "have", spec: given });
const CALL = START.sides("f ()");
const CHANGES = spec({ ...CALL, ...ANY, fact: START.term("k ≥ 0") }, [
  { variables: [t], fact: START.term("t > k"), cells: [START.cell("left", "c", "t")] },
]);
const KEEPS = spec(
  { ...CALL, variables: [k], states: [[k]] },
  [{ states: [[START.term("k + 1")]] }],
  [island],
);
const HERE = { left: 1, right: 1 };
const use = (given: Sides[] = [], depths: Move<"use">["depths"] = HERE, index: number = 0): Move => ({
  rule: "use",
  index,
  values: given,
  depths,
});
const AT_ZERO = [START.sides("0")];
const proving = (goal: Goal, given: Spec, measure?: K.Term) =>
  new Goal(goal.premise(0, have(given)).after({ rule: "enter", measure }).judgement);
const ENDLESS = spec(START.sides("(λu:unit. u) ()"));
const AT_ROOT = { left: 0, right: 0 };
const exit = (...given: Sides[]): Move => ({ rule: "exit", choice: 0, values: given });
const COUNTED = proving(START, spec({ ...CALL, variables: [k] }), k);

const h = K.variable("h", K.arrow(K.UNIT, K.UNIT));
const call = (
  template: string,
  variables: K.Variable[] = [h],
  given: Sides[] = [START.sides("f")],
): Move => ({
  rule: "call",
  variables,
  template: START.knowing(h).term(template),
  values: given,
  depths: HERE,
});
const returned = (goal: Goal) => goal.after(call("h ()"), "u").ran();
const RETURNS = exit(START.sides("1"));
const reopened = (goal: Goal) => goal.after({ rule: "open", island }, "now");
const LATER = proving(CLOSED, spec({}));

const NAMED = related("{a} ⊢ a ≈ a");

const SPECS = [
  START.gives(have(CHANGES), "spec f () ~ f ()", `${CALLS} [${CELLS}]`),
  stated("1 ≈ 1").refuses("wrong-judgement", have(spec({}))),
  START.refuses("not-a-result", have(spec(CALL, [CALL]))),
  START.refuses("not-a-result", have(spec(CALL, [START.sides("()", "1")]))),
  START.refuses("no-such-island", have(spec({ states: [[]] }, [], [K.variable("J", K.UNIT)]))),
  NAMED.refuses("no-such-island", have(spec({ states: [[]] }, [], [NAMED.atom("a")]))),
  OPENED.refuses("island-kept-twice", have(spec({ states: [[ZERO], [ZERO]] }, [], [island, island]))),
  OPENED.refuses("state-size", have(spec({}, [], [island]))),
  START.refuses("not-new", have(spec({ variables: [k] }, [{ variables: [k] }]))),
  START.refuses("out-of-scope", have(spec({ fact: START.term("t > 0") }, [{ variables: [t] }]))),

  START.premise(0, have(CHANGES)).gives({ rule: "enter" }, "k ≥ 0 ⊢ f () ~ f () [left c ↦ k]"),
  OPENED.premise(0, have(KEEPS)).gives({ rule: "enter" }, "0 ≤ k ⊢ f () ~ f ()"),
  OPENED.premise(0, have(spec({ states: [[]] }, [], [island]))).refuses("state-size", { rule: "enter" }),
  START.premise(0, have(spec({ states: [[]] }, [], [START.atom("x")]))).refuses("no-such-island", {
    rule: "enter",
  }),
  START.premise(0, have(CHANGES)).refuses("out-of-scope", { rule: "enter", measure: t }),
  START.refuses("wrong-judgement", { rule: "enter" }),

  START.after(have(CHANGES)).gives(
    use(AT_ZERO),
    "0 ≥ 0",
    `t > 0 ⊢ (); 1 ~ (); 1 [right d ↦ 0, right e ↦ true, left c ↦ t]`,
  ),
  OPENED.after(have(KEEPS)).gives(use([START.sides("x")]), "0 = x", `0 ≤ x + 1 ⊢ (); 1 ~ (); 1 [${CELLS}]`),
  START.after(have(spec({ left: CALL.left }))).gives(
    use([], { left: 1 }),
    "true",
    `(); 1 ~ f (); 1 [${CELLS}]`,
  ),
  CLOSED.after(have(KEEPS)).refuses("island-not-open", use(AT_ZERO)),
  OPENED.after(have(spec({ ...CALL, states: [[]] }, [], [island]))).refuses("state-size", use()),
  OPENED.after(have(CHANGES)).refuses("island-open", use(AT_ZERO)),
  CLOSED.after(have(CHANGES)).refuses("cell-not-owned", use(AT_ZERO)),
  START.after(have(CHANGES)).refuses("no-such-item", use(AT_ZERO, HERE, 1)),
  START.after(have(CHANGES)).refuses("no-such-item", use(AT_ZERO, { left: 2, right: 1 })),
  START.after(have(CHANGES)).refuses("terms-differ", use(AT_ZERO, AT_ROOT)),
  START.after(have(CHANGES)).refuses("no-such-focus", use(AT_ZERO, { left: 1 })),
  related("() ≈ ()")
    .after(have(spec({})))
    .refuses("no-such-focus", use([], AT_ROOT)),
  // A spec is no proof of itself.
  proving(START, ENDLESS).refuses("no-step-taken", use([], AT_ROOT)),
  proving(START, ENDLESS)
    .after({ rule: "run", side: "left", steps: 1 })
    .refuses("no-step-taken", use([], AT_ROOT)),
  COUNTED.gives(use([COUNTED.sides("x")], AT_ROOT, 1), "x < k ∧ 0 < k", "() ~ ()"),

  START.gives(call("h ()"), "true", "values f ~ f", `r; 1 ~ r; 1 [${CELLS}]`),
  OPENED.refuses("island-open", call("h ()")),
  START.refuses("out-of-scope", call("f ()", [], [])),
  START.refuses("already-a-value", call("h")),

  returned(START).gives(exit(START.sides("x")), "1 = x ∧ 1 = x"),
  returned(CLOSED).gives(RETURNS, "0 < 9"),
  reopened(returned(CLOSED)).refuses("island-open", RETURNS),
  LATER.gives(exit(), "true"),
  reopened(LATER).after(advance("x")).after(close()).gives(exit(), "now ≤ x ∧ x ≤ now"),
  proving(START, spec({}, [{ also: ENDLESS }])).gives(
    exit(),
    "true",
    "spec (λu:unit. u) () ~ (λu:unit. u) ()",
  ),
  proving(START, spec({}, [{ cells: [START.cell("left", "c", "0")] }])).refuses("cell-not-owned", exit()),
  proving(START, spec({}, [])).refuses("no-such-item", exit()),
  START.refuses("terms-differ", RETURNS),
];

/** After a cell of the caller's has been opened, the goal that what it held is related. */
function fromCell(type: string, steps: readonly ("left" | "right")[]): [Goal, Move] {
  const start = related(`c : (${type}) ref ⊢ 1 + 1 ≈ 1 + 1`);
  const paired = start.after({ rule: "alias", variable: start.atom("c") }, "I");
  const opened = steps.reduce(
    (goal, side) => goal.after({ rule: "run", side, steps: 1 }),
    paired.after({ rule: "open", island: paired.atom("I") }, "v"),
  );
  return [
    new Goal({ ...opened.sequent, claim: { kind: "values", ...opened.sides("v") } }),
    { rule: "known", index: 1 },
  ];
}

const KNOT = related("ref (λx:int. x) ≈ ref (λx:int. x)").ran("c", "d");
const KNOTTED = KNOT.after({ rule: "share", ...KNOT.sides("c", "d") }, "I");
const ITSELF = values("λx:int. x ≈ λx:int. x").after({ rule: "function" });

const GUARDS = [
  giving(fromCell("int → int", ["left", "right"]), "true"),
  giving(fromCell("(int → int) ref × int list", []), "true"),
  refusing("no-step-taken", fromCell("int → int", [])),
  refusing("no-step-taken", fromCell("int → int", ["right"])),
  refusing("no-step-taken", fromCell("'a", [])),
  refusing("no-step-taken", fromCell("int × (o → o) list", [])),
  new Goal({ ...ITSELF.sequent, claim: { kind: "values", ...ITSELF.sequent.related[0] } }).refuses(
    "no-step-taken",
    {
      rule: "known",
      index: 0,
    },
  ),
  KNOTTED.refuses("contents-differ", {
    rule: "close",
    island: KNOTTED.atom("I"),
    choice: 0,
    values: [KNOT.sides("λx:int. 0")],
  }),
];

export const ISLANDS_AND_SPECS: readonly StateExample[] = [...ISLANDS, ...SPECS, ...GUARDS];
