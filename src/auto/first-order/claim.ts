// The `≉` claim that stands against a goal.
import { atomSet, BOOL, isPair, isRelational, typeSubstitution } from "../../kernel/index.ts";
import type { Equation, Name, Related, Term } from "../../kernel/index.ts";
import { equation, type Side } from "../../derive/steps.ts";
import { closeAll, substituteAll, typeVariablesOf } from "../../derive/terms.ts";

/** The judgements that the procedure takes. */
export type Decidable = Equation | Related;

/** Each pair becomes one public name, and each private name is bound by `ν`. */
export function withoutSpan(goal: Related): Equation {
  const entries = goal.span.entries();
  const pairs = entries.filter(isPair);
  const hidden = (side: Side): Name[] =>
    entries
      .flatMap((entry) => (isPair(entry) ? [] : (entry[side] ?? [])))
      .filter((n) => goal[side].names.has(n));
  const right = substituteAll(
    closeAll(hidden("right"), goal.right),
    new Map(pairs.map((pair) => [pair.right, pair.left])),
  );
  const context = { names: atomSet(pairs.map(({ left }) => left)), variables: goal.variables };
  return equation(context, closeAll(hidden("left"), goal.left), right);
}

/** `≉` allows no type variables. At first order none of them matters, so `o` takes their place. */
export function claimAgainst(goal: Decidable): Equation {
  const { names, variables, left, right } = isRelational(goal) ? withoutSpan(goal) : goal;
  const kept = variables.minus(atomSet(variables.toArray().filter(({ generic }) => generic)));
  const concrete = typeSubstitution(typeVariablesOf([left, right]).map((type) => [type, BOOL]));
  const instance = (side: Term): Term => substituteAll(side, new Map(), concrete);
  return equation({ names, variables: kept }, instance(left), instance(right), "distinct");
}
