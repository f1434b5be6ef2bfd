import { homedir } from "node:os";

/** A path as typed after a command: perhaps in quotes, and perhaps from the home folder. */
export function pathIn(argument: string): string {
  return argument.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=[/\\])/, () => homedir());
}
