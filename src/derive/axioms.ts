// The axioms of Figure 3, and the laws (13) and (14) derived from them, as rewriting steps. Each function proves
// `term ≡ …` if the term has the right form and the side condition holds, and gives `undefined` otherwise.
import {
  app,
  BOOL,
  conditional,
  FALSE,
  isCompound,
  isValue,
  lam,
  nu,
  occursFree,
  partAt,
  test,
  TRUE,
  variable,
} from "../kernel/index.ts";
import { isProjection, pair, projection, sameTerm, UNIT, UNIT_VALUE } from "../kernel/index.ts";
import type { App, Compound, Context, Lam, Name, RuleName, Term, Variable } from "../kernel/index.ts";
import { freshLike } from "./atoms.ts";
import { nameCases } from "./backwards.ts";
import { congBinder, congPart, sym, trans, type EquationProof } from "./equations.ts";
import { equation, extend, step, weaken } from "./steps.ts";
import { bodyAt, openingAtom, partsOf, withPart } from "./terms.ts";

export type Redex = App & { readonly fn: Lam };

export function isRedex(term: Term): term is Redex {
  return term.kind === "app" && term.fn.kind === "lam";
}

export function axiom(rule: RuleName, context: Context, left: Term, right: Term): EquationProof {
  return step(rule, equation(context, left, right));
}

/** (λx. M) C ≡ M[C/x] */
export function beta(context: Context, term: Term): EquationProof | undefined {
  return isRedex(term) && isValue(term.arg)
    ? axiom("beta", context, term, bodyAt(term.fn, term.arg))
    : undefined;
}

/** (λb:o. M) B ≡ M[B/b], from the `predicated` extension. */
export function betaBool(context: Context, term: Term): EquationProof | undefined {
  if (!isRedex(term) || term.arg.type !== BOOL) return undefined;
  return axiom("beta_bool", context, term, bodyAt(term.fn, term.arg));
}

/** C ≡ λx. C x */
export function etaExpand(context: Context, term: Term, label: string = "x"): EquationProof | undefined {
  if (!isValue(term) || term.type.kind !== "arrow") return undefined;
  const x = variable(label, term.type.from);
  return axiom("eta", context, term, lam(x, app(term, x)));
}

/** λx. C x ≡ C */
export function etaReduce(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "lam" || term.body.kind !== "app" || term.body.arg !== term.binder) return undefined;
  const { fn } = term.body;
  return isValue(fn) && !occursFree(term.binder, fn) ? sym(axiom("eta", context, fn, term)) : undefined;
}

/** (λx. x) M ≡ M */
export function betaId(context: Context, term: Term): EquationProof | undefined {
  return isRedex(term) && term.fn.body === term.fn.binder
    ? axiom("beta_id", context, term, term.arg)
    : undefined;
}

/** Whether `x` is free in no part of `frame` but the one at `position`. */
export function confinedTo(x: Variable | Name, frame: Compound, position: number): boolean {
  return partsOf(frame).every((part, other) => other === position || !occursFree(x, part));
}

/** (λx. U⟨M⟩) N ≡ U⟨(λx. M) N⟩ */
export function betaU(context: Context, term: Term, position: number): EquationProof | undefined {
  if (!isRedex(term)) return undefined;
  const { binder, body } = term.fn;
  if (!isCompound(body) || position >= partsOf(body).length || !confinedTo(binder, body, position))
    return undefined;
  return axiom(
    "beta_u",
    context,
    term,
    withPart(body, position, app(lam(binder, partAt(body, position)), term.arg)),
  );
}

/** U⟨(λx. M) N⟩ ≡ (λx. U⟨M⟩) N */
export function letLift(context: Context, term: Term, position: number): EquationProof | undefined {
  const redex = isCompound(term) ? partsOf(term)[position] : undefined;
  if (redex === undefined || !isRedex(redex)) return undefined;
  const x = openingAtom(redex.fn, term.variables);
  const lifted = app(lam(x, withPart(term as Compound, position, bodyAt(redex.fn, x))), redex.arg);
  return sym(axiom("beta_u", context, lifted, term));
}

/** if true then M else N ≡ M, and its twin. */
export function ifConstant(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "if" || term.condition.kind !== "constant") return undefined;
  return term.condition === TRUE
    ? axiom("if_true", context, term, term.whenTrue)
    : axiom("if_false", context, term, term.whenFalse);
}

/** n = n ≡ true, and n = m ≡ false. */
export function nameTest(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "test" || term.left.kind !== "name" || term.right.kind !== "name") return undefined;
  return term.left === term.right
    ? axiom("name_same", context, term, TRUE)
    : axiom("name_apart", context, term, FALSE);
}

