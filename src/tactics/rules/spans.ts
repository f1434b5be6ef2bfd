// Opening `ν`s: the three rules of Figure 4, and the general rule (15).
import P from "parsimmon";
import { freshLike, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { underNu, underRelNu } from "../../derive/backwards.ts";
import { generalNu, linedUp, relEq, type Opening } from "../../derive/relations.ts";
import { contextOf, SIDES, step, withSides, type Side } from "../../derive/steps.ts";
import { rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { elaborateEntries, elaborateSymmetry } from "../../elaborate/judgements.ts";
import type { Equation, Name, Predicated, Relational, Span, Step } from "../../kernel/index.ts";
import { span as spanSyntax } from "../../syntax/grammar.ts";
import { Naming } from "../../syntax/naming.ts";
import { didYouMean, fail, type Word } from "../../syntax/problem.ts";
import type { SpanTree } from "../../syntax/tree.ts";
import { optionalWord } from "../engine/arguments.ts";
import { relationally } from "./goal-kinds.ts";
import { ensureExtension } from "../nu/theory.ts";
import { openedAs, type Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** `pred_nu`. Without a symmetry, each new left name is fixed. */
function openPredicated(
  call: Invocation,
  goal: Predicated,
  openings: readonly Opening[],
  symmetry: Span | undefined,
): Step {
  const [left, right] = [linedUp(goal, "left", openings), linedUp(goal, "right", openings)];
  const fronted = withSides(goal, left.conclusion.right, right.conclusion.right);
  const opened = {
    left: openings.flatMap(({ as }) => as?.left ?? []),
    right: openings.flatMap(({ as }) => as?.right ?? []),
  };
  const inner = openings.reduce((outer, { as }) => underRelNu(outer, as?.left, as?.right), fronted);
  const premise = call.subgoal({
    ...inner,
    symmetry: symmetry ?? opened.left.reduce((fixed, n) => fixed.with(n, n), goal.symmetry),
  });
  return relEq(goal, left, { ...step("pred_nu", fronted, [premise]), opened }, right);
}

function open(call: Invocation, goal: Relational, openings: readonly Opening[], symmetry?: Span): Step {
  if (goal.relation === "predicated") return openPredicated(call, goal, openings, symmetry);
  const { premise, conclude } = generalNu(goal, openings);
  return conclude(call.subgoal(premise));
}

/** Under `≡` a span can only pair names, and then it reorders the `ν`s and applies `cong_nu`. */
function openPairs(call: Invocation, goal: Equation, openings: readonly Opening[]): Step {
  if (openings.some(({ left, right }) => left === undefined || right === undefined)) {
    return call.needs(
      "`≈` or `~[…]` to keep a name private",
      "Under `≡` every name may be passed in, so a span can only pair names. State the theorem with `≈`.",
    );
  }
  const [left, right] = [linedUp(goal, "left", openings), linedUp(goal, "right", openings)];
  const layers = [rewrittenGoal(goal, left, right)];
  for (const { as } of openings) layers.push(underNu(layers.at(-1) as Equation, as?.left));
  const premise: Step = call.subgoal(layers.pop() as Equation);
  return transfer(
    goal,
    left,
    layers.reduceRight((inner, outer) => step("cong_nu", outer, [inner]), premise),
    right,
  );
}

/** The `ν`s that one side starts with, by the labels under which the goal shows them, each with a name to open it as. */
function leadingBinders(call: Invocation, side: Side): Map<string, { place: number; name: Name }> {
  const context = contextOf(call.goal, side);
  const naming = new Naming(context);
  const taken = labelsOf(context.names, context.variables);
  const binders = new Map<string, { place: number; name: Name }>();
  for (let [rest, place] = [call.goal[side], 0]; rest.kind === "nu"; rest = rest.body, place++) {
    naming.enter(rest);
    const shown = naming.labelOf(rest.binder);
    const label = unusedLabel(shown, (candidate) => taken.has(candidate));
    taken.add(label);
    binders.set(shown, {
      place,
      name: label === rest.binder.label ? rest.binder : freshLike(rest.binder, label),
    });
  }
  return binders;
}

function applySpan(call: Invocation, tree: SpanTree): Step {
  const binders = { left: leadingBinders(call, "left"), right: leadingBinders(call, "right") };
  const find = (word: Word, side: Side): { place: number; name: Name } => {
    const labels = [...binders[side].keys()];
    const there =
      labels.length === 0
        ? "That side does not start with `ν`. Try `eval` first."
        : `It starts with \`ν${labels.slice(0, 20).join(" ")}\`.`;
    return (
      binders[side].get(word.text) ??
      fail(
        "unknown-identifier",
        `the ${side} side does not start by binding \`${word.text}\``,
        word,
        ...didYouMean(word.text, labels),
        there,
      )
    );
  };
  const added = elaborateEntries(tree.entries, (word, side) => find(word, side).name);
  const openings = tree.entries.map((entry): Opening => {
    const [left, right] = [entry.left && find(entry.left, "left"), entry.right && find(entry.right, "right")];
    return { left: left?.place, right: right?.place, as: { left: left?.name, right: right?.name } };
  });
  if (tree.symmetry === undefined) {
    return call.goal.relation === "equal"
      ? openPairs(call, call.goal, openings)
      : relationally(call, (goal) => open(call, goal, openings));
  }
  ensureExtension(call.theory, "a span with a symmetry", tree);
  const leftNames = new Map(
    tree.entries.flatMap(({ left }) =>
      left === undefined ? [] : [[left.text, find(left, "left").name] as const],
    ),
  );
  const openWithSymmetry = (goal: Relational): Step =>
    goal.relation === "predicated"
      ? open(call, goal, openings, elaborateSymmetry(tree, leftNames, added, goal.symmetry))
      : call.needs(
          "`≈` or `~[R | L]` to take a symmetry",
          "No step leads from `~[R]` to `~[R | L]`. Start with `relate predicated`.",
        );
  return relationally(call, openWithSymmetry, true);
}

function openFirst(call: Invocation, chosen: Partial<Record<Side, Word | undefined>>): Step {
  return relationally(call, (goal) => {
    const [left, right] = SIDES.map((side) => {
      if (!(side in chosen)) return undefined;
      if (goal[side].kind !== "nu")
        call.needs(
          `a \`ν\` at the start of the ${side} side`,
          "`eval` brings the names that a term makes to its front.",
        );
      return openedAs(goal[side].binder, goal, [side], chosen[side]);
    });
    return open(call, goal, [{ left: left && 0, right: right && 0, as: { left, right } }]);
  });
}

export const SPAN_TACTICS: readonly Tactic[] = [
  tactic("rel_nu_left [n]", "Opens the left side's `ν` as a private name.", optionalWord, (call, left) =>
    openFirst(call, { left }),
  ),
  tactic("rel_nu_right [n]", "Opens the right side's `ν` as a private name.", optionalWord, (call, right) =>
    openFirst(call, { right }),
  ),
  tactic(
    "rel_nu_both [n [m]]",
    "Opens the `ν` on both sides, as a pair.",
    P.seq(optionalWord, optionalWord),
    (call, [left, right = left]) => openFirst(call, { left, right }),
  ),
  tactic(
    "span [a^b, <c, >d]",
    "Rule (15): opens the `ν`s that the sides start with, in any order, as the span says.",
    spanSyntax,
    applySpan,
  ),
];
