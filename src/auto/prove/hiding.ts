// Simplifying one term up to `≈`, by removing the local names that make no difference to it. `~` has no transitivity,
// so this reaches what one span or one symmetry cannot: a step that is possible only after another.
import { atomSet } from "../../kernel/index.ts";
import type { Context, Judgement, Name, Nu, Term } from "../../kernel/index.ts";
import { atIdentity, atPredicatedIdentity } from "../../derive/backwards.ts";
import { isRefl, refl, trans, type EquationProof } from "../../derive/equations.ts";
import { bodyUnder } from "../../derive/reorder.ts";
import { equation, step } from "../../derive/steps.ts";
import { closeAll, leadingNames } from "../../derive/terms.ts";
import { andThen } from "../normalise/bindings.ts";
import { failed, type Attempt, type Solver } from "./attempt.ts";
import { withDistinctBinders } from "./binders.ts";
import { blockOf } from "./block.ts";
import { byCommonContext } from "./common-context.ts";
import { erase, withoutSecrets } from "./erase.ts";
import { bringToFront, IDENTITY, openNames, type Permutation } from "./opening.ts";
import { symmetriesOf } from "./permutations.ts";
import { belowNames } from "../normalise/subterms.ts";

/** Proves `νnames. body ≈ …` without the hidden names, which the symmetry moves if there is one. */
function without(
  solver: Solver,
  context: Context,
  names: Name[],
  body: Term,
  hidden: Name[],
  moves: Permutation,
): EquationProof | undefined {
  const isHidden = atomSet(hidden);
  const erased = erase(body, isHidden, moves !== IDENTITY, solver.budget);
  if (hidden.length === 0 || erased.kind === "leak") return undefined;
  const kept = names.filter((n) => !isHidden.has(n));
  const goal = equation(context, closeAll(names, body), closeAll(kept, erased), "equivalent");
  const entries = names.map((n) => ({ left: n, right: isHidden.has(n) ? undefined : n }));
  const related = moves === IDENTITY ? atIdentity(goal) : atPredicatedIdentity(goal);
  const solve = (part: Judgement): Attempt => solver.solve(part, "quick");
  // Without a symmetry the guess has the form of the term, which normalising it could lose.
  const attempt = openNames(related, entries, moves, solver.budget, (opened) => {
    const normal = solve(opened);
    return failed(normal) && moves === IDENTITY ? byCommonContext(solver, opened, undefined, solve) : normal;
  });
  return failed(attempt) ? undefined : step(moves === IDENTITY ? "equiv_rel" : "equiv_pred", goal, [attempt]);
}

function hideAtRoot(solver: Solver, context: Context, given: Nu): EquationProof | undefined {
  const term = withDistinctBinders(given, context.names, solver.budget);
  const names = leadingNames(term);
  const body = bodyUnder(term, names.length);
  const plain = without(solver, context, names, body, withoutSecrets(term, solver.budget).secrets, IDENTITY);
  return plain ?? (solver.normaliser.extended ? hideSymmetric(solver, context, term) : undefined);
}

function hideSymmetric(solver: Solver, context: Context, term: Term): EquationProof | undefined {
  const { budget } = solver;
  for (const moves of symmetriesOf(term, [...new Set(blockOf(context, term, budget).names)], true, budget)) {
    // A symmetry is on names that are made together, and a call may stand between them.
    const names = [...new Set([...leadingNames(term), ...moves.keys()])];
    const fronted = bringToFront(context, term, names, budget);
    const proof = without(
      solver,
      context,
      names,
      bodyUnder(fronted.conclusion.right, names.length),
      [...moves.keys()],
      moves,
    );
    if (proof !== undefined) return trans(fronted, proof);
  }
  return undefined;
}

/** One pass over a normal term, from the inside out. */
function hideWithin(solver: Solver, context: Context, term: Term): EquationProof {
  solver.budget.spend();
  const inner = belowNames(context, term, (within, part) => hideWithin(solver, within, part));
  // The names around a part that changed wait for the next pass, when it is normal again.
  if (inner !== undefined) return inner;
  return (term.kind === "nu" ? hideAtRoot(solver, context, term) : undefined) ?? refl(context, term);
}

/** Normalises and hides names in turn, until there are none left to hide. Gives `undefined` if there were none. */
export function hideNames(solver: Solver, context: Context, term: Term): EquationProof | undefined {
  const normal = solver.normaliser.run(context, term);
  const hidden = hideWithin(solver, context, normal.conclusion.right);
  if (isRefl(hidden)) return undefined;
  return andThen(
    trans(normal, hidden),
    (_, rest: Term) => hideNames(solver, context, rest) ?? solver.normaliser.run(context, rest),
  );
}
