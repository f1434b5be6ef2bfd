// The scope in which a term or a judgement from the command line is read.
import { CALCULI } from "../calculi/index.ts";
import { canonicalPath, diskHost } from "../node/host.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { reportOn } from "../report/report.ts";
import type { Calculus, Scope, Settings } from "../script/calculus.ts";
import { FileError, memoryHost, STANDARD_PREFIX } from "../script/host.ts";
import { Workspace } from "../script/workspace.ts";
import { UsageError } from "./command.ts";
import { paintFor, printError } from "./output.ts";

export interface ScopeArguments extends Settings {
  readonly calculus?: string | undefined;
  /** A script or a module of the library. */
  readonly load?: string | undefined;
}

export async function scopeFor({
  calculus: named,
  load,
  budget,
}: ScopeArguments): Promise<{ calculus: Calculus; scope: Scope }> {
  const names = ["nu", ...Object.keys(CALCULI)];
  if (named !== undefined && !names.includes(named))
    throw new UsageError(`there is no calculus "${named}"; choose from ${names.join(", ")}`);
  const host = load === undefined ? memoryHost(new Map([["", `calculus ${named ?? "nu"}`]])) : diskHost;
  const path =
    load === undefined ? "" : load.startsWith(STANDARD_PREFIX) ? host.resolve(load, "") : canonicalPath(load);
  const workspace = new Workspace(host, { calculi: CALCULI, budget });
  const module = await workspace.load(path).catch((error: unknown) => {
    throw error instanceof FileError ? new FileError(`cannot read ${load ?? ""}: ${error.message}`) : error;
  });
  if (named !== undefined && module.calculus.name !== named) {
    throw new UsageError(
      `${load ?? ""} is a script of the calculus ${module.calculus.name}; leave out --calculus`,
    );
  }
  // A faulty proof does not spoil the definitions beside it.
  for (const diagnostic of reportOn([module], true).diagnostics) {
    if (diagnostic.theorem === undefined) printError(formatDiagnostic(diagnostic, paintFor(process.stderr)));
  }
  return { calculus: module.calculus, scope: workspace.scopeAfter(module) };
}
