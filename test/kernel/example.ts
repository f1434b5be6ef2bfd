// Examples are data, so that the tests, the certificates and the hunt can all run them.
import {
  check,
  EXTENSIONS,
  RejectedStep,
  Rejection,
  type Extension,
  type Step,
} from "../../src/kernel/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { by } from "./notation.ts";

export const ACCEPTED = "accepted";

export interface Example {
  readonly title: string;
  /** `ACCEPTED`, or the condition that must fail. */
  readonly expected: string;
  /** What the kernel does, in the same terms. */
  readonly outcome: () => string;
  readonly step?: Step;
}

export function refusalOf(action: () => unknown, at?: Step): string {
  try {
    action();
    return ACCEPTED;
  } catch (error) {
    if (!(error instanceof Rejection)) return `crash: ${String(error)}`;
    const elsewhere = error instanceof RejectedStep && at !== undefined && error.step !== at;
    return elsewhere ? `at another step, ${error.message}` : error.condition;
  }
}

/** The last step must be the one that is rejected, so all its premises must hold. */
export function ofStep(
  title: string,
  expected: string,
  step: Step,
  allowed: readonly Extension[] = EXTENSIONS,
): Example {
  return { title, expected, step, outcome: () => refusalOf(() => check(step, allowed), step) };
}

export function ofAction(title: string, expected: string, action: () => unknown): Example {
  return { title, expected, outcome: () => refusalOf(action) };
}

export function rejects(condition: string, ...written: Parameters<typeof by>): Example {
  const step = by(...written);
  const from = step.premises.map(({ conclusion }) => ` from ${printJudgement(conclusion)}`).join("");
  return ofStep(`${written[0]}: ${written[1]}${from}`, condition, step);
}

export function accepts(...written: Parameters<typeof by>): Example {
  return rejects(ACCEPTED, ...written);
}
