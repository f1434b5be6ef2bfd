// The library as the build listed it, so that `lib` need not run its proofs again, nor read it to find a word.
// No verdict rests on it: a script that imports the library still has it checked.
import { readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { loadLibrary, type Catalogue, type Listing } from "../library/catalogue.ts";
import { Workspace } from "../script/workspace.ts";
import { diskHost } from "./host.ts";
import { packagePath } from "./package.ts";

interface Index {
  readonly checksum: number;
  readonly modules: readonly Listing[];
}

const indexPath = (): string => packagePath("dist", "library.json");

function checksumOfLibrary(): number {
  const texts = diskHost.standardModules().map((name) => readFileSync(diskHost.resolve(name, "")));
  return texts.reduce((sum, text) => crc32(text, sum), 0);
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
      JSON.stringify({ checksum: checksumOfLibrary(), modules: catalogue } satisfies Index, withoutTerms),
    );
}

/** The listings, if the index is of these very files. */
export function readLibraryIndex(): readonly Listing[] | undefined {
  try {
    const { checksum, modules } = JSON.parse(readFileSync(indexPath(), "utf8")) as Index;
    return checksum === checksumOfLibrary() ? modules : undefined;
  } catch {
    return undefined;
  }
}

/** The library with its terms. Without an index, it is checked. */
export function libraryWithTerms(index: readonly Listing[] | undefined): Promise<Catalogue> {
  return loadLibrary(new Workspace(diskHost, { statementsOnly: index !== undefined }), diskHost, index);
}
