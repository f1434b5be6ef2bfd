// Where lines come from: a terminal, with editing, history and completion, or a pipe.
import { createInterface, type Interface } from "node:readline";
import { printError } from "../node/output.ts";
import { HISTORY_SIZE, readHistory, recordLine } from "./history.ts";

export const END = Symbol("end of input");
export const CANCELLED = Symbol("Ctrl-C");

export type Line = string | typeof END | typeof CANCELLED;

export interface Input {
  /** Whether there is someone to ask. */
  readonly isInteractive: boolean;
  /** The oldest comes first. */
  readonly history: readonly string[];
  /** An answer to a question is no part of the history. */
  read(prompt: string, isAnswer?: boolean): Promise<Line>;
  close(): void;
}

export interface Hooks {
  /** Ctrl-C while no line is being read. */
  readonly interrupt: () => void;
  /** The candidates for the text before the cursor, and the end of that text which they replace. */
  readonly complete: (before: string) => Promise<[string[], string]>;
}

export function pipedInput({ interrupt }: Hooks): Input {
  const reader = createInterface({ input: process.stdin, crlfDelay: Infinity, terminal: false });
  const lines = reader[Symbol.asyncIterator]();
  process.on("SIGINT", interrupt);
  return {
    isInteractive: false,
    history: [],
    async read() {
      const next = await lines.next();
      return next.done === true ? END : next.value.replace(/^\uFEFF/, "");
    },
    close() {
      reader.close();
      process.stdin.destroy();
    },
  };
}

export class TerminalInput implements Input {
  readonly isInteractive = true;
  readonly history = readHistory();
  readonly #hooks: Hooks;
  #editor: Interface | undefined;
  /** Lines that were pasted, or typed while something ran. */
  readonly #waiting: Line[] = [];
  #deliver: ((line: Line) => void) | undefined;
  #isAnswer = false;
  #keepsHistory = true;

  constructor(hooks: Hooks) {
    this.#hooks = hooks;
    process.on("SIGINT", () => this.#cancel());
  }

  async read(prompt: string, isAnswer: boolean = false): Promise<Line> {
    // What was typed before a question was shown is no answer to it.
    const ready = isAnswer ? undefined : this.#waiting.shift();
    if (ready !== undefined) return ready;
    if (process.stdin.readableEnded || process.stdin.destroyed) return END;
    this.#isAnswer = isAnswer;
    // Ctrl-D closes the line editor, and yet the user may choose to stay.
    const editor = (this.#editor ??= this.#open());
    editor.setPrompt(prompt);
    editor.prompt(editor.line !== "");
    return new Promise((resolve) => (this.#deliver = resolve));
  }

  close(): void {
    this.#editor?.removeAllListeners("close").close();
  }

  #open(): Interface {
    const editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: this.history.toReversed(),
      historySize: HISTORY_SIZE,
      completer: (before: string, done: (error: null, result: [string[], string]) => void) => {
        if (this.#deliver === undefined || this.#isAnswer) done(null, [[], before]);
        else void this.#hooks.complete(before).then((result) => done(null, result));
      },
    });
    editor.on("history", (lines) => {
      if (this.#isAnswer) lines.splice(0, Infinity, ...this.history.toReversed());
    });
    editor.on("line", (line) => {
      if (!this.#isAnswer) this.#remember(line);
      this.#give(line);
    });
    editor.on("SIGINT", () => this.#cancel());
    editor.on("SIGCONT", () => editor.prompt(true));
    editor.on("close", () => {
      this.#editor = undefined;
      if (this.#deliver !== undefined) process.stdout.write("\n");
      this.#give(END);
    });
    return editor;
  }

  #remember(line: string): void {
    if (line.trim() === "" || line === this.history.at(-1)) return;
    this.history.push(line);
    if (!this.#keepsHistory || recordLine(line)) return;
    this.#keepsHistory = false;
    printError("The history cannot be written, so it will last only for this run.\n");
  }

  #give(line: Line): void {
    const deliver = this.#deliver;
    this.#deliver = undefined;
    this.#isAnswer = false;
    this.#editor?.setPrompt("");
    if (deliver === undefined) this.#waiting.push(line);
    else deliver(line);
  }

  #cancel(): void {
    const editor = this.#editor;
    this.#waiting.length = 0;
    if (this.#deliver === undefined || editor === undefined) {
      this.#hooks.interrupt();
      return;
    }
    // The line stays on the screen, and Ctrl-Y brings it back.
    const typed = editor.line;
    editor.write(null, { ctrl: true, name: "e" });
    if (typed !== "") editor.write(null, { ctrl: true, name: "u" });
    process.stdout.write(`${typed}^C\n`);
    this.#give(CANCELLED);
  }
}
