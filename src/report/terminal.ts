// Text for a terminal: users' text stays text, and colour is added only on request.
import { eastAsianWidth } from "get-east-asian-width";
import { codePointName } from "../syntax/code-point.ts";

/** Shows control and direction-changing characters, and line breaks too, by their numbers. */
export function harmless(text: string): string {
  if (/^[ -~λν→⊢≡≈≉←…]*$/.test(text)) return text;
  return text
    .replaceAll("\t", " ")
    .replace(
      /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu,
      (character) => `<${codePointName(character)}>`,
    );
}

/** A goal or a note longer than this is cut short. `--format json` has all of it. */
const LONGEST_LINE = 4_000;

/** A harmless line of a bearable length. */
export function clipped(text: string): string {
  return harmless(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)} …` : text);
}

/** How many cells of a terminal a harmless text fills. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

export const PLAIN: Paint = (_style, text) => text;
export const COLOURED: Paint = (style, text) => `\u001B[${CODES[style]}m${text}\u001B[0m`;
