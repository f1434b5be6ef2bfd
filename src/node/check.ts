import { CALCULI } from "../calculi/index.ts";
import { FileError } from "../script/host.ts";
import type { Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { Problem } from "../syntax/problem.ts";
import { findProject, hostFor, type Script } from "./find.ts";
import { diskHost } from "./host.ts";

/** An empty module with one problem, to stand in a report for a script that was not checked. */
export function standIn(
  { path, name }: Script,
  code: string,
  message: string,
  advice: string,
): Promise<Module> {
  const problem = new Problem(code, message, { start: 0, end: 0 }, { notes: [advice] });
  return new Workspace({ ...diskHost, read: () => ({ text: "", problem }), display: () => name }).load(path);
}

/** Checks a script. One that cannot be read is a module with that problem, so that it hides no other. */
export async function loadScript(workspace: Workspace, script: Script): Promise<Module> {
  try {
    if (script.fault !== undefined) throw new FileError(script.fault);
    return await workspace.load(script.path);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const advice = "Mend it or remove it, or name only the files and folders that should be checked.";
    return standIn(script, "unreadable", `cannot read ${script.name}: ${error.message}`, advice);
  }
}

/** Checks the scripts in some files and folders. Throws `FileError` if one of `paths` cannot be read. */
export async function loadScripts(
  paths: readonly string[],
  options: WorkspaceOptions = {},
): Promise<Module[]> {
  const project = findProject(paths);
  const workspace = new Workspace(hostFor(project), { calculi: CALCULI, ...options });
  const modules: Module[] = [];
  for (const script of project.scripts) modules.push(await loadScript(workspace, script));
  return modules;
}
