// The rules that split a sequent, run a side, and relate values.
import * as K from "../../../src/kernel/index.ts";
import {
  binary,
  equationsBetween,
  lengthOf as lengthOfValue,
  operation,
  premisesOf,
  replaceFocus,
  type Move,
} from "../../../src/kernel/state/index.ts";
import { ACCEPTED, ofAction } from "../example.ts";
import { clause, Goal, invariant, related, stated, values, type StateExample } from "./goals.ts";

const OPEN = related(
  "x : int, p : o, f : int → int, l : int list, a : ν, c : int ref, t : int × int ⊢ x ≈ 0",
);
const splitOn = (formula: K.Term): Move => ({ rule: "split", formula });
const notAFormula = (text: string) => OPEN.refuses("not-an-expression", splitOn(OPEN.term(text)));
const lengthOf = (text: string) => binary("gt", operation("length", OPEN.term(text), K.INT), K.integer(0n));
const FACT = OPEN.premise(0, { rule: "exit", choice: 0, values: [OPEN.sides("x")] });
const ONE_LINE: Move = { rule: "arithmetic", witness: [] };

const SPLITS = [
  OPEN.premise(0, splitOn(K.FALSE)).gives(ONE_LINE),
  OPEN.premise(0, splitOn(OPEN.term("x > 0"))).refuses("not-refuted", ONE_LINE),
  // What is claimed is denied, and not assumed.
  FACT.refuses("not-a-bound", ONE_LINE),
  stated("1 ≈ 1").refuses("wrong-judgement", ONE_LINE),
  OPEN.gives(splitOn(OPEN.term("x > 0")), "x > 0 ⊢ x ~ 0", "¬(x > 0) ⊢ x ~ 0"),
  OPEN.gives(splitOn(lengthOf("l")), "length l > 0 ⊢ x ~ 0", "¬(length l > 0) ⊢ x ~ 0"),
  OPEN.refuses("not-an-expression", splitOn(lengthOf("f 1 :: l"))),
  ofAction("a formula that is new to the kernel", ACCEPTED, () =>
    premisesOf(OPEN.judgement, splitOn(OPEN.term("x + 1 > 0"))),
  ),
  ofAction("the length of a list whose tail is unknown", "not-an-expression", () =>
    lengthOfValue(
      operation("cons", K.variable("t", K.product(K.INT, OPEN.atom("l").type)), OPEN.atom("l").type),
    ),
  ),
  OPEN.refuses("out-of-scope", splitOn(K.variable("q", K.BOOL))),
  ...["x", "f x = 0", "f x > 0", "!c > 0", "-x > 0", "c = c", "a = new", "() = ()", "t.1 = 0"].map(
    notAFormula,
  ),
  ...["(if p then 1 else 2) = x", "p ∧ f x = 0", "(⊥ : o)"].map(notAFormula),
  OPEN.refuses("not-an-expression", splitOn(operation("lt", OPEN.term("t"), K.BOOL))),
  OPEN.refuses("not-an-expression", splitOn(operation("lt", OPEN.term("if p then (1, 2) else t"), K.BOOL))),
  OPEN.gives({ rule: "directions" }, "x ~ 0", "x ~ 0"),
  stated("1 ≈ 1").refuses("wrong-judgement", { rule: "directions" }),
];

