// Products and unit, which are not in the paper. Pairs and projections are frames, so `cong_u`, `beta_u` and
// `nu_lift` cover them already.
import { ensureCase } from "./cases.ts";
import { sameTerm } from "./instances.ts";
import { addedAtom, type Equation, type Judgement } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { relConstant, relParts } from "./relational.ts";
import { movingHypotheses, premise, rule, UNIVERSAL, type Rules, type Step } from "./steps.ts";
import { isProjection, isValue, pair, projection, UNIT_VALUE, type Term } from "./terms.ts";

/** Whether a step rests on this extension. */
export function mentionsProducts({ rule: used, conclusion, context }: Step): boolean {
  return (
    conclusion.left.tupled ||
    conclusion.right.tupled ||
    context?.tupled === true ||
    used === "tuple_cases" ||
    conclusion.hypotheses?.some(({ left, right }) => left.tupled || right.tupled) === true
  );
}

/** (M, N).1 ≡ M and (M, N).2 ≡ N, for any terms. The names that the other part makes are garbage. */
function betaPair({ left, right }: Equation): void {
  ensure(isProjection(left) && left.whole.kind === "pair", "not-a-redex");
  ensure(sameTerm(left.kind === "fst" ? left.whole.left : left.whole.right, right), "result-mismatch");
}

/** C ≡ (C.1, C.2) */
function etaPair({ left, right }: Equation): void {
  ensure(isValue(left), "not-a-value");
  ensure(sameTerm(pair(projection("fst", left), projection("snd", left)), right), "result-mismatch");
}

/** M ≡ (), for any term of type `unit`. */
function etaUnit({ right }: Equation): void {
  ensure(right === UNIT_VALUE, "result-mismatch");
}

/** From the instance of `x : unit` at `()`, or of `x : σ × τ` at `(y, z)` for new variables, the older first. */
function tupleCases(goal: Judgement, step: Step): void {
  const { variables } = premise(step, 0);
  const parts = variables.minus(goal.variables);
  const split = addedAtom(variables.minus(parts), goal.variables);
  const [y, z] = parts.toArray();
  const value: Term = y === undefined || z === undefined ? UNIT_VALUE : pair(y, z);
  ensure(parts.equals(value.variables), "premise-context");
  ensure(value.type === split.type, "variable-type");
  ensureCase({ ...goal, variables: goal.variables.union(parts) }, step, 0, split, value, value);
}

const EQUAL = ["equal"] as const;
const RELATIONAL = ["related", "predicated"] as const;

export const PRODUCT_RULES = {
  beta_pair: rule(EQUAL, 0, betaPair),
  eta_pair: rule(EQUAL, 0, etaPair),
  eta_unit: rule(EQUAL, 0, etaUnit),
  tuple_cases: movingHypotheses(rule(UNIVERSAL, 1, tupleCases)),
  rel_unit: rule(RELATIONAL, 0, relConstant(UNIT_VALUE)),
  rel_pair: rule(RELATIONAL, 2, relParts("pair")),
  rel_fst: rule(RELATIONAL, 1, relParts("fst")),
  rel_snd: rule(RELATIONAL, 1, relParts("snd")),
} satisfies Rules;
