// One declaration after checking.
import type { Extension } from "../kernel/index.ts";
import type { Stretch } from "../syntax/declarations.ts";
import type { Problem, Word } from "../syntax/problem.ts";
import type { Claim } from "./calculus.ts";

/** A declared name. */
export interface Binding {
  readonly space: string;
  readonly word: Word;
  /** `undefined` when its declaration is faulty. */
  readonly value: unknown;
  readonly summary: () => string;
}

/** A name that a declaration looked up, and what it found. */
export interface Use {
  readonly space: string;
  readonly word: Word;
  readonly binding: Binding | undefined;
}

/**
 * What checking one declaration gave. Its ranges count from the declaration's start, so it stays good when
 * text above it changes, for as long as its `uses` find the same bindings.
 */
export interface Outcome {
  readonly keyword: string;
  readonly name: Word | undefined;
  readonly problems: readonly Problem[];
  readonly bindings: readonly Binding[];
  readonly uses: readonly Use[];
  readonly claim: Claim | undefined;
  readonly extensions: readonly Extension[];
}

export interface Declaration extends Stretch {
  readonly outcome: Outcome;
  /** Problems that come from its place in the file, such as a name declared twice. Ranges are as in `outcome`. */
  readonly misplaced: readonly Problem[];
}
