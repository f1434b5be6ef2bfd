import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

/** Enough for terms at the depth limit. Node's main thread has 8 MB on Linux, macOS and Windows. */
const STACK_KB = 7000;

/** For `resourceLimits` of a worker thread, whose stack is made to measure. */
export const WORKER_STACK_MB = 8;

function systemStackKb(): number {
  try {
    const bytes = /^Max stack size +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"))?.[1];
    return bytes === undefined ? Infinity : Number(bytes) / 1024;
  } catch {
    return Infinity;
  }
}

/** Lets JavaScript use most of the stack that the system gave the process, not just the first megabyte. */
export function growStack(): void {
  setFlagsFromString(`--stack-size=${Math.floor(Math.min(STACK_KB, systemStackKb() * 0.86))}`);
}
