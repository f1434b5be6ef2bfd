// The extension's axioms about answers and about newer names, as rewriting steps.
import {
  app,
  BOOL,
  conditional,
  lam,
  NAME,
  nu,
  occursFree,
  swapped,
  test,
  variable,
} from "../kernel/index.ts";
import type { Arrow, Context, Term } from "../kernel/index.ts";
import { newName } from "./atoms.ts";
import { axiom, isRedex } from "./axioms.ts";
import type { EquationProof } from "./equations.ts";
import { equation, step } from "./steps.ts";
import { bodyAt, openingAtom } from "./terms.ts";

/** let x = L in let b = B in M ≡ let b = (let x = L in B) in let x = L in M */
export function boolLift(context: Context, term: Term): EquationProof | undefined {
  if (!isRedex(term) || !isRedex(term.fn.body) || term.fn.body.arg.type !== BOOL) return undefined;
  const [x, { fn: rest, arg: boolean }] = [term.fn.binder, term.fn.body];
  const after = (body: Term): Term => app(lam(x, body), term.arg);
  const b = openingAtom(rest, term.arg.variables.with(x));
  return axiom("bool_lift", context, term, app(lam(b, after(bodyAt(rest, b))), after(boolean)));
}

/** M ≈ λx. M x, for a function `M` whose type is that of a predicate. */
export function etaPredicate(context: Context, term: Term): EquationProof {
  const x = variable("x", (term.type as Arrow).from);
  return step("eta_predicate", equation(context, term, lam(x, app(term, x)), "equivalent"));
}

/** N ≡ if N = N then N else new */
export function nameNew(context: Context, term: Term): EquationProof | undefined {
  if (term.type !== NAME) return undefined;
  return axiom("name_new", context, term, conditional(test(term, term), term, newName()));
}

/** let x = L in F N₁ N₂ ≡ if the names are one, `F` has it twice; else each comes from a run of `L` of its own. */
export function nameLift(context: Context, term: Term): EquationProof | undefined {
  if (!isRedex(term)) return undefined;
  const { binder: x, body } = term.fn;
  if (body.kind !== "app" || body.fn.kind !== "app") return undefined;
  const [fn, first, second] = [body.fn.fn, body.fn.arg, body.arg];
  if (first.type !== NAME || second.type !== NAME || occursFree(x, fn)) return undefined;
  const after = (inner: Term): Term => app(lam(x, inner), term.arg);
  const y = variable("y", NAME);
  const whenSame = after(app(lam(y, app(app(fn, y), y)), first));
  const whenApart = app(app(fn, after(first)), after(second));
  return axiom("name_lift", context, term, conditional(after(test(first, second)), whenSame, whenApart));
}

/** νa. F (λx. νb. G M) ≡ νa. F (λx. νb. G (swap a b M)), where `M` is older than `a`, `x` and `b`. */
export function equivariance(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "nu" || term.body.kind !== "app") return undefined;
  const [a, { fn: outer, arg: delayed }] = [term.binder, term.body];
  if (delayed.kind !== "lam" || delayed.body.kind !== "nu") return undefined;
  const [x, b] = [delayed.binder, openingAtom(delayed.body, a.names)];
  const body = bodyAt(delayed.body, b);
  if (body.kind !== "app" || body.arg.type.generic) return undefined;
  if ([a, x, b].some((atom) => occursFree(atom, body.arg))) return undefined;
  const changed = lam(x, nu(b, app(body.fn, swapped(a, b, body.arg))));
  return axiom("equivariance", context, term, nu(a, app(outer, changed)));
}
