// Settles `≈` and `≤` (Definition 2.2), by a proof or by a context that tells the sides apart.
import { ALLOCATION, pulse } from "../../kernel/index.ts";
import type { Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { Problem, type Range } from "../../syntax/problem.ts";
import { abridged, unknown, withinShare, type Budget, type Steps } from "../shared/claims.ts";
import { declaredIn, unrecorded } from "../shared/declaring.ts";
import { IN_A_MESSAGE, Labels } from "../shared/text.ts";
import type { ContextTree } from "../shared/typed-grammar.ts";
import { Case } from "./cases.ts";
import { Trial } from "./contexts.ts";
import { DEFINITIONS, Elaborator } from "./elaborate.ts";
import { correspondingVariables } from "./expressions.ts";
import { LEXER, term } from "./grammar.ts";
import { firstAtoms, run } from "./machine.ts";
import { HOLE, writePlan, type Plan } from "./plans.ts";
import { isBelow, type Sides } from "./preorder.ts";
import { printerFor } from "./printer.ts";
import { assignments, equivalentResults, resultOf, type Result } from "./results.ts";
import { Sampler } from "./samples.ts";
import { CONSTRUCTORS, holdsFunction, NAME } from "./types.ts";

export interface Question extends Sides {
  /** `≈`, and otherwise `≤`. */
  readonly isSymmetric: boolean;
  readonly context: ContextTree;
  /** The two sides as they were written. */
  readonly texts: readonly [string, string];
  readonly at: Range;
  readonly scope: Scope;
  readonly budget: Budget;
}

export interface Verdict {
  readonly holds: boolean;
  readonly procedure: string;
  /** The program with a hole that tells the sides apart. */
  readonly context?: string;
  readonly notes: () => readonly string[];
}

/** The steps of the first round of proof and search. Each later round has four times as many. */
const FIRST_ROUND = 20_000;
/** The steps that a search for a context may take in all, and the most contexts that it tries. */
const [SEARCH, TRIALS] = [1_500_000, 3_000];
/** The steps that the search is given to contradict a proof. */
const SECOND_OPINION = 10_000;
/** After a context with more characters than this, a shorter one is looked for. */
const SHORT = 150;
/** With more variables of type `name`, a round that splits only those that are looked at comes first. */
const FEW_NAMES = 5;

/** For work that is not charged to the claim's budget. */
const UNCHARGED: Steps = { step: (amount = 1) => pulse(ALLOCATION * amount) };

function labelsFor({ context, scope }: Question): Labels {
  const taken = [...context.names, ...context.variables.map(({ word }) => word)].map(({ text }) => text);
  return new Labels(taken, declaredIn(scope, CONSTRUCTORS, DEFINITIONS));
}

/** Writes a context out, and runs that very text with each side in its hole. */
function confirmed(question: Question, plan: Plan, steps: Steps): Verdict | undefined {
  const {
    context: { names, variables },
    texts,
    scope,
  } = question;
  const [before, after] = writePlan(
    plan,
    names.map(({ text }) => text),
    variables.map(({ word }) => word.text),
    labelsFor(question),
  );
  const ends = (side: string): boolean => {
    const elaborator = new Elaborator(unrecorded(scope), { names, variables: [] }, () => NAME);
    const program = elaborator.infer(parse(term, LEXER, `${before}(${side})${after}`));
    return run(program.term, firstAtoms(names.length), steps) !== undefined;
  };
  try {
    if (ends(texts[0]) !== (plan.ends === "left") || ends(texts[1]) !== (plan.ends === "right"))
      return undefined;
  } catch (error) {
    // It needs a constructor that this script cannot name.
    if (error instanceof Problem && error.code !== "unknown") return undefined;
    throw error;
  }
  const context = before + HOLE + after;
  const outcome = `It ends with the ${plan.ends} side for \`${HOLE}\`, and runs for ever with the other.`;
  return {
    holds: false,
    procedure: "distinguishing context",
    context,
    notes: () => [`This context tells them apart: ${abridged(context)}`, outcome],
  };
}

function lengthOf(verdict: Verdict | undefined): number {
  return verdict?.context?.length ?? Infinity;
}

/** Tries ever larger contexts, and goes on from where it stopped. */
export class ContextSearch {
  isOver = false;
  /** The shortest so far. */
  best: Verdict | undefined;
  readonly #question: Question;
  #trials = 0;
  #lastTrial = TRIALS;
  #sampler: Sampler | undefined;
  #steps: Steps | undefined;

  constructor(question: Question) {
    this.#question = question;
  }

  find(steps: Steps, perRun: number, hints: readonly Case[]): void {
    const question = this.#question;
    this.#steps = steps;
    const sampler = (this.#sampler ??= new Sampler({ step: (amount) => this.#steps?.step(amount) }));
    while (this.#trials < this.#lastTrial) {
      const count = this.#trials++;
      const hint = count % 2 === 0 ? hints[(count / 2) % hints.length] : undefined;
      const trial = new Trial(question, !question.isSymmetric, sampler, steps, perRun, hint);
      // The largest size grows by one whenever the number of trials doubles.
      const size = sampler.below(Math.min(6, 32 - Math.clz32(count + 1)) + 1);
      const plan = trial.attempt(size, 3 + 2 * size);
      const verdict = plan && confirmed(question, plan, steps);
      if (lengthOf(verdict) < lengthOf(this.best)) {
        this.best = verdict;
        this.#lastTrial = Math.min(this.#lastTrial, lengthOf(verdict) < SHORT ? 0 : count + 200);
      }
      if (trial.hadChoice) continue;
      this.isOver = !trial.wasCut;
      return;
    }
    this.isOver = true;
  }
}

function proves(question: Question, steps: Steps, failures: Case[]): boolean {
  const { left, right, isSymmetric } = question;
  return (
    isBelow(question, steps, failures) &&
    (!isSymmetric || isBelow({ ...question, left: right, right: left }, steps, failures))
  );
}

const EXTENSIONALITY: Verdict = {
  holds: true,
  procedure: "extensionality",
  notes: () => ["They agree for every value of their variables and arguments."],
};

/** The case in which the variables hold these atoms. */
function caseOf({ atoms }: Question, held: readonly number[], steps: Steps): Case {
  const where = new Case(steps, atoms);
  for (const name of held) where.assume({ kind: "atom", name });
  return where;
}

/** A decision, where the type holds no function and every variable is a name: Theorem 4.3 leaves finitely many cases. */
function compareResults(question: Question): Verdict {
  const { context, left, right, scope, budget, isSymmetric } = question;
  const names = context.names.map(({ text }) => text);
  const variables = context.variables.map(({ word }) => word.text);
  const procedure = "comparison of results";
  let evidence: (() => string[]) | undefined;
  for (const held of assignments(names.length, variables.length)) {
    budget.step(names.length + variables.length);
    const atoms = [...firstAtoms(names.length), ...held];
    const one = resultOf(left, atoms, budget);
    if (one === undefined && !isSymmetric) continue;
    const other = resultOf(right, atoms, budget);
    const notes = (): string[] => {
      const labels = labelsFor(question);
      const given = Array.from(
        { length: Math.max(0, ...atoms) },
        (_, index) => names[index] ?? labels.take("a"),
      );
      const instance = variables.map(
        (variable, index) => `${variable} = ${given[(held[index] ?? 0) - 1] ?? ""}`,
      );
      const show = (result: Result | undefined, gap: string): string =>
        result === undefined
          ? "runs for ever."
          : `gives${gap}${printerFor(result, given, scope).restricted(IN_A_MESSAGE)}`;
      return [
        ...(instance.length > 0 ? [`Take ${instance.slice(0, 20).join(", ")}.`] : []),
        `The left side ${show(one, "  ")}`,
        `The right side ${show(other, " ")}`,
      ];
    };
    evidence ??= notes;
    if (one === undefined || other === undefined ? one === other : equivalentResults(one, other)) continue;
    // The verdict stands without a context, so finding one is not charged to the claim.
    const shown = withinShare(UNCHARGED, 10 * FIRST_ROUND, (steps) => {
      const plan = new Trial(
        question,
        !isSymmetric,
        new Sampler(steps),
        steps,
        Infinity,
        caseOf(question, held, steps),
      ).attempt(0, 0);
      return plan && confirmed(question, plan, steps);
    });
    return { ...shown, holds: false, procedure, notes: () => [...notes(), ...(shown?.notes() ?? [])] };
  }
  return { holds: true, procedure, notes: evidence ?? (() => ["The left side runs for ever."]) };
}

function isReflexive({ left, right }: Question, steps: Steps): boolean {
  return correspondingVariables(left, right, steps)?.every(([mine, theirs]) => mine === theirs) === true;
}

function firstOpinion(question: Question): Verdict {
  const { budget, variables, type, at } = question;
  const failures: Case[] = [];
  const isFirstOrder = variables.every((each) => each === NAME) && !holdsFunction(type);
  if (withinShare(budget, budget.limit / 4, (steps) => isReflexive(question, steps)) === true)
    return { holds: true, procedure: "reflexivity", notes: () => ["They are the same expression."] };
  if (isFirstOrder && variables.length <= FEW_NAMES) return compareResults(question);
  const search = new ContextSearch(question);
  let [isProved, searched]: [boolean | undefined, number] = [undefined, 0];
  for (let share = FIRST_ROUND; isProved === undefined || (!search.isOver && searched < SEARCH); share *= 4) {
    isProved ??= withinShare(budget, share, (steps) => proves(question, steps, failures));
    if (isProved === true) return EXTENSIONALITY;
    if (search.isOver || searched >= SEARCH) continue;
    searched += share;
    withinShare(budget, share, (steps) => search.find(steps, share / 8, failures));
    if (search.best !== undefined) return search.best;
    if (isFirstOrder) return compareResults(question);
  }
  return unknown(
    "there is neither a proof by extensionality nor a context that tells the sides apart",
    at,
    "A proof would need more, such as induction on a datatype, or that a generated atom stays private. Or a context is larger than those tried.",
    "Try the sides at particular arguments.",
  );
}

/** No kernel checks a proof that `decide` finds, so the search for a context has a short turn before it is believed. */
export function compare(question: Question, decide = firstOpinion): Verdict {
  const verdict = decide(question);
  if (!verdict.holds) return verdict;
  const search = new ContextSearch(question);
  withinShare(UNCHARGED, SECOND_OPINION, (steps) => search.find(steps, SECOND_OPINION / 8, []));
  if (search.best === undefined) return verdict;
  return unknown(
    `the proof by ${verdict.procedure} and the search for a context disagree`,
    question.at,
    ...search.best.notes(),
    "This is a fault in nuproof. Please report it, with the script.",
  );
}
