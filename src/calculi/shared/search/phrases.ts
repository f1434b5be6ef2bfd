// Small pieces of the grammars of the calculi that search.
import P from "parsimmon";
import { anyToken, token } from "../../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../../syntax/combinators.ts";
import type { Token } from "../../../syntax/lexer.ts";
import type { Range } from "../../../syntax/problem.ts";

export function spanning({ start }: Range, { end }: Range): Range {
  return { start, end };
}

export function startsWith(...kinds: readonly string[]): (ahead: Lookahead) => boolean {
  return ({ next }) => kinds.includes(next.kind);
}

/** `_` is how one parsimmon parser calls another. These parsers throw when they fail. */
interface Callable<T> {
  _(text: string, offset: number): P.SuccessReply<T>;
}

export class Reader {
  offset: number;
  readonly #text: string;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.offset = offset;
  }

  get next(): Token {
    return (anyToken as unknown as Callable<Token>)._(this.#text, this.offset).value;
  }

  read<T>(parser: Parser<T>): T {
    const { index, value } = (parser as unknown as Callable<T>)._(this.#text, this.offset);
    this.offset = index;
    return value;
  }

  /** Passes over the next token if it is of this kind. */
  take(kind: string): boolean {
    const { next } = this;
    if (next.kind === kind) this.offset = next.end;
    return next.kind === kind;
  }
}

/** A parser written as a loop. A tower of combinators would take too much stack for each level of brackets. */
export function stepwise<T>(body: (reader: Reader) => T): Parser<T> {
  return P((text, offset) => {
    const reader = new Reader(text, offset);
    const value = body(reader);
    return {
      status: true,
      index: reader.offset,
      value,
      furthest: reader.offset,
      expected: [],
    } as unknown as P.Reply<T>;
  });
}

/** The phrase between the next token and `close`. Its range takes in both. */
export function bracketed<T extends Range>(phrase: Parser<T>, close: string): Parser<T> {
  const closing = token(close);
  return stepwise((reader) => {
    const [open, inner] = [reader.read(anyToken), reader.read(phrase)];
    return { ...inner, ...spanning(open, reader.read(closing)) };
  });
}
