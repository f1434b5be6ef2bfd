// A signal such as Ctrl-C waits for the file that is being replaced, so that no temporary file is left behind.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The cells that the threads share. */
const [IS_WRITING, IS_ENDING] = [0, 1];

/** A write that hangs, as on a lost network drive, does not hold up the end for longer. */
const PATIENCE_MS = 5_000;

let cells: Int32Array = new Int32Array(2);

/** For the thread that writes. */
export function shareCells(shared: Int32Array): void {
  cells = shared;
}

/** For the main thread. Gives the cells for the thread that writes, and the function that undoes it. */
export function deferSignalsDuringWrites(): { readonly cells: Int32Array; readonly stop: () => void } {
  shareCells(new Int32Array(new SharedArrayBuffer(8)));
  function stop(): void {
    for (const signal of SIGNALS) process.off(signal, end);
  }
  function end(signal: NodeJS.Signals): void {
    Atomics.store(cells, IS_ENDING, 1);
    Atomics.wait(cells, IS_WRITING, 1, PATIENCE_MS);
    stop();
    // Windows cannot send the other signals.
    process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
  }
  for (const signal of SIGNALS) process.on(signal, end);
  return { cells, stop };
}

/** Runs a short task to its end, or else not at all, even if a signal comes. */
export function uninterrupted(task: () => void): void {
  Atomics.store(cells, IS_WRITING, 1);
  try {
    if (Atomics.load(cells, IS_ENDING) === 0) task();
  } finally {
    Atomics.store(cells, IS_WRITING, 0);
    Atomics.notify(cells, IS_WRITING);
  }
  // The process is about to end, and must not go on as if the task were done.
  if (Atomics.load(cells, IS_ENDING) === 1) Atomics.wait(cells, IS_ENDING, 1);
}
