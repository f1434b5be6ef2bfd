// What the writer and the reader of a certificate agree on. docs/reference/certificates.md describes the format.
import type { Atom, Type } from "../kernel/index.ts";

export const SIGNATURE = "nuproof certificate";
export const VERSION = 1;
export const END = "end";

export const CERTIFICATE_LIMITS = Object.freeze({
  /** The length of the file. */
  bytes: 64 * 2 ** 20,
  /** The kernel's units of work for building all the records. One unit stands for at most 9 bytes of memory. */
  building: 80_000_000,
  /** Units of work for each character, which the theorems share on top of the kernel's limit for one. */
  workPerCharacter: 100,
  /** Roughly, the characters in all the statements, with shared parts written out. */
  printed: 50_000_000,
});

/** How an atom was written: as the binder of `let` or `new`, or as a metavariable with so many parameters. */
export type Hint = "sugared" | number | undefined;

/** Hints only choose between spellings of one term. The kernel never sees them. */
export interface Notation {
  hintOf(atom: Atom): Hint;
  /** A new atom, which will be printed as the hint says. */
  make(kind: Atom["kind"], label: string, type: Type, hint: Hint): Atom;
}

/** Why a certificate is refused, and where. Lines and columns count from 1, in code points. */
export class Refusal extends Error {
  readonly code: string;
  readonly line: number;
  readonly column: number;

  constructor(code: string, message: string, line: number, column: number = 1) {
    super(message);
    this.code = code;
    this.line = line;
    this.column = column;
  }
}
