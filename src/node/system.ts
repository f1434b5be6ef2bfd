// Open descriptors, and what the system's errors mean to a user.
import { existsSync, writeSync } from "node:fs";
import { FileError } from "../script/host.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  ERR_INVALID_ARG_VALUE: "there is no such file",
  EBADF: "it is not open",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Node reads the bytes of a name that are not UTF-8 as U+FFFD, and so can no longer find its file. */
export function isGarbledName(path: string): boolean {
  return path.includes("\uFFFD") && !existsSync(path);
}

export const GARBLED_NAME =
  "its name, or that of a folder above it, is in a legacy encoding such as Latin-1; rename it in UTF-8";

export function asFileError(error: unknown): FileError {
  const { code = "", message, path = "" } = error as NodeJS.ErrnoException;
  return new FileError(code === "ENOENT" && isGarbledName(path) ? GARBLED_NAME : (REASONS[code] ?? message));
}

/** Runs a read or a write, and waits for a pipe that another process has made non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === "EOF" && syscall === "read") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(descriptor, bytes, at));
}

/** The open file that a path such as /dev/stdin, or the shell's `<(…)`, stands for. */
export function descriptorOf(path: string): number | undefined {
  const standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].indexOf(path);
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,6})$/.exec(path)?.[1];
  return standard >= 0 ? standard : number === undefined ? undefined : Number(number);
}

/** As `descriptorOf`, with `-` for standard input. */
export function inputDescriptorOf(path: string): number | undefined {
  return path === "-" ? 0 : descriptorOf(path);
}
