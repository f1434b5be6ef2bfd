// The search for a proof of `≡`, `~[R]` or `~[R | L]`: normalise both sides, and choose a rule by what they do first.
import { isValue } from "../../kernel/index.ts";
import type { Judgement, Step, Term } from "../../kernel/index.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import { leadingNames } from "../../derive/terms.ts";
import { OutOfBudget, type Budget } from "../budget.ts";
import { Normaliser } from "../normalise/normaliser.ts";
import { failed, failure, partnerOf, via, type Attempt, type Effort, type Solver } from "./attempt.ts";
import { withDistinctSides } from "./binders.ts";
import { blockOf, isPlainCondition, testedVariable, type Block } from "./block.ts";
import { byCall, byWrongGuess, chooseLeader, type Blocks } from "./calls.ts";
import { byCondition, byParts, bySplitting } from "./cases.ts";
import { areCongruent, byCongruence, byValues, isRigid, whenAlike } from "./congruence.ts";
import { byDecision } from "./first-order.ts";
import { Memory } from "./memory.ts";
import { SpanSearch } from "./spans.ts";
import { bySymmetry, byTransport } from "./symmetry.ts";

/** Closes a goal that is an instance of a lemma. */
export type Closer = (goal: Judgement) => Step | undefined;

/** Subgoals within subgoals: several for each level of a deep term. */
const MAX_NESTING = 20_000;

export const SMALL = 200;

/** Splitting a goal like this is as quick as the first-order procedure, and makes a plainer proof. */
function isSmall({ left, right }: Judgement): boolean {
  return left.variables.union(right.variables).size < 3 && left.size + right.size < SMALL;
}

function hasPrivateNames(goal: Judgement): boolean {
  return SIDES.some((side) => goal[side].names.toArray().some((n) => partnerOf(goal, side, n) === undefined));
}

export class Search implements Solver {
  readonly budget: Budget;
  readonly normaliser: Normaliser;
  readonly learnt: Solver["learnt"] = new WeakMap();
  readonly close: Closer | undefined;
  readonly #memory = new Memory();
  #nesting = 0;
  /** The size of the innermost goal in hand whose sides were compared. */
  #unlike = Infinity;

  constructor(budget: Budget, extended: boolean, close: Closer | undefined) {
    this.budget = budget;
    this.normaliser = new Normaliser(budget, extended);
    this.close = close;
  }

  get hasLemmas(): boolean {
    return this.close !== undefined;
  }

  solve(goal: Judgement, effort: Effort): Attempt {
    this.budget.spend(3);
    if (++this.#nesting > MAX_NESTING) throw new OutOfBudget();
    const outer = this.#unlike;
    const attempt =
      this.#whenAlike(goal) ??
      this.#memory.recall(goal, effort) ??
      this.#byLemma(goal) ??
      byParts(this, goal, effort) ??
      this.#normalising(goal, effort);
    this.#nesting--;
    this.#unlike = outer;
    return attempt;
  }

  /** Comparing the sides at every level of a deep goal would be quadratic, so this waits until the goal has shrunk. */
  #whenAlike(goal: Judgement): Step | undefined {
    const { size } = goal.left;
    if (size > SMALL && size > 0.9 * this.#unlike && size < this.#unlike) return undefined;
    this.#unlike = size;
    return whenAlike(goal, this.budget);
  }

  #byLemma(goal: Judgement): Step | undefined {
    if (this.close !== undefined) this.budget.spend(10);
    return this.close?.(goal);
  }

