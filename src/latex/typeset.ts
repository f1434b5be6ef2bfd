// What a document needs of the declarations that it shows.
import type { Declaration, Module } from "../script/module.ts";
import type { Measure } from "./preamble.ts";

export interface Placed {
  readonly module: Module;
  readonly declaration: Declaration;
}

/** `proof` is as it was written, and so is `steps`, but for the words around it. `chains` and `tree` are as they were checked. */
export type Aspect = "statement" | "refutation" | "proof" | "steps" | "chains" | "tree";

export interface Typeset {
  readonly tex: string;
  /** About how many pages its tree takes, or `undefined` if that is too large to draw. */
  readonly treePages: number | undefined;
}

export interface Typesetter {
  /** What has been shown by its name so far: the values of some declarations' bindings. */
  readonly mentioned: Set<unknown>;
  /** A paragraph that explains the notation. */
  key(hasTrees: boolean, hasProofs: boolean): string;
  /** The line or lines that give a definition or a type its name. */
  definition(placed: Placed, measure: Measure): string;
  /** Those aspects that it has, in this order. They share their abbreviations. */
  theorem(placed: Placed, aspects: readonly Aspect[], measure: Measure): Typeset;
}
