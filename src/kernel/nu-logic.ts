// Stark's logic: its table of rules, and what is asked of every step.
import { ADMISSIBLE_RULES } from "./admissible.ts";
import { checkIn, isTheoremOf } from "./check.ts";
import { CONTEXTUAL_RULES } from "./contextual.ts";
import { EQUATIONAL_RULES } from "./equational.ts";
import { ensureHypotheses, HYPOTHESIS_RULES } from "./hypotheses.ts";
import { assumesAll, ensureWellFormed, hypothesesOf, sameJudgement, type Judgement } from "./judgements.ts";
import { LARGE_STEP_RULES } from "./large-steps.ts";
import { ensureSymmetry, PREDICATED_RULES } from "./predicated.ts";
import { mentionsProducts, PRODUCT_RULES } from "./products.ts";
import { ensure } from "./rejection.ts";
import { RELATIONAL_RULES } from "./relational.ts";
import type { RuleName } from "./rule-names.ts";
import {
  EVERY_RELATION,
  rule,
  type Extension,
  type Logic,
  type Rule,
  type Step,
  type Theorem,
} from "./steps.ts";
import { FEATURES } from "./types.ts";

/** A theorem made earlier, exactly as it was stated. */
function lemma(goal: Judgement, { theorem }: Step): void {
  ensure(isTheoremOf(NU_LOGIC, theorem), "not-a-theorem");
  ensure(sameJudgement(theorem.statement, goal), "not-the-lemma");
}

const RULES = new Map<string, Rule>(
  Object.entries({
    ...EQUATIONAL_RULES,
    ...RELATIONAL_RULES,
    ...CONTEXTUAL_RULES,
    ...ADMISSIBLE_RULES,
    lemma: rule(EVERY_RELATION, 0, lemma),
    ...LARGE_STEP_RULES,
    ...HYPOTHESIS_RULES,
    ...PRODUCT_RULES,
    ...PREDICATED_RULES,
  } satisfies Record<RuleName, Rule>),
);
const PREDICATED = new Set(Object.values(PREDICATED_RULES));

export const RULE_NAMES = Object.freeze([...RULES.keys()]) as readonly RuleName[];

/** Nothing of `calculus state` may occur here, where a call has no effect and always returns. */
function ensureStateless(features: number): void {
  ensure((features & FEATURES.state) === 0, "other-logic");
}

function checkStep(step: Step, restsOn: (extension: Extension) => void): void {
  const { conclusion } = step;
  const applied = RULES.get(step.rule);
  ensure(applied !== undefined, "unknown-rule");
  ensure(applied.concludes.includes(conclusion.relation), "wrong-judgement");
  ensure(applied.premises === "varies" || applied.premises === step.premises.length, "premise-count");
  ensure(!("logic" in conclusion), "other-logic");
  ensureWellFormed(conclusion);
  ensureStateless(conclusion.left.features | conclusion.right.features | (step.context?.features ?? 0));
  conclusion.hypotheses?.forEach(({ left, right }) => ensureStateless(left.features | right.features));
  if (conclusion.hypotheses !== undefined) ensureHypotheses(conclusion);
  if (conclusion.relation === "predicated") ensureSymmetry(conclusion);
  applied.check(conclusion as never, step);
  for (const { conclusion: source } of step.premises) {
    if (source.hypotheses !== undefined && !applied.movesHypotheses)
      ensure(assumesAll(conclusion, source), "hypothesis-not-assumed");
  }
  if (PREDICATED.has(applied) || conclusion.relation === "predicated") restsOn("predicated");
  if (mentionsProducts(step)) restsOn("products");
  if (step.rule === "lemma") step.theorem?.extensions.forEach(restsOn);
}

function statementOf({ conclusion: judgement }: Step, restsOn: (extension: Extension) => void): Judgement {
  for (const x of judgement.variables.toArray()) {
    ensureStateless(x.features);
    if (x.tupled) restsOn("products");
  }
  // Freezing `{ ...judgement }` would make V8 build a new hidden class each time.
  if (judgement.hypotheses === undefined) return Object.freeze(Object.assign({}, judgement));
  const hypotheses = hypothesesOf(judgement).map((hypothesis) => Object.freeze({ ...hypothesis }));
  return Object.freeze({ ...judgement, hypotheses: Object.freeze(hypotheses) });
}

const NU_LOGIC: Logic<Step, Judgement> = Object.freeze({ name: "nu", checkStep, statementOf });

/** Checks a derivation in Stark's logic. */
export function check(derivation: Step, allowed: readonly Extension[] = []): Theorem {
  return checkIn(NU_LOGIC, derivation, allowed);
}
