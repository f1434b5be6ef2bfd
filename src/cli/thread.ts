// Runs a command on a worker thread, for the sake of its stack.
import { EXIT } from "../node/exit-codes.ts";
import { printError, STDERR, STDOUT, terminalAt, type Output } from "../node/output.ts";
import { packagePath } from "../node/package.ts";
import { WORKER_LIMITS } from "../node/stack.ts";

/** The width of each output that is a terminal. */
export type Terminals = Readonly<Record<Output, number | undefined>>;

export type TerminalOutput = readonly [output: Output, text: string];

export async function runOnDeepStack(args: readonly string[]): Promise<number> {
  const { Worker } = await import("node:worker_threads");
  // Each thread compiles the checker for itself. With less inlining that takes half as long, and the code is as quick.
  (await import("node:v8")).setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  const terminals: Terminals = {
    [STDOUT]: terminalAt(STDOUT)?.columns,
    [STDERR]: terminalAt(STDERR)?.columns,
  };
  const worker = new Worker(packagePath("dist", "command.worker.js"), {
    argv: [...args],
    workerData: terminals,
    resourceLimits: WORKER_LIMITS,
  });
  worker.on("message", ([output, text]: TerminalOutput) => terminalAt(output)?.write(text));
  return new Promise((resolve, reject) => {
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
  });
}
