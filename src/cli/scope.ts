// The scope in which a term or a judgement from the command line is read.
import { CALCULI } from "../calculi/index.ts";
import { EXIT } from "../node/exit-codes.ts";
import { findScript, hostFor } from "../node/find.ts";
import { diskHost } from "../node/host.ts";
import { faultsOutsideProofs } from "../report/report.ts";
import type { Calculus, Scope } from "../script/calculus.ts";
import { DEFAULT_CALCULUS } from "../script/header.ts";
import { FileError, memoryHost, STANDARD_PREFIX, type Host } from "../script/host.ts";
import { Workspace } from "../script/workspace.ts";
import { ensureOneInput, showDiagnostics, withText, type Format } from "./argument.ts";
import { UsageError, valueOption } from "./command.ts";

interface ScopeOptions {
  readonly format: Format;
  readonly budget?: number | undefined;
  readonly calculus?: string | undefined;
  /** A script or a module of the library. */
  readonly load?: string | undefined;
}

export function calculusOption(describe: string): ReturnType<typeof valueOption<string>> {
  const names = [DEFAULT_CALCULUS, ...Object.keys(CALCULI)];
  return valueOption("calculus", `${describe}: ${names.join(", ")}`, (name) => {
    if (names.includes(name)) return name;
    throw new UsageError(`there is no calculus "${name}"; choose from ${names.join(", ")}`);
  });
}

function scriptFor({ load, calculus = DEFAULT_CALCULUS }: ScopeOptions): { host: Host; path: string } {
  if (load === undefined) return { host: memoryHost(new Map([["", `calculus ${calculus}`]])), path: "" };
  if (load.startsWith(STANDARD_PREFIX)) return { host: diskHost, path: diskHost.resolve(load, "") };
  const { project, script } = findScript(load);
  return { host: hostFor(project), path: script.path };
}

/** As `withText`, with the definitions of `--load`. There is no answer if one of those is faulty. */
export async function withTextInScope(
  argument: string,
  options: ScopeOptions,
  task: (text: string, scope: Scope, calculus: Calculus) => number,
): Promise<number> {
  const { calculus: named, load = "", budget, format } = options;
  if (argument === "-") ensureOneInput(argument, load);
  const { host, path } = scriptFor(options);
  const workspace = new Workspace(host, { calculi: CALCULI, budget });
  const module = await workspace.load(path).catch((error: unknown) => {
    throw error instanceof FileError ? new FileError(`cannot read ${load}: ${error.message}`) : error;
  });
  const { calculus } = module;
  if (named !== undefined && calculus.name !== named)
    throw new UsageError(`${load} is a script of the calculus ${calculus.name}; leave out --calculus`);
  const faults = faultsOutsideProofs([module]);
  if (faults.length === 0)
    return withText(argument, format, (text) => task(text, workspace.scopeAfter(module), calculus));
  showDiagnostics(faults, format);
  return EXIT.usage;
}
