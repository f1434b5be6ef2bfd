// A line on the terminal that shows how far a long run has come.
import type { Progress } from "../node/jobs.ts";
import { harmless, widthOf } from "../report/terminal.ts";
import { printError } from "./output.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\u001B[K";

export class ProgressLine {
  #due = Date.now() + QUIET_MS;
  #isShown = false;

  show({ started, scripts, file, done, total }: Progress): void {
    if (Date.now() < this.#due) return;
    const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
    this.#due = isTerminal ? Date.now() + REDRAW_MS : Infinity;
    if (!isTerminal) return;
    const files = scripts > 1 ? `file ${started} of ${scripts}, ` : "";
    const characters = Array.from(`Checking ${files}declaration ${done + 1} of ${total}: ${harmless(file)}`);
    // A line that wraps could not be erased.
    while (widthOf(characters.join("")) >= (process.stderr.columns || 80)) characters.pop();
    printError(ERASE_LINE + characters.join(""));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) printError(ERASE_LINE);
    this.#isShown = false;
  }
}
