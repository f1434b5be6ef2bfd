// One part of a project, for one job of a CI matrix.
import type { Report } from "../report/report.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import { textOrNothing } from "./batch.ts";
import { compareText, hostFor, type Project, type Script } from "./find.ts";

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

/** Files are dealt out in the order of their names. Sizes would balance better, but differ with line endings. */
export function scriptsIn({ scripts }: Project, shard: Shard | undefined): readonly Script[] {
  if (shard === undefined) return scripts;
  const dealt = scripts.toSorted(
    (one, other) =>
      compareText(one.name.normalize(), other.name.normalize()) || compareText(one.name, other.name),
  );
  const chosen = new Set(dealt.filter((_, place) => place % shard.count === shard.index - 1));
  return scripts.filter((script) => chosen.has(script));
}

/** A theorem starts alike in every calculus. */
function hasTheorem(text: string): boolean {
  const { lexer } = NU_CALCULUS;
  const { stretches } = splitDeclarations(text, lexer, []);
  return stretches.some(({ start }) => lexer.tokenAt(text, start).kind === "theorem");
}

/** A shard with no theorem does not fail the matrix, unless no other has one either. */
export function asShardOf(project: Project, shard: Shard | undefined, report: Report): Report {
  if (shard === undefined || report.theorems.length > 0) return report;
  const host = hostFor(project);
  return {
    ...report,
    inOtherShards: project.scripts.some(({ path }) => hasTheorem(textOrNothing(host, path))),
  };
}
