// From a hypothesis that some program refutes, anything follows.
import { axiom } from "../../derive/axioms.ts";
import { congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, withoutGarbage } from "../../derive/evaluate.ts";
import { relateAlike, relEq } from "../../derive/relations.ts";
import { contextOf, equation, weaken, withSides, type Side } from "../../derive/steps.ts";
import { closeAll } from "../../derive/terms.ts";
import { asRelation } from "../../derive/transfer.ts";
import { app, conditional, FALSE, isRelational, TRUE } from "../../kernel/index.ts";
import type { Context, Hypothesis, Judgement, Step, Term } from "../../kernel/index.ts";
import { cheapCounterexample } from "../diagnosis/counterexample.ts";
import { assumed } from "../lemmas/hypotheses.ts";

/** Replaces each side of an equation by what it evaluates to. */
function bothEvaluated(proof: EquationProof): EquationProof {
  const { conclusion } = proof;
  const evaluated = (side: Side): EquationProof =>
    withoutGarbage(deriveEvaluation(conclusion, conclusion[side]));
  return trans(trans(sym(evaluated("left")), proof), evaluated("right"));
}

/** `true ≡ false` or `true ≈ false`, if the hypothesis is false whatever the variables are. */
export function contradiction(hypothesis: Hypothesis): EquationProof | undefined {
  const proof = bothEvaluated(assumed(hypothesis));
  const { left, right, names } = proof.conclusion;
  const variables = left.variables.union(right.variables);
  // A context would choose values for the variables, and the hypothesis may hold of others.
  if (variables.size > 0) return undefined;
  const program = cheapCounterexample(equation({ names, variables }, left, right, "equivalent"))?.context;
  if (program === undefined || left.generic || right.generic) return undefined;
  const results = bothEvaluated(congPart(app(program, left), 1, proof));
  return results.conclusion.left === TRUE ? results : sym(results);
}

/** Any two terms are equal: `M ≡ if true then M else N`, which is `if false then M else N ≡ N`. */
function equateAnyway(absurd: EquationProof, context: Context, left: Term, right: Term): EquationProof {
  const here = weaken(absurd, equation(context, TRUE, FALSE, absurd.conclusion.relation));
  const [first, second] = [conditional(TRUE, left, right), conditional(FALSE, left, right)];
  const swapped = trans(sym(axiom("if_true", context, first, left)), congPart(first, 0, here));
  return trans(swapped, axiom("if_false", context, second, right));
}

/** Proves any goal from a `contradiction`, except that `≈` gives neither `≡` nor a span. */
export function fromContradiction(absurd: EquationProof, goal: Judgement): Step | undefined {
  if (goal.relation !== "equivalent" && absurd.conclusion.relation !== "equal") return undefined;
  if (!isRelational(goal)) return asRelation(goal, equateAnyway(absurd, goal, goal.left, goal.right));
  const nameless = closeAll(goal.left.names.toArray(), goal.left);
  const toNameless = (side: Side): EquationProof =>
    equateAnyway(absurd, contextOf(goal, side), goal[side], nameless);
  const middle = relateAlike(withSides(goal, nameless, nameless));
  return middle && relEq(goal, toNameless("left"), middle, toNameless("right"));
}

/** Proves the goal if one of the hypotheses is absurd. */
export function byAbsurdity(goal: Judgement, hypotheses: readonly Hypothesis[]): Step | undefined {
  for (const hypothesis of hypotheses) {
    const absurd = contradiction(hypothesis);
    const proof = absurd && fromContradiction(absurd, goal);
    if (proof !== undefined) return proof;
  }
  return undefined;
}
