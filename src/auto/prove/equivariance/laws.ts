// The two forms in which `equivariance` is used: one swap of two names, and a swap with a new name at each call.
import { app, arrow, isValue, lam, name, NAME, nu, occursFree, sameTerm } from "../../../kernel/index.ts";
import { TRUE, variable } from "../../../kernel/index.ts";
import type { App, Arrow, Context, Nu, Term, Variable } from "../../../kernel/index.ts";
import { equivariance } from "../../../derive/answers.ts";
import { arityOf, encodedArity, freshLike } from "../../../derive/atoms.ts";
import { axiom, beta, betaId, etaExpand, type Redex } from "../../../derive/axioms.ts";
import { congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { applyAll, bodyAt, closeAll, spine } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen, applied, inBody, underBinder } from "../../normalise/bindings.ts";
import { mayContain, replaceAll } from "../../normalise/occurrences.ts";
import { inSubterms, type Rewriter } from "../../normalise/subterms.ts";

/** Applies `rewrite` to one `ν` inside a term. */
export type Locator = (context: Context, term: Term, rewrite: Rewriter) => EquationProof;

const betaStep = beta as Rewriter;

/** Unfolds `swap a b M` by its type, until only swaps of names are left. Those are the library's `swap`. */
function unfolded(context: Context, swap: Term): EquationProof {
  const { fn, arg } = swap as App;
  if (swap.type === NAME) return refl(context, swap);
  const withNames = andThen(congPart(fn as App, 0, betaStep(context, (fn as App).fn)), beta);
  const redex = app(withNames.conclusion.right, arg) as Redex;
  const opened = congPart(swap as App, 0, withNames);
  if (redex.fn.body === redex.fn.binder) return andThen(opened, betaId);
  const inParts: Rewriter = (within, body) =>
    inSubterms(within, body, body.kind === "pair" ? unfolded : aroundCall);
  return inlineValue(trans(opened, inBody(context, redex, inParts)));
}

/** For `swap a b (v (swap a b x))`. */
function aroundCall(context: Context, swap: Term): EquationProof {
  const call = (swap as App).arg as App;
  return andThen(congPart(swap as App, 1, congPart(call, 1, unfolded(context, call.arg))), unfolded);
}

/** Goes on from a proof that arrives at a `let`, by inlining it if it binds a value. */
function inlineValue(proof: EquationProof): EquationProof {
  const reduced = beta(proof.conclusion, proof.conclusion.right);
  return reduced === undefined ? proof : trans(proof, reduced);
}

/** For `let v = swap a b C in M`. */
function inlineSwap(context: Context, redex: Term): EquationProof {
  return inlineValue(congPart(redex as Redex, 1, unfolded(context, (redex as Redex).arg)));
}

/** M[C] ≡ let h = C in M[h], for a value `C`. */
function nameValue(budget: Budget, context: Context, term: Term, value: Term): EquationProof {
  const h = variable("h", value.type);
  return sym(betaStep(context, app(lam(h, replaceAll(term, value, h, budget)), value)));
}

/** A metavariable is only ever written with its parameters, so a `λ` around it takes its place. */
function asValue(context: Context, whole: Nu, older: Term): [proof: EquationProof, value: Term] {
  const arity = older.kind === "variable" ? arityOf(older) : undefined;
  if (older.kind !== "variable" || arity === undefined) return [refl(context, whole), older];
  const parameters: Variable[] = [];
  for (let { type } = older; parameters.length < encodedArity(older); type = (type as Arrow).to)
    parameters.push(variable("y", (type as Arrow).from));
  const value = closeAll(parameters, applyAll(older, arity === 0 ? [TRUE] : parameters));
  const visit: Rewriter = (within, term) => {
    if (!occursFree(older, term)) return refl(within, term);
    const inner = inSubterms(within, term, visit);
    const { head, args } = spine(inner.conclusion.right);
    if (head !== older || args.length !== parameters.length) return inner;
    const call = applyAll(value, args);
    // A derivation may have put something else in a parameter's place, and is then not for reading anyway.
    if (!args.every(isValue) || (arity === 0 && args[0] !== TRUE)) return inner;
    return trans(inner, sym(applied(within, call, args.length)));
  };
  return [visit(context, whole), value];
}

