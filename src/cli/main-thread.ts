// Reads the command line, and hands the command to a worker thread: for its deep stack, and so that running out of
// memory can be explained.
import type { Worker } from "node:worker_threads";
import { EXIT } from "../node/exit-codes.ts";
import { print, printError, STDERR, STDOUT, terminalAt } from "../node/output.ts";
import { deferSignalsDuringWrites } from "../node/signals.ts";
import type { Call } from "./command.ts";
import type { Notice, Order } from "./command.worker.ts";
import { ON_MAIN_THREAD } from "./commands.ts";
import type * as Entries from "./entries.ts";
import { runToExit } from "./exit.ts";
import { readCall } from "./parser.ts";
import { PIECES, type Program, type ProgramFiles } from "./program.ts";

export { readCall };

const LONG_RUN_MS = 200;

/** With less inlining V8 optimises in half the time, and the code is as quick. A new flag voids every code cache. */
function tuneForLongRun(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

function runOn(worker: Worker, call: Call, files: ProgramFiles): Promise<number> {
  const { cells, stop } = deferSignalsDuringWrites();
  const terminals = { [STDOUT]: terminalAt(STDOUT)?.columns, [STDERR]: terminalAt(STDERR)?.columns };
  const buffers = [files.source, files.compiled].flatMap((file) =>
    file ? [file.bytes.buffer as ArrayBuffer] : [],
  );
  worker.postMessage({ call, files, terminals, cells } satisfies Order, buffers);
  worker.once("online", () => setTimeout(tuneForLongRun, LONG_RUN_MS).unref());
  worker.stderr.on("data", (warning: Buffer) => printError(warning.toString()));
  worker.on("message", (notice: Notice) => {
    if (typeof notice !== "number") terminalAt(notice[0])?.write(notice[1]);
    // This is quicker than winding both threads up in turn. On Windows, a terminal may not have all its text yet.
    else if (process.platform !== "win32") process.exit(notice);
  });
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
  }).finally(stop);
}

/** `worker` is the command's thread, which is starting and will wait for its order. */
export function start(worker: Worker, program: Program): void {
  const dismiss = (): void => worker.postMessage(undefined);
  runToExit(async () => {
    const call = await readCall(process.argv.slice(2)).catch((error: unknown) => {
      dismiss();
      throw error;
    });
    if (typeof call !== "string" && !ON_MAIN_THREAD.includes(call.name))
      return runOn(worker, call, program.files);
    dismiss();
    if (typeof call !== "string") return (program.load(PIECES.entries) as typeof Entries).run(call);
    print(`${call}\n`);
    return EXIT.success;
  });
}
