// The case rules, read backwards. What the goal assumes about the variable is specialised along with its sides.
import { labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { casesRule, publicPairs, withPublicName } from "../../derive/backwards.ts";
import { instanceOf } from "../../derive/hypotheses.ts";
import { relateAlike } from "../../derive/relations.ts";
import { SIDES, step, weaken, withSides } from "../../derive/steps.ts";
import { freeAtoms, substitute } from "../../derive/terms.ts";
import {
  FALSE,
  isRelational,
  leftNames,
  name,
  pair,
  rightNames,
  TRUE,
  UNIT_VALUE,
  variable,
} from "../../kernel/index.ts";
import type { Judgement, Product, Step, Term, Type, Variable } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { fail, type Word } from "../../syntax/problem.ts";
import { assuming, canSpeakOf, keeping, type Fact, type Surroundings } from "../nu/goal.ts";
import { atomsOf } from "../lemmas/hypotheses.ts";
import { openedAs } from "../nu/invocation.ts";

export interface Case {
  /** A tuple has only one case, which has no label. */
  readonly label: string | undefined;
  /** What the variable is, on the left. */
  readonly value: Term;
  readonly goal: Judgement;
  readonly around: Surroundings;
}

/** The variable's value on each side, and the goal with the atoms that those bring. */
interface Choice {
  readonly label: string | undefined;
  readonly left: Term;
  readonly right: Term;
  readonly setting: Judgement;
}

export function isTuple({ kind }: Type): boolean {
  return kind === "unit" || kind === "product";
}

export function hasCases({ kind }: Type): boolean {
  return kind !== "arrow" && kind !== "variable";
}

/** New variables for the parts of `x`, numbered after it unless the user names them. */
function partsFor(goal: Judgement, x: Variable, { left, right }: Product, chosen: readonly Word[]): Term {
  const outer = { ...goal, variables: goal.variables.without(x) };
  const taken = labelsOf(outer.variables, leftNames(goal), rightNames(goal));
  // `p2` gives way to `p2` and `p3`, so the parts of a longer tuple are numbered in order.
  if (!/\d$/.test(x.label)) taken.add(x.label);
  const [first, second] = chosen;
  if (second !== undefined && second.text === first?.text)
    fail("listed-twice", `\`${second.text}\` is listed twice`, second, "Give each part its own identifier.");
  for (const { text } of chosen) taken.add(text);
  const [y, z] = [left, right].map((type, index) => {
    const label = unusedLabel(x.label, (candidate) => taken.has(candidate));
    taken.add(label);
    return openedAs(variable(label, type), outer, SIDES, chosen[index]);
  }) as [Variable, Variable];
  return pair(y, z);
}

function choices(goal: Judgement, x: Variable, chosen: readonly Word[]): Choice[] {
  const alike = (label: string | undefined, value: Term, setting: Judgement = goal): Choice => ({
    label,
    left: value,
    right: value,
    setting,
  });
  if (x.type.kind === "bool") return [alike("true", TRUE), alike("false", FALSE)];
  if (x.type.kind === "product") return [alike(undefined, partsFor(goal, x, x.type, chosen))];
  if (x.type.kind === "unit") return [alike(undefined, UNIT_VALUE)];
  // The fresh name takes over the variable's identifier.
  const fresh = openedAs(name(x.label), { ...goal, variables: goal.variables.without(x) }, SIDES, chosen[0]);
  const naming = Naming.ofSides(goal).left;
  const known = publicPairs(goal).map((names) => ({
    ...names,
    label: naming.labelOf(names.left),
    setting: goal,
  }));
  return [...known, alike("new", fresh, withPublicName(goal, fresh))];
}

function at(goal: Judgement, x: Variable, left: Term, right: Term): Judgement {
  const variables = goal.variables.without(x).union(left.variables);
  return withSides(goal, substitute(goal.left, x, left), substitute(goal.right, x, right), variables);
}

/** A `have` that rests on hypotheses about `x` holds only of the value that `x` has in this case. */
function factAt(fact: Fact, x: Variable, value: Term): Fact[] {
  if (fact.rigid?.has(x) !== true) return [fact];
  const stated = fact.proof.conclusion;
  const isNew = value.kind === "name" && !leftNames(stated).has(value) && !rightNames(stated).has(value);
  const setting = isNew ? withPublicName(stated, value) : stated;
  const instance = at(setting, x, value, value);
  const related = isRelational(instance) ? [relateAlike(withSides(instance, value, value))] : [];
  if (!related.every((proof) => proof !== undefined)) return [];
  const proof = {
    ...step("substitute", instance, [weaken(fact.proof, setting), ...related]),
    values: [{ variable: x, left: value, right: value }],
  };
  return [{ name: fact.name, proof, rigid: fact.rigid.without(x).union(freeAtoms(value)) }];
}

function specialised(around: Surroundings, x: Variable, value: Term, goal: Judgement): Surroundings {
  if (!atomsOf(around.hypotheses).has(x)) return around;
  // Where the two sides get different names, nothing can be assumed of both.
  if (!canSpeakOf(goal, value)) return keeping(around, (hypothesis) => !atomsOf([hypothesis]).has(x));
  const facts = [...around.facts.values()].flatMap((fact) => factAt(fact, x, value));
  return {
    facts: new Map(facts.map((fact) => [fact.name, fact])),
    hypotheses: around.hypotheses.map((hypothesis) => instanceOf(hypothesis, new Map([[x, value]]))),
    unfolded: around.unfolded,
  };
}

/** The cases of `x`, in the kernel's order. `chosen` are identifiers for the atoms that they bring. */
export function casesOf(
  goal: Judgement,
  around: Surroundings,
  x: Variable,
  chosen: readonly Word[] = [],
): Case[] {
  return choices(goal, x, chosen).map(({ label, left, right, setting }) => {
    const inCase = at(setting, x, left, right);
    return { label, value: left, goal: inCase, around: specialised(around, x, left, inCase) };
  });
}

/** The step from a proof of each of `casesOf`. */
export function byCases(goal: Judgement, around: Surroundings, x: Variable, proofs: readonly Step[]): Step {
  return step(casesRule(goal, x), assuming(goal, around.hypotheses), proofs);
}
