// Choosing the atoms of the bindings outside every `λ`, so that an atom says which name or call is meant.
import { atomSet, isCompound, isInstance, isRelational } from "../../kernel/index.ts";
import type { AtomSet, Judgement, Name, Term } from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { isRedex } from "../../derive/axioms.ts";
import { contextOf, withSides, type Side } from "../../derive/steps.ts";
import { bodyAt, close, isBinder, mapParts, partsOf, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { VISIT } from "../normalise/occurrences.ts";
import { blockOf } from "./block.ts";

/** Larger branches are not compared for names to share. */
const MAX_COMPARED = 400;

/** The names of a call that are not among `outer`, in the order they are written. */
function localNamesOf(call: Term, outer: AtomSet): Name[] {
  const local = call.names.minus(outer);
  const within = (term: Term): Name[] =>
    term.names.isDisjointFrom(local) ? [] : term.kind === "name" ? [term] : subtermsOf(term).flatMap(within);
  return [...new Set(within(call))];
}

/** Names of `other` that play the part of names of `one`, in calls that are otherwise the same. */
function sharedNames(one: Term, other: Term, budget: Budget): Map<Term, Name> {
  const shared = new Map<Term, Name>();
  const [first, second] = [blockOf(one, one, budget), blockOf(other, other, budget)];
  const taken = new Set(second.names);
  for (const { term: call } of second.calls) {
    const own = localNamesOf(call, other.names);
    for (const { term: model } of own.length === 0 ? [] : first.calls) {
      budget.spend(VISIT);
      if (model.size !== call.size || own.some((n) => shared.has(n) || first.names.includes(n))) continue;
      const theirs = localNamesOf(model, one.names);
      if (theirs.length !== own.length || theirs.some((n) => taken.has(n))) continue;
      const renaming = new Map(own.map((n, index) => [n, theirs[index] as Name]));
      if (!isInstance(model, call, renaming)) continue;
      for (const [from, to] of renaming) {
        shared.set(from, to);
        taken.add(to);
      }
    }
  }
  return shared;
}

/**
 * Renames bindings so that none is in `taken`, and two have one atom only in opposite branches. There they are
 * given one atom if they serve the same call, so that both calls can be matched with one.
 */
export function withDistinctBinders(whole: Term, taken: AtomSet, budget: Budget): Term {
  let seen = taken;
  let preferred: ReadonlyMap<Term, Name> = new Map();

  function visitBinder(term: Term): Term {
    if (!isBinder(term)) return visit(term);
    const wished = preferred.get(term.binder) ?? term.binder;
    const atom = seen.has(wished) ? freshLike(term.binder) : wished;
    seen = seen.with(atom);
    const body = visit(bodyAt(term, atom));
    return atom === term.binder && body === term.body ? term : close(atom, body);
  }

  function visitBranches(whenTrue: Term, whenFalse: Term): [Term, Term] {
    const before = seen;
    const first = visit(whenTrue);
    const afterFirst = seen;
    seen = before;
    let second = visit(whenFalse);
    if (afterFirst !== before && seen !== before && first.size + second.size <= MAX_COMPARED) {
      const [outer, shared] = [preferred, sharedNames(first, second, budget)];
      if (shared.size > 0) {
        [seen, preferred] = [before, shared];
        second = visit(second);
        preferred = outer;
      }
    }
    seen = seen.union(afterFirst);
    return [first, second];
  }

  function visit(term: Term): Term {
    budget.spend(VISIT);
    if (term.kind === "nu") return visitBinder(term);
    if (!isCompound(term)) return term;
    const parts =
      term.kind === "if"
        ? [visit(term.condition), ...visitBranches(term.whenTrue, term.whenFalse)]
        : partsOf(term).map((part, at) => (at === 0 && isRedex(term) ? visitBinder(part) : visit(part)));
    return partsOf(term).every((part, at) => part === parts[at])
      ? term
      : mapParts(term, () => parts.shift() as Term);
  }

  return visit(whole);
}

/** The goal with binders that can be told apart by their atoms. Under `≡` the sides share one context. */
export function withDistinctSides(goal: Judgement, budget: Budget): Judgement {
  const distinct = (side: Side, avoided: readonly Name[]): Term => {
    const { names, variables } = contextOf(goal, side);
    return withDistinctBinders(
      goal[side],
      (atomSet(avoided) as AtomSet).union(names).union(variables),
      budget,
    );
  };
  const left = distinct("left", []);
  const avoided = isRelational(goal) ? [] : blockOf(goal, left, budget).names;
  return withSides(goal, left, distinct("right", avoided));
}
