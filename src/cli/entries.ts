// The root of dist/program.js: all that a thread can be started on. Each loads only the modules that it uses.
import type { Entry } from "../node/workers.ts";

const ENTRIES: Readonly<Record<Entry, () => Promise<unknown>>> = {
  command: () => import("./command.worker.ts"),
  check: () => import("../node/check.worker.ts"),
  lsp: () => import("../lsp/lsp.worker.ts"),
  repl: () => import("../repl/repl.worker.ts"),
};

export async function start(entry: Entry): Promise<void> {
  await ENTRIES[entry]();
}

/** Runs a command on this thread, and gives its exit code. */
export async function run(words: readonly string[]): Promise<number> {
  const [{ runCommand }, { explain }] = await Promise.all([import("./parser.ts"), import("./exit.ts")]);
  return runCommand(words).catch(explain);
}

/** For the build. */
export async function indexLibrary(): Promise<void> {
  await (await import("../node/library-index.ts")).writeLibraryIndex();
}
