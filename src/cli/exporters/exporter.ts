// What a file in this folder exports: one of the forms that `nuproof export` writes.
import type { Module } from "../../script/module.ts";

export interface ExportRequest {
  /** A path, or `-` for standard output. */
  readonly output: string;
  /** The theorems to write, in place of all. */
  readonly theorem?: readonly string[] | undefined;
  /** `false` for proofs as they were written, in place of derivations. */
  readonly trees?: boolean | undefined;
  /** For a file that another document loads. */
  readonly macros?: boolean | undefined;
}

export interface Exported {
  /** Such as "3 theorems". */
  readonly what: string;
  /** Sentences for the terminal. */
  readonly notes?: readonly string[];
}

/** Why nothing is written, though every theorem is proved. The message says what to do. */
export class ExportRefusal extends Error {}

export interface Exporter {
  /** Whether it takes `--theorem`, `--no-trees` and `--macros`. */
  readonly typesets?: boolean;
  /** Throws `UsageError` if `output` cannot take this form, or holds something that it must not replace. */
  checkOutput(request: ExportRequest): void;
  /**
   * Takes what it needs from scripts whose theorems are all proved, with their derivations. These are let go
   * before the result is called. That writes the output, and says what it wrote.
   * Both may throw `ExportRefusal`.
   */
  prepare(scripts: readonly Module[], request: ExportRequest): () => Exported;
}
