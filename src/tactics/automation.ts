// `simp` and `auto`. What they find is an ordinary derivation, which the kernel checks like any other.
import { Budget, DEFAULT_BUDGET, OutOfBudget } from "../auto/budget.ts";
import { normalise } from "../auto/normalise/index.ts";
import type { Refuted } from "../auto/outcome.ts";
import { describeRuledOut } from "../auto/refute/index.ts";
import { settle, type SettleOptions, type Unknown } from "../auto/settle.ts";
import { Calculation } from "../derive/calculation.ts";
import { isRefl, type EquationProof } from "../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../derive/steps.ts";
import { isRelational, type Judgement, type Step } from "../kernel/index.ts";
import { printJudgement } from "../syntax/printer.ts";
import { count, Problem } from "../syntax/problem.ts";
import { tryFact } from "./apply.ts";
import { citations, type Citation } from "./arguments.ts";
import { counterexampleNotes } from "./counterexample.ts";
import { closeUpToOrder } from "./evaluation.ts";
import { withSidesRewritten } from "./goals.ts";
import type { Rewrites } from "./laws.ts";
import { citeFact } from "./lemmas/cite.ts";
import { citedRule, rewriteInside } from "./rewrite.ts";
import type { Invocation } from "./invocation.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** More rewrites than this by the user's lemmas, on one side, means that they go round in a circle. */
const MAX_REWRITES = 1_000;

function budgetOf({ theory }: Invocation): number {
  return theory.budget ?? DEFAULT_BUDGET;
}

function outOfBudget(call: Invocation): string {
  return `The budget of ${count(budgetOf(call), "step")} ran out; \`--budget\` raises it.`;
}

function simplifiedSide(
  call: Invocation,
  side: Side,
  cited: readonly Citation[],
  budget: Budget,
): EquationProof {
  const rules = cited.map((citation) => citedRule(call, citation, side));
  const rewrites: Rewrites = function* (context, term) {
    for (const rule of rules) yield* rule.rewrites(context, term);
  };
  const context = contextOf(call.goal, side);
  const calculation = new Calculation(context, call.goal[side]);
  const rewrite = (): boolean =>
    rules.length > 0 && calculation.advance(rewriteInside(context, calculation.term, rewrites));
  for (let [rounds, isNormal] = [0, false]; rounds < MAX_REWRITES; rounds++) {
    if (rewrite()) isNormal = false;
    else if (isNormal) return calculation.finish();
    else isNormal = calculation.advance(normalise(context, calculation.term, budget));
  }
  return call.fail(
    "limit",
    `\`simp\` is still rewriting after ${count(MAX_REWRITES, "round")}`,
    "A lemma in the list undoes another step. Use it with `rewrite` instead.",
  );
}

function simp(call: Invocation, cited: readonly Citation[]): Step {
  const budget = new Budget(budgetOf(call));
  try {
    const [left, right] = SIDES.map((side) => simplifiedSide(call, side, cited, budget)) as [
      EquationProof,
      EquationProof,
    ];
    return withSidesRewritten(call, left, right, (rest) => {
      const closed = closeUpToOrder(rest);
      if (closed !== undefined || !isRefl(left) || !isRefl(right)) return closed ?? call.subgoal(rest);
      return call.fail(
        "no-progress",
        "both sides are in normal form already, and they differ",
        "Try `cases`, `span`, `cong` or `auto`.",
      );
    });
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    return call.fail("limit", "`simp` did not reach a normal form", outOfBudget(call));
  }
}

function lemmaOptions(
  call: Invocation,
  cited: readonly Citation[],
): Pick<SettleOptions, "rewrite" | "close"> {
  if (cited.length === 0) return {};
  const uses = cited.map(({ word, givens, reversed }) => ({
    use: citeFact(call, call.fact(word), givens),
    reversed,
  }));
  return {
    rewrite(context, term, allowEquivalence) {
      for (const { use, reversed } of uses) {
        const { relation } = use.statement;
        const usable = relation === "equal" || (relation === "equivalent" && allowEquivalence);
        const proof = usable ? use.rewrite(context, term, reversed ? "right" : "left") : undefined;
        if (proof !== undefined) return proof;
      }
      return undefined;
    },
    close(goal) {
      for (const { use } of uses) {
        const found = tryFact(use, goal);
        if (found?.complete === true) return found.proof;
      }
      return undefined;
    },
  };
}

function falseGoal(call: Invocation, { refutation, explanation }: Refuted): Problem {
  const { goal } = call;
  const found = refutation && counterexampleNotes("The", refutation, goal, call.folding);
  const advice =
    goal.relation === "distinct" || (goal.relation === "equal" && found === undefined)
      ? "State it with `≈` instead."
      : "Change the statement or, if this is a subgoal, the steps that led to it.";
  const notes = [...new Set([...(found ?? []), ...explanation, advice])];
  return new Problem("false-goal", "this goal is false", call.at, { goal: call.show(goal), notes });
}

function hasSeveralPrivateNames(goal: Judgement): boolean {
  return isRelational(goal) && goal.span.size - goal.span.pairs().length > 1;
}

function unknownGoal(call: Invocation, { remaining, exhausted, ruledOut }: Unknown): Problem {
  const notes = [
    ...(exhausted ? [outOfBudget(call)] : []),
    ...(ruledOut === undefined ? [] : [describeRuledOut(ruledOut)]),
    ...(call.goal.relation === "distinct"
      ? []
      : [`What remained: ${printJudgement(remaining, call.folding)}`]),
    call.goal.relation === "distinct"
      ? "Give a program with `context`."
      : "Go on by hand with `simp`, `span`, `cong` and `cases`, or name lemmas: `auto [lemma]`.",
    ...(call.theory.extension === "absent" && hasSeveralPrivateNames(remaining)
      ? ["If it rests on a symmetry of private names, `extension predicated` lets `auto` use that."]
      : []),
  ];
  return new Problem("unknown", "`auto` can neither prove nor refute this goal: it is unknown", call.at, {
    goal: call.show(call.goal),
    notes,
  });
}

function auto(call: Invocation, cited: readonly Citation[]): Step {
  const lemmas = lemmaOptions(call, cited);
  const direct = lemmas.close?.(call.goal);
  if (direct !== undefined) return direct;
  const outcome = settle(call.goal, {
    steps: budgetOf(call),
    predicated: call.theory.extension === "enabled",
    ...lemmas,
  });
  if (outcome.verdict === "proved") return outcome.proof;
  throw outcome.verdict === "refuted" ? falseGoal(call, outcome) : unknownGoal(call, outcome);
}

export const AUTOMATIC_TACTICS: readonly Tactic[] = [
  tactic(
    "auto [[lemma, …]]",
    "Decides a first-order goal; at higher types, searches for a proof and for a refutation.",
    citations,
    auto,
  ),
  tactic(
    "simp [[lemma, …]]",
    "Brings both sides to normal form with Figure 3, and closes the goal if they agree.",
    citations,
    simp,
  ),
];
