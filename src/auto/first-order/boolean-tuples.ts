// A term that gives a tuple of booleans is the tuple of its projections, each of which is a formula. Figure 3 copies
// only values, so this is proved along the term's run, and for each boolean on the way along its decision diagram.
import {
  app,
  BOOL,
  FALSE,
  isCompound,
  isProjection,
  lam,
  pair,
  partAt,
  projection,
} from "../../kernel/index.ts";
import { sameTerm, spend, TRUE } from "../../kernel/index.ts";
import type { App, PairTerm, Term, Type, Variable } from "../../kernel/index.ts";
import { beta, betaOne, betaPair } from "../../derive/axioms.ts";
import { congBinder, congPart, congParts, sym, type EquationProof } from "../../derive/equations.ts";
import { residual, strictParts } from "../../derive/evaluate.ts";
import { extend } from "../../derive/steps.ts";
import { partsOf, substitute } from "../../derive/terms.ts";
import { byCases, chain, evaluation, inPart, over, within } from "./diagram-proofs.ts";
import { TermMap } from "./fingerprint.ts";

function holdsBooleans(type: Type): boolean {
  spend(1);
  return type === BOOL || (type.kind === "product" && holdsBooleans(type.left) && holdsBooleans(type.right));
}

/** Whether a term gives a tuple of booleans, and is not yet written as one. */
export function hidesBooleans(term: Term): boolean {
  return term.type.kind === "product" && term.kind !== "pair" && holdsBooleans(term.type);
}

function projections(term: Term): PairTerm {
  return pair(projection("fst", term), projection("snd", term));
}

/** Rewrites both parts of a pair, and keeps its variables in scope. */
function inBoth(
  both: PairTerm,
  rewrite: (part: Term) => EquationProof | undefined,
  variables = both.variables,
): EquationProof {
  const context = over(variables);
  return congParts(
    context,
    both,
    partsOf(both).map((part) => within(context, rewrite(part) as EquationProof)),
  );
}

/** What the diagrams provide. Each may throw `DiagramsTooLarge`. */
export interface Conditions {
  /** The first boolean, other than a value, that a term runs, and the term with `c` in its place. */
  firstIn(term: Term): { condition: Term; frame: Term; c: Variable } | undefined;
  /** (λc. (F c, G c)) B ≡ (F B, G B) */
  copying(condition: Term, first: Term, second: Term): EquationProof;
  /** The variable to split in a term that can go no further. */
  awaitedBy(term: Term): Variable;
}

/** For terms with no free names, whose variables are all boolean. */
export class BooleanTuples {
  readonly #conditions: Conditions;
  readonly #known = new TermMap<EquationProof>();

  constructor(conditions: Conditions) {
    this.#conditions = conditions;
  }

  /** M ≡ (M.1, M.2) */
  spread(term: Term): EquationProof {
    return this.#known.obtain(term, () => this.#spread(term));
  }

  /** Spreads the first tuple that a term runs and passes on whole, if there is one. */
  spreadWithin(term: Term): EquationProof | undefined {
    spend(1);
    if (!isCompound(term)) return undefined;
    for (let position = 0; position < strictParts(term); position++) {
      const part = partAt(term, position);
      const proof = hidesBooleans(part) && !isProjection(term) ? this.spread(part) : this.spreadWithin(part);
      if (proof !== undefined) return inPart(term, position, proof);
    }
    return undefined;
  }

  #spread(term: Term): EquationProof {
    if (term.kind === "pair")
      return sym(inBoth(projections(term), (part) => betaPair(over(term.variables), part)));
    const found = this.#conditions.firstIn(term);
    if (found !== undefined) return this.#afterCondition(found.frame, found.c, found.condition);
    const onwards = sameTerm(residual(term), term) ? this.spreadWithin(term) : evaluation(term);
    if (onwards === undefined) {
      const x = this.#conditions.awaitedBy(term);
      const cases = [TRUE, FALSE].map((value) => this.spread(substitute(term, x, value)));
      return byCases(term, projections(term), x, cases);
    }
    const alike = inBoth(projections(term), (part) => inPart(part as App, 0, onwards));
    return chain(onwards, this.spread(onwards.conclusion.right), sym(alike));
  }

  #afterCondition(frame: Term, c: Variable, condition: Term): EquationProof {
    const named = app(lam(c, frame), condition);
    const context = over(named.variables);
    const inner = extend(context, c);
    const [first, second] = partsOf(projections(frame)).map((part) => lam(c, part)) as [Term, Term];
    const calls = inBoth(pair(app(first, c), app(second, c)), (call) => beta(inner, call), inner.variables);
    const body = within(inner, chain(this.spread(frame), sym(calls)));
    const copied = this.#conditions.copying(condition, first, second);
    return chain(
      sym(betaOne(context, named) as EquationProof),
      congPart(named, 0, congBinder(c, body, context, named.fn)),
      copied,
      inBoth(copied.conclusion.right as PairTerm, (call) => betaOne(context, call)),
    );
  }
}