const on = (text: string, rule: "cases" | "alias", label: string) => {
  const goal = related(text);
  return [goal, { rule, variable: goal.atom(label) }] as const;
};
const giving = ([goal, move]: ReturnType<typeof on>, ...premises: string[]) => goal.gives(move, ...premises);
const refusing = (expected: string, [goal, move]: ReturnType<typeof on>) => goal.refuses(expected, move);
const [LIST, LIST_CASES] = on("l : int list, x : int ⊢ l ≈ l", "cases", "l");
const PRIVATE = related("ref 0 ≈ ref 0").ran("c", "d");
const withCell = (type: string, other: string) => {
  const goal = related(`c : ${type}, d : ${other} ⊢ d ≈ d`);
  return [
    goal.after({ rule: "alias", variable: goal.atom("c") }),
    { rule: "alias", variable: goal.atom("d") },
  ] as const;
};
/** A goal that assumes two lists related. */
function assumingRelated(left: string, right: string) {
  const [l, m] = ["l", "m"].map((label) => K.variable(label, K.formed("list", [K.INT])));
  const goal = related("1 ≈ 1").knowing(l, m);
  const before = clause({ variables: [l, m], shared: [goal.sides(left, right)] });
  const { judgement } = goal
    .premise(0, { rule: "have", spec: { kept: [], before, after: [] } })
    .after({ rule: "enter" });
  return new Goal(judgement);
}
const EMPTY = assumingRelated("([] : int list)", "([] : int list)");
const APART = assumingRelated("l", "m");
const [NAMED, NAME_CASES] = on("{a} ⊢ a ≈ a", "alias", "a");

const CASES = [
  LIST.gives(LIST_CASES, "[] ~ []", "l :: l1 ~ l :: l1"),
  giving(on("u : unit ⊢ u ≈ u", "cases", "u"), "() ~ ()"),
  giving(on("t : int × o ⊢ t ≈ t", "cases", "t"), "(t, t1) ~ (t, t1)"),
  refusing("variable-type", on("c : int ref ⊢ c ≈ c", "cases", "c")),
  refusing("not-shared", on("x : int ⊢ x ≈ x", "cases", "x")),
  EMPTY.refuses("not-shared", { rule: "cases", variable: EMPTY.atom("([] : int list)") }),
  APART.refuses("not-shared", { rule: "cases", variable: APART.atom("l") }),
  APART.refuses("not-shared", { rule: "cases", variable: APART.atom("m") }),
  LIST.refuses("not-new", LIST_CASES, (label, type) =>
    type === K.INT ? LIST.atom("x") : K.variable(label, type),
  ),
  LIST.refuses("variable-type", LIST_CASES, (label) => K.variable(label, K.INT)),
  related("t : ν × ν ⊢ new ≈ new").refuses(
    "variable-type",
    { rule: "allocate", side: "left" },
    () => K.name("n") as never,
  ),
  giving(withCell("int ref", "int ref"), "c ~ c", "d ~ d"),
  giving(withCell("o ref", "int ref"), "d ~ d"),
  giving(withCell("ν", "'a ref"), "d ~ d"),
  refusing("types-may-coincide", withCell("'a ref", "int ref")),
  refusing("types-may-coincide", withCell("int list ref", "'a list ref")),
  refusing("variable-type", on("l : int list ⊢ l ≈ l", "alias", "l")),
  PRIVATE.refuses("not-shared", { rule: "alias", variable: PRIVATE.atom("c") }),
  NAMED.gives(NAME_CASES, "a ~ a"),
];

const run = (steps: number): Move => ({ rule: "run", side: "left", steps });
const stuck = (text: string) => related(text).refuses("step-count", run(1));
const BRANCH = related("x : int ⊢ if x > 0 then 1 else 2 ≈ 0").ran();
const POSITIVE = splitOn(BRANCH.term("x > 0"));
const ONE_SIDE = related("(⊥ : int) ≈ ⊥").premise(0, { rule: "directions" });
const [s, t] = ["s", "t"].map((label) => K.variable(label, K.INT));
const DOOMED = ONE_SIDE.after({
  rule: "invariant",
  invariant: invariant({ state: [s], next: [t], doomed: binary("gt", s, K.integer(0n)) }),
  state: [K.integer(1n)],
});
const ghost = (term: K.Term): Move => ({ rule: "ghost", term });
const OWNED = related("let c = ref 1 in c := !c + 1; c = c ≈ true").after({ rule: "allocate", side: "left" });

