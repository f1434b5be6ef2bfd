// Loads dist/program.js. Compiling it would be most of a short run, so V8's compiled form is kept beside it.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../node/package.ts";
import type * as Program from "./entries.ts";

const CHECKSUM_BYTES = 4;

type Wrapper = (
  module: { exports?: typeof Program },
  require: (id: string) => unknown,
  folder: string,
) => void;

/** Plain data, which a worker thread can be sent. */
export interface ProgramFiles {
  readonly source: Uint8Array;
  /** Absent if the cache is missing or unsound. Loading then only takes longer, as it does under another V8. */
  readonly compiled?: Uint8Array;
}

/** V8 trusts a cache blindly: it would crash on a damaged one, and run an old one for a new source of equal length. */
function checksum(source: Uint8Array, compiled: Uint8Array): Buffer {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const sum = Buffer.alloc(CHECKSUM_BYTES);
  sum.writeUInt32LE(crc32(compiled, crc32(source)));
  return sum;
}

export function readProgram(): ProgramFiles {
  const source = readFileSync(packagePath("dist", "program.js"));
  try {
    const cache = readFileSync(packagePath("dist", "program.cache"));
    const compiled = cache.subarray(0, -CHECKSUM_BYTES);
    return checksum(source, compiled).equals(cache.subarray(-CHECKSUM_BYTES))
      ? { source, compiled }
      : { source };
  } catch {
    return { source };
  }
}

/** `cache` gives the contents of a cache, with all that has been compiled so far. */
export function loadProgram({ source, compiled }: ProgramFiles = readProgram()): {
  readonly program: typeof Program;
  readonly cache: () => Buffer;
} {
  // The bundle is ASCII, and this is the quickest way to make it a string.
  const text = Buffer.from(source.buffer, source.byteOffset, source.length).toString("latin1");
  const script = new Script(text, { filename: "program.js", cachedData: compiled });
  const module = {} as { exports: typeof Program };
  (script.runInThisContext() as Wrapper)(module, (id) => process.getBuiltinModule(id), packagePath("dist"));
  return {
    program: module.exports,
    cache() {
      const saved = script.createCachedData();
      return Buffer.concat([saved, checksum(source, saved)]);
    },
  };
}
