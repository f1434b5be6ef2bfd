// Looks for evidence against a judgement, without the kernel's rules.
import { Budget } from "../../src/auto/budget.ts";
import { decideFirstOrder, isFirstOrder } from "../../src/auto/first-order/index.ts";
import { closeAll, substituteAll } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Equation, Judgement, Term, Type } from "../../src/kernel/index.ts";
import { printJudgement, printTerm } from "../../src/syntax/printer.ts";
import { plain, run } from "../kernel/plain.ts";
import type { Random } from "./random.ts";
import { searchContext } from "../auto/refute/searching.ts";

const RANDOM_CONTEXTS = 6;
const INSTANCES = 6;
const SEARCH_STEPS = 500;

function withoutTypeVariables(type: Type): Type {
  if (type.kind === "arrow") return K.arrow(withoutTypeVariables(type.from), withoutTypeVariables(type.to));
  if (type.kind === "product")
    return K.product(withoutTypeVariables(type.left), withoutTypeVariables(type.right));
  return type.kind === "variable" ? K.NAME : type;
}

/** A statement about closed terms that is true if the judgement is: private names are bound, and pairs merged. */
function closedForm(judgement: Judgement): Equation {
  const variables = judgement.variables.toArray();
  const pairs = K.isRelational(judgement)
    ? judgement.span.pairs()
    : judgement.names.toArray().map((n) => ({ left: n, right: n }));
  const merged = pairs.map(({ left }) => K.name(left.label));
  const [left, right] = (["left", "right"] as const).map((side) => {
    const renaming = new Map<Atom, Term>(pairs.map((pair, at) => [pair[side], merged[at]]));
    const hidden = judgement[side].names.toArray().filter((n) => !renaming.has(n));
    // Under a symmetry, a variable stands for symmetric values only, such as those made before the private names.
    const binders =
      judgement.relation === "predicated" ? [...variables, ...hidden] : [...hidden, ...variables];
    return substituteAll(closeAll(binders, judgement[side]), renaming, withoutTypeVariables);
  });
  return { relation: "equivalent", names: K.atomSet(merged), variables: K.NO_ATOMS, left, right };
}

/** Calls the term on random arguments, until a boolean comes out. */
export function observed(random: Random, term: Term, scope: readonly Atom[]): Term {
  if (term.type.kind === "arrow")
    return observed(random, K.app(term, random.term(term.type.from, scope)), scope);
  if (term.type.kind === "unit") return K.TRUE;
  if (term.type.kind === "product") {
    const whole = K.variable("w", term.type);
    const part = observed(random, K.projection(random.pick(["fst", "snd"]), whole), [...scope, whole]);
    return K.app(K.lam(whole, part), term);
  }
  return term.type === K.BOOL ? term : K.test(term, random.term(K.NAME, scope));
}

function tellsApart(context: Term, { left, right }: Equation): boolean {
  return run(plain(K.app(context, left))) !== run(plain(K.app(context, right)));
}

/** The judgement at random values that certainly satisfy its hypotheses, or `undefined` if these values may not. */
function satisfyingInstance(judgement: Judgement, random: Random): Judgement | undefined {
  const further = K.name("k");
  const shared = K.isRelational(judgement)
    ? judgement.span.pairs().flatMap(({ left, right }) => (left === right ? [left] : []))
    : judgement.names.toArray();
  const names = [...shared, further];
  const value = (type: Type): Term => {
    if (type.kind === "product") return K.pair(value(type.left), value(type.right));
    return random.term(type, names, type.kind === "arrow" ? random.below(3) : 0);
  };
  const values = new Map(judgement.variables.toArray().map((x) => [x, value(withoutTypeVariables(x.type))]));
  if (![...values.values()].every(K.isValue)) return undefined;
  const sides = (of: Judgement | K.Hypothesis) => ({
    variables: K.NO_ATOMS,
    left: substituteAll(of.left, values, withoutTypeVariables),
    right: substituteAll(of.right, values, withoutTypeVariables),
  });
  for (const hypothesis of K.hypothesesOf(judgement)) {
    const fact: Equation = { relation: hypothesis.relation, names: K.atomSet(names), ...sides(hypothesis) };
    const holds =
      K.sameTerm(fact.left, fact.right) ||
      (isFirstOrder(fact) && decideFirstOrder(fact).verdict === "proved");
    if (!holds) return undefined;
  }
  const instance = { ...judgement, ...sides(judgement), hypotheses: undefined };
  if (!K.isRelational(instance)) return { ...instance, names: K.atomSet(names) };
  const span = instance.span.with(further, further);
  return instance.relation === "related"
    ? { ...instance, span }
    : { ...instance, span, symmetry: instance.symmetry.with(further, further) };
}

/** Why the judgement is false, or `undefined` if nothing speaks against it. */
export function objection(judgement: Judgement, random: Random): string | undefined {
  if (K.hypothesesOf(judgement).length > 0) {
    for (let tried = 0; tried < INSTANCES; tried++) {
      const instance = satisfyingInstance(judgement, random);
      const why = instance && objection(instance, random);
      if (why !== undefined) return `its hypotheses hold at ${printJudgement(instance!)}, and ${why}`;
    }
    return undefined;
  }
  const closed = closedForm(judgement);
  const refuted = (goal: Judgement) =>
    goal.relation !== "predicated" && isFirstOrder(goal) && decideFirstOrder(goal).verdict === "refuted";
  if (judgement.relation === "distinct") {
    return K.sameTerm(closed.left, closed.right) || refuted(judgement)
      ? "its sides are equivalent"
      : undefined;
  }
  if (refuted(judgement) || refuted(closed)) return "the first-order decider refutes it";
  if (K.sameTerm(closed.left, closed.right)) return undefined;
  const h = K.variable("h", closed.left.type);
  const scope = [...closed.names.toArray(), h];
  const contexts = Array.from({ length: RANDOM_CONTEXTS }, (): Term => K.lam(h, observed(random, h, scope)));
  const found = isFirstOrder(closed) ? undefined : searchContext(closed, new Budget(SEARCH_STEPS));
  const context = [...contexts, ...(found ? [found.context] : [])].find((tried) => tellsApart(tried, closed));
  return context && `the context ${printTerm(context)} tells its sides apart`;
}
