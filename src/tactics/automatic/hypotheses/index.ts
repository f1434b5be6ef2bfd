// Proves or refutes a goal with hypotheses. docs/internals/hypotheses.md describes the stages.
import { equation } from "../../../derive/steps.ts";
import type { EquationProof } from "../../../derive/equations.ts";
import { FALSE, isRelational, LIMITS, TRUE, type Judgement, type Step } from "../../../kernel/index.ts";
import { cheaply, falsityAmong, falsityOf, type Falsity } from "../../diagnosis/counterexample.ts";
import { modelsAgainst, isSatisfiable } from "../../diagnosis/models.ts";
import { assuming, type Surroundings } from "../../nu/goal.ts";
import { byAbsurdity, fromContradiction } from "../absurd.ts";
import { byCombining } from "./combining.ts";
import type { Means } from "./facts.ts";
import { proveAssuming } from "./rewriting.ts";

export type Conditional =
  | { readonly verdict: "proved"; readonly proof: Step; readonly isVacuous: boolean }
  | { readonly verdict: "refuted"; readonly falsity: Falsity }
  | { readonly verdict: "unknown" };

export const VACUOUS = "the hypotheses contradict each other, so any conclusion follows from them";

/** For each stage, the kernel's units of work that a step allows, and the most that it may take of a declaration's. */
const STAGES = {
  glance: [0.5, 0.01],
  contradiction: [3, 0.03],
  rewriting: [Infinity, 0.5],
  paper: [5, 0.04],
  combining: [20, 0.17],
  models: [10, 0.08],
  advice: [Infinity, 0.12],
} as const;
const CONTRADICTION_SHARE = 1 / 4;

function stage<T>(name: keyof typeof STAGES, { steps }: Means, task: () => T): T | undefined {
  const [perStep, share] = STAGES[name];
  return cheaply(task, Math.min(perStep * Math.max(1, steps), share * LIMITS.work));
}

/** `true ≈ false`, or `true ≡ false` for a goal that needs it. */
function contradictionIn(goal: Judgement, around: Surroundings, means: Means): EquationProof | undefined {
  if (
    isRelational(goal) ||
    stage("glance", means, () => isSatisfiable(assuming(goal, around.hypotheses))) === true
  )
    return undefined;
  const absurd = equation(goal, TRUE, FALSE, goal.relation);
  const smaller = { ...means, steps: means.steps * CONTRADICTION_SHARE };
  const search = (): Step | undefined =>
    byAbsurdity(absurd, around.hypotheses) ??
    byCombining(absurd, around, { ...smaller, predicated: false }) ??
    (means.predicated ? byCombining(absurd, around, smaller) : undefined) ??
    proveAssuming(absurd, around, smaller);
  return stage("contradiction", means, search) as EquationProof | undefined;
}

/** In the paper's logic first, so that a proof rests on the extension only if it seems to need it. */
function proveByCombining(goal: Judgement, around: Surroundings, means: Means): Step | undefined {
  if (isRelational(goal)) return undefined;
  const inPaper = means.predicated
    ? stage("paper", means, () => byCombining(goal, around, { ...means, predicated: false }))
    : undefined;
  return inPaper ?? stage("combining", means, () => byCombining(goal, around, means));
}

/** For advice on a goal that was not settled without the extension. */
export function isProvedWithExtension(goal: Judgement, around: Surroundings, given: Means): boolean {
  const means = { ...given, predicated: true };
  const search = (): Step | undefined =>
    (isRelational(goal) ? undefined : byCombining(goal, around, means)) ?? proveAssuming(goal, around, means);
  return stage("advice", means, search) !== undefined;
}

/** With `extendedModels`, the extension may prove that the hypotheses hold of a counterexample. */
export function settleAssuming(
  goal: Judgement,
  around: Surroundings,
  means: Means,
  extendedModels: boolean = means.predicated,
): Conditional {
  const whole = assuming(goal, around.hypotheses);
  const refuted = (name: keyof typeof STAGES): Falsity | undefined =>
    stage(name, means, () => falsityAmong(modelsAgainst(whole, extendedModels)));
  const early = refuted("glance");
  if (early !== undefined) return { verdict: "refuted", falsity: early };
  const absurd = contradictionIn(goal, around, means);
  const proof =
    stage("rewriting", means, () => proveAssuming(goal, around, means)) ??
    (absurd && fromContradiction(absurd, goal)) ??
    proveByCombining(goal, around, means);
  if (proof !== undefined) return { verdict: "proved", proof, isVacuous: absurd !== undefined };
  const falsity = falsityOf(whole) ?? refuted("models");
  return falsity === undefined ? { verdict: "unknown" } : { verdict: "refuted", falsity };
}
