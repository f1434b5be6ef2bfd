// Terms and types as mathematics. They are read from their printed form, so they look as they do everywhere else.
import { layOut } from "../syntax/layout/index.ts";
import { tokensOf, type Lexer, type Token } from "../syntax/lexer.ts";
import { box, filled, indented, row, widest, type Box } from "./box.ts";
import { GREEK, SYMBOLS, textOf } from "./characters.ts";

/** With the space that TeX puts around each. */
const OPERATORS = new Map([
  ...Object.entries({
    "→": 1.56,
    "←": 1.56,
    "⇔": 1.56,
    "×": 1.23,
    "∧": 1.12,
    "∨": 1.12,
    "⊢": 1.17,
    ":=": 1.62,
    "|": 0.84,
  }),
  ..."= ≠ ≡ ≈ ≉ ~".split(" ").map((relation) => [relation, 1.34] as const),
]);

/** The symbols of arithmetic, cells and lists. The spaces around them are those of the text. */
const STATE_SYMBOLS = new Map(
  Object.entries({
    "!": 0.28,
    "+": 0.78,
    "-": 0.78,
    "/": 0.5,
    "<": 0.78,
    ">": 0.78,
    "≤": 0.78,
    "≥": 0.78,
    "::": 0.56,
  }).map(([kind, width]) => [
    kind,
    box(`{${SYMBOLS.get(kind) ?? (kind === "::" ? "{:}{:}" : kind)}}`, width),
  ]),
);

/** The symbols that only a proof has. */
const PROOF_SYMBOLS = new Map(
  Object.entries({ "{": "\\{", "}": "\\}", ":=": ":=", "|": "\\mid", "~": "\\sim", ";": "{;}" }),
);

/** A token, which may have been set already. */
export interface Glyph extends Token {
  readonly set?: Box;
}

const SPACE = box("\\;", 0.28);
const THIN_SPACE = box("\\,", 0.17);
/** The ems in a column of the layout. */
const COLUMN = 0.47;
/** A layout that takes so many times the lines that the text could fill is not used. */
const SPARSEST = 3.5;
/** An identifier can be broken after this many characters. */
const LONGEST_PIECE = 12;

/** The tokens that are outside all brackets. */
export function outerTokens(text: string, lexer: Lexer): Token[] {
  let depth = 0;
  return tokensOf(text, lexer).filter(({ kind }) => {
    if (kind === ")" || kind === "]") return --depth < 0;
    return (kind === "(" || kind === "[" ? depth++ : depth) === 0;
  });
}

export class TermSetter {
  readonly lexer: Lexer;
  readonly #lowersDigits: boolean;
  readonly #lines = new Map<string, Box[]>();

  /** `x1` is set as `x₁`, unless the scripts have such subscripts themselves and the two could be confused. */
  constructor(lexer: Lexer, sources: readonly string[]) {
    this.lexer = lexer;
    this.#lowersDigits = !sources.some((text) => /[₀-₉]/.test(text));
  }

  /** Its pieces, between which a line may break. */
  #identifier(text: string): Box[] {
    const [, stem = text, digits = "", primes = ""] =
      (this.#lowersDigits ? /^(.{1,30}?)(\d{0,6})('{0,6})$/ : /^(.{1,30}?)()('{0,6})$/).exec(text) ?? [];
    const pieces = (stem.match(new RegExp(`(?:[^]\\p{M}{0,3}){1,${LONGEST_PIECE}}`, "gu")) ?? []).map(
      (piece) => {
        const { tex, width } = textOf(piece);
        if (/^[A-Za-z]$/.test(stem)) return box(stem, width + (stem === "f" ? 0.27 : 0.08));
        if (GREEK.has(stem)) return box(GREEK.get(stem) as string, width);
        return box(`\\${/^[A-Za-z0-9]+$/.test(piece) ? "mathit" : "nuWord"}{${tex}}`, width + 0.08);
      },
    );
    const marks = box(
      primes + (digits && `_{${digits}}`),
      Math.max(0.28 * primes.length, 0.45 * digits.length),
    );
    return [...pieces.slice(0, -1), row([...pieces.slice(-1), marks])];
  }

  #token({ kind, text, set }: Glyph, isSpaced: boolean): Box[] {
    if (set !== undefined) return [set];
    if (kind === "number") return Array.from(text, (digit) => box(digit, 0.5));
    if (kind === "identifier") return this.#identifier(text);
    if (kind === "type-variable") return [box("\\nuTick", 0.28), ...this.#identifier(text.slice(1))];
    if (this.lexer.isReserved(kind)) return [box(`\\nuKeyword{${kind}}`, textOf(kind).width)];
    if (kind === ":") return [isSpaced ? box(":", 0.84) : box("{:}", 0.28)];
    const ofState = this.lexer.hasState ? STATE_SYMBOLS.get(kind) : undefined;
    if (ofState !== undefined) return [ofState];
    const width = OPERATORS.get(kind) ?? (kind === "." ? 0.28 : /[()[\],]/.test(kind) ? 0.42 : 0.58);
    const symbol =
      GREEK.get(kind) ?? SYMBOLS.get(kind) ?? PROOF_SYMBOLS.get(kind) ?? /^[()[\],.=]$/.exec(text)?.[0];
    return symbol === undefined ? this.#identifier(text) : [box(symbol, width)];
  }

  /** What stands between the spaces of a line, each in its pieces and with the space before it. */
  #words(tokens: readonly Glyph[]): Box[][] {
    const spacesItself = (kind: string): boolean => OPERATORS.has(kind) || kind === ":";
    const words: Box[][] = [[]];
    tokens.forEach((token, index) => {
      const previous = tokens[index - 1];
      const isSpaced = previous !== undefined && previous.end < token.start;
      if (isSpaced) {
        const isImplied = spacesItself(token.kind) || spacesItself(previous.kind) || previous.kind === ",";
        words.push(isImplied ? [] : [previous.kind === "." ? THIN_SPACE : SPACE]);
      }
      for (const piece of this.#token(token, isSpaced)) words.at(-1)?.push(piece);
    });
    return words;
  }

  /** As many words on each line as fit. Only a long one is broken. */
  filled(tokens: readonly Glyph[], width: number): Box[] {
    const parts = this.#words(tokens).flatMap((pieces) => {
      const word = row(pieces);
      return word.width < width / 2 ? [word] : pieces;
    });
    return filled(parts, width);
  }

  /** The text in lines of at most `width` ems. */
  lines(text: string, width: number): Box[] {
    const key = `${width.toFixed(0)} ${text}`;
    const lines = this.#lines.get(key) ?? this.#laidOut(text, Math.floor(width));
    this.#lines.set(key, lines);
    return lines;
  }

  #laidOut(text: string, width: number): Box[] {
    if (width === Infinity) return this.filled(tokensOf(text, this.lexer), width);
    const [whole] = this.lines(text, Infinity) as [Box];
    if (whole.width <= width) return [whole];
    // The layout counts characters, and these differ in width.
    const columns = (width * text.length) / whole.width;
    for (const share of [1, 0.9, 0.8]) {
      const lines = layOut(text, Math.floor(share * columns)).split("\n");
      if (lines.length > (SPARSEST * whole.width) / width) break;
      const set = lines.map((line) =>
        indented(row(this.#words(tokensOf(line, this.lexer)).flat()), line.search(/\S|$/) * COLUMN),
      );
      if (widest(set) <= width) return set;
    }
    return this.filled(tokensOf(text, this.lexer), width);
  }
}
