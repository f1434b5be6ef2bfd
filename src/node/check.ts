import { CALCULI } from "../calculi/index.ts";
import type { Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { findScripts } from "./find.ts";
import { diskHost } from "./host.ts";

/** Checks the scripts in some files and folders. Throws `FileError` if one of them cannot be read. */
export async function loadScripts(
  paths: readonly string[],
  options: WorkspaceOptions = {},
): Promise<Module[]> {
  const workspace = new Workspace(diskHost, { calculi: CALCULI, ...options });
  const modules: Module[] = [];
  for (const path of findScripts(paths)) modules.push(await workspace.load(path));
  return modules;
}
