// Bringing a call or a `ν` to the front of a term, from anywhere that is not under a `λ`.
import { app, conditional, isCompound, lam, partAt } from "../../kernel/index.ts";
import type { Compound, Context, If, Term } from "../../kernel/index.ts";
import { letVariable } from "../../derive/atoms.ts";
import { betaId, isRedex } from "../../derive/axioms.ts";
import { congPart, congParts, refl, sym, type EquationProof } from "../../derive/equations.ts";
import { bodyAt, partsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import {
  andThen,
  atomFor,
  binderOf,
  commute,
  inBody,
  isBinding,
  lift,
  rebind,
  type Binding,
} from "./bindings.ts";
import { intoBranches } from "./conditions.ts";
import { mayContain, VISIT } from "./occurrences.ts";

/** The way to one occurrence of a subterm, or to one in each branch of an `if`: only one of those runs. */
export type Site =
  | { readonly at: "here" }
  | { readonly at: "body" | number; readonly rest: Site }
  | { readonly at: "branches"; readonly whenTrue: Site; readonly whenFalse: Site };

export const HERE: Site = { at: "here" };

/** No search tries more ways than this to pick out one call. */
const MAX_SITES = 24;

/**
 * The sites of the subterms that `match`, or of their part at `then`. Each has at least the size and the free
 * atoms of `sample`.
 */
export function sitesOf(
  term: Term,
  sample: Term,
  match: (subterm: Term) => boolean,
  budget: Budget,
  then: Site = HERE,
): Site[] {
  budget.spend(VISIT);
  if (!mayContain(term, sample)) return [];
  if (match(term)) return [then];
  const within = (part: Term): Site[] => sitesOf(part, sample, match, budget, then);
  const via = (at: "body" | number, sites: Site[]): Site[] => sites.map((rest) => ({ at, rest }));
  let sites: Site[] = [];
  if (isBinding(term)) {
    sites = [
      ...(term.kind === "app" ? via(1, within(term.arg)) : []),
      ...via("body", within(binderOf(term).body)),
    ];
  } else if (isCompound(term)) {
    const inParts = partsOf(term).map(within);
    const [inCondition = [], onTrue = [], onFalse = []] = inParts;
    const inBoth = onTrue.flatMap((whenTrue) =>
      onFalse.map((whenFalse): Site => ({ at: "branches", whenTrue, whenFalse })),
    );
    sites =
      inBoth.length > 0
        ? [...via(0, inCondition), ...inBoth]
        : inParts.flatMap((found, at) => via(at, found));
  }
  return sites.slice(0, MAX_SITES);
}

/** Proves the term equal to a binding of what is at `site`, which uses nothing that is bound on the way there. */
export function hoist(context: Context, term: Term, site: Site, budget: Budget): EquationProof {
  budget.spend(site.at === "body" || site.at === "branches" ? 24 : 6);
  if (site.at === "here") {
    if (term.kind === "nu") return refl(context, term);
    const result = letVariable(
      term.type.kind === "bool" ? "b" : term.type.kind === "arrow" ? "g" : "r",
      term.type,
    );
    return sym(betaId(context, app(lam(result, result), term)) as EquationProof);
  }
  if (site.at === "branches") {
    const { condition, whenTrue, whenFalse } = term as If;
    const parts = [
      refl(context, condition),
      hoist(context, whenTrue, site.whenTrue, budget),
      hoist(context, whenFalse, site.whenFalse, budget),
    ];
    return andThen(congParts(context, term as If, parts), outOfBranches);
  }
  const { at, rest } = site;
  if (at === "body") {
    return andThen(
      inBody(context, term as Binding, (within, body) => hoist(within, body, rest, budget)),
      commute,
    );
  }
  if (isRedex(term) && rest.at === "here") return refl(context, term);
  const frame = term as Compound;
  return andThen(
    congPart(frame, at, hoist(context, partAt(frame, at), rest, budget)),
    (_, hoisted: Compound) => lift(context, hoisted, at),
  );
}

/** Merges the equal bindings that both branches start with. */
function outOfBranches(context: Context, { condition, whenTrue, whenFalse }: If): EquationProof {
  const [one, other] = [whenTrue as Binding, whenFalse as Binding];
  const atom = atomFor(context, binderOf(one));
  const body = conditional(condition, bodyAt(binderOf(one), atom), bodyAt(binderOf(other), atom));
  return sym(intoBranches(context, rebind(one, atom, body)));
}
