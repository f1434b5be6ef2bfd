// Looks for values that satisfy a goal's hypotheses and falsify its conclusion. They are written piece by piece, only
// where a trial run needs them, so that one wrong piece rules out every term that has it.
import { settle } from "../../auto/settle.ts";
import { labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { beta, betaOne, isRedex } from "../../derive/axioms.ts";
import { instanceOf } from "../../derive/hypotheses.ts";
import { mapParts, substituteAll, typeVariablesOf } from "../../derive/terms.ts";
import {
  app,
  arrow,
  BOOL,
  FEATURES,
  hypothesesOf,
  isRelational,
  name,
  NAME,
  spend,
  typeSubstitution,
} from "../../kernel/index.ts";
import type {
  Equation,
  Judgement,
  Name,
  Step,
  Term,
  Type,
  TypeVariable,
  Variable,
} from "../../kernel/index.ts";
import { claimOf, constrainedIn, instanceAt, simpleTerms, type Instance } from "./counterexample-values.ts";
import { Holes } from "./holes.ts";
import { TrialRun } from "./trial-run.ts";

/** How many names a model may add to the goal's, how many functions are tried as one argument, and the longest model. */
const [MORE_NAMES, MOST_FUNCTIONS, MOST_COST] = [3, 8, 16];
const STEPS_PER_HYPOTHESIS = 20_000;

interface Constraint {
  readonly left: Term;
  readonly right: Term;
  readonly mustAgree: boolean;
  /** The hole at which its last run stopped. */
  readonly awaits?: Variable;
}

type Typing = readonly (readonly [TypeVariable, Type])[];

/** The models of one goal, at one choice for its type variables. */
class ModelSearch {
  readonly #goal: Equation;
  readonly #typing: Typing;
  readonly #names: Name[];
  readonly #holes = new Holes();
  readonly #roots: ReadonlyMap<Variable, Variable>;
  readonly #run: TrialRun;
  /** It grows by each program that has told the sides of a hypothesis apart, where the trial runs did not. */
  readonly #constraints: Constraint[];
  /** Whether the bound on the cost has excluded anything. */
  isCutShort = true;

  constructor(goal: Equation, typing: Typing, isFalsified: boolean) {
    this.#goal = goal;
    this.#typing = typing;
    const taken = labelsOf(goal.variables, goal.names);
    const names = (this.#names = goal.names.toArray().slice());
    for (let more = 0; more < MORE_NAMES; more++) {
      const label = unusedLabel("n", (candidate) => taken.has(candidate));
      taken.add(label);
      names.push(name(label));
    }
    const retype = typeSubstitution(typing);
    const roots = (this.#roots = new Map(
      goal.variables.toArray().map((x) => [x, this.#holes.valueOf(x, retype(x.type), names)]),
    ));
    const functions = new Map<Type, Term[]>();
    this.#run = new TrialRun(names, (type) => {
      if (!functions.has(type))
        functions.set(type, simpleTerms(type, names.slice(0, 1)).slice(0, MOST_FUNCTIONS));
      return functions.get(type) ?? [];
    });
    this.#constraints = [...hypothesesOf(goal), ...(isFalsified ? [goal] : [])].map((each) => ({
      left: substituteAll(each.left, roots, retype),
      right: substituteAll(each.right, roots, retype),
      mustAgree: each !== goal,
    }));
  }

  /** Stops at each way to meet the constraints that has just this cost. */
  *trials(cost: number): Generator<void> {
    this.isCutShort = false;
    yield* this.#extend([], 0, cost, this.#goal.names.size);
  }

  /** `met` constraints have been run before, and the first `known` names are in use. */
  *#extend(earlier: readonly Constraint[], met: number, left: number, known: number): Generator<void> {
    const { filled } = this.#run;
    const waiting: Constraint[] = [];
    const all = this.#constraints.length;
    for (const each of [...earlier, ...this.#constraints.slice(met)]) {
      const isDue = each.awaits === undefined || filled.has(each.awaits);
      const result = isDue ? this.#run.compare(each.left, each.right, known) : each.awaits;
      if (typeof result !== "boolean") waiting.push({ ...each, awaits: result });
      else if (result !== each.mustAgree) return;
    }
    const hole = waiting[0]?.awaits;
    if (hole === undefined) {
      if (left === 0) yield;
      return;
    }
    for (const { term, cost } of this.#holes.fillingsOf(hole)) {
      spend(10);
      this.isCutShort ||= cost > left;
      if (cost > left) break;
      // The names that are not in use yet are all alike, so they are taken in order.
      const added = this.#names.slice(known).filter((n) => term.names.has(n));
      if (added.some((n, index) => n !== this.#names[known + index])) continue;
      filled.set(hole, term);
      yield* this.#extend(waiting, all, left - cost, known + added.length);
    }
    filled.delete(hole);
  }

  /** A hole that no run has needed gets its first filling. */
  #written(term: Term): Term {
    if (term.kind === "variable" && this.#holes.has(term))
      return this.#written(this.#run.filled.get(term) ?? (this.#holes.fillingsOf(term)[0]?.term as Term));
    const whole = mapParts(term, (part) => this.#written(part));
    return isRedex(whole)
      ? ((beta(whole, whole) ?? betaOne(whole, whole))?.conclusion.right ?? whole)
      : whole;
  }

  /** If the hypotheses are proved of the present values: the goal at those that they speak of, and then at all. */
  instances(predicated: boolean): Instance[] {
    const retype = typeSubstitution(this.#typing);
    const values = new Map([...this.#roots].map(([x, hole]) => [x, this.#written(hole)]));
    const proofs: Step[] = [];
    for (const [index, hypothesis] of hypothesesOf(this.#goal).entries()) {
      const outcome = settle(claimOf(instanceOf(hypothesis, values, retype)), {
        steps: STEPS_PER_HYPOTHESIS,
        predicated,
      });
      const program = outcome.verdict === "refuted" ? outcome.refutation?.context : undefined;
      const { left, right } = this.#constraints[index] as Constraint;
      if (program !== undefined)
        this.#constraints.push({ left: app(program, left), right: app(program, right), mustAgree: true });
      if (outcome.verdict !== "proved") return [];
      proofs.push(outcome.proof);
    }
    const constrained = constrainedIn(this.#goal);
    const needed = new Map([...values].filter(([x]) => constrained.has(x)));
    return (needed.size < values.size ? [needed, values] : [values]).map((some) =>
      instanceAt(this.#goal, some, this.#typing, proofs),
    );
  }
}

/** `o` for each type variable, `ν` for each, the mixtures of the two, and a type whose values can hide a name. */
function typingsOf(goal: Equation): Typing[] {
  const sides = [goal, ...hypothesesOf(goal)].flatMap(({ left, right }) => [left, right]);
  const open = typeVariablesOf([...sides, ...goal.variables.toArray()]);
  const all = (choose: (index: number) => Type): Typing => open.map((a, index) => [a, choose(index)]);
  if (open.length === 0) return [[]];
  const mixtures = Array.from({ length: 2 ** Math.min(3, open.length) - 2 }, (_, bits) =>
    all((index) => (((bits + 1) >> index) & 1 ? NAME : BOOL)),
  );
  return [all(() => BOOL), all(() => NAME), ...mixtures, all(() => arrow(NAME, BOOL))];
}

/** Stops at each trial, the cheapest first. The work of whoever calls it must be bounded. */
function* trialsOf(goal: Judgement, isFalsified: boolean): Generator<ModelSearch> {
  const sides = [goal, ...hypothesesOf(goal)].flatMap(({ left, right }) => [left, right]);
  // A trial run has no store.
  const hasState = [...sides, ...goal.variables.toArray()].some(({ features }) => features & FEATURES.state);
  if (isRelational(goal) || hasState) return;
  const searches = typingsOf(goal).map((typing) => new ModelSearch(goal, typing, isFalsified));
  for (let cost = 0; cost <= MOST_COST; cost++) {
    for (const search of searches.filter(({ isCutShort }) => isCutShort)) {
      for (const trials = search.trials(cost); trials.next().done !== true;) yield search;
    }
  }
}

/** Instances at which the hypotheses are proved, and a trial run tells the sides of the conclusion apart. */
export function* modelsAgainst(goal: Judgement, predicated: boolean): Generator<Instance> {
  for (const search of trialsOf(goal, true)) yield* search.instances(predicated);
}

export function isSatisfiable(goal: Judgement): boolean {
  for (const search of trialsOf(goal, false)) if (search.instances(true).length > 0) return true;
  return false;
}
