// Tells when something may have changed on disk.
import { watch, type FSWatcher } from "chokidar";
import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { FileError, isScriptName } from "../script/host.ts";
import { asFileError } from "./system.ts";
import { canonicalPath } from "./host.ts";
import type { Interest } from "./watched-project.ts";

/** A save is often several steps, such as a write and two renames. They get this long to finish. */
const SETTLE_MS = 80;

/** What tells a folder from another made in its place, or `undefined` if there is none. */
function identityOf(folder: string): string | undefined {
  try {
    const stats = statSync(folder);
    return stats.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

function nearestFolderAbove(path: string): string {
  const parent = dirname(path);
  return parent === path || identityOf(parent) !== undefined ? parent : nearestFolderAbove(parent);
}

/** It watches folders and never files, since a file that is saved by renaming is a new file. */
export class Watcher {
  #watcher: FSWatcher | undefined;
  #watched = "";
  #names = new Set<string>();
  #isStirred = false;
  #failure: FileError | undefined;
  #wake: (() => void) | undefined;

  /** Waits until something of interest may have changed since the last call. Throws `FileError`. */
  async change({ folders, paths }: Interest): Promise<void> {
    const places = [...folders, ...paths.map((path) => resolve(path))];
    this.#names = new Set(places.map((path) => basename(path)));
    const wanted = [...new Set([...folders, ...places.map(nearestFolderAbove).map(canonicalPath)])].sort();
    const watched = JSON.stringify(wanted.map((folder) => [folder, identityOf(folder)]));
    if (watched !== this.#watched) {
      this.#watched = watched;
      await this.#restart(wanted);
    }
    if (!this.#isStirred) await new Promise<void>((wake) => (this.#wake = wake));
    if (this.#failure !== undefined) throw this.#failure;
    await new Promise((done) => setTimeout(done, SETTLE_MS));
    this.#isStirred = false;
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
  }

  #stir(): void {
    this.#isStirred = true;
    this.#wake?.();
  }

  async #restart(folders: string[]): Promise<void> {
    await this.close();
    const wanted = new Set(folders);
    this.#watcher = watch(folders, {
      ignored: (path) => !wanted.has(resolve(path)),
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
    })
      // What happened before the watch began has to be looked for.
      .on("ready", () => this.#stir())
      // The system's own events: chokidar's drop a change that closely follows another.
      .on("raw", (event, name: string | null) => {
        if (event !== "change" || name === null || isScriptName(name) || this.#names.has(name)) this.#stir();
      })
      .on("error", (error) => {
        const { code } = error as NodeJS.ErrnoException;
        const reason = code === "ENOSPC" ? "the system allows no more watches" : asFileError(error).message;
        if (code === "ENOSPC" || code === "EMFILE")
          this.#failure = new FileError(`cannot watch for changes: ${reason}`);
        this.#stir();
      });
  }
}
