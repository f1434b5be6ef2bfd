// Rewriting in branches and under binders, where evaluation does not go. It clears away what a case split has
// decided, so that different cases arrive at the same subgoal. Each rule makes the term smaller, or readies one that does.
import { FALSE, isCompound, partAt, partCount, sameTerm, spend, TRUE, UNIT } from "../../kernel/index.ts";
import type { App, Context, If, Term } from "../../kernel/index.ts";
import {
  beta,
  betaId,
  betaPair,
  betaZero,
  etaUnit,
  ifConstant,
  isRedex,
  letLift,
  nameTest,
  nuDrop,
  variableSame,
} from "../../derive/axioms.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congPart, type EquationProof } from "../../derive/equations.ts";
import { conditionItself, sameBranches } from "../normalise/conditions.ts";

function needlessTest(context: Context, { condition, whenTrue, whenFalse }: If): EquationProof | undefined {
  if (whenTrue === TRUE && whenFalse === FALSE) return conditionItself(context, condition);
  return sameTerm(whenTrue, whenFalse) ? sameBranches(context, condition, whenTrue) : undefined;
}

/** (λx. M) N C ≡ (λx. M C) N, where `M C` goes on to take the atom or boolean `C`. */
function laterArgument(context: Context, term: App): EquationProof | undefined {
  const { fn, arg } = term;
  if (arg.size > 1 || !isRedex(fn)) return undefined;
  let inner = fn.fn.body;
  while (isRedex(inner)) inner = inner.fn.body;
  return inner.kind === "lam" ? letLift(context, term, 0) : undefined;
}

/** An atom, a constant, or a tuple of those. */
function isData(term: Term): boolean {
  return term.kind === "pair" ? isData(term.left) && isData(term.right) : term.size === 1;
}

function shrink(context: Context, term: Term): EquationProof | undefined {
  if (term.type === UNIT) return etaUnit(context, term);
  switch (term.kind) {
    case "nu":
      return nuDrop(context, term);
    case "test":
      return nameTest(context, term) ?? variableSame(context, term);
    case "if":
      return ifConstant(context, term) ?? needlessTest(context, term);
    case "app":
      return (
        (isData(term.arg) ? beta(context, term) : undefined) ??
        laterArgument(context, term) ??
        betaId(context, term) ??
        betaZero(context, term)
      );
    case "fst":
    case "snd":
      return betaPair(context, term);
    case "name":
    case "variable":
    case "constant":
    case "lam":
    case "pair":
      return undefined;
  }
}

/** Proves `term ≡ …` for a term to which no rule applies anywhere. `simple` remembers such terms. */
export function simplify(context: Context, term: Term, simple: Set<Term> = new Set()): EquationProof {
  const isSimple = (part: Term): boolean => part.size === 1 || simple.has(part);
  const calculation = new Calculation(context, term);
  while (!isSimple(calculation.term)) {
    spend(4);
    if (isCompound(calculation.term)) {
      for (let position = 0; position < partCount(calculation.term); position++) {
        const frame = calculation.term;
        if (frame.kind === "if" && frame.condition.kind === "constant") break;
        const part = partAt(frame, position);
        if (!isSimple(part)) calculation.advance(congPart(frame, position, simplify(context, part, simple)));
      }
    } else {
      calculation.enter();
      calculation.advance(simplify(calculation.context, calculation.term, simple));
      calculation.leave();
    }
    if (!calculation.advance(shrink(context, calculation.term))) simple.add(calculation.term);
  }
  return calculation.finish();
}
