// `eval` and `context`: the tactics that run programs.
import { Calculation } from "../derive/calculation.ts";
import { isRefl, trans, type EquationProof } from "../derive/equations.ts";
import { deriveEvaluation, dropUnusedNames } from "../derive/evaluate.ts";
import { bringForward } from "../derive/relations.ts";
import { contextOf, SIDES, type Side } from "../derive/steps.ts";
import { leadingNames, subtermsOf } from "../derive/terms.ts";
import { closeAlike, distinguish, rewrittenGoal, transfer } from "../derive/transfer.ts";
import { resultsUnder } from "../derive/values.ts";
import { elaborateTerm } from "../elaborate/terms.ts";
import { abstracted, arrow, BOOL, lam, variable } from "../kernel/index.ts";
import type { Context, Equation, Judgement, Step, Term } from "../kernel/index.ts";
import { nothing } from "../syntax/combinators.ts";
import { term } from "../syntax/grammar.ts";
import { printType } from "../syntax/printer.ts";
import { fail, Problem } from "../syntax/problem.ts";
import type { TermTree } from "../syntax/tree.ts";
import { withSidesRewritten } from "./goals.ts";
import type { Invocation } from "./invocation.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** What `eval` makes of one side: its value under the names that it makes and uses. */
export function evaluatedSide(goal: Judgement, side: Side): EquationProof {
  const context = contextOf(goal, side);
  const { proof } = deriveEvaluation(context, goal[side]);
  return trans(proof, dropUnusedNames(context, proof.conclusion.right));
}

/** Sorts the `ν`s that a term starts with by where their names first occur. */
function sortNames(context: Context, whole: Term): EquationProof {
  const waiting: Term[] = leadingNames(whole);
  const seen = new Set([whole]);
  const pending = [whole];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    seen.add(part);
    pending.push(
      ...subtermsOf(part)
        .filter((inner) => !seen.has(inner))
        .reverse(),
    );
  }
  const calculation = new Calculation(context, whole);
  for (const n of seen) {
    const index = n.kind === "name" ? waiting.lastIndexOf(n) : -1;
    if (index < 0) continue;
    waiting.splice(index, 1);
    calculation.advance(bringForward(calculation.context, calculation.term, index));
    calculation.enter();
  }
  return calculation.finish();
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
    const advice =
      "It does not look under `λ`, and it waits on variables. Try `cong`, `span`, `cases` or `simp`.";
    return call.fail("no-progress", "`eval` changes nothing here, and the sides differ", advice);
  });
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
      `A context is given ${argument} and returns a boolean: write \`λh:${printType(needed.from)}. …\`.`,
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
    "context K",
    "Proves `≉`: the program `K` gives different booleans for the two sides.",
    term,
    refuteBy,
  ),
];
