// Loads dist/program.js. Each of its lines is a piece, and a thread compiles only the pieces that it needs.
// Even that would be most of a short run, so V8's compiled form of them is kept in dist/program.cache.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../node/package.ts";

/** The pieces at which loading begins, which export what `main-thread.ts` and `entries.ts` do. */
export const PIECES = { mainThread: 0, entries: 1 } as const;

/** The size of a number in the cache. It holds each piece after its length, and then a checksum. */
const NUMBER_BYTES = 4;

type Piece = (load: (index: number) => unknown, require: (id: string) => unknown, folder: string) => unknown;

/** A file, and where each piece starts and ends in it. */
interface Cut {
  readonly bytes: Uint8Array;
  readonly bounds: readonly number[];
}

/** Plain data, which a worker thread can be sent. */
export interface ProgramFiles {
  readonly folder: string;
  readonly source: Cut;
  /** Absent if the cache is missing or unsound. Loading then only takes longer, as it does under another V8. */
  readonly compiled: Cut | undefined;
}

function pieceOf({ bytes, bounds }: Cut, index: number): Buffer {
  const [start = 0, end = 0] = bounds.slice(2 * index, 2 * index + 2);
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

function stored(value: number): Buffer {
  const bytes = Buffer.alloc(NUMBER_BYTES);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** V8 trusts a cache blindly: it would crash on a damaged one, and run an old one for a new source of equal length. */
function checksum(source: Uint8Array, compiled: Uint8Array): Buffer {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  return stored(crc32(compiled, crc32(source)));
}

function readCompiled(path: string, source: Uint8Array): Cut | undefined {
  try {
    const cache = readFileSync(path);
    const bytes = cache.subarray(0, -NUMBER_BYTES);
    if (!checksum(source, bytes).equals(cache.subarray(-NUMBER_BYTES))) return undefined;
    const bounds = [];
    for (let at = 0; at < bytes.length;)
      bounds.push(at + NUMBER_BYTES, (at += NUMBER_BYTES + bytes.readUInt32LE(at)));
    return { bytes, bounds };
  } catch {
    return undefined;
  }
}

function readProgram(): ProgramFiles {
  const folder = packagePath("dist");
  const bytes = readFileSync(`${folder}/program.js`);
  const bounds = [];
  for (let at = 0, end; (end = bytes.indexOf(0x0a, at)) >= 0; at = end + 1) bounds.push(at, end);
  return { folder, source: { bytes, bounds }, compiled: readCompiled(`${folder}/program.cache`, bytes) };
}

export class Program {
  readonly files: ProgramFiles;
  readonly #loaded: { readonly script: Script; readonly exports: unknown }[] = [];

  constructor(files: ProgramFiles = readProgram()) {
    this.files = files;
  }

  /** What a piece exports. It runs once, after the pieces that it imports. */
  readonly load = (index: number): unknown => (this.#loaded[index] ??= this.#run(index)).exports;

  /** For the build: the contents of a cache, with all that has been compiled so far. */
  cache(): Buffer {
    const pieces = Array.from(
      this.#loaded,
      (piece?: { readonly script: Script }) => piece?.script.createCachedData() ?? Buffer.of(),
    );
    const bytes = Buffer.concat(pieces.flatMap((piece) => [stored(piece.length), piece]));
    return Buffer.concat([bytes, checksum(this.files.source.bytes, bytes)]);
  }

  #run(index: number): { readonly script: Script; readonly exports: unknown } {
    const { folder, source, compiled } = this.files;
    // The bundle is ASCII, and this is the quickest way to make it a string.
    const text = pieceOf(source, index).toString("latin1");
    if (text === "") throw new Error(`${folder}/program.js is cut short`);
    const cached = compiled && pieceOf(compiled, index);
    const cachedData = cached?.length === 0 ? undefined : cached;
    const script = new Script(text, { filename: "program.js", lineOffset: index, cachedData });
    const piece = script.runInThisContext() as Piece;
    return { script, exports: piece(this.load, (id) => process.getBuiltinModule(id), folder) };
  }
}
