// The instances of a theorem about state: values for its variables, and any terms for its metavariables.
import { abstracted, isCompound, typeSubstitution } from "../../kernel/index.ts";
import type { Atom, Compound, Term, Theorem, Type, TypeVariable, Variable } from "../../kernel/index.ts";
import { bodyWith, type Side, type Statement } from "../../kernel/state/index.ts";
import { encodedArity } from "../atoms.ts";
import { isBinder, partsOf, spine, substituteAll, type Binder } from "../terms.ts";
import { applied, chained, contracted, inPart, reversed } from "./conversions.ts";
import { standIn, unchanged, underBinder, type Conversion } from "./conversions.ts";
import { byMove, openStep } from "./steps.ts";

/** Works out each `M[x, y]` of `pattern` in `term`, its instance, where the metavariables stand as functions. */
function filledIn(pattern: Term, term: Term, metavariables: readonly Variable[]): Conversion {
  if (!metavariables.some((m) => pattern.variables.has(m))) return unchanged(term);
  if (isBinder(pattern)) {
    const x = standIn(term as Binder);
    return underBinder(term as Binder, x, filledIn(pattern.body, bodyWith(term as Binder, x), metavariables));
  }
  if (!isCompound(pattern)) return unchanged(term);
  const inParts = partsOf(pattern).reduce((sofar, part, position) => {
    const whole = sofar.to as Compound;
    const inner = filledIn(part, partsOf(whole)[position] as Term, metavariables);
    return chained(sofar, inPart(whole, position, inner));
  }, unchanged(term));
  const { head, args } = spine(pattern);
  if (!metavariables.some((m) => m === head && encodedArity(m) === args.length)) return inParts;
  const call = spine(inParts.to);
  return chained(inParts, contracted(call.head, call.args));
}

/** `closure` converts `λΓ. M` to `λΓ. N`, for a statement `Γ ⊢ M ≈ N` and its variables `Γ`. */
export function instanceOf(
  stated: Readonly<Record<Side, Term>>,
  variables: readonly Variable[],
  closure: Conversion,
  chosen: ReadonlyMap<Atom, Term>,
): Conversion {
  const values = variables.map((x) => chosen.get(x) as Term);
  const metavariables = variables.filter((x) => encodedArity(x) > 0);
  const reduced = (side: Side, fn: Term): Conversion => {
    const substituted = contracted(fn, values);
    return chained(substituted, filledIn(stated[side], substituted.to, metavariables));
  };
  const inside = applied(closure, values);
  return chained(reversed(reduced("left", closure.from)), inside, reduced("right", closure.to));
}

/** `λΓ. M ≈ λΓ. N` at these types, by the rule `lemma`. Without a theorem it is left open. */
export function closureOf(
  stated: Statement,
  theorem: Theorem<Statement> | undefined,
  types: ReadonlyMap<TypeVariable, Type>,
): Conversion {
  const retyped = (side: Side): Term =>
    substituteAll(abstracted(stated, stated[side]), new Map(), typeSubstitution(types));
  return {
    from: retyped("left"),
    to: retyped("right"),
    prove: (goal) => (theorem ? byMove(goal, { rule: "lemma", theorem, types: [...types] }) : openStep(goal)),
  };
}
