// Contextual equivalence and its refutation.
import { congLam, congNu, congU, sym, trans } from "./equational.ts";
import { evaluate } from "./evaluation.ts";
import { hasSides, type Equation, type Judgement, type Relational } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { premise, premiseIn, rule, type Rules, type Step } from "./steps.ts";
import { app, lam, type Term } from "./terms.ts";
import { BOOL } from "./types.ts";

/** Theorem 4.1: from M ≡ N, infer M ≈ N. */
function fromEquation(goal: Equation, step: Step): void {
  const equation = premiseIn<Equation>({ ...goal, relation: "equal" }, step, 0);
  ensure(hasSides(equation, goal.left, goal.right), "premise-mismatch");
}

/** Theorem 5.1: from M ~[id_s] N, infer M ≈ N. */
export function fromIdentity(goal: Equation, step: Step, relation: Relational["relation"]): void {
  const related = premise(step, 0);
  ensure(related.relation === relation && related.variables.equals(goal.variables), "premise-context");
  ensure(related.span.isIdentityOn(goal.names), "span-not-the-identity");
  ensure(hasSides(related, goal.left, goal.right), "premise-mismatch");
}

/** λΓ. M */
export function abstracted({ variables }: Pick<Judgement, "variables">, side: Term): Term {
  return variables.toArray().reduceRight<Term>((body, x) => lam(x, body), side);
}

/** M ≉ N, where K (λΓ. M) and K (λΓ. N) evaluate to different booleans. */
function distinguish(goal: Equation, { context }: Step): void {
  ensure(context !== undefined, "not-a-term");
  ensure(context.variables.size === 0, "context-not-closed");
  ensure(context.names.isSubsetOf(goal.names), "name-out-of-scope");
  ensure(!context.generic, "type-variable-in-refutation");
  const left = app(context, abstracted(goal, goal.left));
  const right = app(context, abstracted(goal, goal.right));
  ensure(left.type === BOOL, "program-not-boolean");
  ensure(evaluate(left).value !== evaluate(right).value, "same-result");
}

const EQUIVALENT = ["equivalent"] as const;

export const CONTEXTUAL_RULES = {
  equiv_eq: rule(EQUIVALENT, 1, fromEquation),
  equiv_rel: rule(EQUIVALENT, 1, (goal, step) => fromIdentity(goal, step, "related")),
  equiv_sym: rule(EQUIVALENT, 1, sym),
  equiv_trans: rule(EQUIVALENT, 2, trans),
  equiv_cong_u: rule(EQUIVALENT, 1, congU),
  equiv_cong_lam: rule(EQUIVALENT, 1, congLam),
  equiv_cong_nu: rule(EQUIVALENT, 1, congNu),
  distinguish: rule(["distinct"], 0, distinguish),
} satisfies Rules;
