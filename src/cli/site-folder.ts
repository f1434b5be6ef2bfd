// A site on disk: what it takes from the package, and writing it among files that may be someone else's.
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { FileError, isScriptName } from "../script/host.ts";
import { isMarked, MARK_LENGTH, siteFile, type SiteFile } from "../site/files.ts";
import type { Resources } from "../site/generate.ts";
import { EXERCISES_FOLDER } from "../site/playground/exercises.ts";
import { asFileError, diskHost, withSlashes } from "../node/host.ts";
import { packagePath } from "../node/package.ts";
import { writeWhole } from "../node/write.ts";

/** Lists the files of the last run, so that the next can remove those it does not write. */
const MANIFEST = "assets/files.txt";
/** The only paths that a manifest is believed about. */
const REMOVABLE = /^(?:assets|data|manual|modules|source)\/[a-z0-9][\w.-]*$/;

const packaged = (...parts: readonly string[]): string => readFileSync(packagePath(...parts), "utf8");

/** By their paths from the folder, in order. */
function scriptsUnder(folder: string): Map<string, string> {
  const files = readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" }).filter(isScriptName);
  return new Map(files.sort().map((file) => [withSlashes(file), packaged(folder, file)]));
}

function readManual(path: string): string | undefined {
  if (!existsSync(packagePath(path))) return undefined;
  return path.endsWith(".png")
    ? `data:image/png;base64,${readFileSync(packagePath(path), "base64")}`
    : packaged(path);
}

export function siteResources(withManual: boolean): Resources {
  const library = diskHost.standardModules().map((specifier) => {
    const path = diskHost.resolve(specifier, packagePath());
    return { specifier, path, text: diskHost.read(path).text };
  });
  return {
    library,
    examples: scriptsUnder("proofs"),
    exercises: scriptsUnder(EXERCISES_FOLDER),
    readManual: withManual ? readManual : undefined,
    bundled: (name) => packaged("dist", "site", name),
    licences: `${packaged("LICENSE")}\n${packaged("dist", "THIRD-PARTY-LICENSES.txt")}`,
  };
}

function startOf(path: string): string {
  const [file, bytes] = [openSync(path, "r"), Buffer.alloc(MARK_LENGTH)];
  try {
    return bytes.toString("utf8", 0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/** A symbolic link inside the folder is never the site's, so nothing is written or removed through one. */
function ownerOf(folder: string, path: string): "nobody" | "site" | "user" {
  if (path.includes("/")) {
    const parent = lstatSync(join(folder, dirname(path)), { throwIfNoEntry: false });
    if (parent?.isDirectory() !== true) return parent === undefined ? "nobody" : "user";
  }
  const found = lstatSync(join(folder, path), { throwIfNoEntry: false });
  if (found === undefined) return "nobody";
  return found.isFile() && isMarked(startOf(join(folder, path))) ? "site" : "user";
}

function replaceSite(folder: string, files: readonly SiteFile[]): void {
  const paths = new Set([MANIFEST, ...files.map(({ path }) => path)]);
  const blocked = [...paths].find((path) => ownerOf(folder, path) === "user");
  if (blocked !== undefined) {
    throw new FileError(
      `cannot write ${join(folder, blocked)}: something that \`nuproof doc\` did not write is in the way\n` +
        "Nothing was changed. Move it, or choose another folder with -o.",
    );
  }
  const earlier = ownerOf(folder, MANIFEST) === "site" ? readFileSync(join(folder, MANIFEST), "utf8") : "";
  const stale = earlier.split(/\r?\n/).filter((path) => REMOVABLE.test(path) && !paths.has(path));
  const write = ({ path, text }: SiteFile): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeWhole(join(folder, path), text);
  };
  const list = (listed: readonly string[]): void => write(siteFile(MANIFEST, `${listed.join("\n")}\n`));
  // Both sets are listed meanwhile, so that a run cut short leaves no file unaccounted for.
  list([...paths, ...stale]);
  files.forEach(write);
  for (const path of stale) if (ownerOf(folder, path) === "site") rmSync(join(folder, path));
  list([...paths]);
}

/** Replaces an earlier site in `folder`, and leaves every other file alone. Throws `FileError`. */
export function writeSite(folder: string, files: readonly SiteFile[]): void {
  try {
    replaceSite(folder, files);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof FileError || code === undefined) throw error;
    const reason =
      code === "ENOTDIR" || code === "EEXIST" ? "it is not a folder" : asFileError(error).message;
    throw new FileError(`cannot write the site in ${folder}: ${reason}`);
  }
}
