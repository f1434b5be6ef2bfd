// Parsimmon parsers over tokens, for every calculus. A grammar built from these chooses by the next token and
// never backtracks, so the first token that does not fit is the error, and is thrown as a `Problem`.
import P from "parsimmon";
import { strayCharacter } from "./characters.ts";
import { habitAt } from "./habits.ts";
import { skipTrivia, type Lexer, type Token } from "./lexer.ts";
import { asProblem, count, limitProblem, Problem, type Range } from "./problem.ts";

declare module "parsimmon" {
  interface Parser<T> {
    /** How one parser calls another. It only returns successes here, since a failure is thrown. */
    _(text: string, offset: number): P.SuccessReply<T>;
  }
}

export type Parser<T> = P.Parser<T>;

/** Brackets, conditions and the like, inside one another. A chain of binders, `let`s or `else if`s is one level. */
export const MAX_NESTING = 10_000;

/** A stretch of text that a grammar read as one thing. */
export interface Phrase extends Range {
  readonly sort: "term" | "type" | "quantifier" | "judgement" | "tactic";
}

/** The parse in progress. */
interface Reading {
  readonly lexer: Lexer;
  /** The last look at the text, which the next parser nearly always asks for again. */
  ahead: Lookahead | undefined;
  nesting: number;
  replies: number;
  /** Under `indented`: a phrase goes on to a new line only if that is indented further than this. */
  margin: number | undefined;
  /** Whether this is a tactic, outside any brackets of its arguments. */
  inTactic: boolean;
  /** Under `phrasesOf`: those read so far. */
  readonly phrases: Phrase[] | undefined;
}

let reading: Reading;

function look(text: string, offset: number): Lookahead {
  const { ahead } = reading;
  if (ahead?.offset === offset) return ahead;
  return (reading.ahead = { text, offset, next: reading.lexer.tokenAt(text, offset) });
}

const NO_EXPECTATIONS: readonly string[] = [];

/** With a `furthest` that always grows, parsimmon skips merging its lists of expectations, which is most of its cost. */
function success<T>(index: number, value: T): P.Reply<T> {
  const furthest = reading.replies++;
  return { status: true, index, value, furthest, expected: NO_EXPECTATIONS } as unknown as P.Reply<T>;
}

/** As parsimmon's methods, without their bookkeeping for failures. */
const METHODS = Object.assign(Object.create(P.prototype as object) as object, {
  map<T, U>(this: Parser<T>, change: (value: T) => U): Parser<U> {
    return parserOf((text, offset) => {
      const { index, value } = this._(text, offset);
      return success(index, change(value));
    });
  },
  then<T, U>(this: Parser<T>, next: Parser<U>): Parser<U> {
    return parserOf((text, offset) => next._(text, this._(text, offset).index));
  },
  skip<T>(this: Parser<T>, next: Parser<unknown>): Parser<T> {
    return parserOf((text, offset) => {
      const { index, value } = this._(text, offset);
      return success(next._(text, index).index, value);
    });
  },
});

function parserOf<T>(read: (text: string, offset: number) => P.Reply<T>): Parser<T> {
  const made = Object.create(METHODS) as { _: typeof read };
  made._ = read;
  return made as unknown as Parser<T>;
}

/** The problem to throw when `found` is not `expected`. */
export function unexpected(
  text: string,
  found: Token,
  expected: string,
  ...notes: readonly string[]
): Problem {
  if (found.kind === "unclosed") {
    return new Problem("unclosed-comment", "this comment is never closed", found, {
      notes: ["End it with `-}`. Comments nest, so each `{-` needs its own."],
    });
  }
  if (found.kind === "stray" && found.text === '"') {
    return new Problem("syntax", "this quotation is never closed", found, {
      notes: ['End it with `"` on the same line.'],
    });
  }
  const habit = habitAt(text, found, expected, (reading as Reading | undefined)?.lexer.habits?.() ?? []);
  if (found.kind === "stray") return strayCharacter(text, found.start, habit);
  const reserved = found.kind !== "identifier" && /^[a-z]/.test(found.text) ? "the reserved word " : "";
  const what = found.kind === "end" ? "nothing more" : `${reserved}\`${found.text}\``;
  const advice = habit !== undefined ? [habit] : notes.length > 0 ? notes : [`Write ${expected} here.`];
  return new Problem("syntax", `expected ${expected}, but found ${what}`, found, { notes: advice });
}

/** What a grammar may look at to choose: the next token, and those after it. */
export interface Lookahead {
  readonly text: string;
  /** Where the last token read ends. */
  readonly offset: number;
  readonly next: Token;
}

export function tokenAfter({ text }: Lookahead, token: Token): Token {
  return reading.lexer.tokenAt(text, token.end);
}

/** Whether the text is one of `calculus state`. Its lexer says so. */
export function readsState(): boolean {
  return reading.lexer.hasState;
}

/** Whether a `;` ends the tactic that is being read, and so makes no sequence of terms. */
export function semicolonEnds(): boolean {
  return reading.inTactic;
}

