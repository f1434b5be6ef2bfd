// Where every worker thread begins.
import { parentPort } from "node:worker_threads";
import type { Entry } from "../node/workers.ts";
import type { Order } from "./command.worker.ts";
import type * as Entries from "./entries.ts";
import { PIECES, Program, type ProgramFiles } from "./program.ts";

const entry = process.argv.pop() as Entry;
const entriesOf = (files?: ProgramFiles): typeof Entries =>
  new Program(files).load(PIECES.entries) as typeof Entries;

if (entry !== "command") void entriesOf().start(entry);
// No order comes if the main thread can answer by itself.
else parentPort?.once("message", (order?: Order) => order && entriesOf(order.files).obey(order));
