// The logic for state. A goal exists only as a statement, or as a premise that a rule here has made. It never changes.
// So a step is right if its premises are the very ones that its move gave for its goal.
import { checkIn, isTheoremOf } from "../check.ts";
import { ALLOCATION, spend } from "../limits.ts";
import { ensure } from "../rejection.ts";
import type { Logic, Theorem } from "../steps.ts";
import { variable } from "../terms.ts";
import { CASE_RULES } from "./cases.ts";
import { CONTEXTUAL_RULES, isStatement } from "./contextual.ts";
import { ISLAND_RULES } from "./islands.ts";
import type { Move, Premises, Rules, StateRule, StateStep, Supply } from "./moves.ts";
import { RUNNING_RULES } from "./running.ts";
import type { StateJudgement, Statement } from "./sequents.ts";
import { SPEC_RULES } from "./specs.ts";
import { VALUE_RULES } from "./values.ts";

const RULES: Rules<StateRule> = {
  ...CONTEXTUAL_RULES,
  ...CASE_RULES,
  ...RUNNING_RULES,
  ...ISLAND_RULES,
  ...SPEC_RULES,
  ...VALUE_RULES,
};

export const STATE_RULES = Object.freeze(Object.keys(RULES)) as readonly StateRule[];

/** The last use of each move. */
const applied = new WeakMap<
  Move,
  { readonly goal: StateJudgement; readonly premises: readonly StateJudgement[] }
>();

/** Terms and sets of atoms are instances of classes, and cannot change anyway. */
function freeze<T>(data: T): T {
  const isPlain = Array.isArray(data) || (data instanceof Object && data.constructor === Object);
  if (!isPlain || Object.isFrozen(data)) return data;
  const parts = Object.values(Object.freeze(data));
  spend(ALLOCATION / 2 + parts.length);
  parts.forEach(freeze);
  return data;
}

/** What remains to be shown of a goal after a move. Throws a `Rejection` if the rule does not apply. */
export function premisesOf(
  goal: StateJudgement,
  move: Move,
  supply: Supply = variable,
): readonly StateJudgement[] {
  const known = applied.get(move);
  if (known?.goal === goal) return known.premises;
  const copy = { ...move };
  ensure(STATE_RULES.includes(copy.rule), "unknown-rule");
  if (copy.rule === "lemma") ensure(isTheoremOf(STATE_LOGIC, copy.theorem), "not-a-theorem");
  const premises = freeze((RULES[copy.rule] as Premises<StateRule>)(goal, copy, supply));
  applied.set(move, { goal, premises });
  return premises;
}

function checkStep({ rule, conclusion, premises, move }: StateStep): void {
  ensure(move?.rule === rule, "unknown-rule");
  const needed = premisesOf(conclusion, move);
  ensure(needed.length === premises.length, "premise-count");
  ensure(
    needed.every((premise, index) => premise === premises[index]?.conclusion),
    "premise-mismatch",
  );
}

function statementOf({ conclusion }: StateStep): Statement {
  ensure(isStatement(conclusion), "wrong-judgement");
  return conclusion;
}

const STATE_LOGIC: Logic<StateStep, Statement> = Object.freeze({ name: "state", checkStep, statementOf });

/** Checks a derivation in the logic for state. */
export function checkState(derivation: StateStep): Theorem<Statement> {
  return checkIn(STATE_LOGIC, derivation, []);
}
