// Loads dist/program.js. Compiling it would be much of a short run, so V8's compiled form is kept in dist/program.cache.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../node/package.ts";
import type * as Entries from "./entries.ts";

/** In shared memory, so that they cost nothing to send to a thread. */
export interface ProgramFiles {
  readonly source: Uint8Array;
  /** Absent if the cache is missing, or is not for this source and this Node. Loading then only takes longer. */
  readonly compiled: Uint8Array | undefined;
}

export interface Program {
  readonly entries: typeof Entries;
  readonly script: Script;
}

type Bundle = (module: object, require: (id: string) => unknown, folder: string) => void;

function readShared(name: string): Buffer {
  const file = openSync(packagePath("dist", name), "r");
  try {
    const bytes = Buffer.from(new SharedArrayBuffer(fstatSync(file).size));
    for (let at = 0, got; (got = readSync(file, bytes, at, bytes.length - at, at)) > 0;) at += got;
    return bytes;
  } finally {
    closeSync(file);
  }
}

/**
 * The first line of a cache. V8 itself checks too little: it crashes on a cache that is damaged or comes from another
 * build of Node with the same V8, and runs an old one for a new source of equal length.
 */
export function stampFor(source: Uint8Array, compiled: Uint8Array): string {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const { versions, platform, arch, config, execPath } = process;
  const build = [crc32(JSON.stringify(config)), statSync(execPath).size];
  return `${JSON.stringify({ versions, platform, arch, build, source: crc32(source), compiled: crc32(compiled) })}\n`;
}

function readCompiled(source: Uint8Array): Uint8Array | undefined {
  try {
    const cache = readShared("program.cache");
    const start = cache.indexOf("\n") + 1;
    const compiled = cache.subarray(start);
    return cache.toString("utf8", 0, start) === stampFor(source, compiled) ? compiled : undefined;
  } catch {
    return undefined;
  }
}

export function readProgram(): ProgramFiles {
  const source = readShared("program.js");
  return { source, compiled: readCompiled(source) };
}

export function loadProgram({ source, compiled }: ProgramFiles = readProgram()): Program {
  const filename = packagePath("dist", "program.js");
  // The bundle is ASCII, and this is the quickest way to make it a string.
  const text = Buffer.from(source.buffer).toString("latin1");
  const module: { exports?: typeof Entries } = {};
  try {
    const script = new Script(text, { filename, cachedData: compiled });
    (script.runInThisContext() as Bundle)(module, (id) => process.getBuiltinModule(id), packagePath("dist"));
    return { entries: module.exports as typeof Entries, script };
  } catch (cause) {
    throw new Error(`${filename} is damaged`, { cause });
  }
}
