// Characters that do not belong where they stand, and what to tell the person who typed or pasted them.
import { codePointName } from "./code-point.ts";
import { Problem } from "./problem.ts";

/** Characters that reorder a line, or end it in some editors only, so that code could pass for comment. */
// eslint-disable-next-line no-control-regex
export const MISLEADING = /[\u202A-\u202E\u2066-\u2069\u2028\u2029\u0085\u000B\u000C\u001B\u0008]/u;

/** Not for a path. Joiners and variation selectors are left out: Persian, Indic scripts and emoji need them. */
export function firstInvisible(text: string): number {
  if (/^[ -~]*$/.test(text)) return -1;
  return text.search(
    /(?![\u200C\u200D]|\p{Variation_Selector})[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\u2028\u2029]/u,
  );
}

/** `λ`, `ν`, or the start of an arrow, a relation or a byte-order mark, in UTF-8 that was read as Windows-1252. */
const GARBLED = /Î[»½]|â[†‰Š\u0086\u0089\u008A]|ï»/;

/** A function, since Unicode classes are slow to make. */
const adviceByPattern = (): readonly (readonly [RegExp, string, string])[] => [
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
    // eslint-disable-next-line no-control-regex
    /\u001B/u,
    "terminal escape code",
    "The text was copied with its colours. Delete the code, up to the `m`.",
  ],
  [
    /\0/u,
    "null character",
    "The file may not be text, or may be UTF-32 with no byte-order mark. Save it as UTF-8.",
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
  [
    /\?/u,
    "character",
    "If a symbol stood here, it was lost by saving in a legacy encoding. Type it again, and save as UTF-8.",
  ],
  [/[\uFF01-\uFF5E。]/u, "full-width character", "Switch the input method, and type the ASCII character."],
  [/[⟶⇒↦➔]/u, "arrow", "The arrow of types is `→` or `->`, and a function is written `λx:ν. x`."],
  [/[≠≢≄≇]/u, "symbol", "To say that two terms differ, write `≉` (`!~`), or in λανδ `≢` (`!=`)."],
  [/[≃≅∼]/u, "symbol", "The relations are `≡` (`==`), `≈` (`~~`), `≉` (`!~`) and `~[…]`."],
];

/** `habit` is better advice, from what stands around it. It does not count for a character that cannot be seen. */
export function strayCharacter(text: string, start: number, habit?: string): Problem {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const at = { start, end: start + character.length };
  if (GARBLED.test(text.slice(Math.max(0, start - 1), start + 1))) {
    const notes = [
      "UTF-8 was opened in a legacy encoding and saved again. Restore the file, and open it as UTF-8.",
    ];
    return new Problem("encoding", "this symbol was garbled by a wrong encoding", at, { notes });
  }
  const [, what = "character", advice = "Delete it, or move it into a comment."] =
    adviceByPattern().find(([pattern]) => pattern.test(character)) ?? [];
  const visible = /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character) && !what.startsWith("invisible");
  const shown = visible ? `\`${character}\` (${codePointName(character)})` : codePointName(character);
  return new Problem("stray-character", `unexpected ${what} ${shown}`, at, {
    notes: [(visible ? habit : undefined) ?? advice],
  });
}
