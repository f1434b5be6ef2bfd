// A project that is checked again and again, each time only where its files have changed.
import { CALCULI } from "../calculi/index.ts";
import { reportOn, type Report } from "../report/report.ts";
import { FileError, type FileText, type Host } from "../script/host.ts";
import { withImports, type Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { loadScript } from "./check.ts";
import { findProject, hostFor } from "./find.ts";
import { diskHost, importedPath } from "./host.ts";
import { asShardOf, scriptsIn, type Shard } from "./shard.ts";

export interface WatchedProjectOptions extends WorkspaceOptions {
  readonly shard?: Shard | undefined;
  /** Leave statements out of the rows. */
  readonly brief: boolean;
}

/** The places where a change could alter the report. */
export interface Interest {
  /** Folders in which any new script counts. */
  readonly folders: readonly string[];
  /** Other paths, whether or not they exist. */
  readonly paths: readonly string[];
}

type Reading = FileText | FileError;

function sameReading(one: Reading, other: Reading): boolean {
  if (one instanceof FileError || other instanceof FileError)
    return one instanceof FileError && other instanceof FileError && one.message === other.message;
  return one.text === other.text && one.problem?.message === other.problem?.message;
}

/** It compares the files with what it last read, so a missed or a spurious event can never leave a stale result. */
export class WatchedProject {
  interest: Interest = { folders: [], paths: [] };
  readonly #paths: readonly string[];
  readonly #options: WatchedProjectOptions;
  readonly #workspace: Workspace;
  readonly #readings = new Map<string, { readonly name: string; readonly reading: Reading }>();
  #host: Host = diskHost;
  #modules: readonly Module[] = [];
  #listing: string | undefined;

  constructor(paths: readonly string[], options: WatchedProjectOptions) {
    this.#paths = paths;
    this.#options = options;
    const host: Host = {
      ...diskHost,
      display: (path) => this.#host.display(path),
      read: (path) => {
        const reading = this.#read(path);
        this.#readings.set(path, { name: this.#host.display(path), reading });
        if (reading instanceof FileError) throw reading;
        return reading;
      },
    };
    this.#workspace = new Workspace(host, { calculi: CALCULI, ...options });
  }

  /** A new report, or `undefined` if nothing has changed. The first call throws `FileError` for a wrong path. */
  async refresh(): Promise<Report | undefined> {
    const project = findProject(this.#paths, this.#listing !== undefined);
    this.#host = hostFor(project);
    this.interest = { ...this.interest, folders: project.folders };
    const changed = this.#changedFiles();
    const listing = JSON.stringify(project.scripts);
    if (changed.length === 0 && listing === this.#listing) return undefined;
    this.#listing = listing;
    this.#workspace.invalidate(changed);

    const { shard, brief } = this.#options;
    const modules: Module[] = [];
    for (const script of scriptsIn(project, shard)) modules.push(await loadScript(this.#workspace, script));
    this.#modules = withImports(modules);
    this.#keepOnlyWhatIsUsed();
    const imports = this.#modules.flatMap((module) =>
      module.imports.map(({ specifier }) => importedPath(specifier, module.path)),
    );
    this.interest = {
      folders: project.folders,
      paths: [...this.#paths, ...this.#readings.keys(), ...imports],
    };
    return asShardOf(project, shard, reportOn(modules, brief));
  }

  #read(path: string): Reading {
    try {
      return this.#host.read(path);
    } catch (error) {
      if (error instanceof FileError) return error;
      throw error;
    }
  }

  #changedFiles(): string[] {
    const edited = [...this.#readings].filter(
      ([path, { name, reading }]) =>
        name !== this.#host.display(path) || !sameReading(reading, this.#read(path)),
    );
    // A symbolic link may now point elsewhere.
    const redirected = this.#modules.filter((module) =>
      module.imports.some(({ specifier, path }) => diskHost.resolve(specifier, module.path) !== path),
    );
    return [...edited.map(([path]) => path), ...redirected.map(({ path }) => path)];
  }

  #keepOnlyWhatIsUsed(): void {
    const used = new Set(
      this.#modules.flatMap(({ path, imports }) => [path, ...imports.map((each) => each.path)]),
    );
    for (const path of this.#readings.keys()) {
      if (used.has(path)) continue;
      this.#readings.delete(path);
      this.#workspace.forget(path);
    }
  }
}
