// The open documents as the checker's thread has them, and which of them are checked.
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { CheckerWith } from "../editor/edits.ts";
import { standingPart } from "../editor/standing.ts";
import { BufferHost } from "../node/buffers.ts";
import { canonicalPath, diskHost, isWithin, scriptPath } from "../node/host.ts";
import type { Host } from "../script/host.ts";
import { withImports, type Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import type { Source } from "../syntax/source.ts";
import { pathOf, withoutByteOrderMark } from "./convert.ts";
import type { Naming } from "./edits.ts";
import { ImportGraph } from "./project.ts";

/** So many files stay checked when nothing needs them: an import that is being retyped soon comes back. */
const SPARE_FILES = 100;

/** How long a check may keep others waiting, the first time. */
const FIRST_TURN_MS = 1_500;

export interface Document {
  readonly uri: string;
  readonly path: string;
  /** The script on disk that the URI led to when it was last looked at, if it names a file. */
  readonly file: string | undefined;
  readonly version: number;
  /** It is not to be checked before its next edit. */
  isPaused: boolean;
  /** Set once its diagnostics are out, until something that it depends on changes. */
  checked?: Module | undefined;
  /** Since when the editor has shown diagnostics that may be out of date, unless it has been told so. */
  outdatedSince?: number | undefined;
  /** Whether the editor has had diagnostics of it. */
  isReported: boolean;
  /** How long its next turn lasts, if it has had to give way. */
  turn?: number | undefined;
}

function turnOf({ turn }: Document): number {
  return turn ?? FIRST_TURN_MS;
}

function fileOf(uri: string): string | undefined {
  const path = pathOf(uri);
  return path === undefined ? undefined : scriptPath(path);
}

export class Documents {
  readonly host = new BufferHost();
  readonly workspace: Workspace;
  /** By URI. The last is checked first. */
  readonly #open = new Map<string, Document>();
  /** Changes that the workspace has yet to hear of, since it may be in the middle of a check. */
  readonly #changed = new Set<string>();
  /** Texts that were checked, and have changed since. */
  readonly #outdated = new WeakSet<Source>();
  #graph = new ImportGraph(this.host);
  readonly #folders: readonly string[];
  readonly #options: WorkspaceOptions;

  /** A document that is no file has its imports sought in the first of the project's folders. */
  constructor(folders: readonly string[], options: WorkspaceOptions) {
    this.#folders = folders;
    this.#options = options;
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

  /** The latest of those with the shortest turn. */
  nextToCheck(): Document | undefined {
    return this.#waiting()
      .reverse()
      .sort((one, other) => turnOf(one) - turnOf(other))[0];
  }

  /**
   * Whether a check that has run for `elapsed`, and is now in `source`, should give way. A search cannot be resumed, so
   * the next turn is much longer. Documents that need the same source would gain nothing, and wait with it.
   */
  givesWay(document: Document, source: Source, elapsed: number, isNeeded: boolean): boolean {
    if (elapsed < turnOf(document)) return false;
    const needsSource = ({ path }: Document): boolean =>
      [...this.#graph.reachedFrom(path)].some((each) => this.host.display(each) === source.file);
    const behind = this.#waiting().filter((other) => other === document || needsSource(other));
    const others = this.#waiting().filter((other) => !behind.includes(other) && turnOf(other) <= elapsed);
    if (others.length === 0 && !isNeeded) return false;
    for (const each of behind) each.turn = 4 * elapsed;
    return true;
  }

  /** The scripts that may use a name of the file at `origin`: those that import it, and are open or have a word. */
  importersOf(origin: string, words: readonly string[]): string[] {
    // Closed files are not watched, so the graph that is kept may not do.
    return new ImportGraph(this.host).importersOf(origin, words, this.#folders);
  }

  readonly naming: Naming = (path) => ({
    uri: this.uriOf(path),
    version: this.all().find((document) => document.path === path)?.version ?? null,
  });

  readonly uriOf = (path: string): string =>
    this.all().find((document) => document.path === path)?.uri ??
    pathToFileURL(this.#asTheEditorHasIt(path)).href;

  /** Checks files apart from the open documents, as they would be with these texts. */
  readonly checkerWith: CheckerWith = (texts) => {
    const host: Host = {
      ...diskHost,
      resolve: (specifier, importer) => this.host.resolve(specifier, importer),
      display: (path) => this.host.display(path),
      read: (path) => {
        const text = texts.get(path) ?? this.host.buffers.get(path);
        return text === undefined ? diskHost.read(path) : { text };
      },
    };
    const workspace = new Workspace(host, this.#options);
    return (path) => workspace.load(path);
  };

  /** What is known of the document's present text, if its check has begun. */
  moduleOf({ path, checked }: Document): Module | undefined {
    const module = checked ?? this.workspace.preview(path);
    return module?.source.text === this.host.buffers.get(path) ? module : undefined;
  }

  /** As `moduleOf`, with only the verdicts and goals that are sure to hold. */
  standingOf(document: Document): Module | undefined {
    const module = this.moduleOf(document);
    return document.checked ?? (module && standingPart(module, ({ source }) => this.#outdated.has(source)));
  }

  set(uri: string, version: number, text: string, isPaused: boolean): void {
    const earlier = this.#open.get(uri);
    const { path, file } = earlier ?? this.#placeOf(uri);
    const { outdatedSince, isReported = false } = earlier ?? {};
    this.putFirst({ uri, path, file, version, isPaused, outdatedSince, isReported });
    this.host.buffers.set(path, withoutByteOrderMark(text));
    this.#changed.add(path);
  }

  putFirst(document: Document): void {
    document.turn = undefined;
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
    // A link on the way to a document may have come, gone or turned.
    for (const { uri, path, version, isPaused } of this.all().filter(
      ({ uri, file }) => file !== fileOf(uri),
    )) {
      const text = this.host.buffers.get(path) ?? "";
      this.close(uri);
      this.set(uri, version, text, isPaused);
    }
    for (const path of this.host.changes()) this.#changed.add(path);
  }

  applyChanges(): void {
    const changed = [...this.#changed];
    this.#changed.clear();
    for (const path of changed) {
      const source = this.workspace.preview(path)?.source;
      if (source !== undefined) this.#outdated.add(source);
    }
    const affected = new Set(this.workspace.invalidate(changed));
    this.#graph = new ImportGraph(this.host);
    // The workspace knows the imports only of files whose check has ended.
    const reachesChange = (path: string): boolean => {
      const reached = this.#graph.reachedFrom(path);
      return changed.some((each) => reached.has(each));
    };
    for (const document of this.#open.values()) {
      const { path, checked, isPaused, isReported } = document;
      if (!affected.has(path) && (checked !== undefined || !(changed.includes(path) || reachesChange(path))))
        continue;
      document.checked = document.turn = undefined;
      // Pausing is itself a change, of which the editor knows.
      if (isPaused ? !changed.includes(path) : isReported) document.outdatedSince ??= performance.now();
    }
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

  #waiting(): Document[] {
    return this.all().filter(({ checked, isPaused }) => checked === undefined && !isPaused);
  }

  /** A document that is no file, or a second name for one that is open, goes by its URI. */
  #placeOf(uri: string): Pick<Document, "path" | "file"> {
    const file = fileOf(uri);
    if (file !== undefined && !this.host.buffers.has(file)) return { path: file, file };
    this.host.standIns.set(uri, file ?? join(this.#folders[0] ?? process.cwd(), "untitled"));
    return { path: uri, file };
  }

  /** The editor may have come to a folder through a symbolic link, and would take the real path for a stranger. */
  #asTheEditorHasIt(path: string): string {
    const besideOpen = this.all()
      .flatMap(({ uri }) => pathOf(uri) ?? [])
      .map(dirname);
    const folder = [...this.#folders, ...new Set(besideOpen)].find((each) =>
      isWithin(path, canonicalPath(each)),
    );
    return folder === undefined ? path : join(folder, relative(canonicalPath(folder), path));
  }
}
