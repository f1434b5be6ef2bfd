// Evaluation of an open term, as far as the first thing that it needs from outside.
import {
  app,
  isCompound,
  isProjection,
  isValue,
  lam,
  NAME,
  occursFree,
  pair,
} from "../../../kernel/index.ts";
import { partAt, projection } from "../../../kernel/index.ts";
import type { Compound, Context, Product, Term, Type } from "../../../kernel/index.ts";
import { letVariable } from "../../../derive/atoms.ts";
import {
  beta,
  betaId,
  betaZero,
  etaPairExpand,
  etaUnit,
  isRedex,
  type Redex,
} from "../../../derive/axioms.ts";
import { Calculation } from "../../../derive/calculation.ts";
import { congPart, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { reduce, strictParts } from "../../../derive/evaluate.ts";
import { partsOf, substitute } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen, commute, inBody, inlineOnce, lift } from "../../normalise/bindings.ts";

/** A call, a projection or a test that waits on a variable. */
function isStuck(term: Term): boolean {
  if (term.kind === "app") return term.fn.kind === "variable" && isValue(term.arg);
  if (isProjection(term)) return term.whole.kind === "variable";
  if (term.kind !== "test" || term.left === term.right) return false;
  return partsOf(term).every(isValue) && term.variables.size > 0;
}

function nextStep(context: Context, term: Compound, budget: Budget): EquationProof | undefined {
  const dropped = etaUnit(context, term) ?? betaZero(context, term);
  if (dropped !== undefined) return dropped;
  if (isRedex(term) && isStuck(term.arg) && term.arg.type.kind !== "unit") return undefined;
  for (let position = 0; position < strictParts(term); position++) {
    const part = partAt(term, position);
    if (isValue(part)) continue;
    const reduced = congPart(term, position, toHead(context, part, budget));
    const frame = reduced.conclusion.right as Compound;
    return isValue(partAt(frame, position)) ? reduced : trans(reduced, lift(context, frame, position));
  }
  const result = letVariable("r", term.type);
  return reduce(context, term) ?? sym(betaId(context, app(lam(result, result), term)) as EquationProof);
}

/** Proves the term equal to a value, to a `ν`, or to `let r = call in …`, where the call waits on a variable. */
export function toHead(context: Context, term: Term, budget: Budget): EquationProof {
  const calculation = new Calculation(context, term);
  while (isCompound(calculation.term) && !isValue(calculation.term)) {
    budget.spend(6);
    if (!calculation.advance(nextStep(context, calculation.term, budget))) break;
  }
  return calculation.finish();
}

/** A name can be asked about only when nothing else needs the pair that it is part of, so names are taken last. */
function lateness(type: Type): number {
  if (type.kind === "product") return Math.min(1, lateness(type.left) + lateness(type.right));
  return type === NAME ? 2 : 0;
}

function isTakenApart({ fn: { binder, body } }: Redex): boolean {
  const taken = new Set<string>();
  let rest = body;
  while (isRedex(rest) && isProjection(rest.arg) && rest.arg.whole === binder && !taken.has(rest.arg.kind)) {
    taken.add(rest.arg.kind);
    rest = rest.fn.body;
  }
  return !occursFree(binder, rest);
}

/** let p = L in M ≡ let p = L in let z = p.2 in let y = p.1 in M[(y, z)/p], unless it is like that already. */
export function takeApart(context: Context, term: Redex): EquationProof | undefined {
  if (term.arg.type.kind !== "product" || isTakenApart(term)) return undefined;
  const { left, right }: Product = term.arg.type;
  return inBody(context, term, (within, body, p) => {
    const [whole, y, z] = [letVariable("p", p.type), letVariable("y", left), letVariable("z", right)];
    const rest = lam(whole, substitute(body, p, whole));
    const parts = app(lam(z, app(lam(y, app(rest, pair(y, z))), projection("fst", p))), projection("snd", p));
    const inner = inBody(within, parts as Redex, (at, first) => inlineOnce(at, first as Redex));
    const joined = [
      inlineOnce,
      (at: Context, redex: Redex) => congPart(redex, 1, sym(etaPairExpand(at, p) as EquationProof)),
      beta,
    ].reduce(andThen, inner);
    const reduced = andThen(sym(joined), (at, outer: Redex) =>
      inBody(at, outer, (next, first) =>
        inBody(next, first as Redex, (last, redex) => beta(last, redex) as EquationProof),
      ),
    );
    return lateness(right) > lateness(left) ? andThen(reduced, commute) : reduced;
  });
}
