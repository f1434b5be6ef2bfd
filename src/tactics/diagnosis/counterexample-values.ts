// A goal with hypotheses is false only at values that satisfy them. This looks for some among the simplest.
import { settle } from "../../auto/settle.ts";
import { arityOf, labelsOf, newName, unusedLabel } from "../../derive/atoms.ts";
import { publicPairs, withPublicName } from "../../derive/backwards.ts";
import { instanceOf } from "../../derive/hypotheses.ts";
import { equation, withSides } from "../../derive/steps.ts";
import { onlyWithState, substituteAll, typeVariablesOf } from "../../derive/terms.ts";
import {
  atomSet,
  BOOL,
  conditional,
  FALSE,
  hypothesesOf,
  isValue,
  lam,
  leftNames,
  name,
  NAME,
} from "../../kernel/index.ts";
import {
  NO_ATOMS,
  pair,
  rightNames,
  test,
  TRUE,
  typeSubstitution,
  UNIT_VALUE,
  variable,
} from "../../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Hypothesis,
  Judgement,
  Step,
  Term,
  Type,
  TypeVariable,
  Variable,
} from "../../kernel/index.ts";
import { conclusionOf } from "../nu/goal.ts";
import { atomsOf } from "../lemmas/hypotheses.ts";

const [MOST_TERMS, MOST_TRIALS, STEPS_PER_HYPOTHESIS] = [12, 400, 2_000];

/** The goal's conclusion, at values for which its hypotheses are proved. */
export interface Instance {
  readonly values: ReadonlyMap<Variable, Term>;
  readonly types: readonly (readonly [TypeVariable, Type])[];
  readonly conclusion: Judgement;
  /** For each hypothesis, the proof of its instance. */
  readonly proofs: readonly Step[];
}

export function simpleTerms(type: Type, atoms: readonly Atom[]): Term[] {
  const own = atoms.filter((atom) => atom.type === type);
  switch (type.kind) {
    case "bool": {
      const names = atoms.filter((atom) => atom.type === NAME);
      const tests = names.flatMap((x, index) =>
        x.kind === "name" ? [] : names.slice(0, index).map((y) => test(x, y)),
      );
      const open = [...own, ...tests];
      return [TRUE, FALSE, ...open, ...open.map((b) => conditional(b, FALSE, TRUE))];
    }
    case "arrow": {
      const x = variable(`x${atoms.filter(({ kind }) => kind === "variable").length + 1}`, type.from);
      return [...own, ...simpleTerms(type.to, [...atoms, x]).map((body) => lam(x, body))];
    }
    case "product": {
      const seconds = simpleTerms(type.right, atoms).slice(0, 3);
      return [
        ...own,
        ...simpleTerms(type.left, atoms)
          .slice(0, 3)
          .flatMap((first) => seconds.map((second) => pair(first, second))),
      ];
    }
    case "int":
    case "ref":
    case "list":
      return onlyWithState(type);
    case "name":
      return [...own, newName()];
    case "unit":
    case "variable":
      return [UNIT_VALUE];
  }
}

function simpleValues(x: Variable, type: Type, names: readonly Atom[]): Term[] {
  // `M[]` is held as a function of a boolean that it ignores.
  const terms =
    arityOf(x) === 0 && type.kind === "arrow"
      ? simpleTerms(type.to, names).map((body) => lam(variable("_", BOOL), body))
      : simpleTerms(type, names).filter(isValue);
  return terms.slice(0, MOST_TERMS);
}

/** A hypothesis without variables, as a goal. */
export function claimOf({ relation, left, right }: Hypothesis): Judgement {
  return equation({ names: left.names.union(right.names), variables: NO_ATOMS }, left, right, relation);
}

export function constrainedIn(goal: Judgement): AtomSet {
  return atomsOf(hypothesesOf(goal));
}

/** The variables that have no value stay, and the names that the values bring are public. */
export function instanceAt(
  goal: Judgement,
  values: Instance["values"],
  types: Instance["types"],
  proofs: readonly Step[],
): Instance {
  const retype = typeSubstitution(types);
  const others = new Map(
    goal.variables
      .toArray()
      .flatMap((x) =>
        values.has(x) ? [] : [[x, x.generic ? variable(x.label, retype(x.type)) : x] as const],
      ),
  );
  const at = (side: Term): Term => substituteAll(side, new Map([...others, ...values]), retype);
  const plain = withSides(conclusionOf(goal), at(goal.left), at(goal.right), atomSet(others.values()));
  const added = new Set([...values.values()].flatMap(({ names }) => names.minus(leftNames(goal)).toArray()));
  return {
    values,
    types,
    proofs,
    conclusion: [...added].reduce((sofar, n) => withPublicName(sofar, n), plain),
  };
}

/** Some instances of the goal, with `o` for each type variable. */
export function* instancesSatisfying(goal: Judgement): Generator<Instance> {
  const sides = hypothesesOf(goal).flatMap(({ left, right }) => [left, right]);
  const variables = goal.variables.toArray();
  const types = typeVariablesOf([goal.left, goal.right, ...sides, ...variables]).map(
    (a) => [a, BOOL] as const,
  );
  const retype = typeSubstitution(types);
  const constrained = constrainedIn(goal);
  const taken = labelsOf(goal.variables, leftNames(goal), rightNames(goal));
  const fresh = name(unusedLabel("n", (label) => taken.has(label)));
  const names = [...publicPairs(goal).flatMap(({ left, right }) => (left === right ? [left] : [])), fresh];
  let trials = 0;

  function* extend(values: Map<Variable, Term>, earlier: ReadonlyMap<Hypothesis, Step>): Generator<Instance> {
    if (++trials > MOST_TRIALS) return;
    const proofs = new Map(earlier);
    const chosen = atomSet(values.keys());
    for (const own of hypothesesOf(goal)) {
      if (proofs.has(own) || !own.left.variables.union(own.right.variables).isSubsetOf(chosen)) continue;
      const outcome = settle(claimOf(instanceOf(own, values, retype)), {
        steps: STEPS_PER_HYPOTHESIS,
        predicated: false,
      });
      if (outcome.verdict !== "proved") return;
      proofs.set(own, outcome.proof);
    }
    const x = variables.find((each) => constrained.has(each) && !values.has(each));
    if (x === undefined)
      yield instanceAt(
        goal,
        values,
        types,
        hypothesesOf(goal).flatMap((own) => proofs.get(own) ?? []),
      );
    else
      for (const value of simpleValues(x, retype(x.type), names))
        yield* extend(new Map(values).set(x, value), proofs);
  }

  yield* extend(new Map(), new Map());
}
