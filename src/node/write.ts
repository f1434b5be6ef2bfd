// Output files are written whole or not at all.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import { FileError } from "../script/host.ts";
import { uninterrupted } from "./signals.ts";
import { asFileError, descriptorOf, writeAll } from "./system.ts";

/** The file at the end of a chain of symbolic links, whether or not it exists. */
function linkTarget(path: string): string {
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() !== true) return path;
  const target = readlinkSync(path);
  return linkTarget(isAbsolute(target) ? target : realpathSync.native(dirname(path)) + sep + target);
}

function inheritAccess(file: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(file, uid, gid);
  } catch {
    // Only the superuser may give a file away.
  }
  fchmodSync(file, mode & 0o777);
}

function replace(path: string, data: string | Uint8Array, old: Stats | undefined): void {
  // A rename needs no right to the file itself, and would overwrite one that is read-only.
  if (old !== undefined) accessSync(path, constants.W_OK);
  const name = `.nuproof-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const temporary = join(realpathSync.native(dirname(path)), name);
  const file = openSync(temporary, "wx");
  try {
    try {
      if (old !== undefined) inheritAccess(file, old);
      writeFileSync(file, data);
      if (old !== undefined) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/**
 * Replaces a file in one step, keeping its permissions and any symbolic link to it. A device or a pipe is
 * written to directly. Throws `FileError`, with the whole message: "cannot write …".
 */
export function writeWhole(path: string, data: string | Uint8Array): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would take a file that is open already from its owner.
    const descriptor = descriptorOf(path);
    if (descriptor !== undefined) writeAll(descriptor, data);
    else if (old?.isFile() === false) writeFileSync(path, data);
    else uninterrupted(() => replace(linkTarget(path), data, old));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const missing = code === "ENOENT" || code === "ENOTDIR";
    throw new FileError(
      `cannot write ${path}: ${missing ? "its folder does not exist" : asFileError(error).message}`,
    );
  }
}

/** Writes a file, and the folders above it, unless something has its name. Says whether it did. Throws `FileError`. */
export function writeNew(path: string, text: string): boolean {
  try {
    if (lstatSync(path, { throwIfNoEntry: false }) !== undefined) return false;
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isBlocked = code === "EEXIST" || code === "ENOTDIR";
    throw new FileError(
      `cannot write ${path}: ${isBlocked ? "a file stands in the place of its folder" : asFileError(error).message}`,
    );
  }
  writeWhole(path, text);
  return true;
}
