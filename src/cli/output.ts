// Standard output and standard error. Writes are synchronous, so that no way of ending cuts them short.
import { fstatSync } from "node:fs";
import { asFileError, writeAll } from "../node/system.ts";
import { COLOURED, PLAIN, type Paint } from "../report/terminal.ts";
import { EXIT } from "./command.ts";

const [STDOUT, STDERR] = [1, 2];

/** What a shell reports for a process that a closed pipe has ended. */
const EXIT_CLOSED_PIPE = 141;

/** Colour is for terminals, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function paintFor(stream: { readonly isTTY: boolean }): Paint {
  const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
  if (FORCE_COLOR !== "") return FORCE_COLOR === "0" ? PLAIN : COLOURED;
  return NO_COLOR === "" && TERM !== "dumb" && stream.isTTY ? COLOURED : PLAIN;
}

/** Setting up one of Node's streams is a visible part of start-up, so only a terminal gets one. */
function streamAt(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && streamAt(descriptor).isTTY;
}

/** Text for a terminal goes through the main thread's stream, which knows how Windows wants it encoded. */
let writeToTerminal = (descriptor: number, text: string): void => void streamAt(descriptor).write(text);

export function sendTerminalOutputTo(receiver: typeof writeToTerminal): void {
  writeToTerminal = receiver;
}

export function paintForOutput(): Paint {
  return paintFor({ isTTY: isTerminal(STDOUT) });
}

/** Ends quietly if the error says that nobody reads the output any more. */
export function exitIfUnread(error: unknown): void {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === "EPIPE" || code === "ECONNRESET") process.exit(EXIT_CLOSED_PIPE);
}

export function write(descriptor: number, text: string): void {
  (isTerminal(descriptor) ? writeToTerminal : writeAll)(descriptor, text);
}

export function print(text: string): void {
  try {
    write(STDOUT, text);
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
