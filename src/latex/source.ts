// A stretch of a script as it was written, line for line, with its terms and spans set as mathematics.
import { commentsOf, tokenItems, type Item } from "../syntax/layout/items.ts";
import type { Lexer } from "../syntax/lexer.ts";
import type { Range } from "../syntax/problem.ts";
import { box, indented, NOTHING, row, type Box } from "./box.ts";
import { line } from "./chains.ts";
import { code, prose, textOf } from "./characters.ts";
import { piecesOf } from "./comments.ts";
import { spanEntry } from "./judgements.ts";
import type { Glyph, TermSetter } from "./terms.ts";

/** What the tokens alone do not say. Places are offsets in the text. */
export interface Roles {
  /** The words that can start a step of a proof. */
  readonly tactics: ReadonlySet<string>;
  readonly lemmas: ReadonlySet<number>;
  /** The steps of chains: where each starts, and its reason. */
  readonly links: ReadonlyMap<number, Range>;
  /** The tokens to leave out. Their comments stay. */
  readonly hidden?: readonly number[];
}

export const NO_ROLES: Roles = { tactics: new Set(), lemmas: new Set(), links: new Map() };

type Piece = Item & Glyph;

/** The ems in a column of indentation. */
const COLUMN = 0.75;
/** A longer word is set as any identifier is, in pieces. */
const LONGEST_WORD = 30;

const BEFORE_A_TACTIC = new Set("by proof { } ; | [ all repeat try first".split(" "));

function breaksLine({ gap }: Item): boolean {
  return /[\r\n]/.test(gap);
}

function withWords(tokens: readonly Item[], { tactics, lemmas }: Roles): Piece[] {
  const isPlace = (at: number): boolean =>
    tokens[at]?.text === "at" && /^(?:left|right|\d+)$/.test(tokens[at + 1]?.text ?? "");
  return tokens.map((token, at) => {
    const { text, start } = token;
    if (lemmas.has(start) && text.length <= LONGEST_WORD) {
      const { tex, width } = textOf(text);
      return { ...token, set: box(`\\nuLemma{${tex}}`, width) };
    }
    const isTactic =
      tactics.has(text) && (breaksLine(token) || BEFORE_A_TACTIC.has(tokens[at - 1]?.text ?? ""));
    if (!isTactic && !isPlace(at) && !isPlace(at - 1)) return token;
    return { ...token, set: box(`\\nuTactic{${code(text)}}`, 0.53 * text.length) };
  });
}

/** `[a^b, <c | …]` as statements have it. Each entry becomes one piece. */
function withSpans(tokens: readonly Piece[], terms: TermSetter): Piece[] {
  const pieces: Piece[] = [];
  const signs: Readonly<Record<string, Box>> = {
    ",": box("\\oplus", 1.23),
    "|": box("\\mid", 0.84),
    "]": box(")", 0.39),
  };
  const name = (token: Item | undefined): Box => row(terms.lines(token?.text ?? "", Infinity));
  let isInside = false;
  for (let at = 0; at < tokens.length; at++) {
    const [token, next] = [tokens[at] as Piece, tokens[at + 1]];
    const previous = tokens[at - 1];
    if (!isInside) {
      isInside =
        token.kind === "[" &&
        (previous?.kind === "~" || (previous?.text === "span" && previous.set !== undefined));
      pieces.push(
        isInside ? { ...token, set: next?.kind === "]" ? box("(\\emptyset", 0.9) : box("(", 0.39) } : token,
      );
    } else if (Object.hasOwn(signs, token.kind)) {
      isInside = token.kind !== "]";
      pieces.push({ ...token, set: signs[token.kind] });
    } else {
      const last = tokens[(at += token.kind === "identifier" ? 2 : 1)] as Piece;
      const left = token.kind === ">" ? undefined : token.kind === "identifier" ? token : last;
      const right = token.kind === "<" ? undefined : last;
      const set = spanEntry(left && name(left), right && name(right));
      // A very long name could not be broken under its accent.
      if (set.width <= LONGEST_WORD / 2) pieces.push({ ...token, end: last.end, set });
      else pieces.push(...tokens.slice(at - (token.kind === "identifier" ? 2 : 1), at + 1));
    }
  }
  return pieces;
}

