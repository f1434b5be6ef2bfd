// Decides judgements in which every variable and argument is made of booleans and names.
import { BOOL, isRelational, leftNames, LIMITS, metered, NAME, sameTerm, spend } from "../../kernel/index.ts";
import type { Equation, Judgement, Related, Step, Term, Type } from "../../kernel/index.ts";
import { labelsOf } from "../../derive/atoms.ts";
import { atIdentity } from "../../derive/backwards.ts";
import { step } from "../../derive/steps.ts";
import { subtermsOf } from "../../derive/terms.ts";
import { closeAlike, distinguish } from "../../derive/transfer.ts";
import type { Proved, Refutation, Refuted } from "../outcome.ts";
import { claimAgainst, type Decidable } from "./claim.ts";
import { contextFor } from "./context.ts";
import { Deriver } from "./derivation.ts";
import { explainClash, explainProof } from "./explain.ts";
import { Formulas } from "./formulas.ts";
import { Parameters } from "./parameters.ts";
import { Search } from "./search.ts";
import { Settler } from "./settle.ts";
import { Shapes } from "./shapes.ts";
import type { Clash, Plan } from "./trail.ts";

/** Up to this many cases, evaluation alone does the work, which keeps the proof plain. */
const FEW_CASES = 256;

/** The booleans and names that a context supplies, counted along the calls that take most. */
interface Inputs {
  readonly booleans: number;
  readonly names: number;
}

const NO_INPUTS: Inputs = { booleans: 0, names: 0 };

function both(
  one: Inputs | undefined,
  other: Inputs | undefined,
  join = (a: number, b: number): number => a + b,
): Inputs | undefined {
  return (
    one && other && { booleans: join(one.booleans, other.booleans), names: join(one.names, other.names) }
  );
}

/** There are none if a value of this type holds a function. */
function inputsIn(type: Type): Inputs | undefined {
  spend(1);
  if (type.kind === "product") return both(inputsIn(type.left), inputsIn(type.right));
  if (type.kind === "arrow" || type.kind === "variable") return undefined;
  return { booleans: type === BOOL ? 1 : 0, names: type === NAME ? 1 : 0 };
}

function inputsTo(type: Type): Inputs | undefined {
  spend(1);
  if (type.kind === "product") return both(inputsTo(type.left), inputsTo(type.right), Math.max);
  if (type.kind !== "arrow") return NO_INPUTS;
  const argument = inputsIn(type.from);
  return argument && both(argument, inputsTo(type.to));
}

/** For the variables that occur, and the arguments. There are none above first order. */
function inputsOf({ left, right }: Judgement): Inputs | undefined {
  const variables = left.variables.union(right.variables).toArray();
  return variables.reduce((sofar, { type }) => sofar && both(sofar, inputsIn(type)), inputsTo(left.type));
}

export function isFirstOrder(goal: Judgement): boolean {
  return goal.relation !== "predicated" && !goal.left.type.generic && inputsOf(goal) !== undefined;
}

function countBinders(term: Term): number {
  const seen = new Set([term]);
  for (const part of seen) for (const inner of subtermsOf(part)) seen.add(inner);
  return [...seen].filter(({ kind }) => kind === "nu").length;
}

/** Whether splitting every input could make many cases. With one input there is nothing to share between them. */
function mayBranchWidely(goal: Decidable, { booleans, names }: Inputs): boolean {
  if (booleans + names < 2) return false;
  const known = leftNames(goal).size + countBinders(goal.left);
  let cases = 2 ** booleans;
  for (let supplied = 1; supplied <= names; supplied++) cases *= known + supplied;
  return cases > FEW_CASES;
}

/** The searches for one pair of terms, which share what they evaluate. */
class Problem {
  readonly parameters: Parameters;
  readonly #shapes: Shapes;

  constructor(goal: Decidable) {
    this.parameters = new Parameters(goal);
    const inputs = inputsOf(goal) as Inputs;
    const formulas = 2 ** inputs.booleans > FEW_CASES ? new Formulas() : undefined;
    this.#shapes = new Shapes(new Settler(mayBranchWidely(goal, inputs), formulas));
  }

