// What an invariant and a spec have in common while they are being guessed: formulas that weaken to admit each goal.
import { freeAtoms } from "../../../derive/terms.ts";
import {
  atomSet,
  BOOL,
  INT,
  type Atom,
  type AtomSet,
  type Term,
  type Variable,
} from "../../../kernel/index.ts";
import { Instance, isScalar, not, type Sequent } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { findModel, type Model } from "../arithmetic/index.ts";
import { Conditions, hullOf, type Detail } from "./hull.ts";
import { valueIn } from "./points.ts";
import { FLAGS, flagOf, integerFor, type Decide, type Shape, type Survey } from "./shapes.ts";

/** The integer that each variable of a guess stands for, in one goal. */
export type Actuals = ReadonlyMap<Variable, Term>;

const MAX_PARAMETERS = 8;
/** A guess that needs more points than this for one goal is not settling down. */
const MAX_NEW_SAMPLES = 200;
const MAX_TABLE = 64;

export function instanceAt(actuals: Actuals): Instance {
  return Instance.ofExpressions([...actuals.keys()], [...actuals.values()]);
}

export class Guess {
  /** The atoms of the goal at which it is made. */
  readonly fixed: AtomSet;
  readonly conditions = new Conditions();
  /** Set when it has weakened, so that the proof in hand is of no use. */
  isStale = false;
  /** Set when it has learnt of a condition, so that it might do better another time. */
  hasLearnt = false;
  protected readonly detail: Detail;
  readonly #parameters: readonly Variable[];
  readonly #formulas = new Map<Shape, Term>();

  /** `around` are the terms whose integers and booleans the guess may depend on. */
  constructor(goal: Sequent, around: readonly Term[], detail: Detail) {
    this.fixed = goal.scope.atoms;
    this.detail = detail;
    const atoms = new Set(around.flatMap((term) => freeAtoms(term).toArray()));
    this.#parameters = [...atoms]
      .filter((atom) => isScalar(atom.type))
      .slice(0, MAX_PARAMETERS) as Variable[];
  }

  /** Starts a proof with the guess as it now is. */
  beginPass(): void {
    this.isStale = this.hasLearnt = false;
  }

  /** Takes note of a condition that the code tests, given in the variables of the guess. */
  learn(formula: Term, own: readonly Atom[]): void {
    if (
      !formula.variables.isSubsetOf(atomSet([...own, ...this.#parameters])) ||
      !this.conditions.add(formula)
    )
      return;
    this.hasLearnt = true;
    this.#formulas.clear();
  }

  protected weaken(): void {
    this.isStale = true;
    this.#formulas.clear();
  }

  /** What holds of a shape's varying slots, and of `others`, which vary outside it. */
  protected formulaOf(shape: Shape, others: readonly Variable[]): Term {
    let formula = this.#formulas.get(shape);
    if (formula !== undefined) return formula;
    const varying = [...others, ...shape.varying];
    const flags = [
      ...this.#parameters.filter(({ type }) => type === BOOL),
      ...varying.filter((z) => FLAGS.has(z)).map(flagOf),
    ];
    const parameters = this.#parameters.filter(({ type }) => type === INT);
    formula = hullOf(shape.samples, { parameters, varying, flags }, this.conditions, this.detail);
    this.#formulas.set(shape, formula);
    return formula;
  }

  /** The integers in a shape's varying slots, or a formula to split on first. Slots that were constant may start to vary. */
  protected actualsIn(shape: Shape, survey: Survey, decide: Decide): Map<Variable, Term> | Term {
    for (const slot of shape.outgrown(survey)) {
      this.startVarying(shape, slot.variable, slot.constant as Term);
      slot.constant = undefined;
      this.weaken();
    }
    const actuals = new Map<Variable, Term>();
    for (const [index, { variable, constant }] of shape.slots.entries()) {
      const actual = constant ?? integerFor((survey.leaves[index] as { value: Term }).value, decide);
      if (constant === undefined && actual.type === BOOL) return actual;
      if (constant === undefined) actuals.set(variable, actual);
    }
    return actuals;
  }

  /** Gives the samples of a shape the value that a slot had in all of them. */
  protected startVarying({ samples }: Shape, z: Variable, constant: Term): void {
    for (const [index, sample] of samples.entries()) {
      const value = valueIn(sample, constant);
      samples[index] = new Map(sample).set(z, typeof value === "bigint" ? value : value ? 1n : 0n);
    }
  }

  /** A point at which the facts hold and the formula does not. `"unknown"` if the solver cannot say. */
  protected counterexample(
    { facts }: Sequent,
    formula: Term,
    actuals: Actuals,
    budget: Budget,
  ): Model | "none" | "unknown" {
    const answer = findModel([...facts, not(instanceAt(actuals).left.expression(formula))], budget);
    if (answer.kind !== "satisfied") return answer.kind === "refuted" ? "none" : "unknown";
    const meanings = [...this.#parameters.map((x) => [x, x] as const), ...actuals];
    return new Map(meanings.map(([z, actual]) => [z, valueIn(answer.model, actual)]));
  }

  /** Weakens a shape's formula until the goal's facts imply it. False if that cannot be told. */
  protected admit(
    goal: Sequent,
    shape: Shape,
    others: readonly Variable[],
    actuals: Actuals,
    budget: Budget,
  ): boolean {
    for (let added = 0; added < MAX_NEW_SAMPLES; added++) {
      const point = this.counterexample(goal, this.formulaOf(shape, others), actuals, budget);
      if (point === "none" || point === "unknown") return point === "none";
      if (shape.samples.push(point) > MAX_TABLE && this.detail.tables) return false;
      budget.spend(shape.samples.length * point.size);
      this.weaken();
    }
    return false;
  }
}
