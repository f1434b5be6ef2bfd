// Runs a command on a worker thread, for the sake of its stack.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../node/package.ts";
import { WORKER_LIMITS } from "../node/stack.ts";
import { inputDescriptorOf } from "../node/system.ts";
import { EXIT } from "./command.ts";
import { printError, write } from "./output.ts";

const SMALL_BYTES = 4096;
const BYTES_PER_ENTRY = 128;

/** What a worker cannot find out for itself about standard output and standard error. */
export type Terminals = readonly { readonly isTTY?: boolean; readonly columns?: number }[];

export type TerminalOutput = readonly [descriptor: number, text: string];

/** Whether these paths hold so little that checking them a second time, on a deeper stack, would be no loss. */
export function isSmall(paths: readonly string[]): boolean {
  let room = SMALL_BYTES;
  const fits = (path: string): boolean => {
    const stats = statSync(path);
    room -= stats.isFile() ? stats.size + BYTES_PER_ENTRY : BYTES_PER_ENTRY;
    if (room < 0) return false;
    return stats.isDirectory() ? readdirSync(path).every((name) => fits(join(path, name))) : stats.isFile();
  };
  try {
    // An open descriptor can be read only once.
    return paths.every((path) => inputDescriptorOf(path) === undefined && fits(path));
  } catch {
    return false;
  }
}

export async function runOnDeepStack(args: readonly string[]): Promise<number> {
  const { Worker } = await import("node:worker_threads");
  // Each thread compiles the checker for itself. With less inlining that takes half as long, and the code is as quick.
  (await import("node:v8")).setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  const terminals: Terminals = [process.stdout, process.stderr].map(({ isTTY, columns }) => ({
    isTTY,
    columns,
  }));
  const worker = new Worker(packagePath("dist", "command.worker.js"), {
    argv: [...args],
    workerData: terminals,
    resourceLimits: WORKER_LIMITS,
  });
  worker.on("message", ([descriptor, text]: TerminalOutput) => write(descriptor, text));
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
