// How far a check has got with each step. A `Map` would say the same, but on a million steps it takes longer than
// all the rules together. A private field cannot be read, copied or forged from outside this file.
import type { Inference } from "./steps.ts";

/** A constructor that returns its argument, so that a subclass puts its private field on that object. */
const Onto = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

export class Mark extends Onto {
  #mark: symbol | undefined;

  static of(step: Inference): symbol | undefined {
    return #mark in step ? step.#mark : undefined;
  }

  static set(step: Inference, mark: symbol): void {
    (#mark in step ? step : new Mark(step)).#mark = mark;
  }
}
