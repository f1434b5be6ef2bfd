// Equivalences that are put together before their goal is known, since the kernel's rules for state go backwards.
import { app, nu, lam, sameTerm, variable } from "../../kernel/index.ts";
import type { Compound, Term, Variable } from "../../kernel/index.ts";
import { bodyWith, type Statement, type StateStep } from "../../kernel/state/index.ts";
import { freshLike } from "../atoms.ts";
import { substitute, withPart, type Binder } from "../terms.ts";
import { byMove } from "./steps.ts";

/** `from ≈ to`, in any context that has their atoms. */
export interface Conversion {
  readonly from: Term;
  readonly to: Term;
  readonly prove: (goal: Statement) => StateStep;
}

export function unchanged(term: Term): Conversion {
  return { from: term, to: term, prove: (goal) => byMove(goal, { rule: "refl" }) };
}

export function reversed({ from, to, prove }: Conversion): Conversion {
  if (from === to) return unchanged(from);
  return {
    from: to,
    to: from,
    prove: (goal) => byMove(goal, { rule: "sym" }, (premise) => prove(premise as Statement)),
  };
}

/** Each starts where the last ended. One that changes nothing is left out. */
export function chained(first: Conversion, ...rest: readonly Conversion[]): Conversion {
  return rest.reduce((one, other) => {
    if (one.from === one.to) return other;
    if (other.from === other.to) return one;
    const prove = (goal: Statement): StateStep =>
      byMove(goal, { rule: "trans", middle: one.to }, (premise, index) =>
        (index === 0 ? one : other).prove(premise as Statement),
      );
    return { from: one.from, to: other.to, prove };
  }, first);
}

/** `from ≈ to` by `prove`, unless they are the same term. */
export function converting(from: Term, to: Term, prove: Conversion["prove"]): Conversion {
  return sameTerm(from, to) ? unchanged(from) : { from, to, prove };
}

export function inPart(whole: Compound, position: number, inner: Conversion): Conversion {
  if (inner.from === inner.to) return unchanged(whole);
  return {
    from: whole,
    to: withPart(whole, position, inner.to),
    prove: (goal) => byMove(goal, { rule: "cong", position }, (part) => inner.prove(part as Statement)),
  };
}

/** A new variable for what a `λ` or a `ν` binds. */
export function standIn({ binder }: Binder, label: string = binder.label): Variable {
  return binder.kind === "name" ? variable(label, binder.type) : freshLike(binder, label);
}

/** `inner` converts the body of `whole`, with `x` for what it binds. */
export function underBinder(whole: Binder, x: Variable, inner: Conversion): Conversion {
  if (inner.from === inner.to) return unchanged(whole);
  const n = whole.kind === "nu" ? freshLike(whole.binder) : undefined;
  return {
    from: whole,
    to: n === undefined ? lam(x, inner.to) : nu(n, substitute(inner.to, x, n)),
    prove: (goal) =>
      byMove(
        goal,
        { rule: "cong", position: 0 },
        (body) => inner.prove(body as Statement),
        () => x,
      ),
  };
}

/** `inner`, in the head of a call with these arguments. */
export function applied(inner: Conversion, args: readonly Term[]): Conversion {
  return args.reduce((sofar, arg) => inPart(app(sofar.from, arg), 0, sofar), inner);
}

/** Puts the values for the first binders of a function, as far as it has them. */
export function contracted(fn: Term, values: readonly Term[]): Conversion {
  const [value, ...rest] = values;
  if (value === undefined || fn.kind !== "lam") return applied(unchanged(fn), values);
  const to = bodyWith(fn, value);
  const beta: Conversion = { from: app(fn, value), to, prove: (goal) => byMove(goal, { rule: "beta" }) };
  return chained(applied(beta, rest), contracted(to, rest));
}
