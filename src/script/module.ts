// A script after checking.
import type { Extension } from "../kernel/index.ts";
import type { Problem, Range } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";
import type { Calculus } from "./calculus.ts";
import type { Declaration } from "./declaration.ts";
import type { Environment } from "./environment.ts";

export type { Binding, Declaration, Outcome, Use } from "./declaration.ts";

export interface Import {
  /** Where the quoted specifier stands in the importing file. */
  readonly at: Range;
  readonly specifier: string;
  readonly path: string;
  /** `undefined` if it could not be loaded. */
  readonly module: Module | undefined;
}

export interface Module {
  readonly path: string;
  readonly source: Source;
  readonly calculus: Calculus;
  readonly extensions: readonly Extension[];
  readonly imports: readonly Import[];
  /** All but `import`, `extension` and `calculus`. */
  readonly declarations: readonly Declaration[];
  /** Problems outside any of those, with ranges in the whole text. */
  readonly problems: readonly Problem[];
  /** The names in scope at its end. */
  readonly environment: Environment;
}

/** A range of a declaration's outcome, as a range of the whole text. */
export function inFile({ start }: Range, relative: Range): Range {
  return { start: start + relative.start, end: start + relative.end };
}

/**
 * The modules, and all that they import, each once and after its own imports. It does not go into a module that
 * `isKnown`. A chain of imports may be deeper than the stack.
 */
export function withImports(
  modules: readonly Module[],
  isKnown: (module: Module) => boolean = () => false,
): Module[] {
  const found: Module[] = [];
  const entered = new Set<Module>();
  const pending = modules.map((module) => ({ module, isReady: false })).reverse();
  for (let next; (next = pending.pop());) {
    const { module, isReady } = next;
    if (isReady) found.push(module);
    if (entered.has(module) || isKnown(module)) continue;
    entered.add(module);
    pending.push({ module, isReady: true });
    for (const imported of module.imports.toReversed())
      if (imported.module !== undefined) pending.push({ module: imported.module, isReady: false });
  }
  return found;
}
