// A side that has run to its end, or a question: `ν`s and calls around values. Two such are compared part by part,
// and the facts follow into the body of each function.
import { app, isCompound, lam, sameTerm } from "../../../kernel/index.ts";
import type { Context, Term } from "../../../kernel/index.ts";
import { etaExpand, isRedex } from "../../../derive/axioms.ts";
import { congPart, congParts, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { close, mapParts, partsOf } from "../../../derive/terms.ts";
import { inBody } from "../../normalise/bindings.ts";
import type { Facts } from "./facts.ts";
import { isTable } from "../../tables.ts";
import { byTruthTable } from "./truth-tables.ts";

function isCall(term: Term): term is Term & { kind: "app" } {
  return term.kind === "app" && term.fn.kind === "variable";
}

/** η-expands each function that is handed over as a variable. */
function expanded(context: Context, term: Term): EquationProof {
  if (term.kind === "nu") return inBody(context, term, expanded);
  if (isRedex(term)) {
    const rest = inBody(context, term, expanded);
    return trans(rest, congPart(rest.conclusion.right as typeof term, 1, expanded(context, term.arg)));
  }
  if (isCall(term)) return congPart(term, 1, expanded(context, term.arg));
  if (isCompound(term))
    return congParts(
      context,
      term,
      partsOf(term).map((part) => expanded(context, part)),
    );
  return (term.kind === "variable" ? etaExpand(context, term) : undefined) ?? refl(context, term);
}

function withBodies(term: Term, change: (body: Term) => Term): Term {
  if (term.kind === "lam") return lam(term.binder, change(term.body));
  if (term.kind === "nu") return close(term.binder, withBodies(term.body, change));
  if (isRedex(term))
    return app(lam(term.fn.binder, withBodies(term.fn.body, change)), withBodies(term.arg, change));
  return isCompound(term) ? mapParts(term, (part) => withBodies(part, change)) : term;
}

/** Proves the guarded result equal to one in which every function is a `λ` with a guarded body. */
export function guardBodies(context: Context, facts: Facts, term: Term): EquationProof {
  const proof = facts.within(expanded(context, term));
  const result = facts.unguard(proof.conclusion.right);
  if (facts.isEmpty || !handsOverFunction(result, true)) return proof;
  const inwards = byTruthTable(context, [facts.all], (all) => [
    facts.guardedBy(all, result),
    facts.guardedBy(
      all,
      withBodies(result, (body) => facts.guardedBy(all, body)),
    ),
  ]);
  return trans(proof, inwards);
}

/** The parts of a result, without the functions that it calls and without the bodies of those that it hands over. */
function piecesOf(term: Term): Term[] {
  if (term.kind === "nu") return [term.body];
  if (isRedex(term)) return [term.arg, term.fn.body];
  return isCall(term) ? [term.arg] : isCompound(term) ? partsOf(term) : [];
}

function isFunction(term: Term): boolean {
  return term.kind === "lam" || (term.kind === "variable" && term.type.kind === "arrow");
}

export function handsOverFunction(term: Term, evenTables: boolean = false): boolean {
  if (isFunction(term)) return evenTables || !isTable(term);
  return piecesOf(term).some((piece) => handsOverFunction(piece, evenTables));
}

/** Whether two questions may be the same, but for the functions that they hand over and the names that those hold. */
export function haveOneOutline(context: Context, one: Term, other: Term): boolean {
  if (one.kind === "nu" || other.kind === "nu")
    return haveOneOutline(
      context,
      one.kind === "nu" ? one.body : one,
      other.kind === "nu" ? other.body : other,
    );
  if (one.type !== other.type) return false;
  if (isFunction(one) && isFunction(other)) return !isTable(one) || !isTable(other) || sameTerm(one, other);
  if (one.kind !== other.kind || isRedex(one) !== isRedex(other)) return false;
  if (one.kind === "constant") return one === other;
  if (isCall(one) && isCall(other) && one.fn !== other.fn && context.variables.has(one.fn as never))
    return false;
  const others = piecesOf(other);
  return piecesOf(one).every((piece, at) => haveOneOutline(context, piece, others[at] as Term));
}
