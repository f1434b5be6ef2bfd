// What can be told of a script while it is being checked. A preview also has outcomes from before the last edit.
import { declare, stillHolds, type Draft } from "../script/draft.ts";
import { Environment } from "../script/environment.ts";
import { STANDARD_PREFIX } from "../script/host.ts";
import { withImports, type Module } from "../script/module.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import { outlineOf } from "./outline.ts";

/** A preview without the outcomes that may no longer hold. `isOutdated` tells a module whose file has changed since. */
export function standingPart(preview: Module, isOutdated: (module: Module) => boolean): Module {
  const { source, calculus } = preview;
  const environment = new Environment();
  const standing: Draft = { ...preview, environment, imports: [], declarations: [], problems: [] };
  const known = new Map(preview.declarations.map((declaration) => [declaration.start, declaration]));
  const names = new Map(outlineOf(source.text, calculus).map(({ start, name }) => [start, name.text]));
  // A declaration that is still to be checked may come to hide a name of the library, or supply a missing one.
  const pending = new Set<string | undefined>();
  let reached = 0;
  for (const stretch of splitDeclarations(source.text, calculus.lexer, calculus.declarationWords).stretches) {
    const outcome = known.get(stretch.start)?.outcome;
    if (calculus.lexer.tokenAt(source.text, stretch.start).kind === "import") {
      const imported = preview.imports.find(({ at }) => stretch.start <= at.start && at.start < stretch.end);
      if (imported?.module === undefined || withImports([imported.module]).some(isOutdated)) break;
      standing.imports.push(imported);
      environment.merge(imported.module.environment, imported.specifier.startsWith(STANDARD_PREFIX));
    } else if (
      outcome &&
      stillHolds(outcome, standing) &&
      !outcome.uses.some(({ word }) => pending.has(word.text))
    )
      declare(standing, stretch, outcome);
    else pending.add(names.get(stretch.start));
    reached = stretch.end;
  }
  return { ...standing, problems: preview.problems.filter(({ at }) => at.start <= reached) };
}

/** Whether an offset is in, or after, a declaration that a module lacks. */
export function isInGap({ source, calculus, declarations, imports }: Module, offset: number): boolean {
  const { stretches } = splitDeclarations(source.text, calculus.lexer, calculus.declarationWords);
  const here = stretches.findLast(({ start }) => start <= offset);
  if (here === undefined) return false;
  const starts = [...declarations, ...imports.map(({ at }) => at)];
  return !starts.some(({ start }) => here.start <= start && start < here.end);
}
