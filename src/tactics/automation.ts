// `simp` and `auto`. What they find is an ordinary derivation, which the kernel checks like any other.
import { Budget, DEFAULT_BUDGET, OutOfBudget } from "../auto/budget.ts";
import { normalise } from "../auto/normalise/index.ts";
import type { Refuted } from "../auto/outcome.ts";
import type { Stuck } from "../auto/prove/index.ts";
import { settle, type SettleOptions } from "../auto/settle.ts";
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
import type { Site } from "./site.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** More rewrites than this by the user's lemmas, on one side, means that they go round in a circle. */
const MAX_REWRITES = 1_000;

function budgetOf({ library }: Site): number {
  return library.budget ?? DEFAULT_BUDGET;
}

function outOfBudget(site: Site): string {
  return `The budget of ${count(budgetOf(site), "step")} ran out; \`--budget\` raises it.`;
}

function simplifiedSide(site: Site, side: Side, cited: readonly Citation[], budget: Budget): EquationProof {
  const rules = cited.map((citation) => citedRule(site, citation, side));
  const rewrites: Rewrites = function* (context, term) {
    for (const rule of rules) yield* rule.rewrites(context, term);
  };
  const context = contextOf(site.goal, side);
  const calculation = new Calculation(context, site.goal[side]);
  const rewrite = (): boolean =>
    rules.length > 0 && calculation.advance(rewriteInside(context, calculation.term, rewrites));
  for (let [rounds, isNormal] = [0, false]; rounds < MAX_REWRITES; rounds++) {
    if (rewrite()) isNormal = false;
    else if (isNormal) return calculation.finish();
    else isNormal = calculation.advance(normalise(context, calculation.term, budget));
  }
  return site.fail(
    "limit",
    `\`simp\` is still rewriting after ${count(MAX_REWRITES, "round")}`,
    "A lemma in the list undoes another step. Use it with `rewrite` instead.",
  );
}

function simp(site: Site, cited: readonly Citation[]): Step {
  const budget = new Budget(budgetOf(site));
  try {
    const [left, right] = SIDES.map((side) => simplifiedSide(site, side, cited, budget)) as [
      EquationProof,
      EquationProof,
    ];
    return withSidesRewritten(site, left, right, (rest) => {
      const closed = closeUpToOrder(rest);
      if (closed !== undefined || !isRefl(left) || !isRefl(right)) return closed ?? site.subgoal(rest);
      return site.fail(
        "no-progress",
        "both sides are in normal form already, and they differ",
        "Try `cases`, `span`, `cong` or `auto`.",
      );
    });
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    return site.fail("limit", "`simp` did not reach a normal form", outOfBudget(site));
  }
}

function lemmaOptions(site: Site, cited: readonly Citation[]): Pick<SettleOptions, "rewrite" | "close"> {
  if (cited.length === 0) return {};
  const uses = cited.map(({ word, givens, reversed }) => ({
    use: citeFact(site, site.fact(word), givens),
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

function falseGoal(site: Site, { refutation, explanation }: Refuted): Problem {
  const { goal } = site;
  const found = refutation && counterexampleNotes("The", refutation, goal, site.folding);
  const advice =
    goal.relation === "distinct" || (goal.relation === "equal" && found === undefined)
      ? "State it with `≈` instead."
      : "Change the statement or, if this is a subgoal, the steps that led to it.";
  const notes = [...new Set([...(found ?? []), ...explanation, advice])];
  return new Problem("false-goal", "this goal is false", site.at, { goal: site.show(goal), notes });
}

function hasSeveralPrivateNames(goal: Judgement): boolean {
  return isRelational(goal) && goal.span.size - goal.span.pairs().length > 1;
}

function unknownGoal(site: Site, { remaining, exhausted }: Stuck): Problem {
  const notes = [
    ...(exhausted ? [outOfBudget(site)] : []),
    ...(site.goal.relation === "distinct"
      ? []
      : [`What remained: ${printJudgement(remaining, site.folding)}`]),
    site.goal.relation === "distinct"
      ? "Give a program with `context`."
      : "Go on by hand with `simp`, `span`, `cong` and `cases`, or name lemmas: `auto [lemma]`.",
    ...(site.library.extension === "absent" && hasSeveralPrivateNames(remaining)
      ? ["If it rests on a symmetry of private names, `extension predicated` lets `auto` use that."]
      : []),
  ];
  return new Problem("unknown", "`auto` can neither prove nor refute this goal: it is unknown", site.at, {
    goal: site.show(site.goal),
    notes,
  });
}

function auto(site: Site, cited: readonly Citation[]): Step {
  const lemmas = lemmaOptions(site, cited);
  const direct = lemmas.close?.(site.goal);
  if (direct !== undefined) return direct;
  const outcome = settle(site.goal, {
    steps: budgetOf(site),
    predicated: site.library.extension === "enabled",
    ...lemmas,
  });
  if (outcome.verdict === "proved") return outcome.proof;
  throw outcome.verdict === "refuted" ? falseGoal(site, outcome) : unknownGoal(site, outcome);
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
