// All that the rest of the program may use of the kernel.
export { bind, lookUp, type AtomMap } from "./atom-map.ts";
export { atomSet, NO_ATOMS, type AtomSet } from "./atom-set.ts";
export { check, RejectedStep, RULE_NAMES, type Extension, type Theorem } from "./check.ts";
export { abstracted } from "./contextual.ts";
export * from "./evaluation.ts";
export { isInstance, sameTerm } from "./instances.ts";
export { isRelational, leftNames, rightNames, sameJudgement, sameNames, sameSetting } from "./judgements.ts";
export type { Context, Equation, Judgement, Predicated, Related, Relational } from "./judgements.ts";
export * from "./limits.ts";
export { Rejection } from "./rejection.ts";
export * from "./span.ts";
export type { Renaming, Step, Substituted } from "./steps.ts";
export * from "./terms.ts";
export * from "./types.ts";
