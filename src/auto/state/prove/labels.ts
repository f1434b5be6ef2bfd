// Identifiers for new variables, taken from the binders that the code is about to give them to.
import { openPattern, type Bound } from "../../../derive/patterns.ts";
import { variable, type Term, type Variable } from "../../../kernel/index.ts";
import { focusPath, isOperation, redexOf, type Supply } from "../../../kernel/state/index.ts";

/** For a variable that will be taken apart, the pattern that it was made for. */
const patterns = new WeakMap<Variable, Bound>();

/** Calls the first new variables after these labels or patterns. */
export function labelled(...sources: readonly (string | Bound | undefined)[]): Supply {
  let count = 0;
  return (label, type) => {
    const source = sources[count++] ?? label;
    const own = typeof source === "string" ? source : "kind" in source ? source.binder.label : label;
    const made = variable(own === "_" ? label : own, type);
    if (typeof source !== "string") patterns.set(made, source);
    return made;
  };
}

/** The pattern of the first of these that is a function which uses its argument. */
export function parameterOf(functions: readonly (Term | undefined)[]): Bound | undefined {
  const fn = functions.find((each) => each?.kind === "lam" && each.body.variables.has(each.binder));
  return fn?.kind === "lam" ? openPattern(fn).bound : undefined;
}

/** What the part of a term that runs at this depth is about to be bound to, if anything. */
export function binderOfResult(term: Term, depth: number = focusPath(term).length - 1): Bound | undefined {
  const outer = focusPath(term)[depth - 1];
  return outer?.kind === "app" ? parameterOf([outer.fn]) : undefined;
}

/** For the parts of a variable. If it is a list, `term` may be about to match it. */
export function labelledParts(x: Variable, term?: Term): Supply {
  const redex = term && redexOf(term);
  const branches =
    redex && isOperation(redex, "match") && redex.arg.kind === "pair" ? redex.arg.right : undefined;
  const pattern = branches?.kind === "pair" ? parameterOf([branches.right]) : patterns.get(x);
  return labelled(...(pattern === undefined || "kind" in pattern ? [] : pattern));
}
