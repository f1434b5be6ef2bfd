// Small pieces of the grammars of the calculi that search.
import { anyToken, ranged, token, type Lookahead, type Parser } from "../../../syntax/combinators.ts";
import type { Range } from "../../../syntax/problem.ts";

export function spanning({ start }: Range, { end }: Range): Range {
  return { start, end };
}

export function startsWith(...kinds: readonly string[]): (ahead: Lookahead) => boolean {
  return ({ next }) => kinds.includes(next.kind);
}

/** The phrase between the next token and `close`. Its range takes in both. */
export function bracketed<T extends Range>(phrase: Parser<T>, close: string): Parser<T> {
  return ranged(anyToken.then(phrase).skip(token(close))).map(({ value, ...at }) => ({ ...value, ...at }));
}
