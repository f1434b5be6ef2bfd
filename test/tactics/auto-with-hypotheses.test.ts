import * as assert from "uvu/assert";
import { formatDecision } from "../../src/report/decision.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { suite } from "../harness.ts";
import { accepts, cases, check, nuproof, refuses } from "../scripts.ts";

const test = suite("auto and decide with hypotheses");

const decided = (judgement: string, options = {}) =>
  decide(judgement, emptyScope(), { extensions: true, ...options });
const ROUND_TRIP = "e : o → ν, d : ν → o, (s : ∀m. d (e m) ≈ m)";
const UNDER_LET = `${ROUND_TRIP} ⊢ λm:o. let c = e m in (c, d c) ≈ λm:o. (e m, m)`;
const UNITS = "op : 'a → 'a → 'a, l : 'a, r : 'a, (left : ∀x. op l x ≈ x), (right : ∀x. op x r ≈ x) ⊢ l ≈ r";

// prettier-ignore
const TRUE_GOALS = [
  "f : o → ν, (pure : f true = f true ≈ true) ⊢ (f true, f true) ≈ let x = f true in (x, x)",
  "f : o → ν, (pure : f true = f true ≈ true) ⊢ λz:o. f true ≈ let x = f true in λz:o. x",
  "f : ν → ν, (inv : ∀x. f (f x) ≈ x) ⊢ f new = f new ≈ false",
  UNDER_LET,
  UNITS,
  "M[] : ν, (h : M = M ≈ true) ⊢ (M, M) ≈ let x = M in (x, x)",
  "pack : ν → o → 'p, unpack : 'p → ν × o, (h : ∀a b. unpack (pack a b) ≈ (a, b)) ⊢ λa b. let p = pack a b in (p, unpack p) ≈ λa b. (pack a b, a, b)",
  "pk : ν → ν, e : ν → o → ν, d : ν → ν → o, (s : ∀k m. d k (e (pk k) m) ≈ m) ⊢ νk. let p = pk k in (p, λm. d k (e p m)) ≈ νk. (pk k, λm:o. m)",
  "h : ν → ν, (injective : ∀x y. h x = h y ≈ x = y) ⊢ νs. let t = h s in λx. h x = t ≈ λx:ν. false",
  "p : ν → o, f : ν → ν, a : ν, (base : p a ≈ true), (next : ∀x. ¬p x ∨ p (f x) ≈ true) ⊢ p (f (f (f a))) ≈ true",
];

// prettier-ignore
const FALSE_GOALS = [
  "f : (ν → o) → o, (h : f (λx:ν. false) ≈ true) ⊢ f (λx:ν. true) ≈ true",
  "f : o → ν, (pure : f true = f true ≈ true) ⊢ (f false, f false) ≈ let x = f false in (x, x)",
  `${ROUND_TRIP} ⊢ λm. (e m, e m) ≈ λm. let c = e m in (c, c)`,
  "e : 'm → 'c, d : 'c → 'm, (s : ∀m. d (e m) ≈ m) ⊢ λc. e (d c) ≈ λc. c",
  "f : ν → ν, g : ν → ν, (a : ∀x. f (f x) ≈ x), (b : ∀x. g (g x) ≈ x) ⊢ λx. f (g x) ≈ λx. g (f x)",
  "M[] : ν → o, (h : ∀x. M x ≈ false) ⊢ M ≈ λx. true",
];

// `decide` checks each script before it hands it out.
for (const [goals, verdict] of [
  [TRUE_GOALS, "equivalent"],
  [FALSE_GOALS, "inequivalent"],
] as const)
  for (const goal of goals)
    test(`${verdict}: ${goal}`, () => {
      const decision = decided(goal, { script: true });
      assert.is(decision.verdict, verdict);
      assert.match(decision.script, `theorem ${verdict} :`);
    });

for (const { id, judgement, equivalent } of cases("hypotheses"))
  test(`a model: ${id}`, () => {
    assert.is(decided(judgement).verdict, equivalent ? "equivalent" : "inequivalent");
  });

test("the extension is used only where it is on, and needed", async () => {
  const { theorems } = await accepts(
    `extension predicated\ntheorem a : ${UNITS} by auto\ntheorem b : ${UNDER_LET} by auto`,
  );
  assert.equal(
    theorems.map(({ extensions }) => extensions.includes("predicated")),
    [false, true],
  );
  await refuses(`theorem b : ${UNDER_LET} by auto`, "unknown", /extension predicated/);
});

test("a counterexample gives its values, and proves the hypotheses of them", async () => {
  await refuses(`theorem t : ${FALSE_GOALS[0]} by auto`, "false-goal", /hypotheses hold for `f := λ/);
  const decision = decided(FALSE_GOALS[3], { script: true });
  assert.equal(Object.keys(decision.values).sort(), ["'c", "'m", "d", "e"]);
  assert.match(formatDecision(decision), /The hypotheses hold for .*`e := λ/);
  const { theorems } = await accepts(decision.script);
  assert.equal(
    theorems.map(({ name }) => name),
    ["inequivalent", "s_holds"],
  );
});

test("hypotheses that contradict each other draw a warning", async () => {
  for (const goal of [
    "p : o, (a : p ≈ true), (b : p ≈ false) ⊢ new = new ≈ true",
    "f : ν → o, x : 'a, y : 'a, (a : ∀n. f n ≈ true), (b : f new ≈ false) ⊢ x ≈ y",
    "x : ν, y : ν, (a : x = y ≡ true), (b : y = x ≡ false) ⊢ x ≡ x",
  ]) {
    const { diagnostics } = await accepts(`theorem t : ${goal} by auto`);
    assert.equal(
      diagnostics.map(({ severity }) => severity),
      ["warning"],
      goal,
    );
    assert.match(diagnostics[0].headline, /contradict/);
  }
  const inCase = await check("theorem t : p : o, (h : p ≈ true) ⊢ ¬p ≈ false by { cases p; all auto }");
  assert.equal([inCase.theorems[0].status, inCase.diagnostics], ["proved", []]);
});

test("the command", () => {
  const vacuous = nuproof(["decide", "(h : true ≈ false) ⊢ new = new ≈ true"]);
  assert.equal([vacuous.status, /contradict/.test(vacuous.stdout)], [0, true]);
  const { status, stdout } = nuproof(["decide", "--format", "json", "p : o, q : o, (h : p ≈ true) ⊢ p ≈ q"]);
  assert.equal([status, JSON.parse(stdout).values], [1, { p: "true" }]);
  assert.is(nuproof(["decide", "--strict", "p : o, (h : (p, p) ≈ (p, true)) ⊢ p ≈ true"]).status, 2);
});

test.run();
