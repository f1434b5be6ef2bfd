// Small changes to a step, which keep it well typed and so get past the constructors.
import { stepsOf } from "../../src/derive/steps.ts";
import { close, withPart } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Judgement, Step, Term } from "../../src/kernel/index.ts";
import { setting } from "./settings.ts";
import { NAMES, VARIABLES, type Random } from "./random.ts";

export function changedTerm(random: Random, term: Term, scope: readonly Atom[]): Term {
  if (K.isAtom(term) || term.kind === "constant" || random.oneIn(5))
    return random.term(term.type, scope, random.below(2));
  if (K.isCompound(term)) {
    const position = random.below(K.partCount(term));
    return withPart(term, position, changedTerm(random, K.partAt(term, position), scope));
  }
  if (random.oneIn(4))
    return close(term.kind === "nu" ? random.pick(NAMES) : random.binder(term.binder.type), term.body);
  return close(term.binder, changedTerm(random, term.body, [...scope, term.binder]));
}

function changedHypotheses(random: Random, judgement: Judgement): K.Hypothesis[] {
  const scope = [...K.leftNames(judgement).toArray(), ...judgement.variables.toArray()];
  return K.hypothesesOf(judgement).flatMap((own) =>
    random.pick<K.Hypothesis[]>([
      [],
      [own],
      [{ ...own, quantified: 0, left: changedTerm(random, own.left, scope) }],
      [{ ...own, relation: own.relation === "equal" ? "equivalent" : "equal" }],
    ]),
  );
}

function changedJudgement(random: Random, judgement: Judgement): Judgement {
  const { variables, left, right } = judgement;
  const scope = (names: K.AtomSet) => [...names.toArray(), ...variables.toArray()];
  const relation = random.pick(["equal", "equivalent", "distinct"] as const);
  return random.pick<() => Judgement>([
    () => ({ ...judgement, left: changedTerm(random, left, scope(K.leftNames(judgement))) }),
    () => ({ ...judgement, right: changedTerm(random, right, scope(K.rightNames(judgement))) }),
    () => ({ ...judgement, left: right, right: left }),
    () => ({ ...judgement, hypotheses: changedHypotheses(random, judgement) }),
    () => ({
      ...judgement,
      variables: variables[random.pick(["with", "without"] as const)](random.pick(VARIABLES)),
    }),
    () => ({ relation, names: K.leftNames(judgement), variables, left, right }),
    () => ({ ...setting(random, judgement.relation), variables, left, right }),
    () => ({ ...setting(random, random.pick(["related", "predicated"])), variables, left, right }),
  ])();
}

/** `others` are the steps that may take the place of a premise. */
export function changedStep(random: Random, step: Step, others: readonly Step[]): Step {
  const at = random.below(step.premises.length);
  if (!random.oneIn(4)) return { ...step, conclusion: changedJudgement(random, step.conclusion) };
  return random.pick<() => Step>([
    () => ({ ...step, rule: random.pick(K.RULE_NAMES) }),
    () => ({ ...step, premises: step.premises.toSpliced(at, 1) }),
    () => ({ ...step, premises: step.premises.toSpliced(at, 1, random.pick(others) ?? step) }),
    () => ({ ...step, premises: random.shuffled(step.premises) }),
  ])();
}

/** The derivation with one step changed, and that step. */
export function changedDerivation(random: Random, derivation: Step): { whole: Step; part: Step } {
  const steps = stepsOf(derivation);
  const target = random.oneIn(2) ? derivation : random.pick(steps);
  const part = changedStep(random, target, steps);
  const copies = new Map<Step, Step>();
  for (const step of steps) {
    copies.set(
      step,
      step === target ? part : { ...step, premises: step.premises.map((premise) => copies.get(premise)!) },
    );
  }
  return { whole: copies.get(derivation)!, part };
}
