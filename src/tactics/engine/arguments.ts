// Parsers for what follows a tactic's name. Names and numbers stand on the tactic's own line.
import P from "parsimmon";
import {
  anyToken,
  choose,
  expecting,
  identifier,
  just,
  listIn,
  onSameLine,
  optional,
  repeat,
  select,
  token,
} from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import { enclosedTerm } from "../../syntax/grammar.ts";
import type { Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { BEFORE_LEMMA } from "../diagnosis/foreign.ts";

export function nextIs(kind: string, text?: string): (ahead: Lookahead) => boolean {
  return (ahead) =>
    ahead.next.kind === kind && (text === undefined || ahead.next.text === text) && onSameLine(ahead);
}

/** Whether the tactic that is being read has no more arguments. */
export function endsTactic(ahead: Lookahead): boolean {
  return !onSameLine(ahead) || [";", "}", "qed", "end", "|", "]"].includes(ahead.next.kind);
}

export const optionalWord: Parser<Word | undefined> = optional(nextIs("identifier"), anyToken);
export const optionalNumber: Parser<number | undefined> = optional(
  nextIs("number"),
  anyToken.map(({ text }) => Number(text)),
);
export const words: Parser<Word[]> = repeat(nextIs("identifier"), anyToken);

export function word(expected: string): Parser<Word> {
  return select((ahead) =>
    onSameLine(ahead) ? identifier(expected) : expecting(`${expected} on the tactic's own line`),
  );
}

export function someWords(expected: string): Parser<Word[]> {
  return P.seqMap(word(expected), words, (first, rest) => [first, ...rest]);
}

/** `x := term`, which says what a lemma's variable, metavariable or name stands for. */
export interface Given {
  readonly word: Word;
  readonly tree: TermTree;
}

/** `lemma`, `← lemma` or `lemma (x := term, …)` */
export interface Citation {
  readonly reversed: boolean;
  readonly word: Word;
  readonly givens: readonly Given[];
}

const given = P.seqMap(
  identifier("a variable of the lemma"),
  token(":="),
  enclosedTerm,
  (target, _assign, tree): Given => ({ word: target, tree }),
);

export const citation: Parser<Citation> = P.seqMap(
  optional("←", anyToken),
  choose(
    Object.fromEntries(
      Object.entries(BEFORE_LEMMA).map(([kind, advice]) => [kind, expecting("the name of a lemma", advice)]),
    ),
    identifier("the name of a lemma"),
  ),
  optional(nextIs("("), listIn("(", given, ")")),
  (arrow, name, givens = []) => ({ reversed: arrow !== undefined, word: name, givens }),
);

/** `[lemma, …]`, which may be left out. */
export const citations: Parser<Citation[]> = choose({ "[": listIn("[", citation, "]") }, just([]));
