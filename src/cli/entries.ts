// What dist/program.js exports. A file that is imported by `import()` is set up only on the threads that ask for it.
import type { Worker } from "node:worker_threads";
import type { Entry } from "../node/workers.ts";
import type { Call } from "./command.ts";

const THREADS = {
  command: () => import("./command.worker.ts"),
  check: () => import("../node/check.worker.ts"),
  lsp: () => import("../lsp/lsp.worker.ts"),
  repl: () => import("../repl/repl.worker.ts"),
};

export async function startMain(worker: Worker): Promise<void> {
  (await import("./main-thread.ts")).main(worker);
}

export async function startThread(entry: Entry): Promise<void> {
  await THREADS[entry]();
}

// The rest is for the build.

export { run } from "./commands.ts";

export async function readCall(words: readonly string[]): Promise<Call | string> {
  return (await import("./parser.ts")).readCall(words);
}

export async function indexLibrary(): Promise<void> {
  await (await import("../node/library-index.ts")).writeLibraryIndex();
}
