import * as assert from "uvu/assert";
import { Budget, DEFAULT_BUDGET } from "../../../src/auto/budget.ts";
import { prove } from "../../../src/auto/prove/index.ts";
import { sym } from "../../../src/derive/equations.ts";
import { equation } from "../../../src/derive/steps.ts";
import { readJudgement } from "../../../src/elaborate/read.ts";
import { app, BOOL, check, isRelational, lam, sameJudgement, sameTerm } from "../../../src/kernel/index.ts";
import { variable } from "../../../src/kernel/index.ts";
import { suite } from "../../harness.ts";
import { and, iff } from "./examples.ts";
import { ALWAYS, byExtension, close, rewriteExample, rewriteRepeated, SYMMETRIC } from "./lemmas.ts";

const test = suite("prove with lemmas");

const CONTEXT = "f : ν → o, p : ((ν → o) → o) → o, q : (ν → o) → o, x : ν";

function verdict(text, lemmas = {}) {
  const goal = readJudgement(`${CONTEXT} ⊢ ${text}`);
  const outcome = prove(goal, { budget: new Budget(DEFAULT_BUDGET), predicated: false, ...lemmas });
  if (outcome.verdict === "proved")
    assert.ok(sameJudgement(check(outcome.proof, ["predicated"]).statement, goal));
  return outcome.verdict;
}

test("a lemma closes a pair of subterms as they are written", () => {
  const text = `λy:ν. if f y then p ${SYMMETRIC} else false ≈ λy:ν. if f y then p ${ALWAYS} else false`;
  assert.is(verdict(text), "unknown");
  assert.is(verdict(text, { close }), "proved");
});

test("a lemma closes a pair of subterms whose names were lifted out", () => {
  assert.is(verdict(`νn m. p (λg:ν → o. ${iff("g n", "g m")}) ≈ p ${ALWAYS}`, { close }), "proved");
});

test("a lemma rewrites before normalising, and the search does the rest", () => {
  const text = `let h = ${SYMMETRIC} in q (νk. λy:ν. if y = k then false else h f) ≈ q (λy:ν. true)`;
  assert.is(verdict(text), "unknown");
  assert.is(verdict(text, { rewrite: rewriteExample }), "proved");
});

test("a lemma rewrites after normalising, also under a span", () => {
  for (const relation of ["≡", "≈", "~[<k]"]) {
    const text = `let y = x in ${and("f x", "f y")} ${relation} f x`;
    assert.is(verdict(text), "unknown");
    assert.is(verdict(text, { rewrite: rewriteRepeated }), "proved");
  }
});

test("a lemma closes a subgoal of the search", () => {
  const closeRepeated = (goal) =>
    isRelational(goal) && goal.left.kind === "if" && sameTerm(goal.left.condition, goal.right)
      ? byExtension(goal)
      : undefined;
  const text = `νk. q (λy:ν. if y = k then true else ${and("f y", "f y")}) ≈ q (λy:ν. f y)`;
  assert.is(verdict(text), "unknown");
  assert.is(verdict(text, { close: closeRepeated }), "proved");
});

test("a lemma of ≈ is not offered to a goal of ≡", () => {
  assert.is(verdict(`p ${SYMMETRIC} ≡ p ${ALWAYS}`, { rewrite: rewriteExample }), "unknown");
});

test("a lemma that rewrites for ever is given up", () => {
  const grow = (context, term) => {
    const b = variable("b", BOOL);
    return term.type === BOOL
      ? sym({ rule: "beta_id", conclusion: equation(context, app(lam(b, b), term), term), premises: [] })
      : undefined;
  };
  assert.is(verdict("f x ≈ true", { rewrite: grow }), "unknown");
});

test.run();
