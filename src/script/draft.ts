// A module while it is being checked, and what each declaration does to it.
import type { Extension } from "../kernel/index.ts";
import type { Stretch } from "../syntax/declarations.ts";
import { didYouMean, fail, Problem, type Word } from "../syntax/problem.ts";
import { placeOf } from "./environment.ts";
import type { Declaration, Import, Module, Outcome } from "./module.ts";

const NO_PROBLEMS: readonly Problem[] = [];

export interface Draft extends Module {
  extensions: readonly Extension[];
  readonly imports: Import[];
  readonly declarations: Declaration[];
  readonly problems: Problem[];
}

export function enableExtension(module: Draft, word: Word): void {
  const offered = module.calculus.logic?.extensions ?? [];
  if (!offered.some((extension) => extension === word.text)) {
    const notes = [
      ...didYouMean(word.text, offered),
      "The only extension is `predicated`, for the nu-calculus.",
    ];
    fail("unknown-extension", `there is no extension \`${word.text}\` here`, word, ...notes);
  }
  module.extensions = offered;
}

/** Whether checking the same text again would give the same outcome. */
export function stillHolds(
  { uses, extensions, problems }: Outcome,
  { environment, extensions: current }: Module,
): boolean {
  // These two describe the names in scope as a whole, not just those that were looked up.
  if (problems.some(({ code }) => code === "ambiguous" || code === "suggestion")) return false;
  return (
    extensions === current &&
    uses.every(({ space, word, binding }) => {
      const entry = environment.entry(space, word.text);
      return entry?.binding === binding && entry?.rival === undefined;
    })
  );
}

export function declare(
  { path, source, environment, declarations }: Draft,
  { start, end, leading }: Stretch,
  outcome: Outcome,
): void {
  const declaration = { start, end, leading, outcome, misplaced: NO_PROBLEMS };
  for (const binding of outcome.bindings) {
    const { space, word } = binding;
    const taken = environment.entry(space, word.text);
    if (taken === undefined || taken.standard)
      environment.add({ binding, path, source, declaration, standard: false });
    else {
      const notes = [`The first is at ${placeOf(taken)}. Rename one of them.`];
      const problem = new Problem("duplicate-name", `the ${space} \`${word.text}\` is declared twice`, word, {
        notes,
      });
      declaration.misplaced = [...declaration.misplaced, problem];
    }
  }
  declarations.push(declaration);
}
