// Saying why a goal is false.
import { isFirstOrder, refuteFirstOrder } from "../../auto/first-order/index.ts";
import type { Refutation } from "../../auto/outcome.ts";
import { searchCounterexample } from "../../auto/settle.ts";
import { arityOf } from "../../derive/atoms.ts";
import { resultsUnder } from "../../derive/values.ts";
import { printGoal } from "../../elaborate/as-written.ts";
import { isRelational, LimitExceeded, metered, sameTerm, type Judgement } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printTerm, printType, type Folding } from "../../syntax/printer.ts";
import { isStackOverflow } from "../../syntax/problem.ts";
import { instancesSatisfying, type Instance } from "./counterexample-values.ts";
import { modelsAgainst } from "./models.ts";
import { withTypeNames } from "./type-names.ts";

/** After a failed tactic, a counterexample is worth this much work, or this many steps of search, and no more. */
const [CHEAP_WORK, CHEAP_STEPS] = [3_000_000, 5_000];

/** The result of a task that is worth only a little work. */
export function cheaply<T>(task: () => T, work: number = CHEAP_WORK): T | undefined {
  try {
    return metered(work, task);
  } catch (error) {
    if (error instanceof LimitExceeded || isStackOverflow(error)) return undefined;
    throw error;
  }
}

/** For a goal without hypotheses. A program that refutes a conclusion need not respect them. */
export function cheapCounterexample(goal: Judgement): Refutation | undefined {
  if (goal.relation === "distinct" || goal.relation === "predicated" || goal.hypotheses !== undefined)
    return undefined;
  return cheaply(() =>
    isFirstOrder(goal) ? refuteFirstOrder(goal) : searchCounterexample(goal, CHEAP_STEPS),
  );
}

export interface Falsity extends Instance {
  readonly refutation: Refutation;
}

/** The first of the instances that a program refutes cheaply. */
export function falsityAmong(instances: Iterable<Instance>): Falsity | undefined {
  for (const instance of instances) {
    const refutation = cheapCounterexample(instance.conclusion);
    if (refutation !== undefined) return { ...instance, refutation };
  }
  return undefined;
}

/** A counterexample that satisfies the goal's hypotheses, if one comes cheaply. */
export function falsityOf(goal: Judgement): Falsity | undefined {
  if (goal.hypotheses === undefined)
    return falsityAmong([{ values: new Map(), types: [], conclusion: goal, proofs: [] }]);
  return (
    cheaply(() => falsityAmong(instancesSatisfying(goal))) ??
    cheaply(() => falsityAmong(modelsAgainst(goal, false)), CHEAP_WORK / 10)
  );
}

/** What stands for each type variable and variable of the goal, as it would be written. */
export function printValues({ types, values }: Instance, goal: Judgement): [label: string, value: string][] {
  const naming = Naming.ofSides(goal).left;
  return [
    ...types.map(([a, type]): [string, string] => [a.label, printType(type)]),
    ...[...values].map(([x, value]): [string, string] => [
      naming.labelOf(x),
      printTerm(arityOf(x) === 0 && value.kind === "lam" ? value.body : value),
    ]),
  ];
}

/** `lead` starts the sentence. There is none if nothing was chosen. */
export function valueNotes(lead: string, instance: Instance, goal: Judgement): string[] {
  const chosen = printValues(instance, goal).map(([label, value]) => `\`${label} := ${value}\``);
  return chosen.length === 0 ? [] : [`${lead} hypotheses hold for ${chosen.join(", ")}.`];
}

/** As `counterexampleNotes`, with the values for which the hypotheses hold. */
export function falsityNotes(lead: string, falsity: Falsity, goal: Judgement, folding: Folding): string[] {
  const { conclusion, refutation } = falsity;
  const chosen = valueNotes(lead, falsity, goal);
  return [
    ...chosen,
    ...counterexampleNotes(chosen.length === 0 ? lead : "There the", refutation, conclusion, folding),
  ];
}

/** With `written`, the types have the names that they have in that goal. */
export function printContext(
  { claim, context }: Refutation,
  written?: { readonly goal: Judgement; readonly folding: Folding },
): string {
  const naming = new Naming(claim);
  if (written === undefined) return printTerm(context, { naming });
  return printTerm(withTypeNames(context, written.goal), { naming, folding: written.folding });
}

/** Whether the refutation is of the goal just as it is written, so that its context would prove `≉` there. */
export function refutesAsWritten({ claim }: Refutation, goal: Judgement): boolean {
  return (
    !isRelational(goal) &&
    claim.variables.equals(goal.variables) &&
    sameTerm(claim.left, goal.left) &&
    sameTerm(claim.right, goal.right)
  );
}

/** Notes that give the distinguishing program and what it returns on each side. `lead` starts the first. */
export function counterexampleNotes(
  lead: string,
  refutation: Refutation,
  goal: Judgement,
  folding: Folding,
): string[] {
  const { claim, context } = refutation;
  const [left, right] = resultsUnder(claim, context).map(String) as [string, string];
  const notes =
    context.kind === "lam" && context.body === context.binder
      ? [`${lead} left side gives ${left} and the right gives ${right}.`]
      : [
          `${lead} program below gives ${left} for the left side and ${right} for the right.`,
          `context ${printContext(refutation, { goal, folding })}`,
        ];
  return refutesAsWritten(refutation, goal)
    ? notes
    : [
        ...notes,
        `${isRelational(goal) ? "With the pairs as public names, and the private names bound by `ν`" : "At an instance of the goal"}, that proves: ${printGoal(claim, folding)}`,
      ];
}
