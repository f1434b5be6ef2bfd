import { AtomSet } from "./atom-set.ts";
import { sameTerm } from "./instances.ts";
import { spend } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { Span } from "./span.ts";
import { isTerm, type Atom, type Name, type Term, type Variable } from "./terms.ts";

/** `s, Γ`. Both are sets, so nothing is listed twice; `Γ` is ordered as its variables were made. */
export interface Context {
  readonly names: AtomSet<Name>;
  readonly variables: AtomSet<Variable>;
}

/** `M ≡ N` or `M ≈ N`, about the atoms of the judgement that assumes it. `∀x. M ≈ N` is `λx. M ≈ λx. N`. */
export interface Hypothesis {
  readonly relation: "equal" | "equivalent";
  readonly left: Term;
  readonly right: Term;
  /** Its name, and how many of its `λ`s are written as `∀`. No rule reads these. */
  readonly label: string;
  readonly quantified: number;
}

interface Sides {
  readonly hypotheses?: readonly Hypothesis[];
  readonly variables: AtomSet<Variable>;
  readonly left: Term;
  readonly right: Term;
}

/** `s, Γ ⊢ M ≡ N`, `M ≈ N` or `M ≉ N` */
export interface Equation extends Sides {
  readonly relation: "equal" | "equivalent" | "distinct";
  readonly names: AtomSet<Name>;
}

/** `Γ ⊢ M ~[R] N` */
export interface Related extends Sides {
  readonly relation: "related";
  readonly span: Span;
}

/** `Γ ⊢ M ~[R | L] N` */
export interface Predicated extends Sides {
  readonly relation: "predicated";
  readonly span: Span;
  readonly symmetry: Span;
}

export type Relational = Related | Predicated;
export type Judgement = Equation | Relational;

export function isRelational(judgement: Judgement): judgement is Relational {
  return judgement.relation === "related" || judgement.relation === "predicated";
}

export function leftNames(judgement: Judgement): AtomSet<Name> {
  return isRelational(judgement) ? judgement.span.leftNames : judgement.names;
}

export function rightNames(judgement: Judgement): AtomSet<Name> {
  return isRelational(judgement) ? judgement.span.rightNames : judgement.names;
}

/** The conditions that hold at every step. */
export function ensureWellFormed(judgement: Judgement): void {
  const { variables, left, right } = judgement;
  ensure(isTerm(left) && isTerm(right), "not-a-term");
  ensure(AtomSet.holdsOnly(variables, "variable"), "not-a-context");
  if (isRelational(judgement)) ensure(Span.made(judgement.span), "not-a-span");
  else ensure(AtomSet.holdsOnly(judgement.names, "name"), "not-a-context");
  ensure(left.type === right.type, "sides-differ-in-type");
  ensure(
    left.variables.isSubsetOf(variables) && right.variables.isSubsetOf(variables),
    "variable-out-of-scope",
  );
  ensure(left.names.isSubsetOf(leftNames(judgement)), "name-out-of-scope");
  ensure(right.names.isSubsetOf(rightNames(judgement)), "name-out-of-scope");
  if (judgement.relation === "distinct") {
    const parts = [left, right, ...variables.toArray()];
    ensure(!parts.some((part) => part.generic), "type-variable-in-refutation");
  }
}

/** Whether two judgements are of one kind, over the same names or the same spans. */
export function sameNames(one: Judgement, other: Judgement): boolean {
  if (one.relation !== other.relation) return false;
  if (!isRelational(one)) return one.names.equals((other as Equation).names);
  if (!one.span.equals((other as Relational).span)) return false;
  return one.relation === "related" || one.symmetry.equals((other as Predicated).symmetry);
}

/** Whether two judgements differ at most in their two sides and their hypotheses. */
export function sameSetting(one: Judgement, other: Judgement): boolean {
  return sameNames(one, other) && one.variables.equals(other.variables);
}

export function hasSides(judgement: Judgement | Hypothesis, left: Term, right: Term): boolean {
  return sameTerm(judgement.left, left) && sameTerm(judgement.right, right);
}

const NO_HYPOTHESES: readonly Hypothesis[] = Object.freeze([]);

export function hypothesesOf(judgement: Judgement): readonly Hypothesis[] {
  return judgement.hypotheses ?? NO_HYPOTHESES;
}

/** Whether a judgement, or a hypothesis, says what `hypothesis` does. */
export function states(one: Judgement | Hypothesis, hypothesis: Hypothesis): boolean {
  spend(1);
  return one.relation === hypothesis.relation && hasSides(one, hypothesis.left, hypothesis.right);
}

/** Whether every hypothesis of `other` is one of `one`. */
export function assumesAll(one: Judgement, other: Judgement): boolean {
  return hypothesesOf(other).every((needed) => hypothesesOf(one).some((own) => states(own, needed)));
}

export function sameJudgement(one: Judgement, other: Judgement): boolean {
  return (
    sameSetting(one, other) &&
    hasSides(one, other.left, other.right) &&
    assumesAll(one, other) &&
    assumesAll(other, one)
  );
}

/** The atom `a` for which `larger` is `smaller ⊕ {a}`. This is how a rule learns that `a` is new. */
export function addedAtom<A extends Atom>(smaller: AtomSet<A>, larger: AtomSet<A>): A {
  ensure(larger.size === smaller.size + 1 && smaller.isSubsetOf(larger), "not-one-new-atom");
  return larger.minus(smaller).toArray()[0] as A;
}
