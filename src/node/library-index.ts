// The library as the build listed it, so that `lib` need not run its proofs again, nor read it to find a word.
// No verdict rests on it: a script that imports the library still has it checked.
import { readFileSync, writeFileSync } from "node:fs";
import { CALCULI } from "../calculi/index.ts";
import { loadLibrary, type Catalogue, type Listing } from "../library/catalogue.ts";
import { memoryHost, withExtension } from "../script/host.ts";
import { Workspace } from "../script/workspace.ts";
import { libraryFilePath, libraryIndexPath, type LibraryTexts } from "./damage.ts";
import { diskHost } from "./host.ts";

export interface Index {
  readonly texts: LibraryTexts;
  readonly modules: readonly Listing[];
}

function textsOfLibrary(): LibraryTexts {
  return diskHost
    .standardModules()
    .map(withExtension)
    .map((name) => [name, readFileSync(libraryFilePath(name), "utf8")]);
}

/** For the build. A library with a fault gets no index, so that `lib` shows the fault. */
export async function writeLibraryIndex(): Promise<void> {
  const catalogue = await loadLibrary(new Workspace(diskHost, { calculi: CALCULI }), diskHost);
  const isFaulty = catalogue.some(
    ({ checked }) =>
      checked.problems.length > 0 || checked.declarations.some(({ outcome }) => outcome.problems.length > 0),
  );
  const withoutTerms = (key: string, value: unknown): unknown =>
    ["checked", "lemma", "body"].includes(key) ? undefined : value;
  if (!isFaulty)
    writeFileSync(
      libraryIndexPath(),
      JSON.stringify({ texts: textsOfLibrary(), modules: catalogue } satisfies Index, withoutTerms),
    );
}

/** The index, if it is of these very files. */
export function readLibraryIndex(): Index | undefined {
  try {
    const index = JSON.parse(readFileSync(libraryIndexPath(), "utf8")) as Index;
    const [listed, found] = [index.texts.flat(), textsOfLibrary().flat()];
    return listed.length === found.length && listed.every((text, at) => text === found[at])
      ? index
      : undefined;
  } catch {
    return undefined;
  }
}

/** The library with its terms, or its part for one calculus. Without an index, it is checked. */
export function libraryWithTerms(index: Index | undefined, calculus?: string): Promise<Catalogue> {
  if (index === undefined) return loadLibrary(new Workspace(diskHost, { calculi: CALCULI }), diskHost);
  const host = memoryHost(new Map(index.texts));
  return loadLibrary(
    new Workspace(host, { calculi: CALCULI, statementsOnly: true, proofsUnread: true }),
    host,
    { calculus, earlier: index.modules },
  );
}
