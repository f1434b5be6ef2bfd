// What the command's thread needs of the main thread.
import { isMainThread } from "node:worker_threads";
import type { Output } from "../node/output.ts";

/** The width of each output that is a terminal. */
export type Terminals = Readonly<Record<Output, number | undefined>>;

export type TerminalOutput = readonly [output: Output, text: string];

/** The exit code by which the thread hands its command back. */
export const NEEDS_MAIN_THREAD = 100;

/** Only the main thread can read a keyboard or hear a signal, so a command that must starts again there. */
export function moveToMainThread(): void {
  if (!isMainThread) process.exit(NEEDS_MAIN_THREAD);
}
