// Closing a goal of any kind by a fact of any kind.
import { atIdentity, atPredicatedIdentity } from "../../derive/backwards.ts";
import { refl } from "../../derive/equations.ts";
import { contextOf, hole, SIDES, step, withSides } from "../../derive/steps.ts";
import { asRelation, closeAlike, rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { isRelational, type Judgement, type Relational, type Step } from "../../kernel/index.ts";
import { useRefutation } from "./refutations.ts";
import type { FactUse } from "./use.ts";

/** Which kinds of fact can close which kinds of goal. */
export const SERVES: Readonly<Record<Judgement["relation"], readonly Judgement["relation"][]>> = {
  equal: ["equal", "equivalent", "related", "predicated"],
  equivalent: ["equivalent"],
  related: ["related", "equivalent"],
  predicated: ["predicated", "equivalent"],
  distinct: ["distinct"],
};

/** An equation closes a goal with a span if it turns one side into the like of the other. */
function relateByEquation(use: FactUse, goal: Relational): Step | undefined {
  for (const side of SIDES) {
    for (const from of SIDES) {
      const proofs = {
        left: refl(contextOf(goal, "left"), goal.left),
        right: refl(contextOf(goal, "right"), goal.right),
      };
      const rewritten = use.rewrite(contextOf(goal, side), goal[side], from);
      if (rewritten === undefined) continue;
      proofs[side] = rewritten;
      const rest = closeAlike(rewrittenGoal(goal, proofs.left, proofs.right));
      if (rest !== undefined) return transfer(goal, proofs.left, rest, proofs.right);
    }
  }
  return undefined;
}

/** Proves a goal that is an instance of the fact. `relate` proves that the two values of a variable are related. */
export function closeByFact(
  use: FactUse,
  goal: Judgement,
  relate: (values: Relational) => Step,
): Step | undefined {
  const { relation } = use.statement;
  if (!SERVES[relation].includes(goal.relation)) return undefined;
  if (isRelational(goal)) return relation === "equal" ? relateByEquation(use, goal) : use.close(goal, relate);
  if (relation === "distinct") {
    const proof = useRefutation(use, goal);
    return proof === "substitution" ? undefined : proof;
  }
  if (relation === "equal" || relation === "equivalent") {
    const proof = use.equate(goal, goal.left, goal.right);
    return proof && asRelation(goal, proof);
  }
  const [atSpan, rule] =
    relation === "related"
      ? ([atIdentity, "equiv_rel"] as const)
      : ([atPredicatedIdentity, "equiv_pred"] as const);
  for (const turned of [goal, withSides(goal, goal.right, goal.left)]) {
    const proof = use.close(atSpan(turned), relate);
    if (proof !== undefined)
      return turned === goal
        ? step(rule, goal, [proof])
        : step("equiv_sym", goal, [step(rule, turned, [proof])]);
  }
  return undefined;
}

/** As `closeByFact`, where no subgoal can be left. Unless it is `complete`, the proof has holes. */
export function tryFact(use: FactUse, goal: Judgement): { proof: Step; complete: boolean } | undefined {
  let complete = true;
  const proof = closeByFact(use, goal, (values) => {
    const related = closeAlike(values);
    complete &&= related !== undefined;
    return related ?? hole(values);
  });
  return proof && { proof, complete };
}
