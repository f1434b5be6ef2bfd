// A split on a name variable, in which one general subgoal proves the fresh case and every other instance of it.
import { app, isRelational, lam, name, sameTerm } from "../../kernel/index.ts";
import type { Pair, Step, Term, Variable } from "../../kernel/index.ts";
import { casesRule, nameCases, publicPairs } from "../../derive/backwards.ts";
import { congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { SIDES, step, weaken, withSides, type Side } from "../../derive/steps.ts";
import { substitute } from "../../derive/terms.ts";
import { transfer } from "../../derive/transfer.ts";
import type { Decidable } from "./claim.ts";

/** From a proof about two functions, the one about their calls on a pair of names, in the setting of `goal`. */
function applied(functions: Step<Decidable>, goal: Decidable, pair: Pair): Step<Decidable> {
  const [left, right] = [
    app(functions.conclusion.left, pair.left),
    app(functions.conclusion.right, pair.right),
  ];
  const premise = weaken(functions, goal);
  if (!isRelational(goal)) return congPart(left, 0, premise as EquationProof);
  const names = step("rel_name", withSides(goal, pair.left, pair.right));
  return step("rel_app", withSides(goal, left, right), [premise, names]);
}

export function splitOntoGeneral(
  goal: Decidable,
  x: Variable,
  settle: (goal: Decidable, side: Side) => EquationProof,
  prove: (goal: Decidable) => Step<Decidable>,
): Step<Decidable> {
  const fresh = name(x.label);
  const cases = nameCases(goal, x, fresh);
  const pairs = [...publicPairs(goal), { left: fresh, right: fresh }];
  const [left, right] = SIDES.map((side) =>
    substitute(settle(cases.at(-1) as Decidable, side).conclusion.right, fresh, x),
  ) as [Term, Term];
  const functions = step(
    isRelational(goal) ? "rel_lam" : "cong_lam",
    withSides(goal, lam(x, left), lam(x, right), goal.variables.without(x)),
    [prove(withSides(goal, left, right))],
  );
  const premises = cases.map((instance, index) => {
    const calls = applied(functions, instance, pairs[index] as Pair);
    const [onLeft, onRight] = SIDES.map((side) => {
      const [own, general] = [settle(instance, side), settle(calls.conclusion, side)];
      return sameTerm(own.conclusion.right, general.conclusion.right) ? trans(own, sym(general)) : undefined;
    });
    return onLeft && onRight ? transfer(instance, onLeft, calls, onRight) : prove(instance);
  });
  return step(casesRule(goal, x), goal, premises);
}
