// The subgoal at which a search ended, as a person would have written it.
import { arityOf, encodedArity, freshLike, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { withSides } from "../../derive/steps.ts";
import { spine, substituteAll } from "../../derive/terms.ts";
import { printGoal } from "../../elaborate/as-written.ts";
import { app, isRelational, occursFree, Span, TRUE, variable } from "../../kernel/index.ts";
import type { Judgement, Name, Term } from "../../kernel/index.ts";
import type { Folding } from "../../syntax/printer.ts";

/** The search takes `P[a, x]` apart like any application. This gives a metavariable its last arguments back. */
function saturated(goal: Judgement): Judgement {
  const { left, right, variables } = goal;
  const cutShort = [left, right]
    .map(spine)
    .find(({ head, args }) => head.kind === "variable" && args.length < encodedArity(head))?.head;
  if (cutShort?.kind !== "variable" || left.type.kind !== "arrow") return goal;
  const { from } = left.type;
  const applied = (argument: Term, within = variables): Judgement =>
    saturated(withSides(goal, app(left, argument), app(right, argument), within));
  if (arityOf(cutShort) === 0) return applied(TRUE);
  const mentioned = [goal, ...(goal.hypotheses ?? [])].flatMap((each) => [each.left, each.right]);
  const x =
    variables.toArray().find((y) => y.type === from && !mentioned.some((term) => occursFree(y, term))) ??
    variable("x", from);
  return applied(x, variables.with(x));
}

/** A name on the right that is not paired with the left's name of the same label gets another. */
function withNamesApart(goal: Judgement): Judgement {
  if (!isRelational(goal)) return goal;
  const { span, variables } = goal;
  const [onLeft, taken] = [labelsOf(span.leftNames), labelsOf(variables, span.leftNames, span.rightNames)];
  const renamed = new Map<Name, Name>();
  const entries = span.entries().map(({ left, right }) => {
    if (right === undefined || right.label === left?.label || !onLeft.has(right.label))
      return { left, right };
    const other = freshLike(
      right,
      unusedLabel(right.label, (label) => taken.has(label)),
    );
    taken.add(other.label);
    renamed.set(right, other);
    return { left, right: other };
  });
  return { ...goal, span: Span.of(entries), right: substituteAll(goal.right, renamed) };
}

export function printRemaining(goal: Judgement, folding: Folding): string {
  return printGoal(withNamesApart(saturated(goal)), folding);
}
