import { COLOURED, PLAIN, type Paint } from "../report/terminal.ts";

/** Colour is for terminals, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
  if (FORCE_COLOR !== "") return FORCE_COLOR === "0" ? PLAIN : COLOURED;
  return NO_COLOR === "" && TERM !== "dumb" && stream.isTTY ? COLOURED : PLAIN;
}

export function print(text: string): void {
  process.stdout.write(text);
}

export function printError(text: string): void {
  process.stderr.write(text);
}
