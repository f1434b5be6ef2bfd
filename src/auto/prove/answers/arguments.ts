// The functions that a term hands over, to a call or as its result. What they compute without their arguments is
// computed first, so that it is asked about while the names of the term are still known to be new.
import { app, avoids, BOOL, isValue, lam, NAME, NO_ATOMS, variable } from "../../../kernel/index.ts";
import type { AtomSet, Context, Term } from "../../../kernel/index.ts";
import { betaBool } from "../../../derive/axioms.ts";
import { congParts, refl, sym, type EquationProof } from "../../../derive/equations.ts";
import { isBinder, mapParts, partsOf, subtermsOf } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen } from "../../normalise/bindings.ts";
import { isPlainTest, nameCondition } from "../../normalise/conditions.ts";
import { VISIT } from "../../normalise/occurrences.ts";
import type { Rewriter } from "../../normalise/subterms.ts";
import { nameCall } from "./laws.ts";
import { entriesOf, fromTable } from "../../tables.ts";

/** The functions in a value, which may be a tuple. */
export function functionsIn(value: Term): Term[] {
  if (value.kind === "pair") return partsOf(value).flatMap(functionsIn);
  return value.type.kind === "arrow" ? [value] : [];
}

export function inFunctions(context: Context, value: Term, rewrite: Rewriter): EquationProof {
  if (value.kind !== "pair") return (value.type.kind === "arrow" ? rewrite : refl)(context, value);
  return congParts(
    context,
    value,
    partsOf(value).map((part) => inFunctions(context, part, rewrite)),
  );
}

export function withFunctions(value: Term, change: (fn: Term) => Term): Term {
  if (value.kind === "pair") return mapParts(value, (part) => withFunctions(part, change));
  return value.type.kind === "arrow" ? change(value) : value;
}

/** The first largest subterm that is wanted, makes a call, and uses nothing that the value binds. */
export function independentPart(
  value: Term,
  isWanted: (part: Term) => boolean,
  budget: Budget,
): Term | undefined {
  const waiting = [{ term: value, bound: NO_ATOMS as AtomSet }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { term, bound } = next;
    budget.spend(VISIT);
    if (term.variables.isSubsetOf(bound)) continue;
    if (!isValue(term) && !isPlainTest(term) && avoids(term, bound) && isWanted(term)) return term;
    const inner = isBinder(term) ? bound.with(term.binder) : bound;
    for (const part of subtermsOf(term).reverse()) waiting.push({ term: part, bound: inner });
  }
  return undefined;
}

/**
 * Brings to the front of `term` a call from inside its part `value`: a boolean, or a name that is computed from one
 * of `names`. Unless `anyBoolean`, a boolean must be computed from one of them too.
 */
export function hoistCall(
  context: Context,
  term: Term,
  value: Term,
  names: AtomSet,
  anyBoolean: boolean,
  budget: Budget,
): EquationProof | undefined {
  const usesNames = (part: Term): boolean => !avoids(part, names);
  const boolean = independentPart(
    value,
    (part) => part.type === BOOL && (anyBoolean || usesNames(part)),
    budget,
  );
  if (boolean !== undefined) return nameCondition(context, term, boolean, budget);
  const call = independentPart(value, (part) => part.type === NAME && usesNames(part), budget);
  return call && nameCall(context, term, call, budget);
}

/** `around(T) ≡ let b₁ = … in … around(T′)`, where `T` is the table of `fn`, and `T′` has the variables for entries. */
export function hoistEntries(context: Context, fn: Term, around: (table: Term) => Term): EquationProof {
  const entries = entriesOf(fn);
  const variables = entries.map(() => variable("b", BOOL));
  const bound = variables.reduceRight(
    (body: Term, b, index) => app(lam(b, body), entries[index] as Term),
    around(fromTable(fn.type, variables)),
  );
  return sym(entries.reduce((proof) => andThen(proof, betaBool), refl(context, bound)));
}
