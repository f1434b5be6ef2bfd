// Hypotheses for the hunt: made at random, and carried through steps both rightly and carelessly.
import { boolCases, nameCases } from "../../src/derive/backwards.ts";
import { withHypotheses } from "../../src/derive/hypotheses.ts";
import { equation, step } from "../../src/derive/steps.ts";
import * as K from "../../src/kernel/index.ts";
import type { Equation, Hypothesis, Step, Variable } from "../../src/kernel/index.ts";
import { atomsOf, type Random } from "./random.ts";

function hypothesisOf({ relation, left, right }: Equation): Hypothesis {
  return { relation: relation as Hypothesis["relation"], left, right, label: "h", quantified: 0 };
}

function assumed(fact: Equation): Step {
  return step("assume", { ...fact, hypotheses: [hypothesisOf(fact)] });
}

/** Small, so that some values satisfy it and others do not. */
export function assumption(random: Random): Step {
  const context = random.context();
  const scope = atomsOf(context);
  const type = random.oneIn(3) ? random.type() : K.BOOL;
  const [left, right] = [random.term(type, scope, random.below(3)), random.term(type, scope, 0)];
  return assumed(equation(context, left, right, random.oneIn(3) ? "equivalent" : "equal"));
}

/** Each case is assumed. The goal assumes itself, which is right, or just one of its cases. */
export function assumedCases(random: Random, rule: string, goal: Equation, x: Variable): Step {
  const cases = (x.type === K.BOOL ? boolCases(goal, x) : nameCases(goal, x, K.name("k"))) as Equation[];
  const hypotheses = [hypothesisOf(random.oneIn(2) ? goal : random.pick(cases))];
  return step(rule, { ...goal, hypotheses }, cases.map(assumed));
}

/** Gives a step the hypotheses that it needs, or those of its premises unchanged, or leaves it as it is. */
export function carrying(random: Random, made: Step): Step {
  const inherited = made.premises.flatMap(({ conclusion }) => K.hypothesesOf(conclusion));
  if (inherited.length === 0 || random.oneIn(5)) return made;
  if (random.oneIn(2)) return { ...made, conclusion: { ...made.conclusion, hypotheses: inherited } };
  const last = withHypotheses(made, { ...made.conclusion, hypotheses: [] });
  return last.rule === made.rule ? last : last.premises[0];
}
