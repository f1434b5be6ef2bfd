import { memoryHost, type Host } from "../../script/host.ts";
import type { Script } from "./protocol.ts";

export function textsOf(scripts: readonly Script[]): Map<string, string> {
  return new Map(scripts.map(({ file, text }) => [file, text]));
}

/** A host over a site's scripts, in which an import leads where it led on disk. The caller may edit `texts`. */
export function siteHost(
  scripts: readonly Script[],
  texts: ReadonlyMap<string, string> = textsOf(scripts),
): Host {
  const host = memoryHost(texts);
  const imports = new Map(scripts.map((script) => [script.file, new Map(script.imports)]));
  return {
    ...host,
    resolve: (specifier, importer) =>
      imports.get(importer)?.get(specifier) ?? host.resolve(specifier, importer),
  };
}