interface Line {
  /** In columns. */
  readonly indent: number;
  readonly pieces: Piece[];
  /** The comments at its end, or the one that is all of it. */
  readonly remarks: string[];
}

function linesOf(pieces: readonly Piece[], { links, hidden = [] }: Roles): Line[] {
  const lines: Line[] = [];
  let written = 0;
  for (const piece of pieces) {
    const column = /[\r\n]([ \t]*)$/.exec(piece.gap)?.[1]?.length;
    written = column ?? written;
    for (const { text, breaks } of commentsOf(piece.gap).comments) {
      const remark = text
        .replace(/^--\|?|^\{-\|?([^]*)-\}$/, "$1")
        .trim()
        .normalize();
      if (breaks > 0) lines.push({ indent: written, pieces: [], remarks: [remark] });
      else lines.at(-1)?.remarks.push(remark);
    }
    if (lines.length === 0 || breaksLine(piece)) lines.push({ indent: written, pieces: [], remarks: [] });
    else if (links.has(piece.start)) lines.push({ indent: written + 2, pieces: [], remarks: [] });
    if (!hidden.includes(piece.start)) lines.at(-1)?.pieces.push(piece);
  }
  return lines;
}

function setLine(
  { indent, pieces, remarks }: Line,
  { links }: Roles,
  terms: TermSetter,
  width: number,
): string[] {
  const margin = Math.min(COLUMN * indent, width / 3);
  const reason = links.get(pieces[0]?.start ?? -1);
  const cut = pieces.findIndex(({ start }) => start === reason?.start && pieces.at(-1)?.end === reason.end);
  const filled = (some: readonly Piece[], inset: number): Box[] =>
    some.length === 0
      ? []
      : terms.filled(some, width - inset).map((each) => indented(row([box("{}", 0), each]), inset));
  const main = filled(cut < 0 ? pieces : pieces.slice(0, cut), margin);
  const lines = main.map(line);
  let room = width - (main.at(-1)?.width ?? width) - 1;
  /** Sets something flush right on the last line, if it fits there. */
  function beside(tex: string, needed: number): boolean {
    if (needed > room) return false;
    lines.splice(-1, 1, `\\nuReason{${(main.at(-1) ?? NOTHING).tex}}{${tex}}`);
    room = 0;
    return true;
  }
  if (cut >= 0) {
    const whole = row(terms.filled(pieces.slice(cut), Infinity));
    if (!beside(`$${whole.tex}$`, whole.width)) {
      lines.push(
        ...(whole.width < width - margin
          ? [`\\nuLongReason{$${whole.tex}$}`]
          : filled(pieces.slice(cut), margin + 2).map(line)),
      );
      room = 0;
    }
  }
  const remark = remarks.join(" ");
  if (remark !== "" && !beside(`\\nuRemark{${prose(remark)}}`, textOf(remark).width)) {
    const inset = (margin + (pieces.length > 0 ? 2 : 0)).toFixed(1);
    for (const part of piecesOf(remark)) lines.push(`\\nuAside{${inset}em}{${prose(part)}}`);
  }
  return lines;
}

/** The part `at` of a text, in lines of at most `width` ems. */
export function sourceLines(
  text: string,
  at: Range,
  lexer: Lexer,
  roles: Roles,
  terms: TermSetter,
  width: number,
): string[] {
  const tokens = tokenItems(text, lexer)
    .filter(({ start, end }) => start >= at.start && end <= at.end)
    .map((token, index) => (index === 0 ? { ...token, gap: "" } : token));
  const pieces = withSpans(withWords(tokens, roles), terms);
  return linesOf(pieces, roles).flatMap((each) => setLine(each, roles, terms, width));
}
