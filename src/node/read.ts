// Reading bytes within a limit, and without waiting on something that may never end.
import { closeSync, constants, fstatSync, openSync, readSync, statSync, type Stats } from "node:fs";
import { FileError, type FileText } from "../script/host.ts";
import { Problem } from "../syntax/problem.ts";
import { decode } from "./decode.ts";
import { asFileError, whenReady } from "./system.ts";

const MIB = 1 << 20;
export const MAX_SCRIPT_BYTES = 64 * MIB;

/** Throws `FileError` for a pipe or a device, which may never end. */
export function ensureRegular(stats: Stats): void {
  if (stats.isFile()) return;
  const kind = stats.isFIFO() ? "named pipe" : stats.isSocket() ? "socket" : "device";
  throw new FileError(stats.isDirectory() ? "it is a folder" : `it is a ${kind}, not a regular file`);
}

function readToEnd(descriptor: number, limit: number): Buffer | undefined {
  const { size } = fstatSync(descriptor);
  if (size > limit) return undefined;
  let [buffer, length] = [Buffer.allocUnsafe(size + 1024), 0];
  for (;;) {
    const got = whenReady(() => readSync(descriptor, buffer, length, buffer.length - length, null));
    if (got === 0) return buffer.subarray(0, length);
    if ((length += got) > limit) return undefined;
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, limit + 1));
  }
}

/** A regular file or an open descriptor, or `undefined` if it has more than `limit` bytes. Throws `FileError`. */
export function readBytes(file: string | number, limit: number): Buffer | undefined {
  try {
    if (typeof file === "number") return readToEnd(file, limit);
    ensureRegular(statSync(file));
    const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      return readToEnd(descriptor, limit);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw asFileError(error);
  }
}

/** The first kilobyte of a regular file as text, by which to tell its kind. Throws `FileError`. */
export function readStart(path: string): string {
  try {
    const [descriptor, bytes] = [openSync(path, "r"), Buffer.alloc(1024)];
    try {
      return decode(bytes.subarray(0, readSync(descriptor, bytes))).text;
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw asFileError(error);
  }
}

/** The text of a script, from the bytes that `readBytes` gave under `MAX_SCRIPT_BYTES`. */
export function scriptText(bytes: Uint8Array | undefined): FileText {
  if (bytes !== undefined) return decode(bytes);
  const message = `this file is larger than the limit of ${MAX_SCRIPT_BYTES / MIB} MiB`;
  const notes = ["Nothing in it was checked. Split it into files that import each other."];
  return { text: "", problem: new Problem("limit", message, { start: 0, end: 0 }, { notes }) };
}

/** The text of a regular file, or of a descriptor such as 0 for standard input. Throws `FileError`. */
export function readText(file: string | number): FileText {
  return scriptText(readBytes(file, MAX_SCRIPT_BYTES));
}
