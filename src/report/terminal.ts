// Text for a terminal: users' text stays text, and colour is added only on request.
import { codePointName, PLAIN_LINE } from "../syntax/code-point.ts";

export function byNumber(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => `<${codePointName(character)}>`);
}

/** Shows control and direction-changing characters, and line breaks too, by their numbers. */
export function harmless(text: string): string {
  if (PLAIN_LINE.test(text)) return text;
  return byNumber(
    text.replaceAll("\t", " "),
    /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu,
  );
}

/**
 * For prose and paths: only what a terminal acts on, or what reorders a line, is shown by its number. Tabs and line
 * breaks stay, and so do the joiners, marks and selectors that Persian, Hebrew, Indic scripts and emoji need.
 */
export function readable(text: string): string {
  if (PLAIN_LINE.test(text)) return text;
  return byNumber(text.replace(/\r\n?/g, "\n"), /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202E\u2066-\u2069]/gu);
}

/** A path on one line, such that it can be copied or clicked. */
export function shownPath(path: string): string {
  return readable(byNumber(path, /[\r\n]/g));
}

/** A goal or a note longer than this is cut short. `--format json` has all of it. */
const LONGEST_LINE = 4_000;

/** A harmless line of a bearable length. */
export function clipped(text: string): string {
  return harmless(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)} …` : text);
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

/** What shows some output. `columns` is its width, where that is known. */
export interface Screen {
  readonly colour: boolean;
  readonly columns?: number | undefined;
}

export type Paint = Screen & ((style: keyof typeof CODES, text: string) => string);

export function paintOn({ colour, columns }: Screen): Paint {
  const paint = (style: keyof typeof CODES, text: string): string =>
    colour ? `\u001B[${CODES[style]}m${text}\u001B[0m` : text;
  return Object.assign(paint, { colour, columns });
}

export const PLAIN = paintOn({ colour: false });
