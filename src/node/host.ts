// Scripts on disk.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { isScriptName, SCRIPT_EXTENSION, STANDARD_PREFIX, withExtension, type Host } from "../script/host.ts";
import { firstLinkTo } from "./hard-links.ts";
import { packagePath } from "./package.ts";
import { readText } from "./read.ts";

export { asFileError } from "./system.ts";

/** The path without symbolic links. A file that is not there yet gets the path that it will have. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const absolute = resolve(path);
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(canonicalPath(parent), basename(absolute));
  }
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Whether a canonical path is this folder, or lies somewhere in it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

let library: string | undefined;

function libraryFolder(): string {
  return (library ??= canonicalPath(packagePath("stdlib")));
}

/** `std/name.nup` for a module of the library. */
export function standardName(path: string): string | undefined {
  if (!isWithin(path, libraryFolder())) return undefined;
  return STANDARD_PREFIX + withSlashes(relative(libraryFolder(), path));
}

/** Editors and file systems differ on how they store accents, and on the case of an extension. */
function spellings(specifier: string): string[] {
  const written = specifier.replaceAll("\\", "/");
  const files = isScriptName(written)
    ? [written]
    : [withExtension(written), written + SCRIPT_EXTENSION.toUpperCase()];
  return files.flatMap((file) => [file, file.normalize("NFC"), file.normalize("NFD")]);
}

/** Where an import points, with its symbolic links not yet followed. */
export function importedPath(specifier: string, importer: string): string {
  const paths = specifier.startsWith(STANDARD_PREFIX)
    ? spellings(specifier.slice(STANDARD_PREFIX.length)).map((file) => join(libraryFolder(), file))
    : spellings(specifier).map((file) => resolve(dirname(importer), file));
  return paths.find((path) => existsSync(path)) ?? (paths[0] as string);
}

/** One path for each script, however it was reached. */
export function scriptPath(path: string): string {
  return firstLinkTo(canonicalPath(path), (specifier, importer) =>
    canonicalPath(importedPath(specifier, importer)),
  );
}

/** Those of the folder itself come first. */
function modulesIn(folder: string, prefix: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const [files, folders] = [
    entries.filter(({ name }) => isScriptName(name)),
    entries.filter((entry) => entry.isDirectory()),
  ].map((some) => some.map(({ name }) => name).sort()) as [string[], string[]];
  return [
    ...files.map((file) => prefix + file.slice(0, -SCRIPT_EXTENSION.length)),
    ...folders.flatMap((name) => modulesIn(join(folder, name), `${prefix}${name}/`)),
  ];
}

export const diskHost: Host = {
  resolve: (specifier, importer) => scriptPath(importedPath(specifier, importer)),
  read: (path) => readText(path),
  display: (path) => standardName(path) ?? withSlashes(relative(process.cwd(), path)),
  standardModules: () => modulesIn(libraryFolder(), STANDARD_PREFIX),
};
