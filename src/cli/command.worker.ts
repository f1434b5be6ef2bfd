// A whole command on a thread with a deep stack. Its output streams are made to look like the process's own.
import { parentPort, workerData } from "node:worker_threads";
import { usualCheckArguments } from "./check-options.ts";
import { runToExit } from "./exit.ts";
import { sendTerminalOutputTo } from "./output.ts";
import type { TerminalOutput, Terminals } from "./thread.ts";

const [output, errors] = workerData as Terminals;
Object.assign(process.stdout, output, { fd: 1 });
Object.assign(process.stderr, errors, { fd: 2 });
sendTerminalOutputTo((descriptor, text) =>
  parentPort?.postMessage([descriptor, text] satisfies TerminalOutput),
);

runToExit(async () => {
  const args = process.argv.slice(2);
  const check = usualCheckArguments(args);
  if (check !== undefined) return (await import("./check.ts")).runCheck(check);
  return (await import("./parser.ts")).runCommand(args);
});
