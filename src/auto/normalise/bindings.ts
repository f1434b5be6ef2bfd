// Moving `let` and `ν`. Figure 3 lets either pass whatever does not depend on it, but never a `λ`.
import { app, isCompound, isValue, lam, occursFree, partAt } from "../../kernel/index.ts";
import type { Atom, Compound, Context, Lam, Nu, Term, Variable } from "../../kernel/index.ts";
import { beta, betaId, betaOne, betaU, betaZero, isRedex, letLift, nuLift } from "../../derive/axioms.ts";
import { nuSink, nuSwap, type Redex } from "../../derive/axioms.ts";
import { congBinder, congPart, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { extend } from "../../derive/steps.ts";
import { bodyAt, close, openingAtom, partsOf, type Binder } from "../../derive/terms.ts";

/** `let x = M in N` or `νn. N` */
export type Binding = Redex | Nu;

/** Proves something of the body of a binder, in the context that has its atom. */
export type BodyProver = (context: Context, body: Term, atom: Atom) => EquationProof;

export function isBinding(term: Term): term is Binding {
  return term.kind === "nu" || isRedex(term);
}

export function binderOf(binding: Binding): Binder {
  return binding.kind === "nu" ? binding : binding.fn;
}

/** A binding like this one, of another atom and body. */
export function rebind(binding: Binding, atom: Atom, body: Term): Binding {
  return (binding.kind === "nu" ? close(atom, body) : app(close(atom, body), binding.arg)) as Binding;
}

/** Whether what `binding` binds is computed from `atom`. */
export function dependsOn(binding: Binding, atom: Atom): boolean {
  return binding.kind === "app" && occursFree(atom, binding.arg);
}

/** An atom to open a binder with that is new to the context. */
export function atomFor(context: Context, binder: Binder): Atom {
  return openingAtom(binder, binder.kind === "nu" ? context.names : context.variables);
}

export function underBinder(context: Context, binder: Binder, prove: BodyProver): EquationProof {
  const atom = atomFor(context, binder);
  return congBinder(atom, prove(extend(context, atom), bodyAt(binder, atom), atom), context, binder);
}

export function inBody(context: Context, binding: Binding, prove: BodyProver): EquationProof {
  const inner = underBinder(context, binderOf(binding), prove);
  return binding.kind === "nu" ? inner : congPart(binding, 0, inner);
}

/** Follows a proof with one about the term it arrives at. The caller knows that `next` applies. */
export function andThen(
  proof: EquationProof | undefined,
  next: (context: Context, term: never) => EquationProof | undefined,
): EquationProof {
  const { conclusion } = proof as EquationProof;
  return trans(proof as EquationProof, next(conclusion, conclusion.right as never) as EquationProof);
}

/** (λx₁ … xₙ. M) A₁ … Aₙ ≡ M[A₁/x₁ … Aₙ/xₙ], where `reduce` takes each argument in turn. */
export function applied(
  context: Context,
  term: Term,
  count: number,
  reduce: (context: Context, redex: Redex) => EquationProof | undefined = beta,
): EquationProof {
  if (count === 0) return refl(context, term);
  return andThen(
    congPart(term as Compound, 0, applied(context, (term as Redex).fn, count - 1, reduce)),
    reduce,
  );
}

/** U⟨let x = M in N⟩ ≡ let x = M in U⟨N⟩, and the same for `ν`. */
export function lift(context: Context, frame: Compound, position: number): EquationProof {
  return (nuLift(context, frame, position) ?? letLift(context, frame, position)) as EquationProof;
}

/** The converse of `lift`, for a body whose other parts do not use the atom. */
export function lower(context: Context, binding: Binding, position: number): EquationProof {
  return (nuSink(context, binding, position) ?? betaU(context, binding, position)) as EquationProof;
}

/** Swaps a binding with the one that its body starts with, which does not depend on it. */
export function commute(context: Context, outer: Binding): EquationProof {
  const atom = atomFor(context, binderOf(outer));
  const inner = bodyAt(binderOf(outer), atom) as Binding;
  if (inner.kind === "nu") {
    if (outer.kind === "nu") return nuSwap(context, outer) as EquationProof;
    const n = atomFor(context, inner);
    return sym(commute(context, close(n, rebind(outer, atom, bodyAt(inner, n))) as Nu));
  }
  // The outer binding moves into the function of the inner `let`, whose argument is then named outside it.
  const lowered = lower(context, rebind(outer, atom, inner), 0);
  const y = atomFor(extend(context, atom), inner.fn) as Variable;
  const named = app(lam(y, app(partAt(lowered.conclusion.right as Compound, 0), y)), inner.arg) as Redex;
  const applied = inBody(context, named, (within, body) =>
    andThen(lift(within, body as Compound, 0), (_, lifted: Binding) =>
      inBody(within, lifted, (innermost, redex) => beta(innermost, redex) as EquationProof),
    ),
  );
  return trans(trans(lowered, sym(betaOne(context, named) as EquationProof)), applied);
}

/** Moves a binding past the next `count` bindings, and goes on there with `arrive`. */
export function postpone(
  context: Context,
  binding: Binding,
  count: number,
  arrive: (context: Context, binding: Binding) => EquationProof = refl,
): EquationProof {
  if (count === 0) return arrive(context, binding);
  return andThen(commute(context, binding), (_, swapped: Binding) =>
    inBody(context, swapped, (within, body) => postpone(within, body as Binding, count - 1, arrive)),
  );
}

/** (13), also past `let` and `ν`: the variable occurs once, and under no `λ`. */
export function inlineOnce(context: Context, redex: Redex): EquationProof {
  const { binder, body } = redex.fn;
  if (isBinding(body) && !dependsOn(body, binder))
    return postpone(context, redex, 1, (within, moved) => inlineOnce(within, moved as Redex));
  if (!isCompound(body)) return betaId(context, redex) as EquationProof;
  const position = partsOf(body).findIndex((part) => occursFree(binder, part));
  return andThen(betaU(context, redex, position), (_, frame: Compound) =>
    congPart(frame, position, inlineOnce(context, partAt(frame, position) as Redex)),
  );
}

/** From `M ≡ N` with `x` in the context, `M[E/x] ≡ N[E/x]`. Unless `E` is a value, (13) or (14) must apply to each side. */
export function putFor(context: Context, x: Variable, expression: Term, proof: EquationProof): EquationProof {
  const bound = (fn: Lam): Redex => app(fn, expression) as Redex;
  const remove = (redex: Redex): EquationProof =>
    (isValue(expression) ? beta(context, redex) : betaZero(context, redex)) ?? inlineOnce(context, redex);
  const before = bound(lam(x, proof.conclusion.left));
  const changed = congPart(before, 0, congBinder(x, proof, context, before.fn));
  return andThen(trans(sym(remove(before)), changed), (_, after: Redex) => remove(after));
}
