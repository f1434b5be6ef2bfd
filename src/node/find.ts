import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { FileError, isScriptName } from "../script/host.ts";
import { asFileError, canonicalPath } from "./host.ts";

/** The scripts that some files and folders stand for, in a fixed order and each once. Throws `FileError`. */
export function findScripts(paths: readonly string[]): string[] {
  const found = new Set<string>();
  for (const path of paths) {
    try {
      const isFolder = statSync(path).isDirectory();
      const files = isFolder
        ? readdirSync(path, { recursive: true, encoding: "utf8" }).filter(isScriptName).sort()
        : [""];
      for (const file of files) found.add(canonicalPath(join(path, file)));
    } catch (error) {
      throw new FileError(`cannot read ${path}: ${asFileError(error).message}`);
    }
  }
  return [...found];
}