const RUNNING = [
  related("(1 + 2) * 3 ≈ 0").gives(run(1), "3 * 3 ~ 0"),
  related("x : int ⊢ (x + 2) * 3 = 4 ≈ true").gives(run(3), "(x + 2) * 3 = 4 ~ true"),
  related("(-7 / 2, 7 mod (-2), 7 / 0, 7 mod 0, 6 / (-2)) ≈ ⊥").gives(run(5), "(-4, -1, 0, 7, -3) ~ ⊥"),
  related("(() = (), true = false, 1 = 1) ≈ ⊥").gives(run(3), "(true, false, true) ~ ⊥"),
  related("match [1] with [] → 0 | x :: l → 2 ≈ 1").gives(run(6), "2 ~ 1"),
  related("match [1 + 1] with [] → 0 | x :: l → 2 ≈ 1").gives(run(7), "2 ~ 1"),
  related("let rec f (n : int) = n + 1 in f 1 ≈ 1").gives(run(5), "2 ~ 1"),
  related("while true do () done ≈ ()").refuses("step-count", run(K.LIMITS.evaluation + 1)),
  related("if true then ref 1 else ref 1 ≈ ref 1").refuses("not-an-allocation", {
    rule: "allocate",
    side: "left",
  }),
  ofAction("a focus replaced at another type", "no-such-focus", () =>
    replaceFocus(OPEN.term("f 1"), 0, K.TRUE),
  ),
  OWNED.gives(run(6), "true ~ true [left c ↦ 2]"),
  related("1 + 2 ≈ 3").refuses("step-count", run(2)),
  related("1 + 2 ≈ 3").refuses("step-count", run(0)),
  related("1 + 2 ≈ 3").refuses("step-count", run(0.5)),
  related("1 + 2 ≈ 3").refuses("not-a-side", { rule: "run", side: "kind" as never, steps: 1 }),
  values("λx:int. x ≈ λx:int. x").refuses("wrong-judgement", run(1)),
  ...["c : int ref ⊢ !c ≈ 0", "c : int ref ⊢ c := 1 ≈ ()", "ref 1 ≈ ref 1", "new ≈ new", "(⊥ : o) ≈ ⊥"].map(
    stuck,
  ),
  ...[
    "f : int → int ⊢ f 1 ≈ 0",
    "a : ν ⊢ a = a ≈ true",
    "u : unit ⊢ u = () ≈ true",
    "u : unit ⊢ () = u ≈ true",
  ].map(stuck),
  ...["t : int × int ⊢ t.1 ≈ 0", "l : int list ⊢ match l with [] → 0 | x :: m → x ≈ 0"].map(stuck),
  related("a : ν ⊢ a = new ≈ true").ran().refuses("step-count", run(1)),
  related("a : ν ⊢ new = a ≈ true").ran().refuses("step-count", run(1)),
  related("p : o ⊢ (p = true, true = p) ≈ ⊥").gives(run(2), "(p = true, true = p) ~ ⊥"),
  BRANCH.refuses("step-count", run(1)),
  BRANCH.premise(0, splitOn(BRANCH.term("x > 1"))).refuses("step-count", run(1)),
  BRANCH.premise(0, POSITIVE).gives(run(1), "1 ~ 0"),
  BRANCH.premise(1, POSITIVE).gives(run(1), "2 ~ 0"),

  related("!(ref 1) ≈ 1").gives({ rule: "allocate", side: "left" }, "!c ~ 1 [left c ↦ 1]"),
  related("true ≈ νa. a = a").gives({ rule: "allocate", side: "right" }, "true ~ a = a [right a ↦ ()]"),
  related("ref (1 + 1) ≈ ref 2").refuses("not-an-allocation", { rule: "allocate", side: "left" }),

  related("1 + ⊥ ≈ ⊥").gives({ rule: "diverge" }),
  related("⊥ ≈ 1").premise(0, { rule: "directions" }).gives({ rule: "diverge" }),
  related("⊥ ≈ 1").premise(1, { rule: "directions" }).refuses("not-divergent", { rule: "diverge" }),
  related("⊥ ≈ 1").refuses("not-divergent", { rule: "diverge" }),
  related("(λx:o. (⊥ : o)) ≈ λx:o. ⊥").refuses("not-divergent", { rule: "diverge" }),

  DOOMED.gives(ghost(K.integer(5n)), "1 > 0", "⊥ ~ 5"),
  ONE_SIDE.gives(ghost(K.integer(5n)), "false", "⊥ ~ 5"),
  DOOMED.refuses("value-type", ghost(K.TRUE)),
  related("(⊥ : int) ≈ ⊥").refuses("both-directions", ghost(K.integer(5n))),
  related("1 ≈ 2")
    .premise(0, { rule: "directions" })
    .refuses("already-a-value", ghost(K.integer(1n))),
];

