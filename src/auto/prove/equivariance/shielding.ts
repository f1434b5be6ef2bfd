// A function knows nothing of a name that is made after it. Once a span has paired the name, the logic forgets that, so
// it is first written into the term: each call shows the function a new name in the place of that one.
import { app, isProjection, lam, pair, projection, variable } from "../../../kernel/index.ts";
import type { Context, Nu, Term, Variable } from "../../../kernel/index.ts";
import { refl, type EquationProof } from "../../../derive/equations.ts";
import { equation } from "../../../derive/steps.ts";
import { subtermsOf } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen } from "../../normalise/bindings.ts";
import { inCopies } from "../../normalise/subterms.ts";
import { byAnswers } from "../answers/index.ts";
import { failed, type Solver } from "../attempt.ts";
import { isPlain } from "../plain-arguments.ts";
import { shield } from "./laws.ts";
import { allSubterms, atNewerNames, hasNames, olderFunctions } from "./sites.ts";

/** A tuple written as its parts, with each function in it a `λ`. */
function spelledOut(term: Term): Term {
  const { type } = term;
  if (type.kind === "product" && !isPlain(type))
    return pair(spelledOut(projection("fst", term)), spelledOut(projection("snd", term)));
  if (type.kind !== "arrow" || !isProjection(term)) return term;
  const x = variable("x", type.from);
  return lam(x, app(term, x));
}

function functionsOf(term: Term): Term[] {
  if (term.kind === "pair") return subtermsOf(term).flatMap(functionsOf);
  return term.type.kind === "arrow" && hasNames(term.type) ? [term] : [];
}

function shieldVariable(solver: Solver, context: Context, term: Nu, older: Variable): EquationProof {
  const parts = spelledOut(older);
  const spelled = inCopies(context, term, older, (within) => {
    const attempt = byAnswers(solver, equation(within, older, parts));
    return failed(attempt) ? refl(within, older) : (attempt as EquationProof);
  });
  return functionsOf(parts).reduce((sofar, fn) => {
    solver.budget.spend(60 + sofar.conclusion.right.size);
    return andThen(sofar, (_, current: Nu) => shield(solver.budget, context, current, fn));
  }, spelled);
}

/** Whether a call may be made after the term has run, when comparing answers has opened its names. */
function callsLater(budget: Budget, term: Term): boolean {
  const isFunction = (part: Term): boolean => !isPlain(part.type);
  return (
    isFunction(term) ||
    [...allSubterms(budget, term)].some((part) => part.kind === "app" && isFunction(part.arg))
  );
}

/** Shields each function from each name that is made after it, and that outlives the run of its `ν`. */
export function shieldFunctions(solver: Solver, context: Context, whole: Term): EquationProof {
  return atNewerNames(solver.budget, context, whole, (within, term) =>
    (callsLater(solver.budget, term) ? olderFunctions(term) : []).reduce(
      (sofar, f) => andThen(sofar, (_, current: Nu) => shieldVariable(solver, within, current, f)),
      refl(within, term),
    ),
  );
}
