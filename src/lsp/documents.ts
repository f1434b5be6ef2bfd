// The open documents as the checker's thread has them, and which of them are checked.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BufferHost } from "../node/buffers.ts";
import { canonicalPath } from "../node/host.ts";
import { withImports, type Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { pathOf, withoutByteOrderMark } from "./convert.ts";

/** So many files stay checked when nothing needs them: an import that is being retyped soon comes back. */
const SPARE_FILES = 100;

export interface Document {
  readonly uri: string;
  readonly path: string;
  readonly version: number;
  /** It is not to be checked before its next edit. */
  isPaused: boolean;
  /** Set once its diagnostics are out, until something that it depends on changes. */
  checked?: Module | undefined;
}

export class Documents {
  readonly host = new BufferHost();
  readonly workspace: Workspace;
  /** By URI. The last is checked first. */
  readonly #open = new Map<string, Document>();
  /** Changes that the workspace has yet to hear of, since it may be in the middle of a check. */
  readonly #changed = new Set<string>();
  readonly #folder: string;

  /** A document that is no file has its imports sought in `folder`. */
  constructor(folder: string, options: WorkspaceOptions) {
    this.#folder = folder;
    this.workspace = new Workspace(this.host, options);
  }

  get hasChanges(): boolean {
    return this.#changed.size > 0;
  }

  get(uri: string): Document | undefined {
    return this.#open.get(uri);
  }

  all(): Document[] {
    return [...this.#open.values()];
  }

  nextToCheck(): Document | undefined {
    return this.all().findLast(({ checked, isPaused }) => checked === undefined && !isPaused);
  }

  readonly uriOf = (path: string): string =>
    this.all().find((document) => document.path === path)?.uri ?? pathToFileURL(path).href;

  /** What is known of the document's present text, if its check has begun. */
  moduleOf({ path, checked }: Document): Module | undefined {
    const module = checked ?? this.workspace.preview(path);
    return module?.source.text === this.host.buffers.get(path) ? module : undefined;
  }

  set(uri: string, version: number, text: string, isPaused: boolean): void {
    const path = this.#open.get(uri)?.path ?? this.#pathFor(uri);
    this.putFirst({ uri, path, version, isPaused });
    this.host.buffers.set(path, withoutByteOrderMark(text));
    this.#changed.add(path);
  }

  putFirst(document: Document): void {
    this.#open.delete(document.uri);
    this.#open.set(document.uri, document);
  }

  close(uri: string): void {
    const path = this.#open.get(uri)?.path;
    if (path === undefined) return;
    this.#open.delete(uri);
    this.host.buffers.delete(path);
    this.host.standIns.delete(path);
    this.#changed.add(path);
  }

  lookAtDisk(): void {
    for (const path of this.host.changes()) this.#changed.add(path);
  }

  applyChanges(): void {
    const affected = new Set(this.workspace.invalidate(this.#changed));
    this.#changed.clear();
    for (const document of this.#open.values()) if (affected.has(document.path)) document.checked = undefined;
  }

  forgetUnused(): void {
    if (this.all().some(({ checked }) => checked === undefined)) return;
    const modules = withImports(this.all().flatMap(({ checked }) => checked ?? []));
    const used = new Set(modules.flatMap(({ path, imports }) => [path, ...imports.map((each) => each.path)]));
    const unused = this.host.known().filter((path) => !used.has(path));
    if (unused.length <= SPARE_FILES) return;
    for (const path of unused) {
      this.workspace.forget(path);
      this.host.forget(path);
    }
  }

  /** A document that is no file, or a second name for one that is open, goes by its URI. */
  #pathFor(uri: string): string {
    const file = pathOf(uri);
    const path = file === undefined ? undefined : canonicalPath(file);
    if (path !== undefined && !this.host.buffers.has(path)) return path;
    this.host.standIns.set(uri, path ?? join(this.#folder, "untitled"));
    return uri;
  }
}
