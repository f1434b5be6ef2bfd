// The only place where a theorem is made.
import { ADMISSIBLE_RULES, EVERY_RELATION } from "./admissible.ts";
import { CONTEXTUAL_RULES } from "./contextual.ts";
import { EQUATIONAL_RULES } from "./equational.ts";
import { ensureWellFormed, sameJudgement, type Judgement } from "./judgements.ts";
import { spend } from "./limits.ts";
import { Mark } from "./marks.ts";
import { ensureSymmetry, PREDICATED_RULES } from "./predicated.ts";
import { ensure, Rejection } from "./rejection.ts";
import { RELATIONAL_RULES } from "./relational.ts";
import { rule, type Rule, type Step } from "./steps.ts";

export type Extension = "predicated";

export interface Theorem {
  readonly statement: Judgement;
  /** The rule applications checked for it. A lemma counts as one, and so does a shared step. */
  readonly steps: number;
  /** The extensions it rests on, through its lemmas too. */
  readonly extensions: readonly Extension[];
}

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
    ...PREDICATED_RULES,
  }),
);
const EXTENSION_RULES = new Set(Object.values(PREDICATED_RULES));

export const RULE_NAMES: readonly string[] = Object.freeze([...RULES.keys()]);

/** Checks one step against what its premises state, and says whether it needs the extension. */
function checkLocally(step: Step, allowed: readonly Extension[]): boolean {
  const { conclusion } = step;
  const applied = RULES.get(step.rule);
  ensure(applied !== undefined, "unknown-rule");
  ensure(applied.concludes.includes(conclusion.relation), "wrong-judgement");
  ensure(applied.premises === "varies" || applied.premises === step.premises.length, "premise-count");
  ensureWellFormed(conclusion);
  if (conclusion.relation === "predicated") ensureSymmetry(conclusion);
  applied.check(conclusion as never, step);
  const extended =
    EXTENSION_RULES.has(applied) || (step.rule === "lemma" && step.theorem?.extensions.length !== 0);
  ensure(!extended || allowed.includes("predicated"), "extension-not-enabled");
  return extended;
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
  let extended = false;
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
        if (checkLocally(step, allowed)) extended = true;
        Mark.set(step, checked);
        steps++;
        path.pop();
        nextPremise.pop();
      }
    }
  } catch (error) {
    throw error instanceof Rejection ? new RejectedStep(step, error.condition) : error;
  }
  const theorem: Theorem = Object.freeze({
    statement: Object.freeze({ ...derivation.conclusion }),
    steps,
    extensions: Object.freeze<Extension[]>(extended ? ["predicated"] : []),
  });
  theorems.add(theorem);
  return theorem;
}
