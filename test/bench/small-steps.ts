import { nameCases } from "../../src/derive/backwards.ts";
import { sym, trans } from "../../src/derive/equations.ts";
import { inSmallSteps } from "../../src/derive/evaluate.ts";
import { step } from "../../src/derive/steps.ts";
import { type Equation, type Step } from "../../src/kernel/index.ts";
import { range, successors } from "../auto/first-order/families.ts";
import { read } from "../auto/first-order/verdicts.ts";

/** The cases of `cycle`, with each evaluation spelt out in the steps of Figure 3. */
export function smallSteps(size: number): Step {
  const names = range(size + 1).map((i) => `n${i}`);
  const goal = read(
    `{${names.join(", ")}}, x : ν ⊢ ${successors(size, "n")} ≡ ${successors(size, "n", true)}`,
  ) as Equation;
  const cases = nameCases(goal, goal.variables.toArray()[0]).map((each) =>
    trans(inSmallSteps(each, each.left).proof, sym(inSmallSteps(each, each.right).proof)),
  );
  return step("name_cases", goal, cases);
}
