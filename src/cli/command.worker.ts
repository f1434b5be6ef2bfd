// A whole command on a thread with a deep stack.
import { parentPort, workerData } from "node:worker_threads";
import { useTerminals } from "../node/output.ts";
import { runToExit } from "./exit.ts";
import { runCommand } from "./parser.ts";
import type { TerminalOutput, Terminals } from "./main-thread.ts";

useTerminals((output) => {
  const columns = (workerData as Terminals)[output];
  if (columns === undefined) return undefined;
  return { columns, write: (text) => parentPort?.postMessage([output, text] satisfies TerminalOutput) };
});

runToExit(() => runCommand(process.argv.slice(2)));
