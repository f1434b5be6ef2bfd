// What the search's machine computes with.
import type { Code } from "./code.ts";

export class LocalName {
  readonly label: string | undefined;
  /** Names and closures are numbered in the order in which they are made. */
  readonly birth: number;
  /** How many top-level calls had been started when it was made. */
  readonly epoch: number;
  /** Stands for the innermost call that was running when it was made. */
  readonly maker: object | undefined;
  /** Is told of each other name that a term compares this one with. */
  watcher: ((other: LocalName) => void) | undefined = undefined;

  /** Only the names that a term makes have a label. */
  constructor(label: string | undefined, birth: number, epoch: number, maker: object | undefined) {
    this.label = label;
    this.birth = birth;
    this.epoch = epoch;
    this.maker = maker;
  }
}

export class Closure {
  readonly lam: Code;
  readonly frame: Frame;
  readonly birth: number;

  constructor(lam: Code, frame: Frame, birth: number) {
    this.lam = lam;
    this.frame = frame;
    this.birth = birth;
  }
}

/** A pair, or with no parts `()`. */
export class Tuple<Part> {
  readonly parts: readonly Part[];

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }
}

export type Value = boolean | LocalName | Closure | Tuple<Value> | ((argument: Value) => Value);

/** What one call of a `λ` binds: its argument, then the `let`s and `ν`s of its body, each of which runs once. */
export interface Frame {
  readonly values: Value[];
  readonly outer: Frame | undefined;
}

export interface Outline {
  /** The same for two values that differ only in the new names that they hold. */
  readonly text: string;
  /** Whether it holds a new name that a term made. */
  readonly hasSecret: boolean;
}

/** What a value is made of, where all that was born after `time` is new. */
export function outline(whole: Value, time: number): Outline {
  const words: (string | number | boolean)[] = [];
  const frames = new Set<Frame>();
  const waiting = [whole];
  let hasSecret = false;
  for (const value of waiting) {
    if (typeof value !== "object") words.push(typeof value === "boolean" ? value : "callback");
    else if (value instanceof Tuple) waiting.push(...value.parts);
    else if (value.birth <= time) words.push(value.birth);
    else if (value instanceof LocalName) {
      words.push(value.label === undefined ? "own" : "secret");
      hasSecret ||= value.label !== undefined;
    } else {
      words.push(`λ${value.lam.index}`);
      // The outermost frame is the same in every call.
      for (let { frame } = value; frame.outer !== undefined && !frames.has(frame); frame = frame.outer) {
        frames.add(frame);
        frame.values.forEach((held) => waiting.push(held));
      }
    }
  }
  return { text: words.join(), hasSecret };
}
