// The rules that have premises, read backwards: from a goal to the premises that the kernel will ask for.
import { FALSE, isRelational, name, pair, partAt, partCount, Span, TRUE } from "../kernel/index.ts";
import { UNIT_VALUE, variable } from "../kernel/index.ts";
import type {
  Compound,
  Entry,
  Equation,
  Judgement,
  Lam,
  Name,
  Nu,
  Predicated,
  ProductForm,
  Related,
  Relational,
  RelationalForm,
  RuleName,
  Term,
  Variable,
} from "../kernel/index.ts";
import { equationRule } from "./equations.ts";
import { equation, extend, identitySpan, withSides } from "./steps.ts";
import { bodyAt, openingAtom, substitute } from "./terms.ts";

/** The rules for products have one name, with or without a symmetry. */
const PRODUCT_FORMS = new Set(["unit", "pair", "fst", "snd"]);

function isProductForm(rule: string): rule is ProductForm {
  return PRODUCT_FORMS.has(rule);
}

/** The name that a rule of Figure 4, given without its `rel_`, has for this kind of judgement. */
export function relationalRule({ relation }: Relational, rule: RelationalForm | ProductForm): RuleName {
  return relation === "related" || isProductForm(rule) ? `rel_${rule}` : `pred_${rule}`;
}

/** The rule that splits `x`. */
export function casesRule(goal: Judgement, x: Variable): RuleName {
  if (x.type.tupled) return "tuple_cases";
  const rule = x.type.kind === "bool" ? "bool_cases" : "name_cases";
  return isRelational(goal) ? relationalRule(goal, rule) : equationRule(goal, rule);
}

function caseAt<J extends Judgement>(goal: J, x: Variable, left: Term, right: Term): J {
  const variables = goal.variables.without(x);
  return withSides(goal, substitute(goal.left, x, left), substitute(goal.right, x, right), variables);
}

export function boolCases<J extends Judgement>(goal: J, b: Variable): J[] {
  return [caseAt(goal, b, TRUE, TRUE), caseAt(goal, b, FALSE, FALSE)];
}

/** `()`, or a pair of new variables: the general value of `x`, whose type is `unit` or a product. */
export function tupleFor({ label, type }: Variable, labels?: readonly [string, string]): Term {
  if (type.kind !== "product") return UNIT_VALUE;
  const [first, second] = labels ?? [`${label}1`, `${label}2`];
  return pair(variable(first, type.left), variable(second, type.right));
}

/** The premise of `tuple_cases`. */
export function tupleCase<J extends Judgement>(goal: J, x: Variable, tuple: Term = tupleFor(x)): J {
  const { left, right, variables } = caseAt(goal, x, tuple, tuple);
  return withSides(goal, left, right, variables.union(tuple.variables));
}

/** The goal with `n` as one more public name. */
export function withPublicName<J extends Judgement>(goal: J, n: Name): J {
  const known: Judgement = goal;
  if (!isRelational(known)) return { ...goal, names: known.names.with(n) };
  const span = known.span.with(n, n);
  return known.relation === "related"
    ? { ...goal, span }
    : { ...goal, span, symmetry: known.symmetry.with(n, n) };
}

/** The names that a variable of type `ν` may be, on the two sides, apart from a fresh one. */
export function publicPairs(goal: Judgement): { left: Name; right: Name }[] {
  return isRelational(goal) ? goal.span.pairs() : goal.names.toArray().map((n) => ({ left: n, right: n }));
}

/** One case for each of `publicPairs`, then one for `fresh`. */
export function nameCases<J extends Judgement>(goal: J, x: Variable, fresh: Name = name(x.label)): J[] {
  const cases = publicPairs(goal).map(({ left, right }) => caseAt(goal, x, left, right));
  return [...cases, caseAt(withPublicName(goal, fresh), x, fresh, fresh)];
}

/** The premise of `cong_lam` and `rel_lam`. Both sides are `λ`s, and `x` is new. */
export function underLam<J extends Judgement>(
  goal: J,
  x: Variable = openingAtom(goal.left as Lam, goal.variables),
): J {
  return withSides(goal, bodyAt(goal.left as Lam, x), bodyAt(goal.right as Lam, x), goal.variables.with(x));
}

/** The premise of `cong_nu`. Both sides are `ν`s, and `n` is new. */
export function underNu(goal: Equation, n: Name = openingAtom(goal.left as Nu, goal.names)): Equation {
  return equation(extend(goal, n), bodyAt(goal.left as Nu, n), bodyAt(goal.right as Nu, n), goal.relation);
}

/** The premise of `rel_nu_left`, `rel_nu_right` or `rel_nu_both`: each side with a name given is a `ν`. */
export function underRelNu<J extends Relational>(
  goal: J,
  left: Name | undefined,
  right: Name | undefined,
): J {
  return {
    ...goal,
    span: goal.span.with(left, right),
    left: left === undefined ? goal.left : bodyAt(goal.left as Nu, left),
    right: right === undefined ? goal.right : bodyAt(goal.right as Nu, right),
  };
}

export function relNuRule(left: Name | undefined, right: Name | undefined): RuleName {
  return left === undefined ? "rel_nu_right" : right === undefined ? "rel_nu_left" : "rel_nu_both";
}

/** A goal for each pair of parts. The sides are compound terms of one kind, with parts of the same types. */
export function partGoals<J extends Judgement>(goal: J): J[] {
  const [left, right] = [goal.left as Compound, goal.right as Compound];
  return Array.from({ length: partCount(left) }, (_, at) =>
    withSides(goal, partAt(left, at), partAt(right, at)),
  );
}

/** The premise of `equiv_rel`. */
export function atIdentity({ names, variables, left, right }: Equation): Related {
  return { relation: "related", span: identitySpan(names), variables, left, right };
}

/** The premise of `equiv_pred`. */
export function atPredicatedIdentity(goal: Equation): Predicated {
  const related = atIdentity(goal);
  return { ...related, relation: "predicated", symmetry: related.span };
}

/** `Γ ⊢ left ~[L] right`: the extra premise of `pred_lam`, and the first of `transport`. */
export function underSymmetry({ symmetry, variables }: Predicated, left: Term, right: Term): Related {
  return { relation: "related", span: symmetry, variables, left, right };
}

export function isMentioned(entry: Entry, { left, right }: Judgement): boolean {
  return (
    (entry.left !== undefined && left.names.has(entry.left)) ||
    (entry.right !== undefined && right.names.has(entry.right))
  );
}

/** A premise for `weaken`: the goal without the variables, names and entries that neither side mentions. */
export function withoutUnused<J extends Judgement>(goal: J): J {
  const { left, right } = goal;
  const smaller = withSides(goal, left, right, left.variables.union(right.variables));
  const known: Judgement = goal;
  if (known.relation === "predicated") return smaller;
  if (!isRelational(known)) return { ...smaller, names: left.names.union(right.names) };
  const used = known.span.entries().filter((entry) => isMentioned(entry, goal));
  return used.length === known.span.size ? smaller : { ...smaller, span: Span.of(used) };
}
