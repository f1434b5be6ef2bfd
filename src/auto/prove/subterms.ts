// Rewriting inside a term, by `≡` or, through its congruence rules, by `≈`.
import { isCompound, type Context, type Term } from "../../kernel/index.ts";
import { congParts, refl, type EquationProof } from "../../derive/equations.ts";
import { isBinder, partsOf } from "../../derive/terms.ts";
import { underBinder } from "../normalise/bindings.ts";

export type Rewriter = (context: Context, term: Term) => EquationProof;

/** Rewrites each immediate subterm. */
export function inSubterms(context: Context, term: Term, rewrite: Rewriter): EquationProof {
  if (isBinder(term)) return underBinder(context, term, (within, body) => rewrite(within, body));
  if (!isCompound(term)) return refl(context, term);
  return congParts(
    context,
    term,
    partsOf(term).map((part) => rewrite(context, part)),
  );
}
