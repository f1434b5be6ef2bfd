// Changes to a script, and how they are tried out.
import type { Module } from "../script/module.ts";
import type { Range } from "../syntax/problem.ts";

export interface Edit {
  readonly at: Range;
  readonly text: string;
}

/** Checks a module apart from the others, with these texts in the place of the files at their paths. */
export type CheckerWith = (texts: ReadonlyMap<string, string>) => (path: string) => Promise<Module>;

export interface Action {
  readonly title: string;
  /** In the order of the text, with ranges in the whole script. */
  readonly edits: readonly Edit[];
}
