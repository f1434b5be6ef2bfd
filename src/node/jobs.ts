// Checks a batch of scripts on this thread, with workers to help once the run has proved long enough.
import { diagnosticsOf, type Report } from "../report/report.ts";
import { INTERNAL } from "../script/declare.ts";
import type { Source } from "../syntax/source.ts";
import { BatchChecker, merge, type Batch, type Findings } from "./batch.ts";
import { standIn } from "./check.ts";
import type { Script } from "./find.ts";
import type { Pool } from "./pool.ts";

/** A worker takes about this long to start, so a shorter run does without. The clock never affects a result. */
const WORKERS_AFTER_MS = 50;

export interface Progress {
  /** How many scripts any thread has started. */
  readonly started: number;
  readonly scripts: number;
  readonly file: string;
  /** The declarations of that file that are checked, and all of them. */
  readonly done: number;
  readonly total: number;
}

async function lost(script: Script, cause: string): Promise<Findings> {
  const advice = "This says nothing about the theorems. Run again with fewer jobs, or with more memory.";
  const module = await standIn(script, INTERNAL, `a worker thread died: ${cause}`, advice);
  // Under a key of its own, so that it shows even if the script was checked as an import.
  return { theorems: [], modules: [[`lost:${script.path}`, diagnosticsOf(module)]] };
}

export async function checkBatch(
  batch: Batch,
  jobs: number,
  onProgress?: (progress: Progress) => void,
): Promise<Report> {
  const { scripts } = batch;
  const results = new Map<number, Findings | "cyclic">();
  /** The index of the next script, which every thread takes from. */
  const next = new Int32Array(new SharedArrayBuffer(4));
  const pool: Pool | undefined =
    jobs > 1 && scripts.length > 1
      ? new (await import("./pool.ts")).Pool({ batch, next }, results)
      : undefined;
  const start = Date.now();

  function beforeDeclaration({ file }: Source, done: number, total: number): void {
    const started = Math.min(Atomics.load(next, 0), scripts.length);
    if (pool?.isStarted === false && Date.now() - start >= WORKERS_AFTER_MS)
      pool.start(Math.min(jobs - 1, scripts.length - started));
    onProgress?.({ started, scripts: scripts.length, file, done, total });
  }

  try {
    const checker = new BatchChecker(batch, beforeDeclaration);
    for (let index; (index = Atomics.add(next, 0, 1)) < scripts.length;)
      results.set(index, await checker.check(index));
    await pool?.finished();
  } finally {
    pool?.stop();
  }

  // One checker takes these in order, so that a cycle is always entered at the same place.
  let ofCycles: BatchChecker | undefined;
  const findings: Findings[] = [];
  const cause = pool?.deaths[0];
  for (const [index, script] of scripts.entries()) {
    let found =
      results.get(index) ?? (await lost(script, `${cause ?? "it stopped"}, and this file was not checked`));
    if (found === "cyclic") found = await (ofCycles ??= new BatchChecker(batch)).checkThroughCycles(index);
    findings.push(found);
  }
  if (cause !== undefined && results.size === scripts.length)
    findings.push(await lost(scripts[0] as Script, cause));
  return merge(findings);
}