/** νa. K[νb. M[C]] ≡ νa. K[νb. M[swap a b C]], for a value `C` of the context, and the `νb` that `locate` finds. */
export function swapAround(
  budget: Budget,
  context: Context,
  term: Nu,
  given: Term,
  locate: Locator,
): EquationProof {
  const [prepared, older] = asValue(context, term, given);
  // νb. M ≡ H (λy v. M[y/b, v/C]), where H is λk. νb. k b C. `H` mentions nothing that `K` binds, so it can be named.
  const exposed = underBinder(context, prepared.conclusion.right as Nu, (within, body) => {
    let handler: Term | undefined;
    const handled = locate(within, body, (at, inner) => {
      const [b, y, v] = [freshLike((inner as Nu).binder), variable("y", NAME), variable("v", older.type)];
      const k = variable("k", arrow(NAME, arrow(older.type, inner.type)));
      const rest = lam(y, lam(v, replaceAll(bodyAt(inner as Nu, y), older, v, budget)));
      handler = lam(k, nu(b, app(app(k, b), older)));
      return sym(handOver(at, app(handler, rest), betaStep));
    });
    return andThen(handled, (_, rest: Term) => nameValue(budget, within, rest, handler as Term));
  });
  return andThen(andThen(trans(prepared, exposed), equivariance), (_, result: Nu) =>
    underBinder(context, result, (within, body) => {
      const handler = (body as Redex).arg;
      const atCall: Rewriter = (at, part) => {
        if (!mayContain(part, handler)) return refl(at, part);
        if (part.kind !== "app" || !sameTerm(part.fn, handler)) return inSubterms(at, part, atCall);
        return handOver(at, part, inlineSwap);
      };
      return andThen(beta(within, body), atCall);
    }),
  );
}

/** (λk. νb. k b C) (λy v. M) ≡ νb. let v = C in M[b/y], and on from that `let` by `next`. */
function handOver(context: Context, call: Term, next: Rewriter): EquationProof {
  return andThen(beta(context, call), (_, made: Nu) =>
    underBinder(context, made, (within, body) =>
      andThen(congPart(body as Redex, 0, betaStep(within, (body as Redex).fn)), next),
    ),
  );
}

/** νa. M[F] ≡ νa. M[λx. νb. swap a b F x], for a function `F` of the context. It is then never shown `a`. */
export function shield(budget: Budget, context: Context, term: Nu, given: Term): EquationProof {
  const [prepared, older] = asValue(context, term, given);
  const guarded = (within: Context): EquationProof =>
    andThen(etaExpand(within, older), (_, expanded: Term & { kind: "lam" }) =>
      underBinder(within, expanded, (inner, call) => {
        const named = sym(betaStep(inner, callOf(older, (call as Redex).arg)));
        const { right } = named.conclusion;
        return trans(named, axiom("nu_drop", inner, right, nu(name("b"), right)));
      }),
    );
  const exposed = underBinder(context, prepared.conclusion.right as Nu, (within, body) =>
    andThen(nameValue(budget, within, body, older), (_, named: Redex) => congPart(named, 1, guarded(within))),
  );
  return andThen(andThen(trans(prepared, exposed), equivariance), (_, result: Nu) =>
    underBinder(context, result, (within, body) => {
      const atCall: Rewriter = (at, part) =>
        part.kind === "app" ? andThen(inlineSwap(at, part), beta) : inSubterms(at, part, atCall);
      return inlineValue(congPart(body as Redex, 1, atCall(within, (body as Redex).arg)));
    }),
  );
}

function callOf(fn: Term, arg: Term): Term {
  const g = variable("g", fn.type);
  return app(lam(g, app(g, arg)), fn);
}
