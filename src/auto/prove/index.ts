// Proof search at every type. docs/internals/higher-order.md says how it works and what it misses.
import type { Judgement, Step } from "../../kernel/index.ts";
import type { Budget } from "../budget.ts";
import type { Proved } from "../outcome.ts";
import { failed } from "./attempt.ts";
import { explain } from "./explain.ts";
import type { Rewrite } from "./lemmas.ts";
import { Search, type Closer } from "./search.ts";
import { STRATEGIES, type Findings, type Pass, type Strategy } from "./strategies.ts";

export interface ProveOptions {
  readonly budget: Budget;
  /** Whether the extension may be used, once the plain logic has failed. */
  readonly predicated: boolean;
  /** Rewrites at the root of a term with a lemma. It may do so for ever. */
  readonly rewrite?: Rewrite | undefined;
  /** Closes a goal that is an instance of a lemma. */
  readonly close?: Closer | undefined;
}

/** Says nothing about whether the goal holds. */
export interface Stuck {
  readonly verdict: "unknown";
  /** The subgoal at which the search failed. */
  readonly remaining: Judgement;
  /** Whether a larger budget would have let it go further. */
  readonly exhausted: boolean;
}

/** The plain logic gets this share whether or not the extension is on, so that turning it on changes no proof. */
const PLAIN_SHARE = 0.5;

/** Tries each strategy that applies, and leaves `reserve` steps of the budget unspent. */
function tryInTurn(
  strategies: readonly Strategy[],
  pass: Pass,
  budget: Budget,
  reserve: number,
): Step | undefined {
  const { extended, close, findings } = pass;
  for (const [index, { share, applies, run }] of strategies.entries()) {
    if (findings.isFalse) break;
    if (!applies(pass)) continue;
    const isLast = !strategies.slice(index + 1).some((later) => later.applies(pass));
    const steps = (budget.remaining - reserve) * (isLast ? 1 : share);
    const attempt = budget.lend(steps, (lent) => run(new Search(lent, extended, close), pass));
    if (attempt === "exhausted") findings.exhausted = true;
    else if (!failed(attempt)) return attempt;
  }
  return undefined;
}

/** Searches for a derivation of `≡`, `≈`, `~[R]` or `~[R | L]`. Running out of budget gives `Stuck`. */
export function prove(
  goal: Judgement,
  { budget, predicated, rewrite, close }: ProveOptions,
  strategies: readonly Strategy[] = STRATEGIES,
): Proved | Stuck {
  const findings: Findings = { remaining: goal, exhausted: false, isFalse: false, isTree: false };
  const inLogic = (extended: boolean, reserve: number): Step | undefined =>
    tryInTurn(strategies, { goal, extended, rewrite, close, findings }, budget, reserve);
  let proof: Step | undefined;
  if (goal.relation === "predicated") proof = inLogic(true, 0);
  else if (goal.relation !== "distinct")
    proof =
      inLogic(false, budget.remaining * (1 - PLAIN_SHARE)) ?? (predicated ? inLogic(true, 0) : undefined);
  if (proof === undefined)
    return { verdict: "unknown", remaining: findings.remaining, exhausted: findings.exhausted };
  return {
    verdict: "proved",
    proof: { ...proof, conclusion: goal },
    explanation: explain(proof, findings.isTree),
  };
}
