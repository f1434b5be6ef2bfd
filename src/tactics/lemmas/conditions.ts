// What a theorem assumes, at the instance where it is used.
import { encodedArity, freshLike, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { publicPairs, underLam } from "../../derive/backwards.ts";
import { congBinder, type EquationProof } from "../../derive/equations.ts";
import { instanceOf } from "../../derive/hypotheses.ts";
import { equation, SIDES } from "../../derive/steps.ts";
import { rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { atomSet, isRelational, typeSubstitution } from "../../kernel/index.ts";
import type { Context, Equation, Hypothesis, Judgement, Lam, Step } from "../../kernel/index.ts";
import { reduceMetavariables } from "./instance.ts";
import type { Match } from "./match.ts";

/** How the hypotheses of a theorem are met. */
export interface Conditions {
  /** Hypotheses of the goal. They say what the variables are that only the theorem's hypotheses mention. */
  readonly known: readonly Hypothesis[];
  readonly prove: (goal: Equation, label: string) => Step | undefined;
}

/** Under a span, a hypothesis speaks only of the names that are the same on both sides. */
function sharedContext(setting: Judgement): Context {
  if (!isRelational(setting)) return setting;
  const names = publicPairs(setting).flatMap(({ left, right }) => (left === right ? [left] : []));
  return { names: atomSet(names), variables: setting.variables };
}

/** What `∀` binds becomes variables of the goal. */
function underQuantifiers(
  goal: Equation,
  count: number,
  prove: (inner: Equation) => Step | undefined,
): Step | undefined {
  if (count === 0) return prove(goal);
  const { binder } = goal.left as Lam;
  const taken = labelsOf(goal.names, goal.variables);
  const x = freshLike(
    binder,
    unusedLabel(binder.label, (label) => taken.has(label)),
  );
  const proof = underQuantifiers(underLam(goal, x), count - 1, prove) as EquationProof | undefined;
  return proof && congBinder(x, proof, goal, goal.left);
}

/** Proves a hypothesis at a match that has chosen all its unknowns. */
export function proveCondition(
  hypothesis: Hypothesis,
  match: Match,
  setting: Judgement,
  { prove }: Conditions,
): Step | undefined {
  const { left, right, relation } = instanceOf(
    hypothesis,
    match.chosen.left,
    typeSubstitution([...match.types]),
  );
  const goal = equation(sharedContext(setting), left, right, relation);
  const flexible = atomSet(match.unknowns.atoms.toArray().filter((atom) => encodedArity(atom) > 0));
  const [before, after] = SIDES.map((side) =>
    reduceMetavariables(goal, hypothesis[side], goal[side], flexible),
  ) as [EquationProof, EquationProof];
  const proof = underQuantifiers(rewrittenGoal(goal, before, after), hypothesis.quantified, (inner) =>
    prove(inner, hypothesis.label),
  );
  return proof && transfer(goal, before, proof, after);
}
