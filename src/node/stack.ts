// Deep terms need a deep stack. The main thread's megabyte cannot grow once Node runs; a worker's is made to measure.
import type { ResourceLimits } from "node:worker_threads";

/** Enough for terms at the depth limit. Only the part that is used takes memory. */
export const WORKER_STACK_MB = 64;

/** Most of what a proof allocates is dead when its theorem ends, so a larger nursery saves copying. */
export const WORKER_LIMITS: ResourceLimits = { stackSizeMb: WORKER_STACK_MB, maxYoungGenerationSizeMb: 96 };
