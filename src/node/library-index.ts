// The library as the build listed it, so that `lib` need not run its proofs again, nor read it to find a word.
// No verdict rests on it: a script that imports the library still has it checked.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadLibrary, type Catalogue, type Listing } from "../library/catalogue.ts";
import { memoryHost, STANDARD_PREFIX, withExtension } from "../script/host.ts";
import { Workspace } from "../script/workspace.ts";
import { diskHost } from "./host.ts";
import { packagePath } from "./package.ts";

export interface Index {
  /** The text of each file that was listed, by its name in `std/`. */
  readonly texts: readonly (readonly [string, string])[];
  readonly modules: readonly Listing[];
}

const indexPath = (): string => packagePath("dist", "library.json");

function textsOfLibrary(): Index["texts"] {
  const folder = packagePath("stdlib");
  return diskHost
    .standardModules()
    .map(withExtension)
    .map((name) => [name, readFileSync(join(folder, name.slice(STANDARD_PREFIX.length)), "utf8")]);
}

/** For the build. A library with a fault gets no index, so that `lib` shows the fault. */
export async function writeLibraryIndex(): Promise<void> {
  const catalogue = await loadLibrary(new Workspace(diskHost), diskHost);
  const isFaulty = catalogue.some(
    ({ checked }) =>
      checked.problems.length > 0 || checked.declarations.some(({ outcome }) => outcome.problems.length > 0),
  );
  const withoutTerms = (key: string, value: unknown): unknown =>
    ["checked", "lemma", "body"].includes(key) ? undefined : value;
  if (!isFaulty)
    writeFileSync(
      indexPath(),
      JSON.stringify({ texts: textsOfLibrary(), modules: catalogue } satisfies Index, withoutTerms),
    );
}

/** The index, if it is of these very files. */
export function readLibraryIndex(): Index | undefined {
  try {
    const index = JSON.parse(readFileSync(indexPath(), "utf8")) as Index;
    const [listed, found] = [index.texts.flat(), textsOfLibrary().flat()];
    return listed.length === found.length && listed.every((text, at) => text === found[at])
      ? index
      : undefined;
  } catch {
    return undefined;
  }
}

/** The library with its terms. Without an index, it is checked. */
export function libraryWithTerms(index: Index | undefined): Promise<Catalogue> {
  if (index === undefined) return loadLibrary(new Workspace(diskHost), diskHost);
  const host = memoryHost(new Map(index.texts));
  return loadLibrary(new Workspace(host, { statementsOnly: true, proofsUnread: true }), host, index.modules);
}
