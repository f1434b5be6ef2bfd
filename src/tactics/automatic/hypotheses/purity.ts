// A term of type `ν` that equals itself makes no name, so it may be run again wherever its result is needed.
import { andThen, inBody } from "../../../auto/normalise/bindings.ts";
import { isParameterIn } from "../../../auto/normalise/occurrences.ts";
import { inCopies, inSubterms } from "../../../auto/normalise/subterms.ts";
import type { Proved } from "../../../auto/outcome.ts";
import { settle } from "../../../auto/settle.ts";
import { Budget, DEFAULT_BUDGET } from "../../../auto/budget.ts";
import { letVariable, metavariable } from "../../../derive/atoms.ts";
import { beta, isRedex, letLift, type Redex } from "../../../derive/axioms.ts";
import { congPart, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { equation, step } from "../../../derive/steps.ts";
import { bodyAt } from "../../../derive/terms.ts";
import { app, arrow, BOOL, conditional, lam, NAME, test, TRUE, variable } from "../../../kernel/index.ts";
import type { Context, Equation, Term } from "../../../kernel/index.ts";
import { FactUse } from "../../lemmas/use.ts";
import { taking } from "./guarding.ts";

const THUNK = arrow(BOOL, NAME);

function delayed(term: Term): Term {
  return lam(variable("u", BOOL), term);
}

/** `let x = term in λ_. x` */
function runOnce(term: Term): Term {
  const x = letVariable("x", NAME);
  return app(lam(x, delayed(x)), term);
}

/** M[] : ν ⊢ if M = M then (let x = M in λ_. x) else λ_. M ≈ λ_. M */
function sharingLaw(): FactUse {
  const lawOf = (thunk: Term): Equation => {
    const m = app(thunk, TRUE);
    return equation(m, conditional(test(m, m), runOnce(m), delayed(m)), delayed(m), "equivalent");
  };
  // A metavariable cannot be written once the search has taken it apart, so it comes in last.
  const [f, m] = [variable("f", THUNK), metavariable("M", THUNK, 0)];
  const { proof } = settle(lawOf(f), { steps: DEFAULT_BUDGET, predicated: true }) as Proved;
  const values = [{ variable: f, left: m, right: m }];
  return new FactUse({ name: "sharing", proof: { ...step("substitute", lawOf(m), [proof]), values } });
}

/** let x = N in M ≈ M[(λ_. N) true/x], from N = N ≈ true. */
function inlined(context: Context, { fn, arg }: Redex, isPure: EquationProof): EquationProof {
  const k = variable("k", THUNK);
  const through = app(lam(k, bodyAt(fn, app(k, TRUE))), runOnce(arg));
  const opened = andThen(letLift(context, through, 1), (_, lifted: Redex) =>
    inBody(context, lifted, (within, body) =>
      andThen(beta(within, body), (__, result: Term) =>
        inCopies(
          within,
          result,
          app((body as Redex).arg, TRUE),
          (inner, call) => beta(inner, call) as EquationProof,
        ),
      ),
    ),
  );
  const guarded = taking(isPure, runOnce(arg), delayed(arg));
  const again = trans(
    sym(guarded),
    sharingLaw().rewrite(context, guarded.conclusion.left, "left") as EquationProof,
  );
  return andThen(trans(sym(opened), congPart(through, 1, again)), beta);
}

/** Puts back each `let` of a name whose term `prove` shows to equal itself. It needs the extension. */
export function withPureInlined(
  context: Context,
  term: Term,
  prove: (goal: Equation) => EquationProof | undefined,
): EquationProof {
  const inner = inSubterms(context, term, (within, part) => withPureInlined(within, part, prove));
  const redex = inner.conclusion.right;
  if (!isRedex(redex) || redex.arg.type !== NAME) return inner;
  if (isParameterIn(redex.fn.binder, redex.fn.body, new Budget(Infinity))) return inner;
  const isPure = prove(equation(context, test(redex.arg, redex.arg), TRUE, "equivalent"));
  return isPure === undefined ? inner : trans(inner, inlined(context, redex, isPure));
}
