// All that a thread can be started on. Each loads only the pieces of dist/program.js that it uses.
import type { Entry } from "../node/workers.ts";
import type { Call, Command } from "./command.ts";
import { serve, type Order } from "./command.worker.ts";
import { explain } from "./exit.ts";

const ENTRIES = {
  check: () => import("../node/check.worker.ts"),
  lsp: () => import("../lsp/lsp.worker.ts"),
  repl: () => import("../repl/repl.worker.ts"),
};

export async function start(entry: Exclude<Entry, "command">): Promise<void> {
  await ENTRIES[entry]();
}

/**
 * Runs a command on this thread, and gives its exit code. Errors are explained here, since the main thread's piece has
 * its own copies of their classes.
 */
export async function run({ name, args }: Call): Promise<number> {
  try {
    // The build bundles every file that this can name.
    const command = (await import("./commands/" + name + ".ts")) as Command;
    return await command.run(args);
  } catch (error) {
    return explain(error);
  }
}

export function obey(order: Order): void {
  serve(order, run);
}

/** For the build. */
export async function indexLibrary(): Promise<void> {
  await (await import("../node/library-index.ts")).writeLibraryIndex();
}
