// A script with several hard links goes by the one that was met first.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { readText } from "./read.ts";

export type Resolve = (specifier: string, importer: string) => string;

const firstLinks = new Map<string, string>();

/** Links in two folders may import different files by the same words, and are then two scripts. */
function importsOf(path: string, resolve: Resolve): string[] {
  const mentions = [
    ...readText(path)
      .text.normalize("NFKC")
      .matchAll(/import\b(?:\s*"([!#-~]*)")?/g),
  ];
  return mentions.map(([, specifier]) =>
    specifier === undefined ? dirname(path) : resolve(specifier, path),
  );
}

function identityOf(path: string, resolve: Resolve): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    if (stats.nlink < 2 || !stats.isFile()) return undefined;
    return [stats.dev, stats.ino, ...importsOf(path, resolve)].join("\0");
  } catch {
    return undefined;
  }
}

export function firstLinkTo(path: string, resolve: Resolve): string {
  const identity = identityOf(path, resolve);
  if (identity === undefined) return path;
  const first = firstLinks.get(identity);
  // That name may since have gone to another file.
  if (first !== undefined && identityOf(first, resolve) === identity) return first;
  firstLinks.set(identity, path);
  return path;
}
