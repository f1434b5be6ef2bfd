// Worker threads that take scripts from a batch until none is left.
import type { Worker } from "node:worker_threads";
import type { Batch, Findings } from "./batch.ts";
import { startWorker } from "./workers.ts";

export interface Assignment {
  readonly batch: Batch;
  /** Shared by all threads: the index of the next script. */
  readonly next: Int32Array;
}

export type Answer = readonly [index: number, found: Findings | "cyclic"];

export class Pool {
  /** Why each worker that died did so. */
  readonly deaths: string[] = [];
  isStarted = false;
  readonly #assignment: Assignment;
  readonly #results: Map<number, Answer[1]>;
  readonly #running = new Set<Worker>();
  #onEvent: (() => void) | undefined;

  constructor(assignment: Assignment, results: Map<number, Answer[1]>) {
    this.#assignment = assignment;
    this.#results = results;
  }

  start(workers: number): void {
    this.isStarted = true;
    for (let count = 0; count < workers; count++) this.#add();
  }

  /** Waits until every script has its result, or no worker is left to give one. */
  async finished(): Promise<void> {
    // The caller has kept the event loop busy, and a death may be waiting to be heard.
    if (this.#running.size > 0) await new Promise(setImmediate);
    while (this.#running.size > 0 && this.#results.size < this.#assignment.batch.scripts.length)
      await new Promise<void>((resolve) => (this.#onEvent = resolve));
  }

  stop(): void {
    for (const worker of this.#running) void worker.terminate();
    this.#running.clear();
  }

  #add(): void {
    const worker = startWorker("check", { workerData: this.#assignment });
    this.#running.add(worker);
    let cause: string | undefined;
    worker.on("message", ([index, found]: Answer) => {
      this.#results.set(index, found);
      this.#onEvent?.();
    });
    worker.on("error", (error: unknown) => (cause = error instanceof Error ? error.message : String(error)));
    worker.on("exit", (code) => {
      if (this.#running.delete(worker) && code !== 0)
        this.deaths.push(cause ?? `it exited with code ${code}`);
      this.#onEvent?.();
    });
  }
}
