// Proves or refutes any goal: by decision at first order, and by search in both directions above it.
import { equation } from "../derive/steps.ts";
import { distinguish } from "../derive/transfer.ts";
import { hypothesesOf, isRelational, type Equation, type Judgement, type Related } from "../kernel/index.ts";
import { Budget } from "./budget.ts";
import { decideByTables, hasTables } from "./decide-by-tables.ts";
import { withoutSpan } from "./first-order/claim.ts";
import { decideFirstOrder, isFirstOrder } from "./first-order/index.ts";
import type { Proved, Refutation, Refuted } from "./outcome.ts";
import { prove, type ProveOptions, type Stuck } from "./prove/index.ts";
import { ContextSearch } from "./refute/index.ts";
import { shrinkContext } from "./refute/witness/shrink.ts";

export interface Unknown extends Stuck {
  /** No context tells the sides apart with this many calls, or fewer. */
  readonly ruledOut: number | undefined;
}

export type Settled = Proved | Refuted | Unknown;

export interface SettleOptions extends Omit<ProveOptions, "budget"> {
  readonly steps: number;
}

/** Most false goals fall to a very short search, which is cheaper than failing to prove them. */
const FIRST_LOOK = { steps: 700, perNode: 20 };
/** Each is a share of the steps that are left. The search for a context gets the rest. */
const [PROOF_SHARE, TABLES_SHARE] = [0.7, 0.6];
/** The first-order procedure's contexts are short already, and only need a polish. */
const POLISH = 50_000;

function shrunk({ claim, context }: Refutation): Refutation {
  return { claim, context: shrinkContext(claim, context, new Budget(POLISH)) };
}

function polished(outcome: Refuted): Refuted {
  return { ...outcome, refutation: outcome.refutation && shrunk(outcome.refutation) };
}

function decide(goal: Equation | Related): Proved | Refuted {
  const outcome = decideFirstOrder(goal);
  if (outcome.verdict === "refuted") return polished(outcome);
  const { context } = outcome.proof;
  if (goal.relation !== "distinct" || context === undefined) return outcome;
  return { ...outcome, proof: distinguish(goal, shrunk({ claim: goal, context }).context) };
}

/** Under a span, the private names are bound by `ν` first. A program may break a hypothesis, so then there is no search. */
function contextSearch(goal: Judgement, steps: number): ContextSearch | undefined {
  if (goal.relation === "predicated" || hypothesesOf(goal).length > 0) return undefined;
  return new ContextSearch(isRelational(goal) ? withoutSpan(goal) : goal, new Budget(steps));
}

/** A program that shows the goal false, or for `≉` true. */
export function searchCounterexample(goal: Judgement, steps: number): Refutation | undefined {
  return contextSearch(goal, steps)?.run();
}

function byTables(goal: Judgement, predicated: boolean, budget: Budget): Proved | Refuted | undefined {
  if (isRelational(goal) || hypothesesOf(goal).length > 0 || !hasTables(goal)) return undefined;
  const outcome = budget.lend(budget.remaining * TABLES_SHARE, (share) =>
    decideByTables(goal, predicated, share),
  );
  if (outcome === "exhausted") return undefined;
  return outcome?.verdict === "refuted" ? polished(outcome) : outcome;
}

function search(goal: Judgement, { steps, ...options }: SettleOptions): Settled {
  const size = goal.left.size + goal.right.size;
  const firstLook = Math.min(FIRST_LOOK.steps + FIRST_LOOK.perNode * size, Math.floor(steps / 4));
  const share = Math.floor((steps - firstLook) * PROOF_SHARE);
  const budget = new Budget(share);
  const contexts = contextSearch(goal, steps);
  let refutation = contexts?.run(firstLook);
  if (refutation === undefined) {
    const outcome = prove(goal, { ...options, budget });
    if (outcome.verdict === "proved") return outcome;
    const rest = new Budget(steps - firstLook - share + budget.remaining);
    const decided = byTables(goal, options.predicated, rest);
    if (decided !== undefined) return decided;
    refutation = contexts?.run(rest.remaining);
    if (refutation === undefined) return { ...outcome, ruledOut: contexts?.ruledOut };
  }
  return { verdict: "refuted", refutation, explanation: [] };
}

export function settle(goal: Judgement, options: SettleOptions): Settled {
  if (goal.relation !== "predicated" && isFirstOrder(goal)) return decide(goal);
  if (goal.relation !== "distinct") return search(goal, options);
  const opposite = search(equation(goal, goal.left, goal.right, "equivalent"), options);
  switch (opposite.verdict) {
    case "refuted":
      return {
        verdict: "proved",
        proof: distinguish(goal, opposite.refutation?.context),
        explanation: opposite.explanation,
      };
    case "proved":
      return {
        verdict: "refuted",
        refutation: undefined,
        explanation: [
          "The sides are contextually equivalent: no program tells them apart.",
          ...opposite.explanation,
        ],
      };
    case "unknown":
      return { ...opposite, remaining: goal };
  }
}
