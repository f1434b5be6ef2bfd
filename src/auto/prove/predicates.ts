// Making each predicate a `λ`, with its names and calls inside. They then come after its arguments, where they can be
// asked about.
import {
  atomSet,
  BOOL,
  isAtom,
  isPredicateType,
  isProjection,
  isValue,
  NO_ATOMS,
} from "../../kernel/index.ts";
import type { Context, Term, Type } from "../../kernel/index.ts";
import { etaPredicate } from "../../derive/answers.ts";
import { etaExpand } from "../../derive/axioms.ts";
import { congParts, refl, trans, type EquationProof } from "../../derive/equations.ts";
import { spine } from "../../derive/terms.ts";
import { andThen, binderOf, dependsOn, isBinding, postpone, type Binding } from "../normalise/bindings.ts";
import { inSubterms } from "../normalise/subterms.ts";
import type { Solver } from "./attempt.ts";
import { hasTableOfNames, isPlain, withoutFunctions } from "./plain-arguments.ts";
import { expand, givesBooleans, sink } from "./sinking.ts";

/** How many bindings this one should pass first, so that the functions which they bind are older than it. */
function functionsAfter(binding: Binding): number {
  const { binder, body } = binderOf(binding);
  let [passed, count] = [0, 0];
  for (let next = body; isBinding(next) && !dependsOn(next, binder); next = binderOf(next).body) {
    passed++;
    if (!isPlain(binderOf(next).binder.type)) count = passed;
  }
  return count;
}

function sinkBinding(solver: Solver, context: Context, binding: Binding): EquationProof | undefined {
  const count = functionsAfter(binding);
  solver.budget.spend(24 * count);
  let sunk: EquationProof | undefined;
  const proof = postpone(context, binding, count, (within, moved) => {
    sunk = sink(solver, within, moved, false);
    return sunk ?? refl(within, moved);
  });
  return sunk && proof;
}

/** Comparing answers does not know a table of names, so one that sinking writes out is written out on both sides. */
function withTables(solver: Solver, context: Context, term: Term): EquationProof | undefined {
  if (term.type !== BOOL) return undefined;
  const functions = spine(term)
    .args.filter(isAtom)
    .filter(({ type }) => hasTableOfNames(type));
  return withoutFunctions(solver, context, term, atomSet(functions), NO_ATOMS, refl);
}

/** Whether a function gives a predicate, at once or after further arguments. */
function leadsToPredicate(type: Type): boolean {
  if (type.kind !== "arrow" || isPlain(type.to)) return false;
  return givesBooleans(type.to) || leadsToPredicate(type.to);
}

/** Expands every part that gives only booleans and is not being called, and sinks every binding that only they see. */
export function expandPredicates(solver: Solver, context: Context, term: Term): EquationProof {
  function inside(within: Context, part: Term): EquationProof {
    solver.budget.spend();
    const inner =
      part.kind === "app"
        ? congParts(within, part, [inside(within, part.fn), whole(within, part.arg)])
        : inSubterms(within, part, isProjection(part) ? inside : whole);
    const { right } = inner.conclusion;
    const outer = isBinding(right) ? sinkBinding(solver, within, right) : withTables(solver, within, right);
    return outer === undefined ? inner : trans(inner, outer);
  }

  function whole(within: Context, part: Term): EquationProof {
    if (part.kind === "variable" && leadsToPredicate(part.type))
      return andThen(etaExpand(within, part), inside);
    if (isValue(part) || isPlain(part.type) || !givesBooleans(part.type)) return inside(within, part);
    if (isPredicateType(part.type)) {
      const expanded = etaPredicate(within, part);
      return trans(expanded, inside(within, expanded.conclusion.right));
    }
    const inner = inside(within, part);
    const { right } = inner.conclusion;
    const expanded =
      right.kind === "lam" || right.kind === "pair" ? undefined : expand(solver, within, right);
    return expanded === undefined ? inner : trans(inner, expanded);
  }

  return whole(context, term);
}
