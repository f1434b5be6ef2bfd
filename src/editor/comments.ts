// Where comments stand, so that an edit can keep them, and keep them with what they are about.
import { commentEnd, skipSpace, type Lexer } from "../syntax/lexer.ts";
import type { Range } from "../syntax/problem.ts";

/** The comments from an offset up to the next token. */
export function commentsFrom(text: string, offset: number): Range[] {
  const comments: Range[] = [];
  for (let start = skipSpace(text, offset), end; (end = commentEnd(text, start) ?? start) > start;) {
    comments.push({ start, end });
    start = skipSpace(text, end);
  }
  return comments;
}

/** The comments in a range that neither starts nor ends inside a token or a comment, as they are written. */
export function commentsWithin(text: string, { start, end }: Range, lexer: Lexer): string[] {
  const part = text.slice(start, end);
  const comments = commentsFrom(part, 0);
  for (let token = lexer.tokenAt(part, 0); token.kind !== "end"; token = lexer.tokenAt(part, token.end))
    comments.push(...commentsFrom(part, token.end));
  return comments.map((comment) => part.slice(comment.start, comment.end));
}

function lineBreaks(text: string, start: number, end: number): number {
  return text.slice(start, end).match(/\r\n?|\n/g)?.length ?? 0;
}

/** Past the comments that follow a token on its line, which ends at `offset`. */
export function afterOwnComments(text: string, offset: number): number {
  let at = offset;
  for (const { start, end } of commentsFrom(text, offset)) if (lineBreaks(text, at, start) === 0) at = end;
  return at;
}

/** Before the comments that stand directly above a token. `gap` is all between that token and the one before. */
export function beforeOwnComments(text: string, gap: Range): number {
  let at = gap.end;
  for (const { start, end } of commentsFrom(
    text,
    gap.start === 0 ? 0 : afterOwnComments(text, gap.start),
  ).reverse())
    if (lineBreaks(text, end, at) <= 1) at = start;
  return at;
}
