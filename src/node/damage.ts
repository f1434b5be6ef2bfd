// Signs that the installed package is not whole. What it then does is no verdict.
import { existsSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { STANDARD_PREFIX } from "../script/host.ts";
import { DamagedInstall, packagePath } from "./package.ts";

/** The text of each file of the library that the build saw, by its name in `std/`. */
export type LibraryTexts = readonly (readonly [string, string])[];

export const libraryIndexPath = (): string => packagePath("dist", "library.json");

export const libraryFilePath = (name: string): string =>
  packagePath("stdlib", name.slice(STANDARD_PREFIX.length));

function shippedTexts(): LibraryTexts {
  try {
    return (JSON.parse(readFileSync(libraryIndexPath(), "utf8")) as { texts: LibraryTexts }).texts;
  } catch {
    return [];
  }
}

/** Throws if a file of the library is missing or cut short. One that was edited is checked like any script. */
export function ensureLibraryIsWhole(): void {
  if (!existsSync(packagePath("stdlib"))) throw new DamagedInstall(`${packagePath("stdlib")} is missing`);
  for (const [name, text] of shippedTexts()) {
    const [shipped, found] = [Buffer.from(text), readFileSync(libraryFilePath(name))];
    if (found.length < shipped.length && found.equals(shipped.subarray(0, found.length)))
      throw new DamagedInstall(`${libraryFilePath(name)} is cut short`);
  }
}

/** Whether an error comes of damage: it says so, or it is the system's, about a file of the package. */
export function isDamage(error: unknown): boolean {
  const path = (error as NodeJS.ErrnoException | undefined)?.path;
  return error instanceof DamagedInstall || path?.startsWith(packagePath() + sep) === true;
}
