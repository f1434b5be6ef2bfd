// From bytes as people save them to text.
import type { FileText } from "../script/host.ts";
import { Problem } from "../syntax/problem.ts";

const REPLACEMENT = "\uFFFD";
const SAVE_AS_UTF8 = "Save the file as UTF-8.";

interface Encoding {
  /** Bytes in a code unit. */
  readonly width: 1 | 2 | 4;
  readonly bigEndian: boolean;
}

const MARKS: readonly (readonly [string, Encoding])[] = [
  ["efbbbf", { width: 1, bigEndian: false }],
  ["fffe0000", { width: 4, bigEndian: false }],
  ["0000feff", { width: 4, bigEndian: true }],
  ["fffe", { width: 2, bigEndian: false }],
  ["feff", { width: 2, bigEndian: true }],
];

/** Without a mark, UTF-16 shows by its spaces, line ends and ASCII letters: each has a zero on the same side. */
function unmarkedEncoding(bytes: Buffer): Encoding {
  const sample = bytes.subarray(0, 4096);
  let [little, big] = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 1 && sample[at - 1] !== 0) little++;
    else if (at % 2 === 0 && sample[at + 1] !== 0) big++;
  }
  const isWide = Math.abs(little - big) > sample.length / 100 + 1;
  return { width: isWide ? 2 : 1, bigEndian: big > little };
}

function faulty(text: string, start: number, message: string, ...notes: readonly string[]): FileText {
  const at = { start, end: Math.min(start + 1, text.length) };
  return { text, problem: new Problem("encoding", message, at, { notes }) };
}

/** What a byte stands for in the code pages that scripts are most often saved in. */
function legacyReadings(byte: number): string[] {
  const readings = ["Windows-1252", "Windows-1253", "Windows-1251"].flatMap((name) => {
    try {
      const character = new TextDecoder(name).decode(Uint8Array.of(byte));
      return /[\p{C}\p{Z}\uFFFD]/u.test(character) ? [] : [`\`${character}\` in ${name}`];
    } catch {
      // Node may be built without these tables.
      return [];
    }
  });
  return readings.length > 0 ? [`The byte is ${readings.join(", ")}.`] : [];
}

function fromUtf8(bytes: Buffer): FileText {
  const text = bytes.toString("utf8");
  let [from, offset] = [0, 0];
  for (let at = text.indexOf(REPLACEMENT); at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
    offset += Buffer.byteLength(text.slice(from, at));
    from = at;
    // The file may hold the replacement character itself, properly encoded.
    if (bytes.toString("hex", offset, offset + 3) === "efbfbd") continue;
    const byte = bytes.readUInt8(offset);
    return faulty(
      text,
      at,
      `the byte 0x${byte.toString(16).toUpperCase()} is not UTF-8: this file seems to be in a legacy encoding`,
      ...legacyReadings(byte),
      SAVE_AS_UTF8,
    );
  }
  return { text };
}

function fromUtf32(units: Buffer): string {
  let text = "";
  for (let at = 0; at < units.length; at += 4096) {
    const length = Math.min(4096, units.length - at) / 4;
    const points = Array.from({ length }, (_, index) => units.readUInt32LE(at + 4 * index));
    text += String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xd800 : point)));
  }
  return text;
}

function fromWide(bytes: Buffer, { width, bigEndian }: Encoding): FileText {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % width)));
  if (bigEndian) units[width === 2 ? "swap16" : "swap32"]();
  const text = width === 2 ? units.toString("utf16le") : fromUtf32(units);
  const unpaired = text.search(/\p{Cs}/u);
  if (unpaired < 0 && units.length === bytes.length) return { text };
  return faulty(
    text.replace(/\p{Cs}/gu, REPLACEMENT),
    unpaired < 0 ? text.length : unpaired,
    `this file is in UTF-${8 * width}, and has only part of a character here`,
    `It may have been cut short, or joined to text in another encoding. ${SAVE_AS_UTF8}`,
  );
}

/** The byte-order mark, in hexadecimal, and the encoding. */
function encodingOf(bytes: Buffer): readonly [string, Encoding] {
  const head = bytes.toString("hex", 0, 4);
  return MARKS.find(([hex]) => head.startsWith(hex)) ?? ["", unmarkedEncoding(bytes)];
}

/** A text in the encoding of `original`, with the same byte-order mark. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const [mark, { width, bigEndian }] = encodingOf(Buffer.from(original.subarray(0, 4096)));
  let units = Buffer.from(text, width === 1 ? "utf8" : "utf16le");
  if (width === 4) {
    const points = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    units = Buffer.alloc(4 * points.length);
    points.forEach((point, index) => units.writeUInt32LE(point, 4 * index));
  }
  if (bigEndian && width > 1) units[width === 2 ? "swap16" : "swap32"]();
  return Buffer.concat([Buffer.from(mark, "hex"), units]);
}

/**
 * Reads UTF-8, UTF-16 and marked UTF-32, and drops the byte-order mark. Anything else gives a problem at the
 * first bad byte, and U+FFFD in the text for each: a guess at the code page could change a statement.
 */
export function decode(data: Uint8Array): FileText {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const [mark, encoding] = encodingOf(bytes);
  const body = bytes.subarray(mark.length / 2);
  return encoding.width === 1 ? fromUtf8(body) : fromWide(body, encoding);
}
