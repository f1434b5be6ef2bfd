// When two values are related. These are the rules of Stark's Figure 4 for canonical forms.
import { ensure } from "../rejection.ts";
import { app, test, variable, type Term, type Variable } from "../terms.ts";
import type { Type } from "../types.ts";
import {
  claiming,
  ensureAlike,
  factGoal,
  isAvailable,
  itemAt,
  Reader,
  valuesGoal,
  withRelated,
} from "./clauses.ts";
import type { Premises, Rules, Supply } from "./moves.ts";
import { BOTH, type Guarded, type Running, type Sequent, type Sides } from "./sequents.ts";
import { entered, relatedness } from "./specs.ts";
import { expressionOf, isOperation, isScalar } from "./terms.ts";

/** Equal integers or booleans, the same constant, or one constructor with related parts. */
const parts: Premises<"parts"> = (judgement) => {
  const goal = claiming("values", judgement);
  const { left, right } = goal.claim;
  const related = (one: Term, other: Term): Sequent => valuesGoal(goal, { left: one, right: other });
  if (isScalar(left.type)) return [factGoal(goal, [test(expressionOf(left), expressionOf(right))])];
  if (left.kind === "pair" && right.kind === "pair")
    return [related(left.left, right.left), related(left.right, right.right)];
  if (isOperation(left, "cons") && isOperation(right, "cons")) return [related(left.arg, right.arg)];
  ensure(left.kind === "constant" && left === right, "wrong-form");
  return [];
};

/** Whether values of a type are related in the same way however many steps remain. */
function isData(type: Type): boolean {
  return (
    type.kind === "ref" || (type.kind !== "arrow" && type.kind !== "variable" && type.parts.every(isData))
  );
}

export function isKnown(assumed: Sides & Guarded, goal: Sequent): boolean {
  return isAvailable(assumed, goal) || isData(assumed.left.type);
}

/** An assumption, up to the values of integers and booleans. */
const known: Premises<"known"> = (judgement, { index }) => {
  const goal = claiming("values", judgement);
  const assumed = itemAt(goal.related, index);
  ensure(isKnown(assumed, goal), "no-step-taken");
  return [
    factGoal(
      goal,
      BOTH.flatMap((side) => ensureAlike(goal.claim[side], assumed[side], "terms-differ")),
    ),
  ];
};

/** The goal that two terms give related results, for a related value of each of the variables. */
export function relatedTerms(
  goal: Sequent,
  variables: readonly Variable[],
  terms: Sides,
  supply: Supply,
): Sequent<Running> {
  const reader = new Reader(goal.scope);
  const spec = reader.spec(relatedness(variables, terms, terms.left.type), goal.scope.atoms);
  return entered(reader.reserveIn(goal), spec, supply)[0];
}

/** From the two calls with related arguments, at any later moment. After a step the functions are related already. */
const functions: Premises<"function"> = (judgement, _, supply) => {
  const goal = claiming("values", judgement);
  const { left, right } = goal.claim;
  ensure(left.type.kind === "arrow", "wrong-form");
  const x = variable("x", left.type.from);
  return [
    relatedTerms(
      withRelated(goal, [goal.claim], BOTH),
      [x],
      { left: app(left, x), right: app(right, x) },
      supply,
    ),
  ];
};

export const VALUE_RULES: Rules<"parts" | "known" | "function"> = { parts, known, function: functions };
