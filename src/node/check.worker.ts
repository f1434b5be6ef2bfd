import { parentPort, workerData } from "node:worker_threads";
import { BatchChecker } from "./batch.ts";
import type { Answer, Assignment } from "./pool.ts";

async function work({ batch, next }: Assignment): Promise<void> {
  const checker = new BatchChecker(batch);
  for (let index; (index = Atomics.add(next, 0, 1)) < batch.scripts.length;)
    parentPort?.postMessage([index, await checker.check(index)] satisfies Answer);
}

Error.stackTraceLimit = 0;
void work(workerData as Assignment);
