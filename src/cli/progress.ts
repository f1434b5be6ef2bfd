// A line on the terminal that shows how far a long run has come.
import { onPulse } from "../kernel/index.ts";
import type { Progress } from "../node/jobs.ts";
import { printError, STDERR, terminalAt } from "../node/output.ts";
import { harmless } from "../report/terminal.ts";
import { widthOf } from "../syntax/width.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\u001B[K";

export class ProgressLine {
  readonly #start = Date.now();
  #due = this.#start + QUIET_MS;
  #isShown = false;
  #describe: (() => string) | undefined;

  constructor() {
    // One theorem can be the whole of a long run, so the line is kept up from inside the work.
    onPulse(() => this.#draw());
  }

  show({ started, scripts, file, done, total }: Progress): void {
    const files = scripts > 1 ? `file ${started} of ${scripts}, ` : "";
    this.say(() => `Checking ${files}declaration ${done + 1} of ${total}: ${harmless(file)}`);
  }

  say(describe: () => string): void {
    this.#describe = describe;
    this.#draw();
  }

  #draw(): void {
    const now = Date.now();
    if (now < this.#due || this.#describe === undefined) return;
    const terminal = process.env.TERM === "dumb" ? undefined : terminalAt(STDERR);
    this.#due = terminal === undefined ? Infinity : now + REDRAW_MS;
    if (terminal === undefined) return;
    const characters = Array.from(`[${Math.floor((now - this.#start) / 1000)} s] ${this.#describe()}`);
    // A line that wraps could not be erased.
    while (widthOf(characters.join("")) >= terminal.columns) characters.pop();
    printError(ERASE_LINE + characters.join(""));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) printError(ERASE_LINE);
    this.#isShown = false;
    this.#describe = undefined;
  }
}

export function withProgress<T>(activity: string, task: () => T): T {
  const line = new ProgressLine();
  line.say(() => activity);
  try {
    return task();
  } finally {
    line.clear();
  }
}
