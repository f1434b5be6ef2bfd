import { eastAsianWidth } from "get-east-asian-width";
import { PLAIN_LINE } from "./code-point.ts";

/** The width where none is known, and that of formatted scripts. */
export const USUAL_WIDTH = 100;

/** How many cells of a terminal a line fills, if it has no control characters. */
export function widthOf(text: string): number {
  if (PLAIN_LINE.test(text)) return text.length;
  let width = 0;
  for (const character of text)
    width += /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
