// Every command starts on a worker thread: for its deep stack, and so that running out of memory can be explained.
import { EXIT } from "../node/exit-codes.ts";
import { printError, STDERR, STDOUT, terminalAt } from "../node/output.ts";
import { deferSignalsDuringWrites } from "../node/signals.ts";
import { startWorker } from "../node/workers.ts";
import type { TerminalOutput, Terminals } from "./main-thread.ts";
import { readProgram } from "./program.ts";

const LONG_RUN_MS = 200;

/** With less inlining V8 optimises in half the time, and the code is as quick. A new flag voids every code cache. */
function tuneForLongRun(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

export async function runOnCommandThread(args: string[]): Promise<number> {
  const terminals: Terminals = {
    [STDOUT]: terminalAt(STDOUT)?.columns,
    [STDERR]: terminalAt(STDERR)?.columns,
  };
  const stopDeferring = deferSignalsDuringWrites();
  // The thread writes to the descriptors itself, which spares setting up this thread's streams.
  const worker = startWorker("command", { argv: args, workerData: terminals, stdout: true, stderr: true });
  worker.once("online", () => setTimeout(tuneForLongRun, LONG_RUN_MS).unref());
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