  search(goal: Decidable): { search: Search; outcome: Plan | Clash } {
    const search = new Search(goal, this.#shapes, this.parameters);
    return { search, outcome: search.run() };
  }
}

function refutationOf(claim: Equation, clash: Clash, parameters: Parameters): Refutation {
  return { claim, context: contextFor(clash, parameters, labelsOf(claim.names)) };
}

/** The counterexample alone. There is none if the sides are contextually equivalent. */
export function refuteFirstOrder(goal: Decidable): Refutation | undefined {
  return metered(LIMITS.work, () => {
    const claim = claimAgainst(goal);
    if (sameTerm(claim.left, claim.right)) return undefined;
    const problem = new Problem(claim);
    const { outcome } = problem.search(claim);
    return outcome.kind === "clash" ? refutationOf(claim, outcome, problem.parameters) : undefined;
  });
}

function proved(goal: Decidable, search: Search, plan: Plan): Proved {
  const deriver = new Deriver(search, plan);
  const proof: Step =
    goal.relation === "equivalent"
      ? step("equiv_rel", goal, [deriver.prove(atIdentity(goal))])
      : { ...deriver.prove(goal), conclusion: goal };
  return { verdict: "proved", proof, explanation: explainProof(deriver.opened, goal.relation === "equal") };
}

function refuted(refutation: Refutation | undefined, explanation: readonly string[]): Refuted {
  return { verdict: "refuted", refutation, explanation };
}

function decideRelated(goal: Related): Proved | Refuted {
  const problem = new Problem(goal);
  const { search, outcome } = problem.search(goal);
  if (outcome.kind !== "clash") return proved(goal, search, outcome);
  const refutation = refuteFirstOrder(goal);
  const explanation = explainClash(outcome, problem.parameters);
  if (refutation === undefined)
    explanation.push("With the private names bound by `ν`, the sides are equivalent.");
  return refuted(refutation, explanation);
}

const EQUIVALENT = "The sides are contextually equivalent: no program tells them apart.";
const ONLY_EQUIVALENT = "`≈` holds, but `≡` does not: the equivalence rests on a name that stays private.";

function decideEquation(goal: Equation): Proved | Refuted {
  if (sameTerm(goal.left, goal.right)) {
    const proof = closeAlike(goal);
    const explanation = ["The two sides are the same term."];
    return proof === undefined
      ? refuted(undefined, explanation)
      : { verdict: "proved", proof: { ...proof, conclusion: goal }, explanation };
  }
  const problem = new Problem(goal);
  const { parameters } = problem;
  const { search, outcome } = problem.search({ ...goal, relation: "equivalent" });
  if (outcome.kind === "clash") {
    const explanation = explainClash(outcome, parameters);
    const claim = goal.relation === "distinct" ? goal : claimAgainst(goal);
    const sameInputs = claim.variables.size === goal.variables.size;
    const refutation = sameInputs ? refutationOf(claim, outcome, parameters) : refuteFirstOrder(goal);
    if (goal.relation !== "distinct") return refuted(refutation, explanation);
    return { verdict: "proved", proof: distinguish(goal, refutation?.context), explanation };
  }
  if (goal.relation === "distinct") return refuted(undefined, [EQUIVALENT]);
  if (goal.relation === "equivalent") return proved(goal, search, outcome);
  const strict = problem.search(goal);
  if (strict.outcome.kind !== "clash") return proved(goal, strict.search, strict.outcome);
  return refuted(undefined, [ONLY_EQUIVALENT, ...explainClash(strict.outcome, parameters)]);
}

/** Settles a goal for which `isFirstOrder` holds. Only `LimitExceeded` stops it short of a verdict. */
export function decideFirstOrder(goal: Decidable): Proved | Refuted {
  return metered(LIMITS.work, () => (isRelational(goal) ? decideRelated(goal) : decideEquation(goal)));
}
