// The `predicated` extension. These rules are not in the paper; docs/internals/predicated.md explains them.
import { keepsNames } from "./admissible.ts";
import { ANSWER_RULES } from "./answers.ts";
import { atomSet, type AtomSet } from "./atom-set.ts";
import { boolCases } from "./cases.ts";
import { fromIdentity } from "./contextual.ts";
import { congLam } from "./equational.ts";
import { EQUIVARIANCE_RULES } from "./equivariance.ts";
import { isSubstitution, sameTerm } from "./instances.ts";
import { hasSides, type Equation, type Predicated, type Related } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { relConstant, relEq, relName, relNameCases, relParts, relVar } from "./relational.ts";
import { Span } from "./span.ts";
import { movingHypotheses, premise, premiseIn, rule, type Rules, type Step } from "./steps.ts";
import { FALSE, isAtomOf, isTerm, nu, TRUE, type Name, type Term } from "./terms.ts";
import { BOOL } from "./types.ts";

/** At every step, L : s₁ ⇌ s₁, and L relates each name in the domain of R to itself. */
export function ensureSymmetry({ span, symmetry }: Predicated): void {
  ensure(Span.made(symmetry), "not-a-span");
  ensure(
    symmetry.leftNames.equals(span.leftNames) && symmetry.rightNames.equals(span.leftNames),
    "symmetry-not-on-the-left-names",
  );
  ensure(
    span.pairs().every(({ left }) => symmetry.rightOf(left) === left),
    "symmetry-moves-a-public-name",
  );
}

/** A premise in the plain logic, under L. */
function premiseUnderSymmetry(
  { symmetry, variables, left, right }: Predicated,
  step: Step,
  index: number,
): Related {
  return premiseIn<Related>({ relation: "related", span: symmetry, variables, left, right }, step, index);
}

/** (λb:o. M) B ≡ M[B/b], for any term B. */
function betaBool({ left, right }: Equation): void {
  ensure(left.kind === "app" && left.fn.kind === "lam", "not-a-redex");
  ensure(left.arg.type === BOOL, "argument-not-boolean");
  ensure(isSubstitution(right, left.fn.body, left.fn.binder, left.arg), "result-mismatch");
}

/** As `rel_lam`, with the second premise λx. M ~[L] λx. M. */
function predLam(goal: Predicated, step: Step): void {
  congLam(goal, step);
  ensure(hasSides(premiseUnderSymmetry(goal, step, 1), goal.left, goal.left), "function-not-symmetric");
}

/** From M ~[R, S | L, L′] N, infer νt₁. M ~[R | L] νt₂. N. L is kept whole, so L′ is on t₁ alone. */
function predNu(goal: Predicated, step: Step): void {
  const inner = premise(step, 0) as Predicated;
  ensure(keepsNames(inner, goal) && inner.variables.equals(goal.variables), "premise-context");
  ensureOpened(step.opened?.left ?? [], goal.left, goal.span.leftNames, inner.left, inner.span.leftNames);
  ensureOpened(
    step.opened?.right ?? [],
    goal.right,
    goal.span.rightNames,
    inner.right,
    inner.span.rightNames,
  );
}

function ensureOpened(
  opened: readonly Name[],
  term: Term,
  names: AtomSet<Name>,
  body: Term,
  all: AtomSet<Name>,
): void {
  const bound = opened.reduceRight<Term>((inner, n) => nu(n, inner), body);
  ensure(
    all.size === names.size + opened.length && all.equals(names.union(atomSet(opened))),
    "names-not-new",
  );
  ensure(sameTerm(term, bound), "premise-mismatch");
}

/** From B ~[L] B′ and M[B′/b] ~[R | L] N, infer M[B/b] ~[R | L] N. */
function transport(goal: Predicated, step: Step): void {
  const { template } = step;
  ensure(
    template !== undefined && isTerm(template.term) && isAtomOf("variable", template.variable),
    "not-a-term",
  );
  const { variable: b, term } = template;
  const booleans = premiseUnderSymmetry(goal, step, 0);
  const moved = premiseIn(goal, step, 1);
  ensure(b.type === BOOL && booleans.left.type === BOOL, "transport-not-boolean");
  ensure(!goal.variables.has(b), "variable-not-new");
  ensure(isSubstitution(goal.left, term, b, booleans.left), "result-mismatch");
  ensure(isSubstitution(moved.left, term, b, booleans.right), "premise-mismatch");
  ensure(sameTerm(moved.right, goal.right), "other-side-changed");
}

/** From M ~[id_s | id_s] N, infer M ≈ N. L is the identity because R is: see `ensureSymmetry`. */
function fromPredicated(goal: Equation, step: Step): void {
  fromIdentity(goal, step, "predicated");
}

const PREDICATED = ["predicated"] as const;

export const PREDICATED_RULES = {
  beta_bool: rule(["equal"], 0, betaBool),
  pred_eq: rule(PREDICATED, 3, relEq),
  pred_var: rule(PREDICATED, 0, relVar),
  pred_true: rule(PREDICATED, 0, relConstant(TRUE)),
  pred_false: rule(PREDICATED, 0, relConstant(FALSE)),
  pred_app: rule(PREDICATED, 2, relParts("app")),
  pred_lam: rule(PREDICATED, 2, predLam),
  pred_test: rule(PREDICATED, 2, relParts("test")),
  pred_if: rule(PREDICATED, 3, relParts("if")),
  pred_bool_cases: boolCases("predicated"),
  pred_name: rule(PREDICATED, 0, relName),
  pred_name_cases: movingHypotheses(rule(PREDICATED, "varies", relNameCases)),
  pred_nu: rule(PREDICATED, 1, predNu),
  transport: rule(PREDICATED, 2, transport),
  equiv_pred: rule(["equivalent"], 1, fromPredicated),
  ...ANSWER_RULES,
  ...EQUIVARIANCE_RULES,
} satisfies Rules;
