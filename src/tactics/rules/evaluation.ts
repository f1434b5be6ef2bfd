// `eval` and `context`: the tactics that run programs.
import { axiom } from "../../derive/axioms.ts";
import { isRefl, sym, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, inOneStep, withoutGarbage } from "../../derive/evaluate.ts";
import { toFront } from "../../derive/reorder.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import { leadingNames } from "../../derive/terms.ts";
import { asRelation, closeAlike, distinguish, rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { resultsUnder } from "../../derive/values.ts";
import { elaborateTerm } from "../../elaborate/terms.ts";
import { abstracted, arrow, BOOL, lam, sameTerm, tidied, variable } from "../../kernel/index.ts";
import type { Context, Equation, Judgement, Step, Term } from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import { AS_DECLARED, printType } from "../../syntax/printer.ts";
import { fail, Problem } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { waysForward } from "../diagnosis/advice.ts";
import { asEquation, withSidesRewritten } from "./goal-kinds.ts";
import type { Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** What `eval` makes of one side: its value under the names that it makes and uses. */
export function evaluatedSide(goal: Judgement, side: Side): EquationProof {
  return withoutGarbage(deriveEvaluation(contextOf(goal, side), goal[side]));
}

/** Sorts the `ν`s that a term starts with by where their names first occur. */
function sortNames(context: Context, whole: Term): EquationProof {
  const places = new Map(leadingNames(whole).map((n, place) => [n, place]));
  const order = leadingNames(tidied(whole)).map((n) => places.get(n) as number);
  return toFront(context, whole, order);
}

/** Proves a goal whose sides differ at most in the order of the `ν`s they start with. */
export function closeUpToOrder(goal: Judgement): Step | undefined {
  const direct = closeAlike(goal);
  if (direct !== undefined || goal.relation === "distinct") return direct;
  if (goal.left.size !== goal.right.size || leadingNames(goal.left).length < 2) return undefined;
  const [left, right] = SIDES.map((side) => sortNames(contextOf(goal, side), goal[side])) as [
    EquationProof,
    EquationProof,
  ];
  const rest = closeAlike(rewrittenGoal(goal, left, right));
  return rest && transfer(goal, left, rest, right);
}

function closeByOwnResults(goal: Judgement): Step | undefined {
  if (goal.relation !== "distinct" || goal.left.type !== BOOL || goal.variables.size > 0) return undefined;
  const b = variable("b", BOOL);
  const [left, right] = resultsUnder(goal, lam(b, b));
  return left === right ? undefined : distinguish(goal, lam(b, b));
}

function evaluateGoal(call: Invocation): Step {
  const [left, right] = [evaluatedSide(call.goal, "left"), evaluatedSide(call.goal, "right")];
  return withSidesRewritten(call, left, right, (rest) => {
    const closed = closeUpToOrder(rest) ?? closeByOwnResults(rest);
    if (closed !== undefined || !isRefl(left) || !isRefl(right)) return closed ?? call.subgoal(rest);
    const advice = `It does not look under \`λ\`, and it waits on variables. Try ${waysForward(call, "simp", "auto")}.`;
    return call.fail("no-progress", "`eval` changes nothing here, and the sides differ", advice);
  });
}

const USE_EVAL = "Under a span, use `eval` or `span`.";

/** The rule `evaluate`, in either direction. */
function closeByRun(call: Invocation): Step {
  const goal = asEquation(call, USE_EVAL);
  const forwards = inOneStep(goal, goal.left).proof;
  if (sameTerm(forwards.conclusion.right, goal.right)) return asRelation(goal, forwards);
  const backwards = inOneStep(goal, goal.right).proof;
  if (sameTerm(backwards.conclusion.right, goal.left)) return asRelation(goal, sym(backwards));
  return call.fail(
    "not-an-instance",
    "neither side is what the other evaluates to",
    `The left side gives ${call.quote(forwards.conclusion.right)}.`,
    "`evaluate` keeps every name that is made, in order. `eval` runs both sides, and drops unused names.",
  );
}

function closeByReordering(call: Invocation): Step {
  const goal = asEquation(call, USE_EVAL);
  if (sameTerm(tidied(goal.left), tidied(goal.right)))
    return asRelation(goal, axiom("nu_reorder", goal, goal.left, goal.right));
  return call.fail(
    "not-an-instance",
    "the sides differ in more than the order of the `ν`s that they start with, and unused ones",
    "Try `eval` or `auto`.",
  );
}

function readContext(call: Invocation, goal: Equation, tree: TermTree): Term {
  const needed = arrow(abstracted(goal, goal.left).type, BOOL);
  const { visible } = call.naming("left");
  const atoms = new Map([...visible].filter(([, atom]) => atom.kind === "name"));
  const explainUnknown = (text: string): string[] =>
    visible.has(text)
      ? [
          "A context has no free variable. It gets a function of the goal's variables, and chooses their values itself.",
        ]
      : [];
  try {
    return elaborateTerm({ tree, atoms, explainUnknown }, call.theory.definitions, needed);
  } catch (error) {
    if (
      !(error instanceof Problem) ||
      error.code !== "type" ||
      error.at.start !== tree.start ||
      error.at.end !== tree.end
    )
      throw error;
    const argument =
      goal.variables.size === 0 ? "each side" : "each side, as a function of the goal's variables,";
    return fail(
      "type",
      error.message,
      tree,
      `A context is given ${argument} and returns a boolean: write \`λh:${printType(needed.from, AS_DECLARED)}. …\`.`,
    );
  }
}

function refuteBy(call: Invocation, tree: TermTree): Step {
  const { goal } = call;
  if (goal.relation !== "distinct")
    return call.needs(
      "a goal with `≉`",
      "One context shows that two terms differ. It cannot show that they agree.",
    );
  const context = readContext(call, goal, tree);
  if (context.generic)
    fail(
      "schematic-refutation",
      "a context takes no type variables",
      tree,
      "Write `o` or `ν` in their place.",
    );
  const [left, right] = resultsUnder(goal, context);
  if (left !== right) return distinguish(goal, context);
  return call.fail(
    "same-result",
    `this context does not tell the sides apart: both give \`${String(left)}\``,
    "Try `auto`, which searches for one.",
  );
}

export const EVALUATION_TACTICS: readonly Tactic[] = [
  tactic(
    "eval",
    "Evaluates both sides (Proposition 4.1), and closes the goal if the results agree.",
    nothing,
    evaluateGoal,
  ),
  tactic(
    "evaluate",
    "Closes `M ≡ νn…. C` in one step, where `M` makes those names and gives `C`.",
    nothing,
    closeByRun,
  ),
  tactic(
    "nu_reorder",
    "Closes a goal whose sides differ only in the order of their first `ν`s, and in unused ones.",
    nothing,
    closeByReordering,
  ),
  tactic(
    "context K",
    "Proves `≉`: the program `K` gives different booleans for the two sides.",
    term,
    refuteBy,
  ),
];
