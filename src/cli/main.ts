// The executable. A thread is slow to start, so the command's comes first, and all else is done while it starts.
import { EXIT } from "../node/exit-codes.ts";
import { startWorker } from "../node/workers.ts";
import type * as MainThread from "./main-thread.ts";
import { PIECES, Program } from "./program.ts";

try {
  // The thread writes to the descriptors itself, which spares setting up this thread's streams.
  const worker = startWorker("command", { stdout: true, stderr: true });
  const program = new Program();
  (program.load(PIECES.mainThread) as typeof MainThread).start(worker, program);
} catch (error) {
  process.stderr.write(`nuproof cannot start: ${(error as Error).message}\nInstall it again.\n`);
  process.exit(EXIT.fault);
}
