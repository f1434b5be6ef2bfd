// `simp` and `auto`. What they find is an ordinary derivation, which the kernel checks like any other.
import { Budget, DEFAULT_BUDGET, OutOfBudget } from "../../auto/budget.ts";
import { normalise } from "../../auto/normalise/index.ts";
import type { Refuted } from "../../auto/outcome.ts";
import { describeRuledOut } from "../../auto/refute/index.ts";
import { settle, type Settled, type Unknown } from "../../auto/settle.ts";
import { Calculation } from "../../derive/calculation.ts";
import { isRefl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import { LIMITS, sameTerm, type Step } from "../../kernel/index.ts";
import { count, Problem } from "../../syntax/problem.ts";
import { byAbsurdity } from "./absurd.ts";
import { waysForward } from "../diagnosis/advice.ts";
import { citations, type Citation } from "../engine/arguments.ts";
import { blameFor, spanAdvice } from "../diagnosis/blame.ts";
import { cheaply, counterexampleNotes, falsityNotes } from "../diagnosis/counterexample.ts";
import { printRemaining } from "../diagnosis/remaining.ts";
import { closeUpToOrder } from "../rules/evaluation.ts";
import { withSidesRewritten } from "../rules/goal-kinds.ts";
import { localFacts } from "../lemmas/hypotheses.ts";
import type { Invocation } from "../nu/invocation.ts";
import { citedLaw, permit } from "../rules/laws.ts";
import { citeFact } from "../lemmas/cite.ts";
import { rewriteInside, type Rewrites } from "../lemmas/occurrences.ts";
import { citedRule, citesDefinition } from "../rules/rewrite.ts";
import { lemmaOptions, provedConditions } from "./hypotheses/rewriting.ts";
import type { Means } from "./hypotheses/facts.ts";
import { isProvedWithExtension, settleAssuming, VACUOUS } from "./hypotheses/index.ts";
import type { Goal } from "../nu/goal.ts";
import { definitionsIn, markUnfolded } from "../rules/structure.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";
import { PREDICATED_HEADER } from "../nu/theory.ts";

/** More rewrites than this by the user's lemmas, on one side, means that they go round in a circle. */
const MAX_REWRITES = 1_000;

function budgetOf({ theory }: Invocation): number {
  return theory.budget ?? DEFAULT_BUDGET;
}

function outOfBudget(call: Invocation): string {
  return `The budget of ${count(budgetOf(call), "step")} ran out; \`--budget\` raises it.`;
}

/** What a search may use. It sees through definitions and knows the axioms, so it needs only the facts in the list. */
function meansFor(call: Invocation, cited: readonly Citation[]): Means {
  const listed = cited.flatMap((citation) => {
    const law = citedLaw(call, citation);
    if (law !== undefined) permit(call, law);
    return law !== undefined || citesDefinition(call, citation)
      ? []
      : [{ ...citation, fact: call.fact(citation.word) }];
  });
  return {
    steps: budgetOf(call),
    predicated: call.theory.extension === "enabled",
    cited: (around, conditions) =>
      listed.flatMap(({ fact, givens, reversed }) => {
        const here = fact.rigid === undefined ? fact : localFacts(around).get(fact.name);
        // The search has the hypotheses anyway.
        if (here === undefined || (here.hypothesis !== undefined && givens.length === 0 && !reversed))
          return [];
        return [
          {
            use: citeFact(call, here, givens, "left", conditions),
            from: reversed ? "right" : "left",
          } as const,
        ];
      }),
  };
}

function simplifiedSide(
  call: Invocation,
  side: Side,
  cited: readonly Citation[],
  budget: Budget,
): EquationProof {
  const conditions = provedConditions(call.surroundings, meansFor(call, cited));
  const rules = cited.map((citation) => citedRule(call, citation, side, conditions));
  const rewrites: Rewrites = function* (context, term) {
    for (const rule of rules)
      for (const proof of rule.rewrites(context, term))
        if (!sameTerm(proof.conclusion.right, term)) yield proof;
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

function simp(call: Invocation, listed: readonly Citation[]): Step {
  const cited = listed.filter((citation) => !citesDefinition(call, citation));
  const names = listed.filter((citation) => !cited.includes(citation)).map(({ word }) => word.text);
  const unfolds = names.some(
    (name) => definitionsIn(call).has(name) && !call.surroundings.unfolded.has(name),
  );
  if (unfolds) markUnfolded(call, names);
  const hypotheses = call.surroundings.hypotheses.filter(({ label }) =>
    cited.some(({ word }) => word.text === label),
  );
  const absurd = byAbsurdity(call.goal, hypotheses);
  if (absurd !== undefined) return absurd;
  const budget = new Budget(budgetOf(call));
  try {
    const [left, right] = SIDES.map((side) => simplifiedSide(call, side, cited, budget)) as [
      EquationProof,
      EquationProof,
    ];
    return withSidesRewritten(call, left, right, (rest) => {
      const closed = closeUpToOrder(rest);
      if (closed !== undefined || unfolds || !isRefl(left) || !isRefl(right))
        return closed ?? call.subgoal(rest);
      return call.fail(
        "no-progress",
        "both sides are in normal form already, and they differ",
        `Try ${waysForward(call, "auto")}.`,
      );
    });
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    return call.fail("limit", "`simp` did not reach a normal form", outOfBudget(call));
  }
}

function falseGoal(call: Invocation, evidence: readonly string[], advice?: string): Problem {
  const { tactic: culprit, notes: blame } = blameFor(call.current);
  const general =
    call.current.origin === undefined
      ? "Change the statement."
      : "Change the statement, or the steps that led to this goal.";
  const notes = [...new Set([...blame, ...evidence, ...(blame.length > 0 ? [] : [advice ?? general])])];
  const message = `this goal is false${culprit === undefined ? "" : `, but it was true before \`${culprit}\``}`;
  return new Problem("false-goal", message, call.at, { goal: call.show(call.goal), notes });
}

function refutedGoal(call: Invocation, { refutation, explanation }: Refuted): Problem {
  const { goal } = call;
  const found = refutation && counterexampleNotes("The", refutation, goal, call.folding);
  const isEquivalent = goal.relation === "distinct" || (goal.relation === "equal" && found === undefined);
  return falseGoal(
    call,
    [...(found ?? []), ...explanation],
    isEquivalent ? "State it with `≈` instead." : undefined,
  );
}

function unknownGoal(
  call: Invocation,
  { remaining, exhausted, ruledOut }: Unknown,
  needsHeader: boolean,
): Problem {
  const { goal, surroundings } = call;
  const unusable = surroundings.hypotheses.find(
    ({ relation }) => relation === "equivalent" && goal.relation !== relation,
  );
  const notes = needsHeader
    ? [
        `It is proved with the \`predicated\` extension. To accept its rules, put \`${PREDICATED_HEADER}\` at the top of the file.`,
      ]
    : [
        ...spanAdvice(call.current),
        ...(exhausted ? [outOfBudget(call)] : []),
        ...(ruledOut === undefined ? [] : [describeRuledOut(ruledOut)]),
        ...(goal.relation === "distinct" || surroundings.hypotheses.length > 0
          ? []
          : [`What remained: ${printRemaining(remaining, call.folding)}`]),
        ...(unusable === undefined
          ? []
          : [`\`${unusable.label}\` is about \`≈\`, so it is of use only while the goal is \`≈\` too.`]),
        goal.relation === "distinct"
          ? "Give a program with `context`."
          : `Go on by hand with ${waysForward(call, "simp")}, or name lemmas: \`auto [lemma]\`.`,
      ];
  return new Problem("unknown", "`auto` can neither prove nor refute this goal: it is unknown", call.at, {
    goal: call.show(goal),
    notes,
    header: needsHeader ? PREDICATED_HEADER : undefined,
  });
}

function search({ goal, surroundings }: Invocation, means: Means): Settled {
  const lemmas = lemmaOptions(means.cited(surroundings, provedConditions(surroundings, means)));
  const proof = lemmas.close?.(goal);
  if (proof !== undefined) return { verdict: "proved", proof, explanation: [] };
  return settle(goal, { steps: means.steps, predicated: means.predicated, ...lemmas });
}

/** Whether the goal has the hypotheses that were stated. In a case of a split, a contradiction is no surprise. */
function hasStatedHypotheses({ origin, hypotheses }: Goal): boolean {
  let first = origin;
  while (first?.earlier !== undefined) first = first.earlier;
  const stated = first?.before.hypotheses ?? hypotheses;
  return hypotheses.every((own) => stated.includes(own));
}

function autoAssuming(call: Invocation, means: Means): Step {
  const { goal, surroundings, theory, current } = call;
  const outcome = settleAssuming(goal, surroundings, means, theory.extension !== "refused");
  if (outcome.verdict === "refuted")
    throw falseGoal(call, falsityNotes("The", outcome.falsity, current.judgement, call.folding));
  if (outcome.verdict === "proved") {
    if (outcome.isVacuous && hasStatedHypotheses(current))
      theory.definitions.warn?.(
        VACUOUS,
        call.at,
        "No values satisfy them all, so the theorem says nothing. Check each of them.",
      );
    return outcome.proof;
  }
  const needsHeader = theory.extension === "absent" && isProvedWithExtension(goal, surroundings, means);
  throw unknownGoal(
    call,
    { verdict: "unknown", remaining: goal, exhausted: false, ruledOut: undefined },
    needsHeader,
  );
}

function auto(call: Invocation, cited: readonly Citation[]): Step {
  const means = meansFor(call, cited);
  if (call.surroundings.hypotheses.length > 0) return autoAssuming(call, means);
  const outcome = search(call, means);
  if (outcome.verdict === "proved") return outcome.proof;
  if (outcome.verdict === "refuted") throw refutedGoal(call, outcome);
  const mayNeedHeader = call.theory.extension === "absent" && call.goal.relation !== "distinct";
  const extended = mayNeedHeader
    ? cheaply(() => search(call, { ...means, predicated: true }), LIMITS.work / 4)
    : undefined;
  throw unknownGoal(call, outcome, extended?.verdict === "proved");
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
