// The steps that carry a judgement to another context, so that a lemma is checked once however often it is used.
import { atomSet } from "./atom-set.ts";
import { isInstance, sameTerm } from "./instances.ts";
import { assumesAll, hasSides, hypothesesOf, isRelational, sameNames } from "./judgements.ts";
import type { Hypothesis, Judgement } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import { Span } from "./span.ts";
import { EVERY_RELATION, movingHypotheses, premise, premiseIn, rule, UNIVERSAL } from "./steps.ts";
import type { Renaming, Rules, Step } from "./steps.ts";
import { isAtomOf, isTerm, isValue, type Atom, type Name, type Term } from "./terms.ts";
import { typeSubstitution, type Type } from "./types.ts";

/** Whether `goal` has all the names of `source`, and every entry of its spans unchanged. */
export function keepsNames(goal: Judgement, source: Judgement): boolean {
  switch (goal.relation) {
    case "predicated":
      return (
        source.relation === "predicated" &&
        goal.span.extends(source.span) &&
        goal.symmetry.extends(source.symmetry)
      );
    case "related":
      return source.relation === "related" && goal.span.extends(source.span);
    default:
      return source.relation === goal.relation && source.names.isSubsetOf(goal.names);
  }
}

/** More names, variables and hypotheses. */
function weaken(goal: Judgement, step: Step): void {
  const source = premise(step, 0);
  ensure(keepsNames(goal, source), "names-changed");
  ensure(source.variables.isSubsetOf(goal.variables), "variable-dropped");
  ensure(hasSides(source, goal.left, goal.right), "premise-mismatch");
}

/** The goal is `source` with atoms and types replaced. The hypotheses change too, and alike on both sides. */
function ensureInstance(
  goal: Judgement,
  source: Judgement,
  onLeft: ReadonlyMap<Atom, Term>,
  onRight: ReadonlyMap<Atom, Term>,
  retype?: (type: Type) => Type,
): void {
  ensure(
    isInstance(goal.left, source.left, onLeft, retype) &&
      isInstance(goal.right, source.right, onRight, retype),
    "result-mismatch",
  );
  for (const needed of hypothesesOf(source)) {
    const fitsOn = (own: Hypothesis, atoms: ReadonlyMap<Atom, Term>): boolean =>
      own.relation === needed.relation &&
      isInstance(own.left, needed.left, atoms, retype) &&
      isInstance(own.right, needed.right, atoms, retype);
    ensure(
      hypothesesOf(goal).some((own) => fitsOn(own, onLeft) && fitsOn(own, onRight)),
      "hypothesis-not-assumed",
    );
  }
}

function nameMap(renaming: Renaming): Map<Name, Name> {
  ensure(
    renaming.every(([from, to]) => isAtomOf("name", from) && isAtomOf("name", to)),
    "not-a-name",
  );
  return new Map(renaming);
}

/** `Span.of` refuses a renaming that sends two names of one side to one. */
function renamedSpan(span: Span, onLeft: Map<Name, Name>, onRight: Map<Name, Name>): Span {
  const entries = span.entries().map(({ left, right }) => ({
    left: left && (onLeft.get(left) ?? left),
    right: right && (onRight.get(right) ?? right),
  }));
  return Span.of(entries);
}

function renamedSetting(source: Judgement, onLeft: Map<Name, Name>, onRight: Map<Name, Name>): Judgement {
  if (!isRelational(source)) {
    const names = atomSet(source.names.toArray().map((n) => onLeft.get(n) ?? n));
    ensure(names.size === source.names.size, "renaming-not-injective");
    return { ...source, names };
  }
  const span = renamedSpan(source.span, onLeft, onRight);
  if (source.relation === "related") return { ...source, span };
  return { ...source, span, symmetry: renamedSpan(source.symmetry, onLeft, onLeft) };
}

/** Names to names, injectively. */
function rename(goal: Judgement, step: Step): void {
  const source = premise(step, 0);
  const onLeft = nameMap(step.renaming?.left ?? []);
  const onRight = isRelational(source) ? nameMap(step.renaming?.right ?? []) : onLeft;
  ensure(sameNames(renamedSetting(source, onLeft, onRight), goal), "names-changed");
  ensure(source.variables.equals(goal.variables), "premise-context");
  ensureInstance(goal, source, onLeft, onRight);
}

/** Values for variables, all at once. Under a span, one more premise for each says that its two values are related. */
function substitute(goal: Judgement, step: Step): void {
  const { values = [] } = step;
  ensure(step.premises.length === 1 + (isRelational(goal) ? values.length : 0), "premise-count");
  const source = premise(step, 0);
  ensure(sameNames(source, goal), "premise-context");
  const onLeft = new Map<Atom, Term>();
  const onRight = new Map<Atom, Term>();
  values.forEach(({ variable, left, right }, index) => {
    ensure(isAtomOf("variable", variable), "not-a-variable");
    ensure(isTerm(left) && isTerm(right) && isValue(left) && isValue(right), "not-a-value");
    ensure(left.type === variable.type, "value-type");
    ensure(left.variables.isSubsetOf(goal.variables), "variable-out-of-scope");
    if (isRelational(goal))
      ensure(hasSides(premiseIn(goal, step, index + 1), left, right), "values-not-related");
    else ensure(sameTerm(left, right), "values-differ");
    onLeft.set(variable, left);
    onRight.set(variable, right);
  });
  ensure(source.variables.minus(atomSet(onLeft.keys())).isSubsetOf(goal.variables), "variable-dropped");
  ensureInstance(goal, source, onLeft, onRight);
  ensure(
    step.premises.slice(1).every(({ conclusion }) => assumesAll(goal, conclusion)),
    "hypothesis-not-assumed",
  );
}

/** Types for type variables, all at once. A variable carries its type, so it gives way to one of the new type. */
function instantiate(goal: Judgement, step: Step): void {
  const source = premise(step, 0);
  ensure(sameNames(source, goal), "premise-context");
  const retype = typeSubstitution(step.instance?.types ?? []);
  const listed = new Map(step.instance?.variables);
  const successors = new Map(source.variables.toArray().map((x) => [x, listed.get(x) ?? x]));
  for (const [x, successor] of successors) {
    ensure(isAtomOf("variable", successor) && successor.type === retype(x.type), "variable-type");
  }
  ensure(atomSet(successors.values()).equals(goal.variables), "variables-changed");
  ensureInstance(goal, source, successors, successors, retype);
}

export const ADMISSIBLE_RULES = {
  weaken: rule(EVERY_RELATION, 1, weaken),
  rename: movingHypotheses(rule(EVERY_RELATION, 1, rename)),
  substitute: movingHypotheses(rule(UNIVERSAL, "varies", substitute)),
  instantiate: movingHypotheses(rule(UNIVERSAL, 1, instantiate)),
} satisfies Rules;
