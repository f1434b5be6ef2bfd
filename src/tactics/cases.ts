// Splitting a goal on the values of a variable.
import P from "parsimmon";
import { boolCases, casesRule, nameCases, publicPairs } from "../derive/backwards.ts";
import { SIDES, step } from "../derive/steps.ts";
import {
  BOOL,
  isRelational,
  name,
  NAME,
  type Judgement,
  type Step,
  type Type,
  type Variable,
} from "../kernel/index.ts";
import { Naming } from "../syntax/naming.ts";
import { printType } from "../syntax/printer.ts";
import { fail, type Word } from "../syntax/problem.ts";
import { optionalWord, someWords, word } from "./arguments.ts";
import { relationally } from "./goals.ts";
import { openedAs, type Invocation } from "./invocation.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** The cases of `x`, with their labels. The fresh name takes over the variable's identifier. */
function labelledCases(
  goal: Judgement,
  x: Variable,
  chosen: Word | undefined,
): { label: string; goal: Judgement }[] {
  if (x.type === BOOL)
    return boolCases(goal, x).map((each, index) => ({ label: String(index === 0), goal: each }));
  const fresh = openedAs(name(x.label), { ...goal, variables: goal.variables.without(x) }, SIDES, chosen);
  const naming = Naming.ofSides(goal).left;
  const labels = publicPairs(goal).map(({ left }) => naming.labelOf(left));
  return nameCases(goal, x, fresh).map((each, index) => ({ label: labels[index] ?? "new", goal: each }));
}

function split(
  call: Invocation,
  goal: Judgement,
  variables: readonly Variable[],
  labels: readonly string[],
  chosen?: Word,
): Step {
  const [x, ...rest] = variables;
  if (x === undefined) return call.subgoal(goal, labels.join(" "));
  const proofs = labelledCases(goal, x, chosen).map((each) =>
    split(call, each.goal, rest, [...labels, each.label]),
  );
  return step(casesRule(goal, x), goal, proofs);
}

function groundVariable(call: Invocation, written: Word, types: readonly Type[]): Variable {
  const x = call.variable(written);
  if (types.includes(x.type)) return x;
  const message = `\`${call.name.text}\` needs a variable of type ${types.map((type) => `\`${printType(type)}\``).join(" or ")}`;
  const advice =
    x.type === BOOL || x.type === NAME
      ? "`cases` takes both kinds."
      : "Only booleans and names have cases. Try `cong` or `simp`.";
  return fail(
    "variable-type",
    message,
    written,
    `\`${written.text}\` has type \`${printType(x.type)}\`. ${advice}`,
  );
}

function cases(call: Invocation, variables: readonly Variable[]): Step {
  if (new Set(variables).size < variables.length)
    call.fail("listed-twice", "a variable is listed twice", "Remove one of them.");
  const prove = (goal: Judgement): Step => split(call, goal, variables, []);
  return call.goal.relation === "equal" ? prove(call.goal) : relationally(call, prove);
}

function rule(usage: string, summary: string, type: Type): Tactic {
  const relational = usage.startsWith("rel_");
  const args = P.seq(word("a variable"), type === NAME ? optionalWord : P.succeed(undefined));
  return tactic(usage, summary, args, (call, [written, chosen]) => {
    const x = groundVariable(call, written, [type]);
    const { goal } = call;
    if (relational) return relationally(call, (related) => split(call, related, [x], [], chosen));
    if (isRelational(goal) || goal.relation === "distinct")
      return call.needs("a goal with `≡` or `≈`", "`cases` works under a span too.");
    const proof = split(call, { ...goal, relation: "equal" }, [x], [], chosen);
    return goal.relation === "equal" ? proof : step("equiv_eq", goal, [proof]);
  });
}

export const CASE_TACTICS: readonly Tactic[] = [
  rule("bool_cases b", "Proves an equation for `true` and for `false`.", BOOL),
  rule("name_cases x [n]", "Proves an equation for each name of the context, and for a fresh one.", NAME),
  rule("rel_bool_cases b", "Relates the sides for `true` and for `false`.", BOOL),
  rule("rel_name_cases x [n]", "Relates the sides for each pair of the span, and for a fresh name.", NAME),
  tactic(
    "cases x…",
    "Splits on boolean and name variables, by whichever rule fits the goal.",
    someWords("a variable"),
    (call, written) =>
      cases(
        call,
        written.map((each) => groundVariable(call, each, [BOOL, NAME])),
      ),
  ),
];
