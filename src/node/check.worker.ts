import { parentPort, workerData } from "node:worker_threads";
import { BatchChecker } from "./batch.ts";
import type { Answer, Assignment } from "./pool.ts";

Error.stackTraceLimit = 0;
const { batch, next } = workerData as Assignment;
const checker = new BatchChecker(batch);
for (let index; (index = Atomics.add(next, 0, 1)) < batch.scripts.length;)
  parentPort?.postMessage([index, await checker.check(index)] satisfies Answer);
