// Tokens, nested by their brackets, and the comments between them. A layout only chooses the space between tokens,
// so it needs no surface tree, and works on a term that was cut short too.
import { builders } from "prettier/doc";
import { commentEnd, skipSpace, type Lexer, type Token } from "../lexer.ts";

export type Doc = builders.Doc;
const { fill, hardline, line, lineSuffix } = builders;

export interface Item extends Token {
  /** The white space and comments before it. */
  readonly gap: string;
  /** What is written for it. */
  readonly spelling: string;
  /** Whether it was read as `calculus state`. */
  readonly hasState: boolean;
  /** For an opening bracket: what it holds, and the closing one. */
  inside?: Items;
  close?: Item;
}

export type Items = readonly Item[];

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", proof: "qed", while: "done" }));

/** The tokens of a text, one after another. `respell` may give a token another kind or spelling. */
export function tokenItems(text: string, lexer: Lexer, respell?: (token: Token) => Partial<Item>): Item[] {
  const items: Item[] = [];
  for (let at = 0, token; (token = lexer.tokenAt(text, at)).kind !== "end"; at = token.end) {
    const { start, end } = token;
    const { kind = token.kind, spelling = text.slice(start, end) } = respell?.(token) ?? {};
    items.push({
      kind,
      text: token.text,
      start,
      end,
      gap: text.slice(at, start),
      spelling,
      hasState: lexer.hasState,
    });
  }
  return items;
}

/** Puts each bracket's tokens inside it. It gives `undefined` if the brackets do not match. */
export function nestBrackets(tokens: Items): Items | undefined {
  const open: [Item, Item[]][] = [];
  let current: Item[] = [];
  for (const item of tokens) {
    const [opener, outer] = open.at(-1) ?? [];
    if (opener !== undefined && outer !== undefined && CLOSERS.get(opener.kind) === item.kind) {
      [opener.inside, opener.close, current] = [current, item, outer];
      open.pop();
      continue;
    }
    current.push(item);
    if (CLOSERS.has(item.kind)) {
      open.push([item, current]);
      current = [];
    }
  }
  return open.length === 0 ? current : undefined;
}

export function indexOf(items: Items, kinds: readonly string[], from: number = 0): number {
  for (let index = from; index < items.length; index++)
    if (kinds.includes(items[index]?.kind ?? "")) return index;
  return -1;
}

/** Cuts before each of these tokens, or else after each. */
export function cut(items: Items, kinds: readonly string[], side: "before" | "after"): Items[] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (side === "before" && kinds.includes(item.kind)) parts.push([]);
    parts.at(-1)?.push(item);
    if (side === "after" && kinds.includes(item.kind)) parts.push([]);
  }
  return parts.filter(({ length }) => length > 0);
}

interface Comment {
  readonly text: string;
  /** How many line breaks stand before it. */
  readonly breaks: number;
}

function breaksIn(space: string): number {
  return space.match(/\r\n?|\n/g)?.length ?? 0;
}

/** The comments of a gap, each without the space at the ends of its lines, and the line breaks after the last. */
export function commentsOf(gap: string): { comments: Comment[]; breaks: number } {
  const comments: Comment[] = [];
  for (let at = 0; ;) {
    const start = skipSpace(gap, at);
    const breaks = breaksIn(gap.slice(at, start));
    at = commentEnd(gap, start) ?? gap.length;
    if (at <= start) return { comments, breaks };
    const text = gap.slice(start, at);
    comments.push({ text: text.startsWith("--") ? text.trimEnd() : text.replace(/\r\n?/g, "\n"), breaks });
  }
}

function newLines(breaks: number): Doc {
  return breaks > 1 ? [hardline, hardline] : hardline;
}

/**
 * What stands in a gap: its comments, and then `separator`, or a line break where a comment needs one. A comment
 * keeps its place among the tokens, and stays at the end of a line or on its own. So does one blank line beside it.
 */
export function gapParts(gap: string, separator: Doc): [comments: Doc, separator: Doc] {
  if (gap === "" || gap === " ") return ["", separator];
  const { comments, breaks } = commentsOf(gap);
  const isHard = separator === hardline;
  if (comments.length === 0) return ["", isHard ? newLines(breaks) : separator];
  const ownLine = comments.findIndex((comment) => comment.breaks > 0);
  const trailing = comments.slice(0, ownLine < 0 ? undefined : ownLine).map(({ text }) => ` ${text}`);
  const isInline = ownLine < 0 && !trailing.some((text) => text.startsWith(" --") || text.includes("\n"));
  if (isInline) return [trailing, isHard ? newLines(breaks) : separator === "" ? " " : separator];
  const leading = comments
    .slice(trailing.length)
    .map(({ text, breaks: before }) => [before > 0 ? newLines(before) : " ", text]);
  // A comment that must end its line does not count towards its width.
  const before = [trailing.length > 0 ? lineSuffix(trailing) : "", leading];
  const last = comments.at(-1) as Comment;
  const sharesLine = breaks === 0 && last.breaks > 0 && !last.text.includes("\n");
  return [before, sharesLine ? " " : newLines(breaks)];
}

/** What stands before an item. Nothing stands before a missing one. */
export function gap(item: Item | undefined, separator: Doc): Doc {
  return item === undefined ? "" : gapParts(item.gap, separator);
}

/** A token with what stands before it. */
export function after(separator: Doc, item: Item | undefined): Doc {
  return item === undefined ? "" : [gap(item, separator), item.spelling];
}

/** The parts, each laid out, with `separator` between them. */
export function joined(parts: readonly Items[], layOut: (part: Items) => Doc, separator: Doc = line): Doc[] {
  return parts.flatMap((part, index) =>
    index === 0 ? [layOut(part)] : [gap(part[0], separator), layOut(part)],
  );
}

/** As many parts on each line as fit. */
export function filled(parts: readonly Items[], layOut: (part: Items) => Doc): Doc {
  return fill(joined(parts, layOut));
}

/** Lays out a part that may end in a comma. */
export function withComma(layOut: (part: Items) => Doc): (part: Items) => Doc {
  return (part) =>
    part.at(-1)?.kind === "," ? [layOut(part.slice(0, -1)), after("", part.at(-1))] : layOut(part);
}

/** Whether a word needs a space after it, before what a symbol would touch. */
export function spaceAfter({ spelling }: Item): string {
  return /[A-Za-z]$/.test(spelling.normalize("NFKC")) ? " " : "";
}

/** A symbol that is respelt as a word may come to touch another word, or a number. */
function wouldMerge(previous: Item, { spelling }: Item): boolean {
  if (spaceAfter(previous) !== "" && /^[\p{L}\d_]/u.test(spelling)) return true;
  return /[\d_']$/.test(previous.spelling) && /^[a-z]/.test(spelling);
}

/** Tokens that touch where they did, and otherwise fill the lines. This is for what has no better layout. */
export function asWritten(items: Items): Doc {
  const words: Doc[][] = [[]];
  const waiting = items.toReversed();
  for (let item = waiting.pop(), previous; item !== undefined; previous = item, item = waiting.pop()) {
    if (previous !== undefined && (item.gap !== "" || wouldMerge(previous, item)))
      words.push([gap(item, line)], []);
    words.at(-1)?.push(item.spelling);
    if (item.close !== undefined) waiting.push(item.close);
    for (const inner of item.inside?.toReversed() ?? []) waiting.push(inner);
  }
  return fill(words);
}
