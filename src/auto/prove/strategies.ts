// The ways to prove a goal, in the order in which they are tried. docs/internals/higher-order.md describes each.
import type { Context, Equation, Judgement, Step, Term } from "../../kernel/index.ts";
import { atIdentity, atPredicatedIdentity } from "../../derive/backwards.ts";
import { isRefl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, step, withSides } from "../../derive/steps.ts";
import type { Budget } from "../budget.ts";
import { sortLongRuns } from "../normalise/long-runs.ts";
import { byAnswers } from "./answers/index.ts";
import { failed, failure, via, whenProved, type Attempt, type Effort } from "./attempt.ts";
import { byCommonContext } from "./common-context.ts";
import { whenAlike } from "./congruence.ts";
import { cancelSwaps, guessPermutations } from "./equivariance/cancelling.ts";
import { shieldFunctions } from "./equivariance/shielding.ts";
import { byDecision } from "./first-order.ts";
import { hideNames } from "./hiding.ts";
import { byRewriting, type Rewrite } from "./lemmas.ts";
import { hideOrbits } from "./orbits.ts";
import { mayBeSymmetric } from "./permutations.ts";
import { expandPredicates } from "./predicates.ts";
import { SMALL, type Closer, type Search } from "./search.ts";

/** What the strategies have learnt about the goal, for those that come later and for the report. */
export interface Findings {
  /** The subgoal to show if no proof is found. */
  remaining: Judgement;
  /** Whether a strategy ran out of steps. */
  exhausted: boolean;
  /** Whether the goal was decided to be false, so that nothing more need be tried. */
  isFalse: boolean;
  /** Whether the proof that was found is a decision tree over answers. */
  isTree: boolean;
}

/** One pass through the strategies, in the paper's logic or with the extension. */
export interface Pass {
  readonly goal: Judgement;
  readonly extended: boolean;
  readonly rewrite: Rewrite | undefined;
  readonly close: Closer | undefined;
  readonly findings: Findings;
}

export interface Strategy {
  readonly name: string;
  /** Its part of the steps that the pass has left, so that it cannot starve those after it. The last gets them all. */
  readonly share: number;
  readonly applies: (pass: Pass) => boolean;
  readonly run: (search: Search, pass: Pass) => Attempt;
}

function normalised(search: Search, goal: Judgement, next: (goal: Judgement) => Attempt): Attempt {
  const [left, right] = SIDES.map((side) => search.normaliser.run(contextOf(goal, side), goal[side]));
  return via(goal, { left, right }, next);
}

type Change = (context: Context, term: Term, budget: Budget) => EquationProof | undefined;

/** Goes on only if the change does something to a side. */
function changed(
  search: Search,
  goal: Judgement,
  change: Change,
  next: (goal: Judgement) => Attempt,
): Attempt {
  const [left, right] = SIDES.map((side) => change(contextOf(goal, side), goal[side], search.budget));
  if ([left, right].every((proof) => proof === undefined || isRefl(proof))) return failure(goal);
  return via(goal, { left, right }, next);
}

