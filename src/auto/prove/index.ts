// Proof search at every type. docs/internals/higher-order.md says how it works and what it misses.
import type { Context, Equation, Judgement, Step, Term } from "../../kernel/index.ts";
import { atIdentity, atPredicatedIdentity } from "../../derive/backwards.ts";
import { isRefl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, step, withSides } from "../../derive/steps.ts";
import type { Budget } from "../budget.ts";
import { sortLongRuns } from "../normalise/long-runs.ts";
import type { Proved } from "../outcome.ts";
import { byAnswers } from "./answers/index.ts";
import { failed, failure, via, whenProved, type Attempt, type Effort } from "./attempt.ts";
import { byCommonContext } from "./common-context.ts";
import { whenAlike } from "./congruence.ts";
import { explain } from "./explain.ts";
import { byDecision } from "./first-order.ts";
import { hideNames } from "./hiding.ts";
import { byRewriting, type Rewrite } from "./lemmas.ts";
import { hideOrbits } from "./orbits.ts";
import { mayBeSymmetric } from "./permutations.ts";
import { expandPredicates } from "./predicates.ts";
import { Search, SMALL, type Closer } from "./search.ts";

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

function normalised(search: Search, goal: Judgement, next: (goal: Judgement) => Attempt): Attempt {
  const [left, right] = SIDES.map((side) => search.normaliser.run(contextOf(goal, side), goal[side]));
  return via(goal, { left, right }, next);
}

type Strategy = (search: Search, goal: Judgement) => Attempt;
type Change = (context: Context, term: Term, budget: Budget) => EquationProof | undefined;

/** Goes on only if the change does something to a side. */
function changed(search: Search, goal: Judgement, change: Change | undefined, next: Strategy): Attempt {
  const [left, right] = SIDES.map((side) => change?.(contextOf(goal, side), goal[side], search.budget));
  if ([left, right].every((proof) => proof === undefined || isRefl(proof))) return failure(goal);
  return via(goal, { left, right }, (rest) => next(search, rest));
}

/** The search for any goal. It proves `≈` by relating the normal forms at the identity. */
function solve(search: Search, given: Judgement, effort: Effort, close: Closer | undefined): Attempt {
  if (given.relation !== "equivalent") return search.solve(given, effort);
  const closed = (goal: Judgement): Step | undefined => whenAlike(goal, search.budget) ?? close?.(goal);
  const related = (goal: Judgement): Attempt =>
    whenProved(search.solve(atIdentity(goal as Equation), effort), (proof) =>
      step("equiv_rel", goal, [proof]),
    );
  return closed(given) ?? normalised(search, given, (goal) => closed(goal) ?? related(goal));
}

/** `equiv_pred`, with the symmetry on either side. */
function solvePredicated(search: Search, goal: Equation, effort: Effort): Attempt {
  function related(at: Equation): Attempt {
    if (!mayBeSymmetric(search.normaliser.run(at, at.left).conclusion.right, search.budget))
      return failure(at);
    return whenProved(search.solve(atPredicatedIdentity(at), effort), (proof) =>
      step("equiv_pred", at, [proof]),
    );
  }
  const forwards = related(goal);
  if (!failed(forwards)) return forwards;
  return whenProved(related(withSides(goal, goal.right, goal.left)), (proof) =>
    step("equiv_sym", goal, [proof]),
  );
}

/** The strategies for one goal, each on a share of the budget so that none can starve those after it. */
class Prover {
  remaining: Judgement;
  exhausted = false;
  /** Whether the proof that was found is a decision tree over answers. */
  isTree = false;
  #isFalse = false;
  readonly #goal: Judgement;
  readonly #options: ProveOptions;

  constructor(goal: Judgement, options: ProveOptions) {
    this.remaining = this.#goal = goal;
    this.#options = options;
  }

