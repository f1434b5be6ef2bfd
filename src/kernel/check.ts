// The only place where a theorem is made.
import { ADMISSIBLE_RULES } from "./admissible.ts";
import { CONTEXTUAL_RULES } from "./contextual.ts";
import { EQUATIONAL_RULES } from "./equational.ts";
import { ensureHypotheses, HYPOTHESIS_RULES } from "./hypotheses.ts";
import { assumesAll, ensureWellFormed, hypothesesOf, sameJudgement, type Judgement } from "./judgements.ts";
import { LARGE_STEP_RULES } from "./large-steps.ts";
import { spend } from "./limits.ts";
import { Mark } from "./marks.ts";
import { ensureSymmetry, PREDICATED_RULES } from "./predicated.ts";
import { mentionsProducts, PRODUCT_RULES } from "./products.ts";
import { ensure, Rejection } from "./rejection.ts";
import { RELATIONAL_RULES } from "./relational.ts";
import { EVERY_RELATION, rule, type Extension, type Rule, type Step, type Theorem } from "./steps.ts";

/** A rejection, with the step that caused it. */
export class RejectedStep extends Rejection {
  readonly step: Step;

  constructor(step: Step, condition: string) {
    super(condition);
    this.message = `${step.rule}: ${condition}`;
    this.step = step;
  }
}

/** The work of following one premise, or of starting on one step. */
const STEP_VISIT = 8;

const theorems = new WeakSet<Theorem>();

/** A theorem made earlier, exactly as it was stated. */
function lemma(goal: Judgement, { theorem }: Step): void {
  ensure(theorem !== undefined && theorems.has(theorem), "not-a-theorem");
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
  }),
);
const PREDICATED = new Set(Object.values(PREDICATED_RULES));

export const EXTENSIONS: readonly Extension[] = Object.freeze(["predicated", "products"]);

export const RULE_NAMES: readonly string[] = Object.freeze([...RULES.keys()]);

/** Checks one step against what its premises state, and tells `restsOn` of each extension that it needs. */
function checkLocally(step: Step, restsOn: (extension: Extension) => void): void {
  const { conclusion } = step;
  const applied = RULES.get(step.rule);
  ensure(applied !== undefined, "unknown-rule");
  ensure(applied.concludes.includes(conclusion.relation), "wrong-judgement");
  ensure(applied.premises === "varies" || applied.premises === step.premises.length, "premise-count");
  ensureWellFormed(conclusion);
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

/** A copy that nobody can change afterwards. */
function frozen(judgement: Judgement): Judgement {
  // Freezing `{ ...judgement }` would make V8 build a new hidden class each time.
  if (judgement.hypotheses === undefined) return Object.freeze(Object.assign({}, judgement));
  const hypotheses = hypothesesOf(judgement).map((hypothesis) => Object.freeze({ ...hypothesis }));
  return Object.freeze({ ...judgement, hypotheses: Object.freeze(hypotheses) });
}

/**
 * Checks every step of a derivation, premises first and each once, and makes its conclusion a theorem.
 * Throws `RejectedStep` at the first step that fails, or `LimitExceeded`.
 */
export function check(derivation: Step, allowed: readonly Extension[] = []): Theorem {
  // These marks are new, so none that an earlier check left can be taken for them.
  const [entered, checked] = [Symbol("entered"), Symbol("checked")];
  Mark.set(derivation, entered);
  const path = [derivation];
  const nextPremise = [0];
  let step = derivation;
  let steps = 0;
  const used: Extension[] = [];
  const restsOn = (extension: Extension): void => {
    ensure(allowed.includes(extension), "extension-not-enabled");
    if (!used.includes(extension)) used.push(extension);
  };
  try {
    while (path.length > 0) {
      spend(STEP_VISIT);
      step = path[path.length - 1] as Step;
      const index = (nextPremise[path.length - 1] as number)++;
      if (index < step.premises.length) {
        const premise = step.premises[index] as Step;
        const mark = Mark.of(premise);
        ensure(mark !== entered, "circular-derivation");
        if (mark === checked) continue;
        Mark.set(premise, entered);
        path.push(premise);
        nextPremise.push(0);
      } else {
        checkLocally(step, restsOn);
        Mark.set(step, checked);
        steps++;
        path.pop();
        nextPremise.pop();
      }
    }
    if (step.conclusion.variables.toArray().some(({ tupled }) => tupled)) restsOn("products");
  } catch (error) {
    throw error instanceof Rejection ? new RejectedStep(step, error.condition) : error;
  }
  const theorem: Theorem = Object.freeze({
    statement: frozen(derivation.conclusion),
    steps,
    extensions: Object.freeze(EXTENSIONS.filter((extension) => used.includes(extension))),
  });
  theorems.add(theorem);
  return theorem;
}
