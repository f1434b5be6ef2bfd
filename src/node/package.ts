// Where the installed package keeps its files. Bundles lie in dist/, one level below the root; sources two.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const parent = dirname(import.meta.dirname);

export function packagePath(...parts: readonly string[]): string {
  return join(existsSync(join(parent, "package.json")) ? parent : dirname(parent), ...parts);
}

/** The message says what is wrong with the package. */
export class DamagedInstall extends Error {}

export function packageVersion(): string {
  const path = packagePath("package.json");
  try {
    return (JSON.parse(readFileSync(path, "utf8")) as { version: string }).version;
  } catch {
    throw new DamagedInstall(`${path} cannot be read`);
  }
}
