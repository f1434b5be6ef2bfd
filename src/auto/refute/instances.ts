// `≉` has no type variables, so a goal with some is refuted at an instance.
import { typeVariablesOf, substituteAll } from "../../derive/terms.ts";
import { arrow, atomSet, BOOL, NAME, typeSubstitution, variable } from "../../kernel/index.ts";
import type { Equation } from "../../kernel/index.ts";

/** The claims `M ≉ N` to try for a goal, the simplest first. */
export function claimsAgainst(goal: Equation): Equation[] {
  const variables = goal.variables.toArray();
  const unknowns = typeVariablesOf([goal.left, goal.right, ...variables]);
  if (unknowns.length === 0) return [{ ...goal, relation: "distinct" }];
  return [BOOL, NAME, arrow(BOOL, NAME)].map((type) => {
    const retype = typeSubstitution(unknowns.map((unknown) => [unknown, type]));
    // Every variable is made again, since their order is the order in which they were made.
    const successors = new Map(variables.map((x) => [x, variable(x.label, retype(x.type))]));
    return {
      relation: "distinct",
      names: goal.names,
      variables: atomSet(successors.values()),
      left: substituteAll(goal.left, successors, retype),
      right: substituteAll(goal.right, successors, retype),
    };
  });
}
