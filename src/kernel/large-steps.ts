// Two rules that the paper derives from Figure 3. Each takes one step where the figure needs very many.
import { lookUp } from "./atom-map.ts";
import { atomSet, type AtomSet } from "./atom-set.ts";
import { run, type Environment, type Result } from "./evaluation.ts";
import { isInstanceWhere, sameTerm } from "./instances.ts";
import type { Equation } from "./judgements.ts";
import { spend } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { rule, type Rules } from "./steps.ts";
import { isCompound, nu, partAt, partCount, type Name, type Term } from "./terms.ts";

/** A term as `ν names. body`, where the body does not start with `ν`. */
function opened(term: Term): { names: Name[]; body: Term } {
  const names: Name[] = [];
  let body = term;
  for (; body.kind === "nu"; body = body.body) names.push(body.binder);
  spend(names.length);
  return { names, body };
}

/** Proposition 4.1: M ≡ νn₁ … nₖ. R, where running M makes those names, in that order, and gives R. */
function evaluate({ left, right }: Equation): void {
  const { made, value } = run(left);
  const { names, body } = opened(right);
  ensure(names.length === made.length, "result-mismatch");
  // Of two binders that are one atom, the later hides the earlier.
  const standsFor = new Map<Term, Name | undefined>(names.map((n, index) => [n, made[index]]));

  function isClosure(target: Term, pattern: Term, environment: Environment): boolean {
    return isInstanceWhere(target, pattern, (part, atom) =>
      isResult(part, lookUp(environment, atom) ?? atom),
    );
  }

  function isResult(target: Term, result: Result): boolean {
    spend(1);
    if (result.kind === "closure") return isClosure(target, result.lam, result.environment);
    if (result.kind === "tuple")
      return (
        target.kind === "pair" && isResult(target.left, result.left) && isResult(target.right, result.right)
      );
    if (result.kind !== "waiting") return (standsFor.get(target) ?? target) === result;
    const { term, environment, parts } = result;
    if (target.kind !== term.kind) return false;
    for (let position = 0; position < partCount(term); position++) {
      const [stated, found] = [partAt(target, position), parts[position]];
      if (!(found ? isResult(stated, found) : isClosure(stated, partAt(term, position), environment)))
        return false;
    }
    return true;
  }

  ensure(isResult(body, value), "result-mismatch");
}

/** Adds to `found` the members of `wanted` that are free in `term`, as they first occur, and gives the others. */
function collect(term: Term, wanted: AtomSet<Name>, found: Name[]): AtomSet<Name> {
  spend(1);
  if (term.names.isDisjointFrom(wanted)) return wanted;
  if (term.kind === "lam") return collect(term.body, wanted, found);
  if (term.kind === "nu") {
    const rest = collect(term.body, wanted.without(term.binder), found);
    return wanted.has(term.binder) ? rest.with(term.binder) : rest;
  }
  if (!isCompound(term)) {
    found.push(term as Name);
    return wanted.without(term as Name);
  }
  let rest = wanted;
  for (let position = 0; position < partCount(term); position++)
    rest = collect(partAt(term, position), rest, found);
  return rest;
}

/** The term with its leading `ν`s in the order in which their names first occur, and without the unused ones. */
export function tidied(term: Term): Term {
  const { names, body } = opened(term);
  const used: Name[] = [];
  collect(body, atomSet(names), used);
  return used.reduceRight<Term>((inner, n) => nu(n, inner), body);
}

/** νn₁ … nₖ. M ≡ νm₁ … mⱼ. M, where both bind the same names of M: `nu_swap` and `nu_drop`, repeated. */
function nuReorder({ left, right }: Equation): void {
  ensure(sameTerm(tidied(left), tidied(right)), "bodies-differ");
}

export const LARGE_STEP_RULES = {
  evaluate: rule(["equal"], 0, evaluate),
  nu_reorder: rule(["equal"], 0, nuReorder),
} satisfies Rules;