  run(): Step | undefined {
    const { budget, predicated } = this.#options;
    if (this.#goal.relation === "predicated") return this.#inLogic(true, 0);
    return (
      this.#inLogic(false, budget.remaining * (1 - PLAIN_SHARE)) ??
      (predicated ? this.#inLogic(true, 0) : undefined)
    );
  }

  /** Leaves `reserve` steps of the budget unspent. */
  #inLogic(extended: boolean, reserve: number): Step | undefined {
    const { rewrite, close } = this.#options;
    const goal = this.#goal;
    const attempt = (share: number, strategy: (search: Search) => Attempt): Step | undefined =>
      this.#attempt((this.#options.budget.remaining - reserve) * share, extended, strategy);
    const quickly = (search: Search, at: Judgement): Attempt => solve(search, at, "quick", close);
    const thoroughly = (search: Search, at: Judgement): Attempt => solve(search, at, "thorough", close);
    const inContext = (search: Search, at: Judgement): Attempt =>
      byCommonContext(search, at, close, (inner) => quickly(search, inner));
    const inSmallParts = (search: Search, at: Judgement): Attempt =>
      byCommonContext(search, at, close, (inner) =>
        inner.left.size + inner.right.size < SMALL ? quickly(search, inner) : failure(inner),
      );
    const afterNormalising = (search: Search, at: Judgement): Attempt => {
      const written = inContext(search, at);
      return failed(written) ? normalised(search, at, (normal) => inContext(search, normal)) : written;
    };
    const withLemmas = close === undefined ? quickly : afterNormalising;
    const isEquivalence = goal.relation === "equivalent";
    const isLast = rewrite === undefined && !(extended && isEquivalence);
    const mayCompare = extended && goal.relation !== "predicated";
    // Comparing answers takes the place of the thorough search, but uses no lemmas and may stop at a type variable.
    const mustSearch = (): boolean =>
      !mayCompare || this.exhausted || close !== undefined || goal.left.generic || goal.right.generic;
    return (
      attempt(0.55, (search) =>
        extended
          ? changed(search, goal, isEquivalence ? hideOrbits : undefined, quickly)
          : changed(search, goal, sortLongRuns, inSmallParts),
      ) ??
      attempt(0.6, (search) => this.#noting(quickly(search, goal), extended)) ??
      attempt(0.8, (search) => this.#deciding(search, goal)) ??
      (close !== undefined || this.exhausted
        ? attempt(0.4, (search) => afterNormalising(search, goal))
        : undefined) ??
      (rewrite &&
        attempt(0.4, (search) => byRewriting(search, goal, rewrite, (at) => withLemmas(search, at)))) ??
      (mayCompare ? attempt(0.7, (search) => this.#byAnswers(search, goal)) : undefined) ??
      (mayCompare && isEquivalence
        ? attempt(0.6, (search) => this.#asPredicates(search, goal))
        : undefined) ??
      (isEquivalence && mustSearch()
        ? attempt(0.4, (search) => this.#afterHiding(search, goal))
        : undefined) ??
      (mustSearch() ? attempt(isLast ? 1 : 0.4, (search) => thoroughly(search, goal)) : undefined) ??
      (rewrite &&
        attempt(0.6, (search) => byRewriting(search, goal, rewrite, (at) => thoroughly(search, at)))) ??
      (extended && isEquivalence
        ? attempt(1, (search) => solvePredicated(search, goal, "thorough"))
        : undefined)
    );
  }

  #deciding({ budget }: Search, goal: Judgement): Attempt {
    const decided = byDecision(goal, budget);
    // A named lemma may be a hypothesis, under which a false goal can hold.
    const { close, rewrite } = this.#options;
    this.#isFalse = decided === "false" && (close ?? rewrite) === undefined;
    if (this.#isFalse) this.exhausted = false;
    return typeof decided === "object" ? decided : failure(goal);
  }

  #byAnswers(search: Search, given: Judgement): Attempt {
    const compared = (goal: Judgement): Attempt => {
      const attempt = byAnswers(search, goal);
      this.isTree = !failed(attempt);
      return attempt;
    };
    if (given.relation !== "equivalent") return normalised(search, given, compared);
    const [left, right] = SIDES.map(
      (side) => hideNames(search, given, given[side]) ?? search.normaliser.run(given, given[side]),
    );
    return via(given, { left, right }, (goal) => {
      const direct = solve(search, goal, "quick", this.#options.close);
      if (!failed(direct)) return direct;
      return whenProved(compared(atIdentity(goal as Equation)), (proof) => step("equiv_rel", goal, [proof]));
    });
  }

  #asPredicates(search: Search, given: Judgement): Attempt {
    return normalised(search, given, (goal) =>
      changed(search, goal, expandPredicates, (_, expanded) => this.#byAnswers(search, expanded)),
    );
  }

  #noting(attempt: Attempt, extended: boolean): Attempt {
    if (failed(attempt) && (!extended || this.#goal.relation === "predicated"))
      this.remaining = attempt.remaining;
    return attempt;
  }

  #afterHiding(search: Search, goal: Equation): Attempt {
    const [left, right] = SIDES.map((side) => hideNames(search, goal, goal[side]));
    if (left === undefined && right === undefined) return failure(goal);
    return via(goal, { left, right }, (rest) => solve(search, rest, "thorough", this.#options.close));
  }

  #attempt(steps: number, extended: boolean, strategy: (search: Search) => Attempt): Step | undefined {
    if (this.#isFalse) return undefined;
    const { budget, close } = this.#options;
    const attempt = budget.lend(steps, (share) => strategy(new Search(share, extended, close)));
    if (attempt === "exhausted") this.exhausted = true;
    return attempt === "exhausted" || failed(attempt) ? undefined : attempt;
  }
}

/** Searches for a derivation of `≡`, `≈`, `~[R]` or `~[R | L]`. Running out of budget gives `Stuck`. */
export function prove(goal: Judgement, options: ProveOptions): Proved | Stuck {
  const prover = new Prover(goal, options);
  const proof = goal.relation === "distinct" ? undefined : prover.run();
  if (proof === undefined)
    return { verdict: "unknown", remaining: prover.remaining, exhausted: prover.exhausted };
  return {
    verdict: "proved",
    proof: { ...proof, conclusion: goal },
    explanation: explain(proof, prover.isTree),
  };
}
