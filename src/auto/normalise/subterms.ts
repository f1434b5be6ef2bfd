// Rewriting inside a term, by `≡` or, through its congruence rules, by `≈`.
import { isCompound, sameTerm, type Context, type Term } from "../../kernel/index.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congParts, isRefl, refl, type EquationProof } from "../../derive/equations.ts";
import { isBinder, partsOf } from "../../derive/terms.ts";
import { underBinder } from "./bindings.ts";
import { mayContain } from "./occurrences.ts";

export type Rewriter = (context: Context, term: Term) => EquationProof;
export type PartialRewriter = (context: Context, term: Term) => EquationProof | undefined;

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

/** Rewrites each immediate subterm, or gives `undefined` if one cannot be. */
export function inEverySubterm(
  context: Context,
  term: Term,
  rewrite: PartialRewriter,
): EquationProof | undefined {
  let last: EquationProof | undefined = refl(context, term);
  const proof = inSubterms(context, term, (within, part) => {
    last &&= rewrite(within, part);
    return last ?? refl(within, part);
  });
  return (last as EquationProof | undefined) && proof;
}

/** Rewrites each immediate subterm of what lies under the leading `ν`s. Gives `undefined` if none changes. */
export function belowNames(context: Context, term: Term, rewrite: Rewriter): EquationProof | undefined {
  const calculation = new Calculation(context, term);
  while (calculation.term.kind === "nu") calculation.enter();
  const inner = inSubterms(calculation.context, calculation.term, rewrite);
  return calculation.advance(isRefl(inner) ? undefined : inner) ? calculation.finish() : undefined;
}

/** Rewrites every copy of `part`, whose free atoms are those of the context. */
export function inCopies(context: Context, term: Term, part: Term, rewrite: Rewriter): EquationProof {
  if (!mayContain(term, part)) return refl(context, term);
  if (sameTerm(term, part)) return rewrite(context, term);
  return inSubterms(context, term, (within, inner) => inCopies(within, inner, part, rewrite));
}
