// Where the installed package keeps its files. Bundles lie in dist/, one level below the root; sources two.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const parent = dirname(import.meta.dirname);

export function packagePath(...parts: readonly string[]): string {
  return join(existsSync(join(parent, "package.json")) ? parent : dirname(parent), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
