// The executable. A thread is slow to start, so the command's comes first, and all else is done while it starts.
import "./preconditions.ts";
import { EXIT } from "../node/exit-codes.ts";
import { startWorker } from "../node/workers.ts";
import { loadProgram, readProgram } from "./program.ts";

async function start(): Promise<void> {
  // The thread writes to the descriptors itself, which spares setting up this thread's streams.
  const worker = startWorker("command", { stdout: true, stderr: true });
  const files = readProgram();
  worker.postMessage(files);
  await loadProgram(files).entries.startMain(worker);
}

// Until a command has given its verdict, no way of ending may look like one.
process.exitCode = EXIT.fault;
start().catch((error: unknown) => {
  process.stderr.write(`nuproof cannot start: ${(error as Error).message}\nInstall it again.\n`);
  process.exit(EXIT.fault);
});
