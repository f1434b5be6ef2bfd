// The last rule of the `predicated` extension: a term knows nothing of names that are made after it.
import { sameTerm } from "./instances.ts";
import type { Equation } from "./judgements.ts";
import { ensure, Rejection } from "./rejection.ts";
import { rule, type Rules } from "./steps.ts";
import { app, conditional, lam, nu, occursFree, pair, projection, test, variable } from "./terms.ts";
import type { Term } from "./terms.ts";
import { NAME, type Type } from "./types.ts";

/** swap a b M: what `M` gives, with the names `a` and `b` exchanged. Its type must have no type variable. */
export function swapped(a: Term, b: Term, term: Term): Term {
  return app(app(app(swapper(term.type), a), b), term);
}

/** The closed term `swap`, at one type. */
function swapper(type: Type): Term {
  const [a, b, v] = [variable("a", NAME), variable("b", NAME), variable("v", type)];
  return lam(a, lam(b, lam(v, exchanged(a, b, v))));
}

function exchanged(a: Term, b: Term, v: Term): Term {
  const { type } = v;
  ensure(type.kind !== "variable", "swap-at-a-type-variable");
  switch (type.kind) {
    case "bool":
    case "unit":
      return v;
    case "name":
      return conditional(test(v, a), b, conditional(test(v, b), a, v));
    case "product":
      return pair(swapped(a, b, projection("fst", v)), swapped(a, b, projection("snd", v)));
    case "arrow": {
      const x = variable("x", type.from);
      return lam(x, swapped(a, b, app(v, swapped(a, b, x))));
    }
    case "int":
    case "ref":
    case "list":
      throw new Rejection("other-logic");
  }
}

/** νa. F (λx. νb. G M) ≡ νa. F (λx. νb. G (swap a b M)), where none of `a`, `x` and `b` is free in `M`. */
function equivariance({ left, right }: Equation): void {
  ensure(right.kind === "nu" && right.body.kind === "app", "wrong-form");
  const [a, { fn: outer, arg: delayed }] = [right.binder, right.body];
  ensure(delayed.kind === "lam" && delayed.body.kind === "nu", "wrong-form");
  const [x, { binder: b, body }] = [delayed.binder, delayed.body];
  ensure(body.kind === "app" && body.arg.kind === "app", "wrong-form");
  const older = body.arg.arg;
  ensure(a !== b, "names-not-new");
  ensure(!occursFree(a, older) && !occursFree(x, older) && !occursFree(b, older), "term-not-older");
  ensure(sameTerm(body.arg, swapped(a, b, older)), "result-mismatch");
  ensure(sameTerm(left, nu(a, app(outer, lam(x, nu(b, app(body.fn, older)))))), "result-mismatch");
}

export const EQUIVARIANCE_RULES = {
  equivariance: rule(["equal"], 0, equivariance),
} satisfies Rules;
