// Proving a goal by rewriting with its hypotheses. Its conclusion alone may be false, so no refutation ends this search.
import { Budget } from "../../../auto/budget.ts";
import { prove } from "../../../auto/prove/index.ts";
import { settle, type SettleOptions } from "../../../auto/settle.ts";
import { etaExpand } from "../../../derive/axioms.ts";
import { underLam } from "../../../derive/backwards.ts";
import { congBinder, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../../../derive/steps.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../../derive/transfer.ts";
import { isRelational, sameTerm } from "../../../kernel/index.ts";
import type { Context, Equation, Judgement, Step, Term, Variable } from "../../../kernel/index.ts";
import { cheaply } from "../../diagnosis/counterexample.ts";
import { within, type Surroundings } from "../../nu/goal.ts";
import { tryFact } from "../../lemmas/close.ts";
import type { Conditions } from "../../lemmas/conditions.ts";
import { atomsOf } from "../../lemmas/hypotheses.ts";
import { rewriteInside } from "../../lemmas/occurrences.ts";
import { byCases, casesOf, hasCases } from "../../rules/splitting.ts";
import { byAbsurdity } from "../absurd.ts";
import {
  exhaustively,
  formsOfHypotheses,
  isSelective,
  rewritesAt,
  rewritesBy,
  simplified,
  tidied,
  turned,
} from "./facts.ts";
import type { Directed, Means } from "./facts.ts";

/** A search with fewer steps than this is not begun, which bounds the nesting of cases and of conditions. */
const FEWEST_STEPS = 1_000;
/** The share of the steps for proving what a theorem assumes, and for settling one rewritten goal. */
const [CONDITION_SHARE, GOAL_SHARE] = [1 / 20, 1 / 100];
/** How many rewritten goals are looked at, and settled, for a million steps; and how many places a fact is tried at. */
const [MOST_GOALS, MOST_SETTLED, MOST_PLACES] = [200, 24, 8];
/** The kernel's units of work that a step allows for rewriting, which does not count its own steps. */
const [WORK_PER_STEP, LEAST_WORK] = [20, 200_000];

/** The facts, as the prover takes them. */
export function lemmaOptions(facts: readonly Directed[]): Pick<SettleOptions, "rewrite" | "close"> {
  if (facts.length === 0) return {};
  return {
    rewrite(context, term, allowEquivalence) {
      for (const { use, from } of facts) {
        const proof = rewritesAt(use, allowEquivalence) ? use.rewrite(context, term, from) : undefined;
        if (proof !== undefined) return proof;
      }
      return undefined;
    },
    close(goal) {
      for (const { use } of facts) {
        const found = tryFact(use, goal);
        if (found?.complete === true) return found.proof;
      }
      return undefined;
    },
  };
}

/** Lets a theorem with hypotheses be used where a smaller search proves them. */
export function provedConditions(around: Surroundings, means: Means): Conditions {
  const smaller = { ...means, steps: Math.floor(means.steps * CONDITION_SHARE) };
  return { known: around.hypotheses, prove: (goal) => proveAssuming(goal, within(around, goal), smaller) };
}

/** A goal that rewriting has led to, with the proofs that lead there from the first. */
type Reached = Readonly<Record<Side, EquationProof>>;

/** Rewrites with the facts in both directions, the smallest goal first, until one needs no hypothesis. */
function byRewriting(
  goal: Judgement,
  facts: readonly Directed[],
  { steps, predicated }: Means,
): Step | undefined {
  const usable = facts.filter(({ use }) => rewritesAt(use, goal.relation === "equivalent"));
  const [forwards, eitherWay] = [
    rewritesBy(usable.filter(isSelective)),
    [...usable, ...usable.map(turned)].filter(isSelective),
  ];
  const share = Math.floor(steps * GOAL_SHARE);
  const { close } = lemmaOptions(facts);
  const sizeOf = ({ left, right }: Reached): number =>
    left.conclusion.right.size + right.conclusion.right.size;
  const start = {
    left: refl(contextOf(goal, "left"), goal.left),
    right: refl(contextOf(goal, "right"), goal.right),
  };
  const [seen, waiting] = [[start], [start]];

  function reach(
    from: Reached,
    change: (context: Context, term: Term, side: Side) => EquationProof | undefined,
  ): void {
    const [left, right] = SIDES.map((side) => {
      const proof = change(contextOf(goal, side), from[side].conclusion.right, side);
      return proof === undefined ? from[side] : trans(from[side], proof);
    }) as [EquationProof, EquationProof];
    const next = { left, right };
    if (
      seen.some((old) =>
        SIDES.every((side) => sameTerm(old[side].conclusion.right, next[side].conclusion.right)),
      )
    )
      return;
    seen.push(next);
    waiting.push(next);
  }

  const scale = Math.min(1, Math.sqrt(steps / 1_000_000));
  for (let visits = 0; visits < MOST_GOALS * scale; visits++) {
    // The goals that rewriting forwards leads to come first, however large they are.
    if (visits > 2) waiting.sort((one, other) => sizeOf(one) - sizeOf(other));
    const current = waiting.shift();
    if (current === undefined) break;
    const rest = rewrittenGoal(goal, current.left, current.right);
    const settled =
      visits > 0 && visits < 3 + MOST_SETTLED * scale
        ? settle(rest, { steps: visits < 3 ? 10 * share : share, predicated })
        : undefined;
    const proof = settled?.verdict === "proved" ? settled.proof : (closeAlike(rest) ?? close?.(rest));
    if (proof !== undefined) return transfer(goal, current.left, proof, current.right);
    reach(current, (context, term) => exhaustively(context, term, forwards));
    reach(current, (context, term) => simplified(context, term, forwards, share));
    reach(current, (context, term) => tidied(context, term, share));
    for (const rule of eitherWay) {
      for (const changed of SIDES) {
        for (let [place, found] = [1, 1]; place <= MOST_PLACES && found > 0; place++) {
          let passed = 0;
          reach(current, (context, term, side) =>
            side === changed
              ? rewriteInside(context, term, rewritesBy([rule]), () => ++passed === place)
              : undefined,
          );
          found = passed === place ? 1 : 0;
        }
      }
    }
  }
  return undefined;
}

/** Two functions that are values agree if they do on a new variable. */
export function byExtensionality(
  goal: Judgement,
  next: (bodies: Equation) => Step | undefined,
): Step | undefined {
  if (isRelational(goal)) return undefined;
  const [left, right] = SIDES.map((side) =>
    goal[side].kind === "lam" ? refl(goal, goal[side]) : etaExpand(goal, goal[side]),
  );
  if (left === undefined || right === undefined) return undefined;
  const bodies = underLam(rewrittenGoal(goal, left, right));
  const proof = next(bodies) as EquationProof | undefined;
  const [x] = bodies.variables.minus(goal.variables).toArray() as [Variable];
  return proof && transfer(goal, left, congBinder(x, proof, goal), right);
}

function bySplitting(goal: Judgement, around: Surroundings, means: Means): Step | undefined {
  const constrained = atomsOf(around.hypotheses);
  const variables = goal.variables.toArray().filter(({ type }) => hasCases(type));
  const x =
    variables.find((each) => constrained.has(each)) ??
    variables.find((each) => SIDES.some((side) => goal[side].variables.has(each)));
  if (x === undefined) return undefined;
  const cases = casesOf(goal, around, x);
  const proofs: Step[] = [];
  for (const each of cases) {
    const proof = proveAssuming(each.goal, each.around, {
      ...means,
      steps: Math.floor(means.steps / cases.length),
    });
    if (proof === undefined) return undefined;
    proofs.push(proof);
  }
  return byCases(goal, around, x, proofs);
}

/** The facts that were listed, and then the hypotheses in each of their forms. */
export function factsFor(around: Surroundings, means: Means): Directed[] {
  return [...means.cited(around, provedConditions(around, means)), ...formsOfHypotheses(around, means.steps)];
}

/** Searches for a proof of a conclusion from the hypotheses around it, and from the facts that were listed. */
export function proveAssuming(goal: Judgement, around: Surroundings, means: Means): Step | undefined {
  const { steps, predicated } = means;
  if (steps < FEWEST_STEPS) return closeAlike(goal);
  const facts = factsFor(around, means);
  const lemmas = lemmaOptions(facts);
  const direct = lemmas.close?.(goal) ?? byAbsurdity(goal, around.hypotheses);
  if (direct !== undefined) return direct;
  const alone = settle(goal, { steps: Math.floor(steps / 10), predicated });
  if (alone.verdict === "proved") return alone.proof;
  if (facts.length === 0) return undefined;
  const byProver = (): Step | undefined => {
    const outcome = prove(goal, { budget: new Budget(Math.floor(steps / 4)), predicated, ...lemmas });
    return outcome.verdict === "proved" ? outcome.proof : undefined;
  };
  const half = { ...means, steps: Math.floor(steps / 2) };
  return (
    cheaply(() => byRewriting(goal, facts, means), WORK_PER_STEP * steps + LEAST_WORK) ??
    byExtensionality(goal, (bodies) => proveAssuming(bodies, around, half)) ??
    bySplitting(goal, around, half) ??
    byProver()
  );
}
