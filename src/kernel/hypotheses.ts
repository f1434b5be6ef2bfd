// Hypotheses, which are not in the paper. A judgement that has some says: for all further names and all values of
// the variables, if they hold then so does the conclusion. Under a span they must hold of both sides' values.
//
// A hypothesis is in scope at every step that has it, and a premise has only those of the goal. So no rule can
// bind an atom that a hypothesis speaks of: the atom would be out of scope in the goal.
import type { AtomSet } from "./atom-set.ts";
import { boolCases } from "./cases.ts";
import { nameCases } from "./equational.ts";
import { assumesAll, hasSides, hypothesesOf, isRelational, states } from "./judgements.ts";
import type { Hypothesis, Judgement } from "./judgements.ts";
import { spend } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { movingHypotheses, premiseIn, rule, UNIVERSAL, type Rules, type Step } from "./steps.ts";
import { isTerm, type Name } from "./terms.ts";

/** Whether each of the names means the same on both sides of a judgement. */
function areShared(names: AtomSet<Name>, judgement: Judgement): boolean {
  if (!isRelational(judgement)) return names.isSubsetOf(judgement.names);
  return names.toArray().every((n) => judgement.span.rightOf(n) === n);
}

/** The conditions on hypotheses that hold at every step. */
export function ensureHypotheses(judgement: Judgement): void {
  for (const { relation, left, right } of hypothesesOf(judgement)) {
    spend(1);
    ensure(judgement.relation !== "distinct", "hypothesis-in-refutation");
    ensure(["equal", "equivalent"].includes(relation), "not-a-hypothesis");
    ensure(isTerm(left) && isTerm(right), "not-a-term");
    ensure(left.type === right.type, "sides-differ-in-type");
    for (const side of [left, right]) {
      ensure(side.variables.isSubsetOf(judgement.variables), "hypothesis-out-of-scope");
      ensure(areShared(side.names, judgement), "hypothesis-out-of-scope");
    }
  }
}

/** A hypothesis, exactly as it stands. */
function assume(goal: Judgement): void {
  ensure(
    hypothesesOf(goal).some((hypothesis) => states(goal, hypothesis)),
    "hypothesis-not-assumed",
  );
}

/** From the goal with further hypotheses, and then an `≡` or an `≈` that proves each of those. */
function discharge(goal: Judgement, step: Step): void {
  ensure(step.premises.length > 0, "premise-count");
  const source = premiseIn(goal, step, 0);
  ensure(hasSides(source, goal.left, goal.right), "premise-mismatch");
  const proved = step.premises.slice(1).map(({ conclusion }) => conclusion);
  for (const fact of proved) {
    ensure(fact.relation === "equal" || fact.relation === "equivalent", "not-a-hypothesis");
    ensure(fact.variables.isSubsetOf(goal.variables) && areShared(fact.names, goal), "premise-context");
    ensure(assumesAll(goal, fact), "hypothesis-not-assumed");
  }
  const known: readonly (Judgement | Hypothesis)[] = [...proved, ...hypothesesOf(goal)];
  for (const needed of hypothesesOf(source)) {
    ensure(
      known.some((fact) => states(fact, needed)),
      "hypothesis-not-assumed",
    );
  }
}

export const HYPOTHESIS_RULES = {
  assume: rule(["equal", "equivalent"], 0, assume),
  discharge: movingHypotheses(rule(UNIVERSAL, "varies", discharge)),
  // An `≈` hypothesis is of no use under `≡` or a span, so a case split must be able to stay at `≈`.
  equiv_bool_cases: boolCases("equivalent"),
  equiv_name_cases: movingHypotheses(rule(["equivalent"], "varies", nameCases)),
} satisfies Rules;
