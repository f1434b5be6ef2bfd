// All that the rest of the program may use of the kernel.
export { isPredicateType } from "./answers.ts";
export { bind, lookUp, type AtomMap } from "./atom-map.ts";
export { atomSet, NO_ATOMS, type AtomSet } from "./atom-set.ts";
export { EXTENSIONS, RejectedStep } from "./check.ts";
export { CONSTANTS, type ConstantName } from "./constants.ts";
export { abstracted } from "./contextual.ts";
export { swapped } from "./equivariance.ts";
export * from "./evaluation.ts";
export { isInstance, sameTerm } from "./instances.ts";
export { assumesAll, hypothesesOf, states } from "./judgements.ts";
export { isRelational, leftNames, rightNames, sameJudgement, sameNames, sameSetting } from "./judgements.ts";
export type {
  Context,
  Equation,
  Hypothesis,
  Judgement,
  Predicated,
  Related,
  Relational,
} from "./judgements.ts";
export { tidied } from "./large-steps.ts";
export * from "./limits.ts";
export { check, RULE_NAMES } from "./nu-logic.ts";
export { Rejection } from "./rejection.ts";
export type * from "./rule-names.ts";
export * from "./span.ts";
export type { Extension, Inference, Renaming, Step, Substituted, Theorem } from "./steps.ts";
export * from "./terms.ts";
export * from "./types.ts";
