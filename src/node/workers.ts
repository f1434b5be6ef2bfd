// Starts worker threads. The main thread's megabyte of stack cannot grow once Node runs; a worker's is made to measure.
import { Worker, type ResourceLimits, type WorkerOptions } from "node:worker_threads";
import { packagePath } from "./package.ts";

/** Each is a file `<name>.worker.ts`. */
export type Entry = "command" | "check" | "lsp" | "repl";

const LIMITS: ResourceLimits = {
  // Enough for terms at the depth limit. Only the part that is used takes memory.
  stackSizeMb: 64,
  // Most of what a proof allocates is dead when its theorem ends, so a larger nursery saves copying.
  maxYoungGenerationSizeMb: 96,
};

export function startWorker(entry: Entry, options: WorkerOptions): Worker {
  return new Worker(packagePath("dist", "worker.cjs"), {
    ...options,
    argv: [entry],
    resourceLimits: LIMITS,
  });
}
