// A whole command on a thread with a deep stack.
import { parentPort } from "node:worker_threads";
import { useTerminals, type Output } from "../node/output.ts";
import { shareCells } from "../node/signals.ts";
import type { Call } from "./command.ts";
import { run } from "./commands.ts";
import { outcomeOf, runToExit } from "./exit.ts";

/** The one message that the command's thread is sent. */
export interface Order {
  readonly call: Call;
  /** The width of each output that is a terminal. */
  readonly terminals: Readonly<Record<Output, number | undefined>>;
  readonly cells: Int32Array;
}

/** Text for a terminal, or at last the exit code. */
export type Notice = readonly [output: Output, text: string] | number;

/** The first code to arrive counts: after `process.exit`, a thread may still run the promises that were due. */
function end(code: number): never {
  parentPort?.postMessage(code satisfies Notice);
  return process.exit(code);
}

function serve({ call, terminals, cells }: Order): void {
  shareCells(cells);
  useTerminals((output) => {
    const columns = terminals[output];
    if (columns === undefined) return undefined;
    return { columns, write: (text) => parentPort?.postMessage([output, text] satisfies Notice) };
  });
  runToExit(async () => end(await outcomeOf(run(call))), end);
}

parentPort?.once("message", serve);
