import type { Problem } from "../syntax/problem.ts";

/** A file that cannot be had. The message completes "cannot read …: ". */
export class FileError extends Error {}

export interface FileText {
  readonly text: string;
  /** What was wrong with its bytes or its size. The text is then as much as could be read. */
  readonly problem?: Problem;
}

/** Where scripts come from. A path here is canonical: one file has one path. */
export interface Host {
  /** The path that `import "specifier"` means in the file `importer`, whether or not it exists. */
  resolve(specifier: string, importer: string): string;
  /** Throws `FileError`. */
  read(path: string): FileText;
  /** The name under which reports show the file. */
  display(path: string): string;
  /** The specifiers of the library's modules, such as "std/privacy". */
  standardModules(): readonly string[];
}

export const STANDARD_PREFIX = "std/";
export const SCRIPT_EXTENSION = ".nup";

export function isScriptName(name: string): boolean {
  return name.toLowerCase().endsWith(SCRIPT_EXTENSION);
}

/** An import may leave out `.nup`. */
export function withExtension(specifier: string): string {
  return isScriptName(specifier) ? specifier : specifier + SCRIPT_EXTENSION;
}

/** A host over texts held in memory, by paths with `/`. The library's modules are those under `std/`. */
export function memoryHost(files: ReadonlyMap<string, string>): Host {
  return {
    resolve(specifier, importer) {
      const parts = specifier.startsWith(STANDARD_PREFIX) ? [] : importer.split("/").slice(0, -1);
      for (const part of withExtension(specifier).split("/")) {
        if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
        else if (part !== ".") parts.push(part);
      }
      return parts.join("/");
    },
    read(path) {
      const text = files.get(path);
      if (text === undefined) throw new FileError("there is no such file");
      return { text };
    },
    display: (path) => path,
    standardModules: () =>
      [...files.keys()]
        .filter((path) => path.startsWith(STANDARD_PREFIX))
        .map((path) => path.slice(0, -SCRIPT_EXTENSION.length)),
  };
}