const PARTS: Move = { rule: "parts" };
const known = (index: number): Move => ({ rule: "known", index });
const FUNCTIONS = values("f : int → int, g : int → int ⊢ f ≈ f");

/** Asks that the right side be the same code as the left. */
function alike(one: string, other: string, equations?: string): StateExample {
  const goal = related(`x : int, y : int, g : int → int, h : int → int ⊢ ${one} ≈ ${other}`);
  const move: Move = { rule: "exit", choice: 0, values: [goal.sides(one)] };
  return equations === undefined
    ? goal.refuses("terms-differ", move)
    : goal.gives(move, equations, `values ${one} ~ ${one}`);
}

const VALUES = [
  values("x : int ⊢ (x, [true]) ≈ (1, [false])").gives(PARTS, "values x ~ 1", "values [true] ~ [false]"),
  values("x : int ⊢ (x, ()) ≈ (1, ())").premise(0, PARTS).gives(PARTS, "x = 1"),
  values("[1] ≈ [2]").gives(PARTS, "values (1, []) ~ (2, [])"),
  values("() ≈ ()").gives(PARTS),
  ...["[1] ≈ []", "[] ≈ [1]", "t ≈ (1, 2)", "(1, 2) ≈ t", "f ≈ f", "[] ≈ l"].map((sides) =>
    values(`t : int × int, f : o → o, l : int list ⊢ ${sides}`).refuses("wrong-form", PARTS),
  ),
  OPEN.refuses("wrong-judgement", PARTS),

  FUNCTIONS.gives(known(0), "true"),
  FUNCTIONS.refuses("terms-differ", known(1)),
  FUNCTIONS.refuses("no-such-item", known(2)),
  values("f : int → int, g : int → int ⊢ f ≈ g").refuses("terms-differ", known(0)),

  FUNCTIONS.gives({ rule: "function" }, "f x ~ f x"),
  values("[1] ≈ [1]").refuses("wrong-form", { rule: "function" }),

  alike("λz:int. z + x", "λw:int. w + y", "y = x"),
  alike("λz:int. (x, 1)", "λz:int. (x, 2)", "2 = 1"),
  alike("λz:int. λw:int. z", "λz:int. λw:int. w"),
  alike("λz:int. z", "λz:int. x"),
  alike("λz:int. x", "λz:int. z"),
  alike("λz:int. x", "λz:int. g x"),
  alike("λz:int. g x", "λz:int. x"),
  alike("λz:int. g z", "λz:int. h z"),
  alike("λz:int. z + 1", "λz:int. z - 1"),
  alike("λz:int. (z, z).1", "λz:int. (z, z).2"),
  alike("λz:int. (λk:o → int. z) (λw:o. 1)", "λz:int. (λk:int → int. z) (λw:int. 1)"),
  {
    title: "one body under its binders in two orders",
    expected: "undefined",
    outcome: () => String(equationsBetween(K.lam(s, K.lam(t, s)), K.lam(t, K.lam(s, s)))),
  },
  alike("λz:int. (λw:o. z) ⊥", "λz:int. (λw:int. z) ⊥"),
  alike("λz:int. (⊥ : int × int).1 = (⊥ : int × o).1", "λz:int. (⊥ : int × int).1 = (⊥ : int × int).1"),
];

export const SEQUENTS: readonly StateExample[] = [...SPLITS, ...CASES, ...RUNNING, ...VALUES];
