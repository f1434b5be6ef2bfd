// Products in normal forms. A projection of a variable is copied as a value is, and a pair is bound part by part.
import { app, isProjection, isValue, lam, partAt } from "../../kernel/index.ts";
import type { Compound, Context, Term, Variable } from "../../kernel/index.ts";
import { letVariable } from "../../derive/atoms.ts";
import { beta, betaOne, betaPair, type Redex } from "../../derive/axioms.ts";
import { tupleCase } from "../../derive/backwards.ts";
import { congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { equation, step } from "../../derive/steps.ts";
import { bodyAt, partsOf, withPart } from "../../derive/terms.ts";
import { andThen, inBody } from "./bindings.ts";
import { inCopies } from "./subterms.ts";

/** The variable that a term such as `p.2.1` is a part of. */
export function wholeOf(term: Term): Variable | undefined {
  if (!isProjection(term)) return undefined;
  return term.whole.kind === "variable" ? term.whole : wholeOf(term.whole);
}

function project(context: Context, part: Term): EquationProof {
  return (
    betaPair(context, part) ?? congPart(part as Compound, 0, project(context, partAt(part as Compound, 0)))
  );
}

/** let x = P in M ≡ M[P/x], where `P` is a part of a variable. */
export function inlinePart(context: Context, redex: Redex): EquationProof {
  const whole = wholeOf(redex.arg);
  if (whole === undefined) return beta(context, redex) as EquationProof;
  const goal = equation(context, redex, bodyAt(redex.fn, redex.arg));
  const split = tupleCase(goal, whole);
  const part = (split.left as Redex).arg;
  const [left, right] = [split.left, split.right].map((side) => inCopies(split, side, part, project)) as [
    EquationProof,
    EquationProof,
  ];
  return step("tuple_cases", goal, [trans(andThen(left, inlinePart), sym(right))]);
}

/** let p = (M, N) in L ≡ let y = M in let z = N in L[(y, z)/p], without naming a part that is a value. */
export function bindParts(context: Context, redex: Redex): EquationProof {
  const { fn, arg } = redex;
  if (isValue(arg)) return beta(context, redex) as EquationProof;
  const pending = (term: Compound): number => partsOf(term).findIndex((part) => !isValue(part));
  const first = (term: Term): Term => (term.kind === "pair" ? first(partAt(term, pending(term))) : term);
  const x = letVariable(fn.binder.label, first(arg).type);
  const withHole = (term: Term): Term =>
    term.kind === "pair" ? withPart(term, pending(term), withHole(partAt(term, pending(term)))) : x;
  const named = app(lam(x, app(fn, withHole(arg))), first(arg)) as Redex;
  return trans(
    sym(betaOne(context, named) as EquationProof),
    inBody(context, named, (within, body) => bindParts(within, body as Redex)),
  );
}
