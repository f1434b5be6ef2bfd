// Looks for evidence against a judgement, without the kernel's rules.
import { Budget } from "../../src/auto/budget.ts";
import { decideFirstOrder, isFirstOrder } from "../../src/auto/first-order/index.ts";
import { searchContext } from "../../src/auto/refute/index.ts";
import { closeAll, substituteAll } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Equation, Judgement, Term, Type } from "../../src/kernel/index.ts";
import { printTerm } from "../../src/syntax/printer.ts";
import { plain, run } from "../kernel/plain.ts";
import type { Random } from "./random.ts";

const RANDOM_CONTEXTS = 6;
const SEARCH_STEPS = 500;

function withoutTypeVariables(type: Type): Type {
  if (type.kind !== "arrow") return type.kind === "variable" ? K.NAME : type;
  return K.arrow(withoutTypeVariables(type.from), withoutTypeVariables(type.to));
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
  return term.type === K.BOOL ? term : K.test(term, random.term(K.NAME, scope));
}

function tellsApart(context: Term, { left, right }: Equation): boolean {
  return run(plain(K.app(context, left))) !== run(plain(K.app(context, right)));
}

/** Why the judgement is false, or `undefined` if nothing speaks against it. */
export function objection(judgement: Judgement, random: Random): string | undefined {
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
