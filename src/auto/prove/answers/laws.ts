// What the axioms about answers say of `ν`, and of a name that is known.
import { app, BOOL, conditional, lam, NAME, nu, occursFree, projection } from "../../../kernel/index.ts";
import { test, variable } from "../../../kernel/index.ts";
import type { Compound, Context, Nu, Term, Variable } from "../../../kernel/index.ts";
import { boolLift, nameLift, nameNew } from "../../../derive/answers.ts";
import { newName } from "../../../derive/atoms.ts";
import { beta, betaBool, betaId, betaOne, betaZero, isRedex, type Redex } from "../../../derive/axioms.ts";
import { congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { substitute } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen, binderOf, commute, inBody, lift, lower, type Binding } from "../../normalise/bindings.ts";
import { replaceAll } from "../../normalise/occurrences.ts";
import { schema } from "../../normalise/schemas.ts";
import { inCopies, type Rewriter } from "../../normalise/subterms.ts";
import { byTruthTable, nameBoolean } from "./truth-tables.ts";

type Rewriting = (context: Context, term: never) => EquationProof | undefined;

/** The steps one after another. Each is known to apply. */
function chain(context: Context, term: Term, ...steps: Rewriting[]): EquationProof {
  return steps.reduce(andThen, refl(context, term));
}

function inPart(position: number, rewrite: Rewriting): Rewriting {
  return (context, frame: Compound) =>
    congPart(
      frame,
      position,
      chain(context, position === 0 ? (frame as Redex).fn : (frame as Redex).arg, rewrite),
    );
}

function inRest(...steps: Rewriting[]): Rewriting {
  return (context, binding: Binding) =>
    inBody(context, binding, (within, body) => chain(within, body, ...steps));
}

/** The converse of a step, from the term that `start` builds. */
function from(start: (term: never) => Term, rewrite: Rewriting): Rewriting {
  return (context, term) => sym(chain(context, start(term), rewrite));
}

/** let x = new in M ≡ νn. M[n/x] */
function asNu(context: Context, term: Redex): EquationProof {
  return andThen(lift(context, term, 1), inRest(beta));
}

const asLet = from(({ binder, body }: Nu) => {
  const x = variable(binder.label, NAME);
  return app(lam(x, substitute(body, binder, x)), nu(binder, binder));
}, asNu);

/** Takes the boolean that a binding's body starts with out of the binding. The boolean gets a copy if it needs one. */
export function liftBoolean(context: Context, binding: Binding): EquationProof {
  const { binder, body } = binderOf(binding);
  if (!occursFree(binder, (body as Redex).arg)) return commute(context, binding);
  if (binding.kind !== "nu") return boolLift(context, binding) as EquationProof;
  return chain(context, binding, asLet, boolLift, inPart(1, asNu), inRest(asNu));
}

/** The `let` that takes the first part of the pair `whole`, if the term starts with it. */
export function takesFirst(term: Term, whole: Term): term is Redex {
  return isRedex(term) && term.arg.kind === "fst" && term.arg.whole === whole;
}

/**
 * `name_lift`, for a name call `let z = N in M` that is the body of a `ν`, which makes the other name, or that takes
 * the second part of a pair of names.
 */
export function compareWithLocal(context: Context, binding: Binding): EquationProof {
  const y = variable("y", NAME);
  const withOtherName = (outer: Context, bound: Redex): EquationProof => {
    const [x, { fn: rest, arg }] = [bound.fn.binder, bound.fn.body as Redex];
    const named =
      x.type === NAME
        ? from(() => app(lam(y, app(substitute(rest, x, y), arg)), x), beta)
        : takesFirst(rest.body, x)
          ? commute
          : from((body) => app(lam(y, body), projection("fst", x)), betaZero);
    const curried: Rewriting = (within, body: Redex) => lower(within, body, 0);
    return chain(outer, bound, inRest(named, curried));
  };
  return chain(context, binding, binding.kind === "nu" ? asLet : refl, withOtherName, nameLift);
}

/** F N₁ N₂ ≡ let z = N₂ in let y = N₁ in M, where `F` is `λy z. M`. */
export function secondNameFirst(context: Context, term: Compound): EquationProof {
  return andThen(lift(context, term, 0), commute);
}

const equalOrItself = schema(() => {
  const [x, y] = [variable("x", NAME), variable("y", NAME)];
  return { parameters: [x, y], left: x, right: conditional(test(x, y), y, x) };
});

/** N ≡ if N = C then C else N */
export function nameOrKnown(context: Context, call: Term, known: Term): EquationProof {
  const [z, b] = [variable("z", NAME), variable("b", BOOL)];
  const tested: Rewriting = (within, x: Term) =>
    trans(
      equalOrItself(within, NAME, [x, known]),
      nameBoolean(within, b, conditional(b, known, x), test(x, known)),
    );
  const named = from(() => app(lam(z, z), call), betaId);
  return chain(context, call, named, inRest(tested), boolLift, inPart(1, betaOne), inRest(betaOne), betaOne);
}

/** M[N = N/b] ≡ let x = N in M[N = x/b]. Where `N` gives an old name, this binds `x` to it. */
export function bindAnswer(context: Context, b: Variable, template: Term, call: Term): EquationProof {
  const x = variable("r", NAME);
  const bound = app(lam(x, app(lam(b, template), test(call, x))), call);
  const lifted = chain(context, bound, boolLift, inPart(1, betaOne), inRest(betaZero), betaBool);
  return andThen(sym(lifted), inRest(betaBool));
}

/** M[N] ≡ let x = N in M[if N = x then x else new], wherever the copies of `N` are. */
export function nameCall(context: Context, term: Term, call: Term, budget: Budget): EquationProof {
  budget.spend(200 + 4 * term.depth);
  const [b, fresh] = [variable("b", BOOL), newName()];
  const template = replaceAll(term, call, conditional(b, call, fresh), budget);
  const bound = trans(
    inCopies(context, term, call, nameNew as Rewriter),
    bindAnswer(context, b, template, call),
  );
  return andThen(bound, (_, named: Redex) =>
    inBody(context, named, (within, body, x) => {
      const isKnown = test(call, x);
      const replaced: Rewriter = (inner, choice) =>
        trans(
          congPart(choice as Compound, 1, nameOrKnown(inner, call, x)),
          byTruthTable(inner, [isKnown], (known) => [
            conditional(known, conditional(known, x, call), fresh),
            conditional(known, x, fresh),
          ]),
        );
      return inCopies(within, body, conditional(isKnown, call, fresh), replaced);
    }),
  );
}