/** The search for any goal. It proves `≈` by relating the normal forms at the identity. */
function solve(search: Search, given: Judgement, effort: Effort): Attempt {
  if (given.relation !== "equivalent") return search.solve(given, effort);
  const closed = (goal: Judgement): Step | undefined =>
    whenAlike(goal, search.budget) ?? search.close?.(goal);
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

/** Searches quickly in the smallest parts that differ, as they are written and then in normal form. */
function inCommonContext(search: Search, goal: Judgement): Attempt {
  const inParts = (whole: Judgement): Attempt =>
    byCommonContext(search, whole, search.close, (part) => solve(search, part, "quick"));
  const written = inParts(goal);
  return failed(written) ? normalised(search, goal, inParts) : written;
}

function inSmallParts(search: Search, goal: Judgement): Attempt {
  return byCommonContext(search, goal, search.close, (part) =>
    part.left.size + part.right.size < SMALL ? solve(search, part, "quick") : failure(part),
  );
}

function quickly(search: Search, { goal, extended, findings }: Pass): Attempt {
  const attempt = solve(search, goal, "quick");
  if (failed(attempt) && (!extended || goal.relation === "predicated"))
    findings.remaining = attempt.remaining;
  return attempt;
}

function deciding({ budget }: Search, { goal, close, rewrite, findings }: Pass): Attempt {
  const decided = byDecision(goal, budget);
  // A named lemma may be a hypothesis, under which a false goal can hold.
  findings.isFalse = decided === "false" && (close ?? rewrite) === undefined;
  if (findings.isFalse) findings.exhausted = false;
  return typeof decided === "object" ? decided : failure(goal);
}

function comparingAnswers(search: Search, given: Judgement, findings: Findings): Attempt {
  const compared = (goal: Judgement): Attempt => {
    const attempt = byAnswers(search, goal);
    findings.isTree = !failed(attempt);
    return attempt;
  };
  if (given.relation !== "equivalent") return normalised(search, given, compared);
  const [left, right] = SIDES.map(
    (side) => hideNames(search, given, given[side]) ?? search.normaliser.run(given, given[side]),
  );
  return via(given, { left, right }, (goal) => {
    const direct = solve(search, goal, "quick");
    if (!failed(direct)) return direct;
    return whenProved(compared(atIdentity(goal as Equation)), (proof) => step("equiv_rel", goal, [proof]));
  });
}

/** In normal form, with the predicates expanded if the goal allows that. */
function withPredicates(search: Search, given: Judgement, next: (goal: Judgement) => Attempt): Attempt {
  return normalised(search, given, (goal) => {
    if (goal.relation !== "equivalent") return next(goal);
    const [left, right] = SIDES.map((side) => expandPredicates(search, goal, goal[side]));
    return via(goal, { left, right }, (expanded) => normalised(search, expanded, next));
  });
}

/** Undoes the swaps that the sides make. If that is not enough, it shields their functions from newer names. */
function byEquivariance(search: Search, given: Judgement, findings: Findings): Attempt {
  const compared = (goal: Judgement): Attempt => comparingAnswers(search, goal, findings);
  return withPredicates(search, given, (goal) => {
    const [left, right] = SIDES.map((side) => cancelSwaps(search, contextOf(goal, side), goal[side]));
    return via(goal, { left, right }, (rest) => {
      const direct = rest.left === goal.left && rest.right === goal.right ? failure(rest) : compared(rest);
      if (!failed(direct)) return direct;
      for (const side of SIDES) {
        for (const guess of guessPermutations(search, contextOf(rest, side), rest[side])) {
          const attempt = via(rest, { [side]: guess }, compared);
          if (!failed(attempt)) return attempt;
        }
      }
      const shielded: Change = (context, term) => shieldFunctions(search, context, term);
      return changed(search, rest, shielded, (last) => withPredicates(search, last, compared));
    });
  });
}

function afterHiding(search: Search, goal: Equation): Attempt {
  const [left, right] = SIDES.map((side) => hideNames(search, goal, goal[side]));
  if (left === undefined && right === undefined) return failure(goal);
  return via(goal, { left, right }, (rest) => solve(search, rest, "thorough"));
}

const always = (): boolean => true;
const rewrites = ({ rewrite }: Pass): boolean => rewrite !== undefined;
const isEquivalence = ({ goal }: Pass): boolean => goal.relation === "equivalent";
const isExtendedEquivalence = (pass: Pass): boolean => pass.extended && isEquivalence(pass);
const mayCompare = ({ goal, extended }: Pass): boolean => extended && goal.relation !== "predicated";

/** Comparing answers takes the place of the thorough search, but uses no lemmas and may stop at a type variable. */
function mustSearch(pass: Pass): boolean {
  const { goal, close, findings } = pass;
  return (
    !mayCompare(pass) || findings.exhausted || close !== undefined || goal.left.generic || goal.right.generic
  );
}

export const STRATEGIES: readonly Strategy[] = [
  {
    name: "long runs",
    share: 0.55,
    applies: ({ extended }) => !extended,
    run: (search, { goal }) => changed(search, goal, sortLongRuns, (sorted) => inSmallParts(search, sorted)),
  },
  {
    name: "orbits",
    share: 0.55,
    applies: isExtendedEquivalence,
    run: (search, { goal }) => changed(search, goal, hideOrbits, (rest) => solve(search, rest, "quick")),
  },
  { name: "quick search", share: 0.6, applies: always, run: quickly },
  { name: "first order", share: 0.8, applies: always, run: deciding },
  {
    name: "common context",
    share: 0.4,
    applies: ({ close, findings }) => close !== undefined || findings.exhausted,
    run: (search, { goal }) => inCommonContext(search, goal),
  },
  {
    name: "rewriting",
    share: 0.4,
    applies: rewrites,
    run: (search, { goal, rewrite, close }) =>
      byRewriting(search, goal, rewrite as Rewrite, (rest) =>
        close === undefined ? solve(search, rest, "quick") : inCommonContext(search, rest),
      ),
  },
  {
    name: "answers",
    share: 0.7,
    applies: mayCompare,
    run: (search, { goal, findings }) => comparingAnswers(search, goal, findings),
  },
  {
    name: "predicates",
    share: 0.6,
    applies: isExtendedEquivalence,
    run: (search, { goal, findings }) =>
      normalised(search, goal, (normal) =>
        changed(
          search,
          normal,
          (context, term) => expandPredicates(search, context, term),
          (rest) => comparingAnswers(search, rest, findings),
        ),
      ),
  },
  {
    name: "equivariance",
    share: 0.6,
    applies: mayCompare,
    run: (search, { goal, findings }) => byEquivariance(search, goal, findings),
  },
  {
    name: "hiding",
    share: 0.4,
    applies: (pass) => isEquivalence(pass) && mustSearch(pass),
    run: (search, { goal }) => afterHiding(search, goal as Equation),
  },
  {
    name: "thorough search",
    share: 0.4,
    applies: mustSearch,
    run: (search, { goal }) => solve(search, goal, "thorough"),
  },
  {
    name: "thorough rewriting",
    share: 0.6,
    applies: rewrites,
    run: (search, { goal, rewrite }) =>
      byRewriting(search, goal, rewrite as Rewrite, (rest) => solve(search, rest, "thorough")),
  },
  {
    name: "symmetry",
    share: 1,
    applies: isExtendedEquivalence,
    run: (search, { goal }) => solvePredicated(search, goal as Equation, "thorough"),
  },
];
