// Output files are written whole or not at all.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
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

/** Says whether that could be done. */
function inheritAccess(file: number, { uid, gid, mode }: Stats): boolean {
  try {
    fchownSync(file, uid, gid);
  } catch {
    // Only the superuser may give a file away.
  }
  const now = fstatSync(file);
  if (now.uid !== uid || now.gid !== gid) return false;
  fchmodSync(file, mode & 0o777);
  return true;
}

function fill(path: string, data: string | Uint8Array): void {
  const file = openSync(path, constants.O_WRONLY);
  try {
    writeFileSync(file, data);
    // Only now, so that the old text keeps its room on the disk.
    ftruncateSync(file, Buffer.byteLength(data));
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Writes into the file itself, and puts the old text back if that fails. `copy` stays until the file is whole. */
function overwrite(path: string, data: string | Uint8Array, before: Uint8Array, copy: string): void {
  try {
    fill(path, data);
  } catch (error) {
    try {
      fill(path, before);
    } catch (cause) {
      throw new Error(`${asFileError(error).message}; the whole text is in ${copy}`, { cause });
    }
    rmSync(copy);
    throw error;
  }
  rmSync(copy);
}

function ensureUnchanged(path: string, original: Uint8Array): void {
  if (!existsSync(path) || !readFileSync(path).equals(original))
    throw new Error("it was changed in the meantime, and is left as it is; run the command again");
}

/** A copy is written first, and takes the file's place unless that would lose its owner, or split what is edited. */
function replace(
  path: string,
  data: string | Uint8Array,
  old: Stats | undefined,
  original?: Uint8Array,
): void {
  // A rename needs no right to the file itself, and would overwrite one that is read-only.
  if (old !== undefined) accessSync(path, constants.W_OK);
  const name = `.nuproof-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const temporary = join(realpathSync.native(dirname(path)), name);
  const file = openSync(temporary, "wx", old === undefined ? 0o666 : 0o600);
  let before: Uint8Array;
  try {
    let isAlike: boolean;
    try {
      isAlike = old === undefined || inheritAccess(file, old);
      writeFileSync(file, data);
      if (old !== undefined) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    // As late as can be, since nothing stops an editor from saving.
    if (original !== undefined) ensureUnchanged(path, original);
    const hasOtherLinks = original !== undefined && old !== undefined && old.nlink > 1;
    if (isAlike && !hasOtherLinks) {
      renameSync(temporary, path);
      return;
    }
    before = original ?? readFileSync(path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
  overwrite(path, data, before, temporary);
}

/**
 * Replaces a file, keeping its permissions, its owner, its group and any symbolic link to it. A device or a pipe is
 * written to directly. If `data` is an edit of the `original` bytes, it reaches every hard link, and a file that no
 * longer holds those is left. Throws `FileError`, with the whole message: "cannot write …".
 */
export function writeWhole(path: string, data: string | Uint8Array, original?: Uint8Array): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would take a file that is open already from its owner.
    const descriptor = descriptorOf(path);
    if (descriptor !== undefined) writeAll(descriptor, data);
    else if (old?.isFile() === false) writeFileSync(path, data);
    else uninterrupted(() => replace(linkTarget(path), data, old, original));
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
