// A law about `d (e m)` does not match `let c = e m in (c, d c)`. With the extension, a boolean may have its own copy
// of each call that it needs, and then it does. This is false of a function, which could hold on to a name from `c`.
import type { Budget } from "../../../auto/budget.ts";
import { andThen, inBody, underBinder } from "../../../auto/normalise/bindings.ts";
import { nameCondition } from "../../../auto/normalise/conditions.ts";
import { inCopies, inSubterms } from "../../../auto/normalise/subterms.ts";
import { decideFirstOrder } from "../../../auto/first-order/index.ts";
import type { Proved } from "../../../auto/outcome.ts";
import { boolLift } from "../../../derive/answers.ts";
import { letVariable } from "../../../derive/atoms.ts";
import {
  betaBool,
  betaId,
  betaZero,
  etaPairExpand,
  ifConstant,
  isRedex,
  type Redex,
} from "../../../derive/axioms.ts";
import { boolCases } from "../../../derive/backwards.ts";
import { Calculation } from "../../../derive/calculation.ts";
import { congParts, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { equation, step, weaken } from "../../../derive/steps.ts";
import { isBinder, partsOf, substitute, subtermsOf } from "../../../derive/terms.ts";
import {
  app,
  avoids,
  BOOL,
  conditional,
  FALSE,
  TRUE,
  isAtom,
  isValue,
  partAt,
  lam,
  NAME,
  NO_ATOMS,
  occursFree,
  pair,
  sameTerm,
  spend,
  test,
} from "../../../kernel/index.ts";
import type { Atom, AtomSet, Compound, Context, Term, Variable } from "../../../kernel/index.ts";

const [MOST_PARTS, LARGEST_TABLE] = [8, 60];

/** The parts of a `let`'s body that `fit`, use its variable and use nothing that is bound further in, outermost first. */
function partsUsing({ fn: { binder, body } }: Redex, fit: (part: Term) => boolean): Term[] {
  const found: Term[] = [];
  function visit(part: Term, bound: AtomSet): void {
    spend(1);
    if (isAtom(part) || !occursFree(binder, part)) return;
    if (fit(part) && avoids(part, bound) && !found.some((old) => sameTerm(old, part))) found.push(part);
    for (const inner of subtermsOf(part)) visit(inner, isBinder(part) ? bound.with(part.binder) : bound);
  }
  visit(body, NO_ATOMS);
  return found.slice(0, MOST_PARTS);
}

/** let x = L in M[B] ≡ let x = L in M[let x = L in B], where the context lacks `x`. */
function withOwnCopy(context: Context, redex: Redex, boolean: Term, budget: Budget): EquationProof {
  const named = inBody(context, redex, (within, body) => nameCondition(within, body, boolean, budget));
  return andThen(andThen(named, boolLift), betaBool);
}

function withBooleansApart(
  context: Context,
  redex: Redex,
  budget: Budget,
  fit: (part: Term) => boolean = () => true,
): EquationProof {
  const calculation = new Calculation(context, redex);
  for (let count = 0; count < MOST_PARTS; count++) {
    const current = calculation.term as Redex;
    const [boolean] = partsUsing(current, (part) => part.type === BOOL && fit(part));
    if (boolean === undefined) break;
    calculation.advance(withOwnCopy(context, current, boolean, budget));
  }
  return calculation.finish();
}

/** A boolean as a formula over calls that share nothing, so that each is recognised wherever else it stands. */
export function asFormula(context: Context, term: Term, budget: Budget): EquationProof {
  const calculation = new Calculation(context, term);
  calculation.advance(inSubterms(context, term, (within, part) => asFormula(within, part, budget)));
  const redex = calculation.term;
  if (!isRedex(redex) || redex.type !== BOOL || redex.fn.body.kind !== "if") return calculation.finish();
  if (!context.variables.has(redex.fn.binder)) {
    calculation.advance(withBooleansApart(context, redex, budget, ({ kind }) => kind !== "if"));
    calculation.advance(betaZero(context, calculation.term));
  }
  return calculation.finish();
}

/**
 * Turns a name or a tuple into booleans that ask whether it is `guess`, and then gives that:
 * N ≡ let y = N in if (let y = N in y = guess) then guess else y
 */
function askedIfIs(context: Context, term: Term, guess: Term, budget: Budget): EquationProof {
  const y = letVariable("y", term.type);
  const bound = app(lam(y, y), term) as Redex;
  let asked: EquationProof;
  if (term.type === NAME && isAtom(guess)) {
    const tested = conditional(test(y, guess), guess, y);
    const law = (decideFirstOrder(equation(pair(y, guess), y, tested)) as Proved).proof as EquationProof;
    asked = inBody(context, bound, (within) => weaken(law, equation(within, y, tested)));
  } else if (guess.kind === "pair") {
    asked = inBody(context, bound, (within) =>
      andThen(etaPairExpand(within, y), (_, parts: Compound) =>
        congParts(
          within,
          parts,
          partsOf(parts).map((part, at) => askedIfIs(within, part, partAt(guess, at), budget)),
        ),
      ),
    );
  } else return refl(context, term);
  return andThen(trans(sym(betaId(context, bound) as EquationProof), asked), (_, redex: Redex) =>
    withBooleansApart(context, redex, budget),
  );
}

/** λb:o. M ≡ λb. if b then M[true/b] else M[false/b], where `M` is small and uses `x`. Its parts then lack `b`. */
function withTables(context: Context, term: Term, x: Atom): EquationProof {
  if (!occursFree(x, term)) return refl(context, term);
  const inner = inSubterms(context, term, (within, part) => withTables(within, part, x));
  const fn = inner.conclusion.right;
  if (fn.kind !== "lam" || fn.binder.type !== BOOL || fn.size > LARGEST_TABLE) return inner;
  const table = underBinder(context, fn, (within, body, b) => {
    if (!occursFree(b, body) || (body.kind === "if" && body.condition === b)) return refl(within, body);
    const goal = equation(
      within,
      body,
      conditional(b, substitute(body, b, TRUE), substitute(body, b, FALSE)),
    );
    const cases = boolCases(goal, b as Variable).map((at) => sym(ifConstant(at, at.right) as EquationProof));
    return step("bool_cases", goal, cases);
  });
  return trans(inner, table);
}

/** Gives each boolean under a `let` its own copy of that. A name or a tuple gets one if `simplify` then finds its value. */
export function unshared(
  context: Context,
  term: Term,
  simplify: (context: Context, term: Term) => Term,
  budget: Budget,
): EquationProof {
  const calculation = new Calculation(context, term);
  if (isRedex(term)) calculation.advance(inBody(context, term, withTables));
  calculation.advance(
    inSubterms(context, calculation.term, (within, part) => unshared(within, part, simplify, budget)),
  );
  if (!isRedex(calculation.term) || calculation.term.type === BOOL) return calculation.finish();
  const current = (): Redex => calculation.term as Redex;
  const { fn, arg } = current();
  // Going under a binder whose variable the context has would rename it.
  if (context.variables.has(fn.binder)) return calculation.finish();
  const isCall = (part: Term): boolean =>
    part.kind !== "pair" && (part.type === NAME || part.type.kind === "product");
  for (const part of partsUsing(current(), isCall)) {
    const guess = simplify(context, app(lam(fn.binder, part), arg));
    if (!isValue(guess)) continue;
    calculation.advance(
      inBody(context, current(), (within, body) =>
        inCopies(within, body, part, (inner, copy) => askedIfIs(inner, copy, guess, budget)),
      ),
    );
  }
  calculation.advance(withBooleansApart(context, current(), budget));
  return calculation.finish();
}
