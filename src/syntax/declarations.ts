// Cuts a script into declarations before any is parsed, so that an error in one cannot hide the next.
import { firstInvisible, MISLEADING, strayCharacter } from "./characters.ts";
import { unexpected } from "./combinators.ts";
import { commentEnd, DECLARATION_WORDS, isSpaceAt, skipSpace, skipTrivia, type Lexer } from "./lexer.ts";
import { lookAlikes } from "./lookalikes.ts";
import { count, limitProblem, Problem, type Range } from "./problem.ts";
import { TYPE, UnreservedWords } from "./unreserved.ts";

/** From a declaration's first word to its last token. Only comments and white space lie between two of these. */
export interface Stretch extends Range {
  /** Where the comments before it start. */
  readonly leading: number;
}

/** Words that people type for `theorem`. At the start of a line and before `name :`, one starts a faulty declaration. */
const MISTAKEN = String.raw`^(?:[Ll]emma|[Cc]orollary|[Pp]roposition|[Ee]xample|[Tt][heorm]{4,7}) +[\w']+ *:(?!=)`;

/** With these two, a file can be checked in a heap of 1 GB. The first is for theorems, and again for the rest. */
export const MAX_DECLARATIONS = 250_000;
export const MAX_DECLARATION_LENGTH = 8_000_000;

/** Past this many misleading characters or spellings, the file is refused clearly enough. */
const MAX_FLAWS = 1_000;

function tooMany(sort: string, at: Range): Problem {
  const message = `this file has more than ${count(MAX_DECLARATIONS, sort, sort)}`;
  const notes = ["Those from here on were not checked. Split it into files that import each other."];
  return new Problem("limit", message, at, { notes });
}

