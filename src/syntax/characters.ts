// Characters that do not belong where they stand, and what to tell the person who typed or pasted them.
import { Problem } from "./problem.ts";

/** Characters that reorder a line, or end it in some editors only, so that code could pass for comment. */
// eslint-disable-next-line no-control-regex
export const MISLEADING = /[\u202A-\u202E\u2066-\u2069\u2028\u2029\u0085\u000B\u000C\u001B\u0008]/u;

const ADVICE: readonly (readonly [RegExp, string, string])[] = [
  [
    /[\u202A-\u202E\u2066-\u2069\u200E\u200F\u061C]/u,
    "direction-changing character",
    "It can make a statement read as another. Delete it.",
  ],
  [
    /[\u2028\u2029\u0085\v\f]/u,
    "unusual line break",
    "Editors disagree on whether it ends a line. Use an ordinary line break.",
  ],
  [
    /[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}]/u,
    "invisible character",
    "It can make a statement read as another. Delete it.",
  ],
  [/[“”„«»]/u, "curly quote", 'Use the straight quote `"`.'],
  [/[‘’′`´]/u, "curly quote or prime", "Use the straight quote `'`."],
  [/[–—−]/u, "dash", "Use plain hyphens: `--` starts a comment, and `->` is an arrow."],
  [
    /\uFFFD/u,
    "replacement character",
    "The text was damaged by a wrong encoding. Type the symbol again, and save as UTF-8.",
  ],
  [
    /\p{M}/u,
    "combining mark",
    "It changes how the symbol before it reads. Delete it; the only negated relation is `≉`, or `!~`.",
  ],
  [/[≠≢≄≇]/u, "symbol", "To say that two terms can be told apart, write `≉` or `!~`."],
  [/[≃≅∼]/u, "symbol", "The relations are `≡` (`==`), `≈` (`~~`), `≉` (`!~`) and `~[…]`."],
];

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

export function strayCharacter(text: string, start: number): Problem {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const [, what = "character", advice = "Delete it, or move it into a comment."] =
    ADVICE.find(([pattern]) => pattern.test(character)) ?? [];
  const visible = /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character) && !what.startsWith("invisible");
  const shown = visible ? `\`${character}\` (${codePointName(character)})` : codePointName(character);
  const at = { start, end: start + character.length };
  return new Problem("stray-character", `unexpected ${what} ${shown}`, at, { notes: [advice] });
}
