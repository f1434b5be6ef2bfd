// Which scripts `export` and `verify --against` deal with: those whose theorems have derivations.
import type { Module } from "../script/module.ts";
import { UsageError } from "./command.ts";
import { isSameFile } from "./output-file.ts";

export interface Sorted {
  readonly scripts: readonly Module[];
  /** Those of other calculi that a folder held beside them. */
  readonly leftOut: readonly Module[];
}

/** Throws `UsageError` if one of `paths` names a script that would be left out, or all would be. */
export function withDerivations(modules: readonly Module[], paths: readonly string[], what: string): Sorted {
  const isKept = ({ calculus }: Module): boolean => calculus.logic !== undefined;
  const [scripts, leftOut] = [modules.filter(isKept), modules.filter((module) => !isKept(module))];
  const refused = leftOut.find(
    ({ path }) => scripts.length === 0 || paths.some((given) => isSameFile(given, path)),
  );
  if (refused === undefined) return { scripts, leftOut };
  const { source, calculus } = refused;
  throw new UsageError(
    `only the nu-calculus and calculus state have ${what}, and ${source.file} is in the calculus ${calculus.name}`,
  );
}
