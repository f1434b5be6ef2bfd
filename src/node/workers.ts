// Starts worker threads. The main thread's megabyte of stack cannot grow once Node runs; a worker's is made to measure.
import { Worker, type ResourceLimits, type WorkerOptions } from "node:worker_threads";
import { DamagedInstall, packagePath } from "./package.ts";

/** Each is a file `<name>.worker.ts`. */
export type Entry = "command" | "check" | "lsp" | "repl";

const LIMITS: ResourceLimits = {
  // Enough for terms at the depth limit. Only the part that is used takes memory.
  stackSizeMb: 64,
  // Most of what a proof allocates is dead when its theorem ends, so a larger nursery saves copying.
  maxYoungGenerationSizeMb: 96,
};

const startOfThreads = (): string => packagePath("dist", "worker.cjs");

export function startWorker(entry: Entry, options: WorkerOptions): Worker {
  return new Worker(startOfThreads(), {
    ...options,
    argv: [entry],
    resourceLimits: LIMITS,
  });
}

/** Why a thread ended before it took up its work, given the error that it ended with, if any. */
export function failureToStart(error?: NodeJS.ErrnoException): Error {
  // The system had no room for another thread.
  if (error?.code === "ERR_WORKER_INIT_FAILED") return error;
  const sign = error?.message.split("\n")[0] ?? "it ended without a verdict";
  return new DamagedInstall(`the thread of ${startOfThreads()} did not run: ${sign}`);
}
