// The only place where a theorem is made.
import { spend } from "./limits.ts";
import { Mark } from "./marks.ts";
import { ensure, Rejection } from "./rejection.ts";
import type { Extension, Inference, Logic, Theorem } from "./steps.ts";

/** A rejection, with the step that caused it. */
export class RejectedStep extends Rejection {
  readonly step: Inference;

  constructor(step: Inference, condition: string) {
    super(condition);
    this.message = `${step.rule}: ${condition}`;
    this.step = step;
  }
}

/** The work of following one premise, or of starting on one step. */
const STEP_VISIT = 8;

const theorems = new WeakMap<object, Logic<never, unknown>>();

export const EXTENSIONS: readonly Extension[] = Object.freeze(["predicated", "products"]);

/** Whether this very logic made the theorem. Another of the same name would not do. */
export function isTheoremOf<J>(logic: Logic<never, J>, theorem: object | undefined): theorem is Theorem<J> {
  return theorems.get(theorem ?? {}) === logic;
}

/**
 * Checks every step of a derivation, premises first and each once, and makes its conclusion a theorem.
 * Throws `RejectedStep` at the first step that fails, or `LimitExceeded`.
 */
export function checkIn<S extends Inference, J>(
  logic: Logic<S, J>,
  derivation: S,
  allowed: readonly Extension[],
): Theorem<J> {
  // These marks are new, so none that an earlier check left can be taken for them.
  const [entered, checked] = [Symbol("entered"), Symbol("checked")];
  Mark.set(derivation, entered);
  const path = [derivation];
  const nextPremise = [0];
  let step = derivation;
  let steps = 0;
  const used: Extension[] = [];
  const restsOn = (extension: Extension): void => {
    ensure(allowed.includes(extension), "extension-not-enabled");
    if (!used.includes(extension)) used.push(extension);
  };
  let statement: J;
  try {
    while (path.length > 0) {
      spend(STEP_VISIT);
      step = path[path.length - 1] as S;
      const index = (nextPremise[path.length - 1] as number)++;
      if (index < step.premises.length) {
        const premise = step.premises[index] as S;
        const mark = Mark.of(premise);
        ensure(mark !== entered, "circular-derivation");
        if (mark === checked) continue;
        Mark.set(premise, entered);
        path.push(premise);
        nextPremise.push(0);
      } else {
        logic.checkStep(step, restsOn);
        Mark.set(step, checked);
        steps++;
        path.pop();
        nextPremise.pop();
      }
    }
    statement = logic.statementOf(derivation, restsOn);
  } catch (error) {
    throw error instanceof Rejection ? new RejectedStep(step, error.condition) : error;
  }
  const theorem: Theorem<J> = Object.freeze({
    logic: logic.name,
    statement,
    steps,
    extensions: Object.freeze(EXTENSIONS.filter((extension) => used.includes(extension))),
  });
  theorems.set(theorem, logic);
  return theorem;
}
