// Standard output and standard error. Writes are synchronous, so that no way of ending cuts them short.
import { fstatSync } from "node:fs";
import { paintOn, type Paint, type Screen } from "../report/terminal.ts";
import { EXIT } from "./exit-codes.ts";
import { asFileError, writeAll } from "./system.ts";

export const STDOUT = 1;
export const STDERR = 2;

export type Output = typeof STDOUT | typeof STDERR;

export interface Terminal {
  readonly columns: number;
  /** Text for a terminal goes through the main thread's stream, which knows how Windows wants it encoded. */
  write(text: string): void;
}

const USUAL_COLUMNS = 80;

/** Setting up one of Node's streams is a visible part of start-up, so only a device gets one. */
function ownTerminal(output: Output): Terminal | undefined {
  if (!fstatSync(output).isCharacterDevice()) return undefined;
  const stream = output === STDOUT ? process.stdout : process.stderr;
  if (!stream.isTTY) return undefined;
  return { columns: stream.columns || USUAL_COLUMNS, write: (text) => void stream.write(text) };
}

let findTerminal = ownTerminal;

/** The terminal that shows an output, if one does. */
export function terminalAt(output: Output): Terminal | undefined {
  return findTerminal(output);
}

/** For a worker thread, which cannot reach the terminals by itself. */
export function useTerminals(find: typeof terminalAt): void {
  findTerminal = find;
}

/** Colour is for terminals, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
function hasColour(output: Output): boolean {
  const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
  if (FORCE_COLOR !== "") return !/^(?:0|false|no|off|never|none)$/i.test(FORCE_COLOR.trim());
  return NO_COLOR === "" && TERM !== "dumb" && terminalAt(output) !== undefined;
}

/** The width is that of the terminal, or else `COLUMNS`. */
export function screenOf(output: Output): Screen {
  const { COLUMNS = "" } = process.env;
  const stated = /^[1-9]\d{0,5}$/.test(COLUMNS) ? Number(COLUMNS) : undefined;
  return { colour: hasColour(output), columns: terminalAt(output)?.columns ?? stated };
}

export function paintFor(output: Output): Paint {
  return paintOn(screenOf(output));
}

/** Ends quietly if the error says that nobody reads the output any more. */
export function exitIfUnread(error: unknown): void {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === "EPIPE" || code === "ECONNRESET") process.exit(EXIT.closedPipe);
}

function write(output: Output, text: string, encoded?: Uint8Array): void {
  const terminal = terminalAt(output);
  if (terminal === undefined) writeAll(output, encoded ?? text);
  else terminal.write(text);
}

/** A file or a pipe gets `encoded`, where the text is not to be plain UTF-8. */
export function print(text: string, encoded?: Uint8Array): void {
  try {
    write(STDOUT, text, encoded);
  } catch (error) {
    exitIfUnread(error);
    printError(`nuproof: cannot write the output: ${asFileError(error).message}\n`);
    process.exit(EXIT.usage);
  }
}

export function printError(text: string): void {
  try {
    write(STDERR, text);
  } catch {
    // There is nowhere left to say so, and the exit code still tells the result.
  }
}
