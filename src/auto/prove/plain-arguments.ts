// A predicate takes only booleans, names and tuples of them. So what a boolean asks of a function is worked out before it.
import {
  app,
  arrow,
  avoids,
  BOOL,
  isPredicateType,
  lam,
  NAME,
  occursFree,
  variable,
} from "../../kernel/index.ts";
import type { AtomSet, Context, Term, Type } from "../../kernel/index.ts";
import type { Redex } from "../../derive/axioms.ts";
import { congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import type { Budget } from "../budget.ts";
import { inlineOnce } from "../normalise/bindings.ts";
import { nameCondition } from "../normalise/conditions.ts";
import { depthOfOnlyUse, replaceAll } from "../normalise/occurrences.ts";
import { inCopies, inEverySubterm, type PartialRewriter, type Rewriter } from "../normalise/subterms.ts";
import { hasTable } from "../tables.ts";
import { independentPart } from "./answers/arguments.ts";
import { Comparison } from "./answers/comparison.ts";
import { nameCall } from "./answers/laws.ts";
import type { Solver } from "./attempt.ts";

/** Whether a predicate may take an argument of this type. */
export function isPlain(type: Type): boolean {
  return isPredicateType(arrow(type, BOOL));
}

/** Whether a function gives a name for each of a few arguments. */
export function hasTableOfNames(type: Type): boolean {
  return type.kind === "arrow" && type.to === NAME && hasTable(type.from);
}

/** Whether finitely many booleans and names say all that a value of this type does. */
export function isFinite(type: Type): boolean {
  return isPlain(type) || hasTable(type) || hasTableOfNames(type);
}

/** M[N] ≡ let x = N in …, for a call that gives a boolean or a name. */
function nameFirst(context: Context, term: Term, call: Term, budget: Budget): EquationProof {
  if (call.type === BOOL) return nameCondition(context, term, call, budget);
  const x = variable("x", NAME);
  const rest = replaceAll(term, call, x, budget);
  return depthOfOnlyUse(x, rest, Infinity) === undefined
    ? nameCall(context, term, call, budget)
    : sym(inlineOnce(context, app(lam(x, rest), call) as Redex));
}

/**
 * B ≡ let x₁ = A₁ in … B′, where `B′` has none of the `functions`, and no `Aᵢ` has an atom of `kept`. It goes on with
 * `next` at `B′`. A function that is handed over becomes its table first, and if it has none there is no result.
 */
export function withoutFunctions(
  solver: Solver,
  context: Context,
  boolean: Term,
  functions: AtomSet,
  kept: AtomSet,
  next: Rewriter,
): EquationProof | undefined {
  const fn = functions.toArray().find((atom) => occursFree(atom, boolean));
  if (fn === undefined) return next(context, boolean);
  const again: PartialRewriter = (within, rest) =>
    withoutFunctions(solver, within, rest, functions, kept, next);
  // Naming a name call leaves an `if` in its place, of which only the condition is still to be named.
  const asksFunction = (part: Term): boolean =>
    (part.type === BOOL || (part.type === NAME && part.kind !== "if")) &&
    part !== boolean &&
    avoids(part, kept) &&
    !avoids(part, functions);
  const call = independentPart(boolean, asksFunction, solver.budget);
  if (call !== undefined) {
    const named = nameFirst(context, boolean, call, solver.budget);
    const redex = named.conclusion.right as Redex;
    const rest = inEverySubterm(context, redex.fn, again);
    return rest && trans(named, congPart(redex, 0, rest));
  }
  const tables = new Comparison(solver);
  if (!isFinite(fn.type) || tables.tabulate(context, fn) === undefined) return undefined;
  const tabulated = inCopies(context, boolean, fn, (within) => tables.tabulate(within, fn) as EquationProof);
  const rest = again(context, tabulated.conclusion.right);
  return rest && trans(tabulated, rest);
}