  #normalising(goal: Judgement, effort: Effort): Attempt {
    const [left, right] = SIDES.map((side) => this.normaliser.run(contextOf(goal, side), goal[side]));
    const isNormal = left?.conclusion.right === goal.left && right?.conclusion.right === goal.right;
    if (!isNormal) return via(goal, { left, right }, (normal) => this.solve(normal, effort));
    return this.#memory.keep(goal, effort, this.#normal(goal, effort));
  }

  #normal(goal: Judgement, effort: Effort): Attempt {
    if (isValue(goal.left) && isValue(goal.right)) return byValues(this, goal, effort);
    if (isRigid(goal) && goal.relation !== "predicated") return byCongruence(this, goal, effort);
    return effort === "thorough" ? this.#thoroughly(goal) : this.#byForm(goal, effort);
  }

  #thoroughly(goal: Judgement): Attempt {
    const first = this.solve(goal, "mixed");
    if (!failed(first)) return first;
    const decided = isSmall(goal) ? undefined : byDecision(goal, this.budget);
    if (typeof decided === "object") return decided;
    // Under a span the search goes on through a false goal, to learn which private names it needs paired.
    if (decided === "false" && !this.hasLemmas && !hasPrivateNames(goal)) return first;
    // Splitting loses nothing, and it must come before more names are opened: the variable cannot be one of those.
    const [x] = SIDES.flatMap((side) => testedVariable(goal[side], this.budget) ?? []);
    const attempt =
      x === undefined ? this.#byEffects(goal, "thorough") : bySplitting(this, goal, x, "thorough");
    return failed(attempt) ? failure(first.remaining, attempt.wanted) : attempt;
  }

  #byForm(goal: Judgement, effort: Effort): Attempt {
    for (const side of SIDES) {
      const term = goal[side];
      const condition = term.kind === "if" ? term.condition : term;
      if (isPlainCondition(condition) && !isValue(term))
        return this.#showing(goal, byCondition(this, goal, side, condition, effort));
    }
    if (!areCongruent(goal) || goal.relation === "predicated") return this.#byEffects(goal, effort);
    const congruent = byCongruence(this, goal, effort);
    if (!failed(congruent)) return congruent;
    const attempt = this.#byEffects(goal, effort);
    return failed(attempt) ? failure(congruent.remaining, [...congruent.wanted, ...attempt.wanted]) : attempt;
  }

  /** Two constants that differ tell a person less than the goal they came from. */
  #showing(goal: Judgement, attempt: Attempt): Attempt {
    const isBare = (term: Term): boolean => term.size === 1;
    return failed(attempt) && isBare(attempt.remaining.left) && isBare(attempt.remaining.right)
      ? failure(goal, attempt.wanted)
      : attempt;
  }

  #byEffects(given: Judgement, effort: Effort): Attempt {
    const goal = withDistinctSides(given, this.budget);
    const blockOn = (side: Side): Block => blockOf(contextOf(goal, side), goal[side], this.budget);
    const blocks = { left: blockOn("left"), right: blockOn("right") };
    for (const side of SIDES) {
      const { condition } = blocks[side];
      if (condition !== undefined) return byCondition(this, goal, side, condition, effort);
    }
    const guessed = byWrongGuess(this, goal, blocks, effort);
    if (guessed !== undefined) return guessed;
    if (goal.relation !== "predicated") return this.#byNamesAndCalls(goal, blocks, effort);
    const transported = byTransport(this, goal, blocks, effort);
    if (transported !== undefined) return transported;
    const symmetric = bySymmetry(this, goal, blocks, effort);
    if (symmetric !== undefined && !failed(symmetric)) return symmetric;
    const attempt = this.#byNamesAndCalls(goal, blocks, effort);
    return failed(attempt)
      ? failure(attempt.remaining, [...(symmetric?.wanted ?? []), ...attempt.wanted])
      : attempt;
  }

  #byNamesAndCalls(goal: Judgement, blocks: Blocks, effort: Effort): Attempt {
    const leading = { left: leadingNames(goal.left), right: leadingNames(goal.right) };
    const hasNames = leading.left.length + leading.right.length > 0;
    const leader = hasNames && effort !== "thorough" ? undefined : chooseLeader(goal, blocks);
    if (leader !== undefined) return byCall(this, goal, blocks, leader, effort);
    if (!hasNames) return failure(goal);
    return new SpanSearch(this, goal, leading).run(effort, (opened) => this.solve(opened, effort));
  }
}