function continuesWord(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset - 1);
  if (!(code > 32)) return false;
  if (/[\w'α-ω]/.test(text.charAt(offset - 1))) return true;
  return code > 127 && /[\p{L}\p{M}\p{Nd}₀-₉]$/u.test(text.slice(Math.max(0, offset - 2), offset));
}

export interface Split {
  readonly stretches: Stretch[];
  /** The problems that no parser would see: in comments, paths and spellings. */
  readonly problems: Problem[];
  /** If an import defines one of these words, the script must be split again, with `isImported` saying so. */
  readonly assumed: ReadonlySet<string>;
}

export function splitDeclarations(
  text: string,
  lexer: Lexer,
  ownWords: readonly string[],
  isImported: (name: string) => boolean = () => false,
): Split {
  const words = [...DECLARATION_WORDS, ...ownWords];
  const hasUnreserved = ownWords.includes(TYPE) && !lexer.isReserved(TYPE);
  const atMargin = hasUnreserved ? String.raw`|^(?!(?:def|theorem) )[A-Za-z]+(?= +[\w"])` : "";
  const landmark = new RegExp(
    String.raw`--|\{-|"[^"\r\n]*"|(${MISTAKEN})${atMargin}|${words.join("|")}`,
    "gm",
  );
  const stretches: Stretch[] = [];
  const problems: Problem[] = [];
  const counts = { theorems: 0, "other declarations": 0 };
  let current: { start: number; leading: number } | undefined;
  /** Where the last token ends, and how far the text has been accounted for. */
  let [codeEnd, scanned] = [0, 0];

  const unreserved = new UnreservedWords(text, lexer, stretches, isImported);

  function startsDeclaration(start: number): boolean {
    if (continuesWord(text, start)) return false;
    const word = lexer.tokenAt(text, start);
    if (words.includes(word.kind)) return true;
    if (!hasUnreserved) return false;
    takeCode(start);
    return current !== undefined && unreserved.starts(word, current.start);
  }

  function takeCode(until: number): void {
    const start = Math.min(skipSpace(text, scanned), until);
    if (start < until) {
      current ??= { start, leading: 0 };
      for (codeEnd = until; isSpaceAt(text, codeEnd - 1);) codeEnd--;
    }
    scanned = until;
  }

  function finishStretch(): void {
    if (current === undefined) return;
    const { start, leading } = current;
    const sort = text.startsWith("theorem", start) ? "theorems" : "other declarations";
    if (++counts[sort] === MAX_DECLARATIONS + 1) problems.push(tooMany(sort, lexer.tokenAt(text, start)));
    if (counts[sort] > MAX_DECLARATIONS) return;
    if (codeEnd - start <= MAX_DECLARATION_LENGTH) stretches.push({ start, end: codeEnd, leading });
    else {
      // Its name is kept, so that a theorem has its row and a use of it is explained.
      const head = { start, end: lexer.tokenAt(text, lexer.tokenAt(text, start).end).end };
      const message = `this declaration is longer than ${count(MAX_DECLARATION_LENGTH, "character")}`;
      problems.push(limitProblem(message, head));
      stretches.push({ ...head, leading });
    }
  }

  function skipComment(start: number): number {
    const end = commentEnd(text, start);
    if (end !== undefined) {
      const misleading = problems.length < MAX_FLAWS ? text.slice(start, end).search(MISLEADING) : -1;
      if (misleading >= 0) problems.push(strayCharacter(text, start + misleading));
      return end;
    }
    problems.push(unexpected(text, lexer.tokenAt(text, start), "`-}`"));
    const resume = new RegExp(`^(?:${words.join("|")}) `, "gm");
    resume.lastIndex = start;
    // Each unclosed comment is sought to the end of the text, so a file of them is given up on.
    return problems.length > 100 ? text.length : (resume.exec(text)?.index ?? text.length);
  }

  for (let found = landmark.exec(text); found !== null; found = landmark.exec(text)) {
    const { index: start, 0: matched, 1: mistaken } = found;
    if (matched === "--" || matched === "{-") {
      takeCode(start);
      landmark.lastIndex = scanned = skipComment(start);
    } else if (matched.startsWith('"')) {
      const hidden = firstInvisible(matched);
      if (hidden >= 0 && problems.length < MAX_FLAWS) problems.push(strayCharacter(text, start + hidden));
    } else if (mistaken !== undefined || startsDeclaration(start)) {
      takeCode(start);
      finishStretch();
      current = { start, leading: codeEnd };
    }
  }
  takeCode(text.length);
  finishStretch();
  const confusions = lookAlikes(text, stretches, lexer).slice(0, MAX_FLAWS);
  return { stretches, problems: problems.concat(confusions), assumed: unreserved.assumed };
}

export interface Comment extends Range {
  /** Its text, without the markers. Line comments on consecutive lines are one comment. */
  readonly text: string;
  /** Whether it starts with `--|` or `{-|`. */
  readonly isDoc: boolean;
}

/** The comments in a stretch of text that holds nothing else. */
export function commentsIn(text: string, { start, end }: Range): Comment[] {
  const comments: Comment[] = [];
  for (let at = skipSpace(text, start); at < end;) {
    const until = commentEnd(text, at) ?? at;
    if (until === at) break;
    const [isLine, isDoc] = [text[at] === "-", text[at + 2] === "|"];
    const inner = text.slice(at + (isDoc ? 3 : 2), isLine ? until : until - 2).normalize();
    const body = isLine ? inner.replace(/^ /, "").trimEnd() : dedent(inner);
    const last = comments.at(-1);
    const continues =
      isLine &&
      last !== undefined &&
      text[last.start] === "-" &&
      (last.isDoc || !isDoc) &&
      !hasBlankLine(text.slice(last.end, at));
    if (continues) comments[comments.length - 1] = { ...last, end: until, text: `${last.text}\n${body}` };
    else comments.push({ start: at, end: until, text: body, isDoc });
    at = skipSpace(text, until);
  }
  return comments;
}

function hasBlankLine(space: string): boolean {
  return (space.match(/\r\n?|\n/g)?.length ?? 0) > 1;
}

function dedent(block: string): string {
  const [first = "", ...rest] = block.split(/\r\n?|\n/);
  const margin = rest.reduce(
    (least, line) => (line.trim() === "" ? least : Math.min(least, line.search(/\S/))),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").trim();
}

/** The doc comment that stands directly above a declaration. */
export function docComment(text: string, { leading, start }: Stretch): Comment | undefined {
  const last = commentsIn(text, { start: leading, end: start }).at(-1);
  return last?.isDoc === true && !hasBlankLine(text.slice(last.end, start)) ? last : undefined;
}

/** The first doc comment of a script, if it stands before every declaration and a blank line follows it. */
export function moduleComment(text: string): Comment | undefined {
  const end = skipTrivia(text, 0);
  const first = commentsIn(text, { start: 0, end }).find(({ isDoc }) => isDoc);
  if (first === undefined) return undefined;
  const next = skipSpace(text, first.end);
  return next === text.length || hasBlankLine(text.slice(first.end, next)) ? first : undefined;
}
