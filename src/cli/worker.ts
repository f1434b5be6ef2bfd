// Where every worker thread begins.
import { parentPort } from "node:worker_threads";
import type { Entry } from "../node/workers.ts";
import { loadProgram, type ProgramFiles } from "./program.ts";

const entry = process.argv.pop() as Entry;
const start = (files?: ProgramFiles): void => void loadProgram(files).entries.startThread(entry);

// The main thread reads and checks the files while the command's thread comes up.
if (entry === "command") parentPort?.once("message", start);
else start();
