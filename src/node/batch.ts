// One thread's part in checking many scripts: it keeps a module only while a later script may import it.
import { CALCULI } from "../calculi/index.ts";
import { diagnosticsOf, rowsOf, type Diagnostic, type Report } from "../report/report.ts";
import type { TheoremResult } from "../results.ts";
import type { Settings } from "../script/calculus.ts";
import { FileError, type Host } from "../script/host.ts";
import { withImports, type Module } from "../script/module.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { loadScript } from "./check.ts";
import { hostFor, type Project, type Script } from "./find.ts";

/** Plain data, which a worker thread can be sent. */
export interface Batch {
  readonly project: Project;
  /** The scripts to check: the project's, or one shard of them. */
  readonly scripts: readonly Script[];
  /** For each script, the modules that no later one needs. */
  readonly lastUses: readonly (readonly string[])[];
  readonly settings: Settings;
  /** Leave statements out of the rows. */
  readonly brief: boolean;
}

export interface Findings {
  readonly theorems: readonly TheoremResult[];
  /** Diagnostics by module: the script's and its imports', but for those that this thread gave earlier. */
  readonly modules: readonly (readonly [string, readonly Diagnostic[]])[];
}

export function textOrNothing(host: Host, path: string): string {
  try {
    return host.read(path).text;
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}

/** This reads imports by a pattern only. A wrong guess costs memory or time, and never changes a result. */
export function lastUsesIn(project: Project, scripts: readonly Script[]): string[][] {
  if (scripts.length < 2) return [];
  const host = hostFor(project);
  const seen = new Set<string>();
  const firstSeenFrom = ({ path: start }: Script): string[] => {
    const paths = seen.has(start) ? [] : [start];
    seen.add(start);
    for (const path of paths) {
      for (const [, specifier = ""] of textOrNothing(host, path).matchAll(/import\s*"([^"\r\n]*)"/g)) {
        const imported = host.resolve(specifier, path);
        if (!seen.has(imported)) paths.push(imported);
        seen.add(imported);
      }
    }
    return paths;
  };
  return scripts.toReversed().map(firstSeenFrom).reverse();
}

export class BatchChecker {
  readonly #batch: Batch;
  readonly #workspace: Workspace;
  readonly #reported = new Set<string>();
  #released = 0;

  constructor(batch: Batch, onProgress?: WorkspaceOptions["onProgress"]) {
    this.#batch = batch;
    this.#workspace = new Workspace(hostFor(batch.project), {
      ...batch.settings,
      calculi: CALCULI,
      onProgress,
    });
  }

  /**
   * Checks one script; indexes must rise from call to call. What is found in an import cycle depends on where it
   * was entered, so a script that reaches one gives only "cyclic".
   */
  async check(index: number): Promise<Findings | "cyclic"> {
    const module = await this.#load(index);
    const modules = this.#unreported(module);
    const isCyclic = modules.some(({ problems }) => problems.some(({ code }) => code === "import-cycle"));
    return isCyclic ? "cyclic" : this.#report(module, modules);
  }

  async checkThroughCycles(index: number): Promise<Findings> {
    const module = await this.#load(index);
    return this.#report(module, this.#unreported(module));
  }

  #load(index: number): Promise<Module> {
    // Importers go too: two copies of one module would make its names ambiguous.
    const dropped = this.#workspace.invalidate(this.#batch.lastUses.slice(this.#released, index).flat());
    for (const path of dropped) this.#workspace.forget(path);
    this.#released = index;
    return loadScript(this.#workspace, this.#batch.scripts[index] as Script);
  }

  #unreported(module: Module): Module[] {
    return withImports([module], ({ path }) => this.#reported.has(path));
  }

  #report(module: Module, modules: readonly Module[]): Findings {
    for (const { path } of modules) this.#reported.add(path);
    return {
      theorems: rowsOf(module, this.#batch.brief),
      modules: modules.map((found) => [found.path, diagnosticsOf(found)]),
    };
  }
}

/** The report is the same however the scripts were shared out among threads. */
export function merge(findings: readonly Findings[]): Report {
  const modules = new Map<string, readonly Diagnostic[]>();
  for (const [path, diagnostics] of findings.flatMap((found) => found.modules))
    if (!modules.has(path)) modules.set(path, diagnostics);
  return {
    theorems: findings.flatMap(({ theorems }) => theorems),
    diagnostics: [...modules.values()].flat(),
  };
}
