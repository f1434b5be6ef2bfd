// Scripts on disk.
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import {
  FileError,
  isScriptName,
  SCRIPT_EXTENSION,
  STANDARD_PREFIX,
  withExtension,
  type Host,
} from "../script/host.ts";
import { packagePath } from "./package.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  EPERM: "permission is denied",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

export function asFileError(error: unknown): FileError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new FileError(REASONS[code] ?? message);
}

/** One path for each file, however it was reached. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export const diskHost: Host = {
  resolve(specifier, importer) {
    const file = withExtension(specifier);
    const standard = specifier.startsWith(STANDARD_PREFIX);
    return canonicalPath(
      standard ? packagePath("stdlib", file.slice(STANDARD_PREFIX.length)) : resolve(dirname(importer), file),
    );
  },
  read(path) {
    try {
      return { text: readFileSync(path, "utf8") };
    } catch (error) {
      throw asFileError(error);
    }
  },
  display: (path) => relative(process.cwd(), path),
  standardModules: () =>
    readdirSync(join(packagePath(), "stdlib"))
      .filter(isScriptName)
      .sort()
      .map((file) => STANDARD_PREFIX + file.slice(0, -SCRIPT_EXTENSION.length)),
};
