// The file that `-o` names, where `-` is standard output.
import { fstatSync, statSync, type BigIntStats } from "node:fs";
import { print, STDOUT } from "../node/output.ts";
import { readStart } from "../node/read.ts";
import { descriptorOf } from "../node/system.ts";
import { writeWhole } from "../node/write.ts";
import { FileError } from "../script/host.ts";
import { UsageError } from "./command.ts";

/** Reading or writing the file says why, if it cannot be looked at. */
export function lookAt(file: string | number): BigIntStats | undefined {
  try {
    // A file's number on NTFS has more bits than a `number` holds.
    return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isSameFile(one: string, other: string | number): boolean {
  const [first, second] = [lookAt(one), lookAt(other)];
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

export function isStandardOutput(output: string): boolean {
  return output === "-" || isSameFile(output, STDOUT);
}

/** Throws `UsageError` unless the file is missing, empty or of this kind, as `isOfKind` tells from its start. */
export function ensureReplaceable(output: string, kind: string, isOfKind: (start: string) => boolean): void {
  if (output === "-" || descriptorOf(output) !== undefined || lookAt(output)?.isFile() !== true) return;
  let start: string;
  try {
    start = readStart(output).trimStart();
  } catch (error) {
    throw error instanceof FileError ? new FileError(`cannot write ${output}: ${error.message}`) : error;
  }
  if (start !== "" && !isOfKind(start))
    throw new UsageError(
      `this would overwrite ${output}, which is not ${kind}; choose another name, or remove it`,
    );
}

export function writeOutput(output: string, text: string): void {
  if (output === "-") print(text);
  else writeWhole(output, text);
}
