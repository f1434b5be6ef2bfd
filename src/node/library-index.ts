// Which of the library's theorems the build proved, so that listing them need not run their proofs again.
// No verdict rests on it: a script that imports the library still has it checked.
import { readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { loadLibrary, type Catalogue, type Proved } from "../library/catalogue.ts";
import { Workspace } from "../script/workspace.ts";
import { diskHost } from "./host.ts";
import { packagePath } from "./package.ts";

interface Index {
  readonly checksum: number;
  readonly modules: Readonly<
    Record<string, readonly (readonly [name: string, extensions: readonly string[]])[]>
  >;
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
  const modules = Object.fromEntries(
    catalogue.map(({ name, lemmas }) => [
      name,
      lemmas.map((entry) => [entry.name, entry.extensions] as const),
    ]),
  );
  if (!isFaulty)
    writeFileSync(indexPath(), JSON.stringify({ checksum: checksumOfLibrary(), modules } satisfies Index));
}

function readIndex(): Proved | undefined {
  try {
    const { checksum, modules } = JSON.parse(readFileSync(indexPath(), "utf8")) as Index;
    if (checksum !== checksumOfLibrary()) return undefined;
    return new Map(Object.entries(modules).map(([name, lemmas]) => [name, new Map(lemmas)]));
  } catch {
    return undefined;
  }
}

/** The library, for searching. Unless the index is of these very files, they are checked. */
export async function listLibrary(): Promise<Catalogue> {
  const proved = readIndex();
  return loadLibrary(new Workspace(diskHost, { statementsOnly: proved !== undefined }), diskHost, proved);
}