/** (M, N).1 ≡ M and (M, N).2 ≡ N */
export function betaPair(context: Context, term: Term): EquationProof | undefined {
  if (!isProjection(term) || term.whole.kind !== "pair") return undefined;
  return axiom("beta_pair", context, term, term.kind === "fst" ? term.whole.left : term.whole.right);
}

/** C ≡ (C.1, C.2) */
export function etaPairExpand(context: Context, term: Term): EquationProof | undefined {
  if (!isValue(term) || term.type.kind !== "product") return undefined;
  return axiom("eta_pair", context, term, pair(projection("fst", term), projection("snd", term)));
}

/** (C.1, C.2) ≡ C */
export function etaPairReduce(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "pair" || term.left.kind !== "fst" || term.right.kind !== "snd") return undefined;
  const { whole } = term.left;
  if (!isValue(whole) || !sameTerm(whole, term.right.whole)) return undefined;
  return sym(axiom("eta_pair", context, whole, term));
}

/** M ≡ (), for any other term of type `unit`. */
export function etaUnit(context: Context, term: Term): EquationProof | undefined {
  return term.type === UNIT && term !== UNIT_VALUE ? axiom("eta_unit", context, term, UNIT_VALUE) : undefined;
}

/** x = x ≡ true for a variable, by cases. */
export function variableSame(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "test" || term.left.kind !== "variable" || term.left !== term.right) return undefined;
  const alone = equation(term, test(term.left, term.left), TRUE);
  const cases = nameCases(alone, term.left).map((goal) => step("name_same", goal));
  return weaken(step("name_cases", alone, cases), equation(context, term, TRUE));
}

/** νn. M ≡ M */
export function nuDrop(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "nu" || occursFree(term.binder, term.body)) return undefined;
  return sym(axiom("nu_drop", context, term.body, term));
}

/** νn. νm. M ≡ νm. νn. M */
export function nuSwap(context: Context, term: Term): EquationProof | undefined {
  if (term.kind !== "nu" || term.body.kind !== "nu") return undefined;
  const { binder, body } = term.body;
  const outer = term.binder === binder ? freshLike(binder) : term.binder;
  return axiom("nu_swap", context, term, nu(binder, nu(outer, body)));
}

/** U⟨νn. M⟩ ≡ νn. U⟨M⟩, where `n` is new to the context, so that the result opens without renaming. */
export function nuLift(context: Context, term: Term, position: number): EquationProof | undefined {
  const bound = isCompound(term) ? partsOf(term)[position] : undefined;
  if (bound?.kind !== "nu") return undefined;
  const n = openingAtom(bound, context.names);
  return axiom("nu_lift", context, term, nu(n, withPart(term as Compound, position, bodyAt(bound, n))));
}

/** νn. U⟨M⟩ ≡ U⟨νn. M⟩ */
export function nuSink(context: Context, term: Term, position: number): EquationProof | undefined {
  if (term.kind !== "nu" || !isCompound(term.body)) return undefined;
  const { binder, body } = term;
  if (position >= partsOf(body).length || !confinedTo(binder, body, position)) return undefined;
  return sym(axiom("nu_lift", context, withPart(body, position, nu(binder, partAt(body, position))), term));
}

/** (13): (λx. M) N ≡ M[N/x], where `x` occurs once in `M`, under no binder. */
export function betaOne(context: Context, term: Term): EquationProof | undefined {
  if (!isRedex(term)) return undefined;
  const { binder, body } = term.fn;
  if (!isCompound(body)) return betaId(context, term);
  const position = partsOf(body).findIndex((part) => occursFree(binder, part));
  const pushed = position < 0 ? undefined : betaU(context, term, position);
  if (pushed === undefined) return undefined;
  const frame = pushed.conclusion.right as Compound;
  const inner = betaOne(context, partAt(frame, position));
  return inner && trans(pushed, congPart(frame, position, inner));
}

/** (14): (λx. M) N ≡ M, where `x` is not free in `M`. The call moves into a branch that is never taken. */
export function betaZero(context: Context, term: Term): EquationProof | undefined {
  if (!isRedex(term) || occursFree(term.fn.binder, term.fn.body)) return undefined;
  const { body } = term.fn;
  const x = openingAtom(term.fn, context.variables);
  const guard = sym(axiom("if_true", extend(context, x), conditional(TRUE, body, body), body));
  const guarded = congPart(term, 0, congBinder(x, guard, context, term.fn));
  const parked = conditional(TRUE, body, term);
  const pushed = axiom("beta_u", context, guarded.conclusion.right, parked);
  return trans(trans(guarded, pushed), axiom("if_true", context, parked, body));
}
