// Proving a goal from several instances of its hypotheses at once, where rewriting alone does not reach.
import { Budget, OutOfBudget } from "../../../auto/budget.ts";
import { settle } from "../../../auto/settle.ts";
import { freshLike } from "../../../derive/atoms.ts";
import { isRedex } from "../../../derive/axioms.ts";
import { casesRule, partGoals, tupleCase, underNu } from "../../../derive/backwards.ts";
import { congBinder, congParts, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { SIDES, step } from "../../../derive/steps.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../../derive/transfer.ts";
import { isCompound, isValue, sameTerm } from "../../../kernel/index.ts";
import type { AtomSet, Context, Equation, Step, Term } from "../../../kernel/index.ts";
import { cheaply } from "../../diagnosis/counterexample.ts";
import type { Surroundings } from "../../nu/goal.ts";
import { partsOf, substituteAll } from "../../../derive/terms.ts";
import { atomsOf } from "../../lemmas/hypotheses.ts";
import type { Rewrites } from "../../lemmas/occurrences.ts";
import {
  isSelective,
  rewritesAt,
  rewritesBy,
  simplified,
  tidied,
  type Directed,
  type Means,
} from "./facts.ts";
import { byGuarding } from "./guarding.ts";
import { byMeeting } from "./meeting.ts";
import { byExtensionality, factsFor } from "./rewriting.ts";
import { withPureInlined } from "./purity.ts";
import { truthsOf, type Truth } from "./truths.ts";
import { unshared } from "./unsharing.ts";

/** The shares of the steps for tidying one term, and for one search without hypotheses. */
const [TIDY_SHARE, SEARCH_SHARE] = [1 / 100, 1 / 10];
/** The kernel's units of work that a step allows for a first and a last try at meeting, for purity and for guarding. */
const WORK = { glance: 0.3, purity: 0.7, meeting: 8, guarding: 6 };
/** How many `let`s deep a law may reach. */
const UNSHARING_ROUNDS = 3;

class Combination {
  readonly #facts: readonly Directed[];
  readonly #forwards: Rewrites;
  readonly #truths: readonly Truth[];
  readonly #means: Means;
  readonly #constrained: AtomSet;

  constructor({ relation }: Equation, around: Surroundings, means: Means) {
    this.#means = means;
    this.#constrained = atomsOf(around.hypotheses);
    this.#facts = factsFor(around, means).filter(({ use }) => rewritesAt(use, relation === "equivalent"));
    this.#forwards = rewritesBy(this.#facts.filter((fact) => isSelective(fact) && !isEndless(fact)));
    this.#truths = around.hypotheses
      .filter((hypothesis) => hypothesis.relation === "equal" || relation === "equivalent")
      .flatMap((hypothesis) => truthsOf(hypothesis, means.predicated));
  }

  #simplified(context: Context, term: Term): EquationProof {
    const steps = this.#means.steps * TIDY_SHARE;
    const rewritten = simplified(context, term, this.#forwards, steps);
    return trans(rewritten, tidied(context, rewritten.conclusion.right, steps));
  }

  #inlined(context: Context, term: Term): EquationProof {
    const searching = { ...this.#means, steps: this.#means.steps * TIDY_SHARE * 2 };
    const proof = this.#simplified(context, term);
    const inlined = withPureInlined(
      context,
      proof.conclusion.right,
      (goal) =>
        this.#metered(WORK.purity, () => byGuarding(goal, this.#truths, searching)) as
          EquationProof | undefined,
    );
    return trans(trans(proof, inlined), this.#unshared(context, inlined.conclusion.right));
  }

  #unshared(context: Context, term: Term): EquationProof {
    const simplify = (within: Context, part: Term): Term => this.#simplified(within, part).conclusion.right;
    const budget = new Budget(this.#means.steps * SEARCH_SHARE);
    let proof = this.#simplified(context, term);
    try {
      for (let round = 0; round < UNSHARING_ROUNDS; round++) {
        const before = proof.conclusion.right;
        const apart = unshared(context, before, simplify, budget);
        if (sameTerm(apart.conclusion.right, before)) break;
        proof = trans(trans(proof, apart), this.#simplified(context, apart.conclusion.right));
      }
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
    }
    return proof;
  }

  #metered(work: number, task: () => Step | undefined): Step | undefined {
    return cheaply(task, work * this.#means.steps);
  }

  #alone(goal: Equation): Step | undefined {
    const outcome = settle(goal, {
      steps: this.#means.steps * TIDY_SHARE * 2,
      predicated: this.#means.predicated,
    });
    return outcome.verdict === "proved" ? outcome.proof : undefined;
  }

  /** Sides of one form agree if their parts do. This makes each `ν` public, so it may lead to a false goal. */
  #byParts(goal: Equation): Step | undefined {
    const { left, right } = goal;
    if (left.kind === "nu" && right.kind === "nu") {
      const n = freshLike(left.binder);
      const proof = this.prove(underNu(goal, n)) as EquationProof | undefined;
      return proof && congBinder(n, proof, goal, left);
    }
    if (!isCompound(left) || left.kind !== right.kind || isRedex(left) !== isRedex(right)) return undefined;
    const others = partsOf(right);
    if (partsOf(left).some(({ type }, at) => type !== others[at]?.type)) return undefined;
    const parts = partGoals(goal);
    if (left.kind !== "pair" && parts.every((part) => !sameTerm(part.left, part.right))) return undefined;
    const proofs: EquationProof[] = [];
    for (const part of parts) {
      const proof = this.prove(part);
      if (proof === undefined) return undefined;
      proofs.push(proof as EquationProof);
    }
    return congParts(goal, left, proofs);
  }

  prove(goal: Equation): Step | undefined {
    const alike = closeAlike(goal);
    if (alike !== undefined) return alike;
    if (goal.left.type.kind === "arrow" && SIDES.every((side) => isValue(goal[side])))
      return this.#meeting(goal, WORK.glance) ?? byExtensionality(goal, (bodies) => this.prove(bodies));
    const tuple = goal.variables
      .toArray()
      .find((x) => x.type.kind === "product" && !this.#constrained.has(x));
    if (tuple !== undefined) {
      const proof = this.prove(tupleCase(goal, tuple));
      return proof && step(casesRule(goal, tuple), goal, [proof]);
    }
    return this.#inForms(goal);
  }

  /** The cheaper searches get each form of the goal as soon as it is made. */
  #inForms(goal: Equation): Step | undefined {
    const { steps, predicated } = this.#means;
    const changes = [
      refl,
      this.#simplified.bind(this),
      ...(predicated ? [this.#unshared.bind(this)] : []),
      ...(predicated && goal.relation === "equivalent" ? [this.#inlined.bind(this)] : []),
    ];
    const forms: Form[] = [];
    for (const change of changes) {
      const [left, right] = [change(goal, goal.left), change(goal, goal.right)];
      const rest = rewrittenGoal(goal, left, right);
      if (forms.some((old) => SIDES.every((side) => sameTerm(old.rest[side], rest[side])))) continue;
      const back = (proof: Step | undefined): Step | undefined => proof && transfer(goal, left, proof, right);
      const proof = back(closeAlike(rest) ?? this.#meeting(rest, WORK.glance) ?? this.#alone(rest));
      if (proof !== undefined) return proof;
      forms.push({ rest, back });
    }
    const [written, simple = written] = forms as [Form, ...Form[]];
    const last = forms.at(-1) as Form;
    const searching = { ...this.#means, steps: steps * SEARCH_SHARE };
    for (const { rest, back } of new Set([simple, last, written])) {
      const proof = back(this.#metered(WORK.guarding, () => byGuarding(rest, this.#truths, searching)));
      if (proof !== undefined) return proof;
    }
    return last.back(this.#byParts(last.rest)) ?? simple.back(this.#meeting(simple.rest, WORK.meeting));
  }

  #meeting(goal: Equation, work: number): Step | undefined {
    return this.#metered(work, () => byMeeting(goal, this.#facts));
  }
}

/** A goal that another has been rewritten to, and how its proof gives one of that. */
interface Form {
  readonly rest: Equation;
  readonly back: (proof: Step | undefined) => Step | undefined;
}

/** Whether a rule applies to its own result, as one that only exchanges two arguments does. */
function isEndless({ use, from }: Directed): boolean {
  const { statement } = use;
  const result = statement[from === "left" ? "right" : "left"];
  const atoms = new Map(
    result.variables
      .toArray()
      .flatMap((x) => (use.fact.rigid?.has(x) === true ? [] : [[x, freshLike(x)] as const])),
  );
  const instance = substituteAll(result, atoms);
  return use.rewrite(instance, instance, from) !== undefined;
}

export function byCombining(goal: Equation, around: Surroundings, means: Means): Step | undefined {
  return new Combination(goal, around, means).prove(goal);
}
