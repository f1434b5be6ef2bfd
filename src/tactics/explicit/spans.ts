// Recognises a run of ν rules, with the swaps between them, as one use of `span`.
import { SIDES, stepsOf, type Side } from "../../derive/steps.ts";
import { leadingNames } from "../../derive/terms.ts";
import {
  Span,
  type Entry,
  type Judgement,
  type Name,
  type Nu,
  type Relational,
  type Step,
} from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import type { Focus } from "./focus.ts";
import { entryText } from "../../syntax/printer.ts";

const REORDERING = new Set(["refl", "sym", "trans", "cong_nu", "nu_swap", "nu_reorder"]);
const OPENS: Readonly<Record<string, readonly Side[]>> = {
  rel_nu_left: ["left"],
  rel_nu_right: ["right"],
  rel_nu_both: SIDES,
  cong_nu: SIDES,
};

function onlyReorders(proof: Step): boolean {
  return REORDERING.has(proof.rule) && stepsOf(proof).every(({ rule }) => REORDERING.has(rule));
}

/** The step that is left once reorderings of the two sides are passed over. */
function pastReordering(step: Step): Step {
  const [first, second, third] = step.premises as [Step, Step, Step];
  if (step.rule === "rel_eq" || step.rule === "pred_eq")
    return onlyReorders(first) && onlyReorders(third) ? pastReordering(second) : step;
  if (step.rule !== "trans") return step;
  return onlyReorders(second) ? pastReordering(first) : onlyReorders(first) ? pastReordering(second) : step;
}

/** For each `ν` that a side of the derivation starts with, the label under which the goal shows it. */
function shownLabels({ goal, step }: Focus, side: Side): Map<Name, string> {
  const naming = Naming.ofSides(goal.judgement)[side];
  const labels = new Map<Name, string>();
  let shown = goal.judgement[side] as Nu;
  for (const binder of leadingNames(step.conclusion[side])) {
    naming.enter(shown);
    labels.set(binder, naming.labelOf(shown.binder));
    shown = shown.body as Nu;
  }
  return labels;
}

function newEntries(inner: Span, outer: Span): Entry[] {
  return inner.entries().filter((entry) => !outer.has(entry));
}

/** The text of `span` for a `pred_nu` step. */
function withSymmetry(
  { conclusion, premises, opened }: Step,
  labels: Record<Side, Map<Name, string>>,
): string {
  const [outer, inner] = [conclusion, premises[0]?.conclusion] as [Relational, Relational];
  const labelOf = (side: Side, n: Name | undefined): string | undefined =>
    n && labels[side].get(leadingNames(outer[side])[opened?.[side].indexOf(n) ?? -1] as Name);
  const symmetryOf = (judgement: Judgement): Span =>
    judgement.relation === "predicated" ? judgement.symmetry : Span.EMPTY;
  const entries = newEntries(inner.span, outer.span).map(({ left, right }) =>
    entryText(labelOf("left", left), labelOf("right", right)),
  );
  const moves = newEntries(symmetryOf(inner), symmetryOf(outer)).map(({ left, right }) =>
    entryText(labelOf("left", left), labelOf("left", right)),
  );
  return `span [${entries.join(", ")} | ${moves.join(", ")}]`;
}

/** A `span` tactic that does what the first steps at the focus do, and the step that follows them. */
export function spanAt(focus: Focus): { text: string; rest: Step } | undefined {
  if (SIDES.every((side) => focus.step.conclusion[side].kind !== "nu")) return undefined;
  const labels = { left: shownLabels(focus, "left"), right: shownLabels(focus, "right") };
  const entries: string[] = [];
  let rest = focus.step;
  for (;;) {
    const next = pastReordering(rest);
    if (next.rule === "pred_nu" && entries.length === 0)
      return { text: withSymmetry(next, labels), rest: next.premises[0] as Step };
    const sides = OPENS[next.rule] ?? [];
    const [left, right] = SIDES.map((side) =>
      sides.includes(side) ? labels[side].get((next.conclusion[side] as Nu).binder) : undefined,
    );
    if (sides.length === 0 || [left, right].filter((label) => label !== undefined).length < sides.length)
      break;
    entries.push(entryText(left, right));
    rest = next.premises[0] as Step;
  }
  return entries.length === 0 ? undefined : { text: `span [${entries.join(", ")}]`, rest };
}
