// Reads the command line, and hands the command to a worker thread: for its deep stack, and so that running out of
// memory can be explained.
import type { Worker } from "node:worker_threads";
import { EXIT } from "../node/exit-codes.ts";
import { print, printError, STDERR, STDOUT, terminalAt } from "../node/output.ts";
import { deferSignalsDuringWrites } from "../node/signals.ts";
import { failureToStart } from "../node/workers.ts";
import type { Call } from "./command.ts";
import type { Notice, Order } from "./command.worker.ts";
import { ON_MAIN_THREAD, run } from "./commands.ts";
import { outcomeOf, runToExit } from "./exit.ts";
import { readCall } from "./parser.ts";

const LONG_RUN_MS = 200;

/** The codes with which a thread may end early, as when it cannot print. A verdict counts only if it comes as a message. */
const EARLY_ENDS: readonly number[] = [EXIT.usage, EXIT.fault, EXIT.closedPipe];

/** With less inlining V8 optimises in half the time, and the code is as quick. A new flag voids every code cache. */
function tuneForLongRun(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

function runOn(worker: Worker, call: Call): Promise<number> {
  const { cells, stop } = deferSignalsDuringWrites();
  const terminals = { [STDOUT]: terminalAt(STDOUT)?.columns, [STDERR]: terminalAt(STDERR)?.columns };
  worker.postMessage({ call, terminals, cells } satisfies Order);
  worker.once("online", () => setTimeout(tuneForLongRun, LONG_RUN_MS).unref());
  worker.stderr.on("data", (warning: Buffer) => printError(warning.toString()));
  return new Promise<number>((resolve, reject) => {
    worker.on("message", (notice: Notice) => {
      if (typeof notice !== "number") terminalAt(notice[0])?.write(notice[1]);
      // On Windows, a terminal may not have all its text yet.
      else if (process.platform === "win32") resolve(notice);
      // This is quicker than winding both threads up in turn.
      else process.exit(notice);
    });
    worker.on("exit", (code) => (EARLY_ENDS.includes(code) ? resolve(code) : reject(failureToStart())));
    worker.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") reject(failureToStart(error));
      else {
        printError(
          "nuproof ran out of memory. This is no verdict on your input.\n" +
            "Split the largest file, or allow more with NODE_OPTIONS=--max-old-space-size=<megabytes>.\n",
        );
        resolve(EXIT.fault);
      }
    });
  }).finally(stop);
}

/** `worker` is the command's thread, which is starting and will wait for its order. */
export function main(worker: Worker): void {
  const dismiss = (): void => void worker.on("error", () => undefined).terminate();
  runToExit(async () => {
    const call = await readCall(process.argv.slice(2)).catch((error: unknown) => {
      dismiss();
      throw error;
    });
    if (typeof call !== "string" && !ON_MAIN_THREAD.includes(call.name)) return runOn(worker, call);
    dismiss();
    if (typeof call !== "string") return outcomeOf(run(call));
    print(`${call}\n`);
    return EXIT.success;
  });
}
