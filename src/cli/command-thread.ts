// Every command starts on a worker thread: for its deep stack, and so that running out of memory can be explained.
import { isMainThread } from "node:worker_threads";
import { EXIT } from "../node/exit-codes.ts";
import { printError, STDERR, STDOUT, terminalAt, type Output } from "../node/output.ts";
import { deferSignalsDuringWrites } from "../node/signals.ts";
import { startWorker } from "../node/workers.ts";
import { readProgram } from "./program.ts";

/** The width of each output that is a terminal. */
export type Terminals = Readonly<Record<Output, number | undefined>>;

export type TerminalOutput = readonly [output: Output, text: string];

/** The exit code by which the thread hands its command back. */
export const NEEDS_MAIN_THREAD = 100;

/** Only the main thread can read a keyboard or hear a signal, so a command that must starts again there. */
export function moveToMainThread(): void {
  if (!isMainThread) process.exit(NEEDS_MAIN_THREAD);
}

export async function runOnCommandThread(args: string[]): Promise<number> {
  const terminals: Terminals = {
    [STDOUT]: terminalAt(STDOUT)?.columns,
    [STDERR]: terminalAt(STDERR)?.columns,
  };
  const stopDeferring = deferSignalsDuringWrites();
  // The thread writes to the descriptors itself, which spares setting up this thread's streams.
  const worker = startWorker("command", { argv: args, workerData: terminals, stdout: true, stderr: true });
  const files = readProgram();
  worker.postMessage(
    files,
    Object.values(files).map(({ buffer }: Uint8Array) => buffer as ArrayBuffer),
  );
  worker.stderr.on("data", (warning: Buffer) => printError(warning.toString()));
  worker.on("message", ([output, text]: TerminalOutput) => terminalAt(output)?.write(text));
  return new Promise<number>((resolve, reject) => {
    worker.on("exit", resolve).on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") reject(error);
      else {
        printError(
          "nuproof ran out of memory. This is no verdict on your input.\n" +
            "Split the largest file, or allow more with NODE_OPTIONS=--max-old-space-size=<megabytes>.\n",
        );
        resolve(EXIT.fault);
      }
    });
  }).finally(stopDeferring);
}
