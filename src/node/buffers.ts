// Scripts on disk, some of them hidden by text that is being edited.
import { FileError, type FileText, type Host } from "../script/host.ts";
import { diskHost, importedPath } from "./host.ts";

/** A file's text, or why it has none. */
function fingerprint(read: () => FileText): string {
  try {
    const { text, problem } = read();
    return `${problem?.message ?? ""}\0${text}`;
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
}

/** It remembers what it read from disk, and so can tell what has changed since. */
export class BufferHost implements Host {
  /** By path. One need not be the path of a file. */
  readonly buffers = new Map<string, string>();
  /** For a buffer that is no file: a path beside which its imports are sought. */
  readonly standIns = new Map<string, string>();
  /** `undefined` for a buffer. */
  readonly #readings = new Map<string, string | undefined>();
  /** For each importer, where its specifiers led. A symbolic link may come to point elsewhere. */
  readonly #imports = new Map<string, Map<string, string>>();

  resolve(specifier: string, importer: string): string {
    const path = diskHost.resolve(specifier, this.standIns.get(importer) ?? importer);
    this.#imports.set(
      importer,
      (this.#imports.get(importer) ?? new Map<string, string>()).set(specifier, path),
    );
    return path;
  }

  read(path: string): FileText {
    this.#imports.delete(path);
    const text = this.buffers.get(path);
    if (text !== undefined) {
      this.#readings.set(path, undefined);
      return { text };
    }
    let found: FileText | undefined;
    const reading = fingerprint(() => (found = diskHost.read(path)));
    this.#readings.set(path, reading);
    if (found === undefined) throw new FileError(reading);
    return found;
  }

  display(path: string): string {
    return this.standIns.has(path) ? path : diskHost.display(path);
  }

  standardModules(): readonly string[] {
    return diskHost.standardModules();
  }

  /** The files that would now read differently, or import other files. Each change is told once. */
  changes(): string[] {
    const edited = [...this.#readings].filter(
      ([path, reading]) => reading !== undefined && reading !== fingerprint(() => diskHost.read(path)),
    );
    const redirected = [...this.#imports].filter(([importer, targets]) =>
      [...targets].some(
        ([specifier, path]) => diskHost.resolve(specifier, this.standIns.get(importer) ?? importer) !== path,
      ),
    );
    const changed = [...edited, ...redirected].map(([path]) => path);
    for (const path of changed) this.forget(path);
    return changed;
  }

  /** Every path that has been read, and not forgotten. */
  known(): string[] {
    return [...this.#readings.keys()];
  }

  forget(path: string): void {
    this.#readings.delete(path);
    this.#imports.delete(path);
  }

  /** Every path at which a change on disk would matter. */
  paths(): string[] {
    const links = [...this.#imports].flatMap(([importer, targets]) =>
      [...targets.keys()].map((specifier) =>
        importedPath(specifier, this.standIns.get(importer) ?? importer),
      ),
    );
    const onDisk = this.known().filter((path) => this.#readings.get(path) !== undefined);
    return [...new Set([...onDisk, ...links])].sort();
  }
}
