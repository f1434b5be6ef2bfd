// From the paths that a user names to the scripts that they stand for.
import { accessSync, constants, lstatSync, readdirSync, statSync } from "node:fs";
import { basename, extname, isAbsolute, join, normalize, resolve } from "node:path";
import { FileError, isScriptName, type Host } from "../script/host.ts";
import { asFileError, inputDescriptorOf } from "./system.ts";
import { canonicalPath, diskHost, isWithin, scriptPath, standardName, withSlashes } from "./host.ts";
import { ensureRegular, MAX_SCRIPT_BYTES, readBytes, scriptText } from "./read.ts";

export interface Script {
  readonly path: string;
  /** What reports call it: the way the user came to it. */
  readonly name: string;
  /** Why it cannot be read, when that is known already. */
  readonly fault?: string;
  /** What came from a pipe, which can be read only once. */
  readonly piped?: { readonly bytes: Uint8Array | undefined };
}

/** Plain data, which a worker thread can be sent. */
export interface Project {
  /** In a fixed order, and each once. */
  readonly scripts: readonly Script[];
  /** The folders that were searched. */
  readonly folders: readonly string[];
  /** Whether the user gave absolute paths, and so expects them for imported files too. */
  readonly absolute: boolean;
}

export function compareText(one: string, other: string): number {
  return one < other ? -1 : one > other ? 1 : 0;
}

function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** Emacs locks a file with a link named `.#file`, and macOS keeps attributes in `._file`. */
function isScript(name: string): boolean {
  return isScriptName(name) && !/^\.[#_]/.test(name);
}

function faultOf(path: string, error: unknown): string {
  const dangles =
    (error as NodeJS.ErrnoException).code === "ENOENT" &&
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
  return dangles ? "it is a symbolic link to nothing" : asFileError(error).message;
}

function scriptsUnder(root: Script, searched: Set<string>): Script[] {
  const found: Script[] = [];
  const links: { link: Script; above: readonly string[] }[] = [];

  function search(folder: Script, outer: readonly string[]): void {
    if (searched.has(folder.path)) return;
    searched.add(folder.path);
    const above = [...outer, folder.path];
    try {
      const entries = readdirSync(folder.path, { withFileTypes: true });
      for (const entry of entries.sort((one, other) => compareText(one.name, other.name))) {
        const script = {
          path: join(folder.path, entry.name),
          name: withSlashes(join(folder.name, entry.name)),
        };
        if (entry.isSymbolicLink()) links.push({ link: script, above });
        else if (entry.isDirectory()) {
          if (!isSkippedFolder(entry.name)) search(script, above);
        } else if (isScript(entry.name)) found.push({ ...script, path: scriptPath(script.path) });
      }
    } catch (error) {
      found.push({ ...folder, fault: asFileError(error).message });
    }
  }

  function follow(link: Script, above: readonly string[]): void {
    const name = basename(link.path);
    try {
      const target = { ...link, path: scriptPath(link.path) };
      if (!statSync(link.path).isDirectory()) {
        if (isScript(name)) found.push(target);
      } else if (isSkippedFolder(name)) return;
      else if (above.some((folder) => isWithin(folder, target.path)))
        found.push({ ...link, fault: "this symbolic link forms a loop, back to a folder that holds it" });
      else search(target, above);
    } catch (error) {
      // A broken link with no extension may have been a folder of proofs.
      if (isScript(name) || (extname(name) === "" && !isSkippedFolder(name)))
        found.push({ ...link, fault: faultOf(link.path, error) });
    }
  }

  search(root, []);
  // Links come last, so that a file with several names goes by its own.
  for (const { link, above } of links) follow(link, above);
  return eachOnce(found).sort((one, other) => compareText(one.name, other.name));
}

function eachOnce(scripts: readonly Script[]): Script[] {
  const seen = new Set<string>();
  return scripts.filter(({ path }) => !seen.has(path) && seen.add(path));
}

function scriptsAt(given: string, searched: Set<string>): Script[] {
  const descriptor = inputDescriptorOf(given);
  if (descriptor !== undefined) {
    const name = descriptor === 0 ? "<stdin>" : given;
    // Its imports are relative to the current folder.
    const path = resolve(`<${descriptor}>`);
    return [{ path, name, piped: { bytes: readBytes(descriptor, MAX_SCRIPT_BYTES) } }];
  }
  const stats = statSync(given);
  accessSync(given, constants.R_OK);
  const script = { path: scriptPath(given), name: withSlashes(normalize(given)) };
  if (stats.isDirectory()) return scriptsUnder(script, searched);
  ensureRegular(stats);
  return [script];
}

/**
 * Throws `FileError` if one of `paths` cannot be read, unless `lenient`. What cannot be read inside a folder is a
 * script with a fault.
 */
export function findProject(paths: readonly string[], lenient: boolean = false): Project {
  const searched = new Set<string>();
  const scripts = paths.flatMap((given) => {
    try {
      return scriptsAt(given, searched);
    } catch (error) {
      const fault = faultOf(given, error);
      if (!lenient) throw new FileError(`cannot read ${given}: ${fault}`);
      return [{ path: canonicalPath(given), name: withSlashes(given), fault }];
    }
  });
  return {
    scripts: eachOnce(scripts),
    folders: [...searched],
    absolute: paths.every((path) => isAbsolute(path)),
  };
}

/** The one script that a path stands for. Throws `FileError`. */
export function findScript(path: string): { readonly project: Project; readonly script: Script } {
  const project = findProject([path]);
  const [script] = project.scripts;
  if (script === undefined || project.folders.length > 0)
    throw new FileError(`cannot read ${path}: it is a folder`);
  return { project, script };
}

/** The disk, with each file under the name that the user knows it by. */
export function hostFor({ scripts, absolute }: Project): Host {
  // Every thread must know a script with several links by the same one.
  for (const { path } of scripts) scriptPath(path);
  const known = new Map(scripts.map((script) => [script.path, script]));
  return {
    ...diskHost,
    read(path) {
      const piped = known.get(path)?.piped;
      return piped === undefined ? diskHost.read(path) : scriptText(piped.bytes);
    },
    display: (path) =>
      known.get(path)?.name ??
      (absolute ? (standardName(path) ?? withSlashes(path)) : diskHost.display(path)),
  };
}