/** Whether the next token is on the line of the last. Outside `indented`, line breaks mean nothing. */
export function onSameLine({ text, offset, next }: Lookahead): boolean {
  return reading.margin === undefined || !/[\r\n]/.test(text.slice(offset, next.start));
}

function indentation(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  let end = start;
  while (end < offset && /\s/.test(text.charAt(end))) end++;
  return end - start;
}

/** Whether the next token may continue the current phrase. See `indented`. */
export function insideMargin(ahead: Lookahead): boolean {
  return onSameLine(ahead) || indentation(ahead.text, ahead.next.start) > (reading.margin ?? 0);
}

/** Runs whichever parser `pick` gives for what comes next. */
export function select<T>(pick: (ahead: Lookahead) => Parser<T>): Parser<T> {
  return parserOf((text, offset) => pick(look(text, offset))._(text, offset));
}

/** A place in the text, which moves on as phrases are taken. */
export class Cursor {
  readonly #text: string;
  offset: number;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.offset = offset;
  }

  get ahead(): Lookahead {
    return look(this.#text, this.offset);
  }

  get next(): Token {
    return this.ahead.next;
  }

  take<T>(parser: Parser<T>): T {
    const { index, value } = parser._(this.#text, this.offset);
    this.offset = index;
    return value;
  }
}

/** For a phrase that is best read by a loop. */
export function stepwise<T>(read: (cursor: Cursor) => T): Parser<T> {
  return parserOf((text, offset) => {
    const cursor = new Cursor(text, offset);
    const value = read(cursor);
    return success(cursor.offset, value);
  });
}

/** Fails, saying what should have come next. */
export function expecting(expected: string, ...notes: readonly string[]): Parser<never> {
  return parserOf((text, offset) => {
    throw unexpected(text, look(text, offset).next, expected, ...notes);
  });
}

/** Runs the parser listed for the next token's kind, or for an identifier's text in double quotes; else `otherwise`. */
export function choose<T>(cases: Readonly<Record<string, Parser<T>>>, otherwise: Parser<T>): Parser<T> {
  const table = new Map(Object.entries(cases));
  const words = new Map<string, Parser<T>>();
  table.forEach((parser, key) => key.startsWith('"') && words.set(key.slice(1, -1), parser));
  return parserOf((text, offset) => {
    const { next } = look(text, offset);
    const parser =
      (words.size > 0 && next.kind === "identifier" ? words.get(next.text) : undefined) ??
      table.get(next.kind);
    return (parser ?? otherwise)._(text, offset);
  });
}

export function token(
  kind: string,
  expected: string = `\`${kind}\``,
  ...notes: readonly string[]
): Parser<Token> {
  return parserOf((text, offset) => {
    const { next } = look(text, offset);
    if (next.kind !== kind) throw unexpected(text, next, expected, ...notes);
    return success(next.end, next);
  });
}

export function identifier(expected: string): Parser<Token> {
  return token("identifier", expected);
}

/** The next token, whatever it is: for a case of `choose`, where it is already known. */
export const anyToken: Parser<Token> = parserOf((text, offset) => {
  const { next } = look(text, offset);
  return success(next.end, next);
});

/** Reads nothing. */
export function just<T>(value: T): Parser<T> {
  return parserOf((_text, offset) => success(offset, value));
}

export const nothing: Parser<undefined> = just(undefined);

/** As parsimmon's, without its bookkeeping for failures, which is a good part of the time that a term takes. */
export const seqMap = ((...parts: readonly unknown[]): Parser<unknown> => {
  const parsers = parts.slice(0, -1) as readonly Parser<unknown>[];
  const combine = parts.at(-1) as (...values: readonly unknown[]) => unknown;
  return parserOf((text, start) => {
    const values = new Array<unknown>(parsers.length);
    let offset = start;
    for (let at = 0; at < parsers.length; at++)
      ({ index: offset, value: values[at] } = (parsers[at] as Parser<unknown>)._(text, offset));
    return success(offset, combine(...values));
  });
}) as typeof P.seqMap;

/** `parser`, if the next token is of this kind or passes this test. */
export function optional<T>(
  when: string | ((ahead: Lookahead) => boolean),
  parser: Parser<T>,
): Parser<T | undefined> {
  const test = typeof when === "string" ? ({ next }: Lookahead): boolean => next.kind === when : when;
  return parserOf<T | undefined>((text, offset) =>
    test(look(text, offset)) ? parser._(text, offset) : success(offset, undefined),
  );
}

/** `parser`, again and again while the next token passes the test. */
export function repeat<T>(test: (ahead: Lookahead) => boolean, parser: Parser<T>): Parser<T[]> {
  return parserOf((text, start) => {
    const values: T[] = [];
    let offset = start;
    while (test(look(text, offset))) {
      const { index, value } = parser._(text, offset);
      values.push(value);
      offset = index;
    }
    return success(offset, values);
  });
}

/** `parser`, and `more` if the next token then passes the test. Mostly it does not, and that costs next to nothing. */
export function extended<T, U>(
  parser: Parser<T>,
  test: (ahead: Lookahead) => boolean,
  more: Parser<U>,
  combine: (first: T, rest: U) => T,
): Parser<T> {
  return parserOf((text, offset) => {
    const first = parser._(text, offset);
    if (!test(look(text, first.index))) return first;
    const { index, value } = more._(text, first.index);
    return success(index, combine(first.value, value));
  });
}

/** One or more, with `separator` between them. */
export function separated<T>(parser: Parser<T>, separator: string = ","): Parser<T[]> {
  return parserOf((text, start) => {
    let reply = parser._(text, start);
    const values = [reply.value];
    for (let next; (next = look(text, reply.index).next).kind === separator; values.push(reply.value))
      reply = parser._(text, next.end);
    return success(reply.index, values);
  });
}

/** Any number, with commas between them, in brackets. */
export function listIn<T>(open: string, parser: Parser<T>, close: string): Parser<T[]> {
  const items = choose({ [close]: just<T[]>([]) }, separated(parser));
  return seqMap(token(open), items, token(close, `\`,\` or \`${close}\``), (_open, values) => values);
}

/** A value with the stretch of text it was read from. */
export function ranged<T>(parser: Parser<T>): Parser<Range & { readonly value: T }> {
  return parserOf((text, offset) => {
    const { start } = look(text, offset).next;
    const { index, value } = parser._(text, offset);
    return success(index, { start, end: Math.max(start, index), value });
  });
}

/** The way into every recursion of a grammar: it defers the parser, counts the nesting, and notes the phrase. */
export function nested<T>(make: () => Parser<T>, sort?: Phrase["sort"]): Parser<T> {
  let parser: Parser<T> | undefined;
  return parserOf((text, offset) => {
    if (++reading.nesting > MAX_NESTING) {
      throw limitProblem(
        `this is nested more than ${count(MAX_NESTING, "level")} deep`,
        look(text, offset).next,
      );
    }
    const { inTactic } = reading;
    if (sort === "tactic") reading.inTactic = true;
    const reply = (parser ??= make())._(text, offset);
    reading.inTactic = inTactic;
    reading.nesting--;
    if (sort !== undefined)
      reading.phrases?.push({ sort, start: skipTrivia(text, offset), end: reply.index });
    return reply;
  });
}

/** Sets the margin to the indentation of the line where the phrase starts, for `insideMargin` to test. */
export function indented<T>(parser: Parser<T>): Parser<T> {
  return parserOf((text, offset) => {
    const outer = reading.margin;
    reading.margin = indentation(text, look(text, offset).next.start);
    const reply = parser._(text, offset);
    reading.margin = outer;
    return reply;
  });
}

/** For a phrase that a closing token ends, so that it may be laid out in any way. */
export function freeLayout<T>(parser: Parser<T>): Parser<T> {
  return parserOf((text, offset) => {
    const { margin, inTactic } = reading;
    reading.margin = undefined;
    reading.inTactic = false;
    const reply = parser._(text, offset);
    reading.margin = margin;
    reading.inTactic = inTactic;
    return reply;
  });
}

/** On a problem, skips the rest of the text and gives `instead(problem)`, so that what came before can be used. */
export function recovering<T>(parser: Parser<T>, instead: (problem: Problem) => T): Parser<T> {
  return parserOf((text, offset) => {
    const { nesting, margin, inTactic } = reading;
    try {
      return parser._(text, offset);
    } catch (error) {
      if (reading.phrases !== undefined) throw error;
      Object.assign(reading, { nesting, margin, inTactic });
      return success(text.length, instead(asProblem(error, look(text, offset).next)));
    }
  });
}

export const end: Parser<Token> = token(
  "end",
  "nothing more",
  "Delete this, or check the brackets before it.",
);

/** Reads a phrase that starts at `offset`, and says where it ends. Throws a `Problem`. */
export function parseFrom<T>(
  parser: Parser<T>,
  lexer: Lexer,
  text: string,
  offset: number,
  phrases?: Phrase[],
): { index: number; value: T } {
  const outer = reading;
  reading = { lexer, ahead: undefined, nesting: 0, replies: 0, margin: undefined, inTactic: false, phrases };
  try {
    return parser._(text, offset);
  } finally {
    reading = outer;
  }
}

/** Reads a whole text. Throws a `Problem`. */
export function parse<T>(parser: Parser<T>, lexer: Lexer, text: string): T {
  return parseFrom(parser.skip(end), lexer, text, 0).value;
}

/** The phrases of a whole text, inner ones first. It throws the first `Problem`, even where the grammar would go on. */
export function phrasesOf(parser: Parser<unknown>, lexer: Lexer, text: string): Phrase[] {
  const phrases: Phrase[] = [];
  parseFrom(parser.skip(end), lexer, text, 0, phrases);
  return phrases;
}
