// Symbols in Unicode or in ASCII. `ν`, `o` and `∀` are spelt by where they stand, which only the parser knows.
import { ASCII_SYMBOLS, STATE_ASCII_SYMBOLS } from "../../syntax/grammar.ts";
import { tokenItems, type Item } from "../../syntax/layout/items.ts";
import type { Token } from "../../syntax/lexer.ts";
import type { ReadDeclaration } from "./reading.ts";

export type Spelling = "unicode" | "ascii";

type Spellings = Readonly<Record<Spelling, string>>;

function byEither(pairs: readonly Spellings[]): Map<string, Spellings> {
  return new Map(pairs.flatMap((pair) => [pair.unicode, pair.ascii].map((text) => [text, pair] as const)));
}

function pairsOf(symbols: Readonly<Record<string, string>>): Spellings[] {
  return Object.entries(symbols).map(([ascii, unicode]) => ({ ascii, unicode }));
}

const SYMBOLS = byEither(pairsOf(ASCII_SYMBOLS));
/** Outside a type, `×` multiplies. */
const STATE_SYMBOLS = byEither(pairsOf(STATE_ASCII_SYMBOLS)).set("×", { unicode: "*", ascii: "*" });
const TYPES = byEither([
  { unicode: "ν", ascii: "name" },
  { unicode: "o", ascii: "bool" },
]);
const QUANTIFIER: Spellings = { unicode: "∀", ascii: "forall" };

/** A declaration's tokens, with the kind of `∀` for a `forall` that is one. Without `spelling`, none is respelt. */
export function spelt({ keyword, text, lexer, phrases }: ReadDeclaration, spelling?: Spelling): Item[] {
  const quantifiers = new Set(phrases.filter(({ sort }) => sort === "quantifier").map(({ start }) => start));
  const types = new Map(phrases.filter(({ sort }) => sort === "type").map(({ start, end }) => [start, end]));
  let typeEnd = 0;
  return tokenItems(text, lexer, ({ kind, text: word, start }: Token) => {
    typeEnd = Math.max(typeEnd, types.get(start) ?? 0);
    if (quantifiers.has(start)) return { kind: "∀", ...(spelling && { spelling: QUANTIFIER[spelling] }) };
    if (spelling === undefined || keyword === "calculus") return {};
    // `nu` is no type, and must not become one.
    const asType =
      word === "nu" ? undefined : (TYPES.get(kind === "identifier" ? word : kind) ?? SYMBOLS.get(kind));
    const pair = start < typeEnd ? asType : (lexer.hasState ? STATE_SYMBOLS : SYMBOLS).get(kind);
    return pair ? { spelling: pair[spelling] } : {};
  });
}
