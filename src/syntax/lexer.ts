// Tokens, for every calculus. They are read from the text as it was saved, so that positions are the editor's.
import type { Habit } from "./habits.ts";
import type { Word } from "./problem.ts";

/**
 * `kind` is "identifier", "number", "string", "type-variable", "end", "stray" or "unclosed"; for a reserved word or
 * a symbol it is the standard spelling. `text` is in Unicode's composed form.
 */
export interface Token extends Word {
  readonly kind: string;
}

export interface Vocabulary {
  /** Reserved words, beyond those that every script has. */
  readonly reserved: readonly string[];
  /** Symbols. A letter listed here is never part of an identifier. */
  readonly symbols: readonly string[];
  /** Other spellings of reserved words and symbols. */
  readonly aliases: Readonly<Record<string, string>>;
  /** Advice for what other languages write. */
  readonly habits?: () => readonly Habit[];
  /** Whether the grammar of the nu-calculus is to read the terms and types of `calculus state`. */
  readonly hasState?: boolean;
}

/** The words that start a declaration in every calculus. */
export const DECLARATION_WORDS: readonly string[] = ["def", "theorem", "import", "extension", "calculus"];

/** The five mathematical alphabets hold their Greek letters this far apart, and text from a PDF uses them. */
const MATH_GREEK = { firstAlpha: 0x1d6c2, stride: 58, alphabets: 5 };

const MATH_LETTERS_HIGH_UNIT = 0xd835;
const ITALIC_WORD = /^[\u{1D44E}-\u{1D467}\u210E]+$/u;

/** The ways a symbol may have been saved: itself, decomposed, or as a mathematical letter. */
function savedForms(symbol: string): string[] {
  const offset = symbol.length === 1 ? symbol.charCodeAt(0) - "α".charCodeAt(0) : -1;
  const styled = Array.from(
    { length: offset >= 0 && offset < 25 ? MATH_GREEK.alphabets : 0 },
    (_, alphabet) => String.fromCodePoint(MATH_GREEK.firstAlpha + alphabet * MATH_GREEK.stride + offset),
  );
  return [symbol, symbol.normalize("NFD"), ...styled];
}

const SPACE = /[\u00A0\u2000-\u200A\u202F\u205F\u3000]/;
const STRING = /"[^"\r\n]*"/y;
const NUMBER = /[0-9]+/y;
const LINE_END = /[\r\n]/g;
const COMMENT_BRACKET = /\{-|-\}/g;

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function asciiWordEnd(text: string, start: number): number {
  let end = start;
  let code = text.charCodeAt(end);
  while (isAsciiLetter(code) || (end > start && (code === 39 || (code >= 48 && code <= 57))))
    code = text.charCodeAt(++end);
  return end;
}

function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Where the comment that starts here ends: `start` if there is none, and `undefined` if it is never closed. */
export function commentEnd(text: string, start: number): number | undefined {
  if (text.charCodeAt(start + 1) !== 45) return start;
  if (text[start] === "-") return (matchEnd(LINE_END, text, start) ?? text.length + 1) - 1;
  if (text[start] !== "{") return start;
  COMMENT_BRACKET.lastIndex = start;
  let depth = 0;
  for (let bracket = COMMENT_BRACKET.exec(text); bracket !== null; bracket = COMMENT_BRACKET.exec(text)) {
    depth += bracket[0] === "{-" ? 1 : -1;
    if (depth === 0) return COMMENT_BRACKET.lastIndex;
  }
  return undefined;
}

/** Spaces of every width count, and so does a byte-order mark at the very start. */
export function isSpaceAt(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  if (code < 0xa0) return code === 32 || code === 10 || code === 13 || code === 9;
  return code === 0xfeff ? offset === 0 : SPACE.test(text.charAt(offset));
}

export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length && isSpaceAt(text, at)) at++;
  return at;
}

/** Skips white space and comments. It stops at a comment that is never closed. */
export function skipTrivia(text: string, start: number): number {
  // Most tokens follow nothing or one space, and start with what can start neither a space nor a comment.
  const likely = text.charCodeAt(start) === 32 ? start + 1 : start;
  const code = text.charCodeAt(likely);
  if (code > 32 && code < 123 && code !== 45) return likely;
  for (let at = skipSpace(text, likely); ;) {
    const end = commentEnd(text, at) ?? at;
    if (end === at) return at;
    at = skipSpace(text, end);
  }
}

interface Spelling {
  readonly spelling: string;
  readonly kind: string;
}

const NO_SYMBOLS: readonly Spelling[] = [];

export class Lexer {
  readonly habits: Vocabulary["habits"];
  readonly hasState: boolean;
  readonly #words = new Map<string, string>();
  /** Spellings of symbols by their first unit, longest first. */
  readonly #symbols = new Map<number, Spelling[]>();
  readonly #symbolLetters: string;
  #unicodeWord: RegExp | undefined;

  constructor({ reserved, symbols, aliases, habits, hasState = false }: Vocabulary) {
    this.hasState = hasState;
    this.habits = habits;
    const standard = [...DECLARATION_WORDS, ...reserved, ...symbols].map((kind) => [kind, kind] as const);
    const letters: string[] = [];
    for (const [written, kind] of [...standard, ...Object.entries(aliases)]) {
      if (isAsciiLetter(written.charCodeAt(0))) this.#words.set(written, kind);
      else {
        for (const spelling of new Set(savedForms(written))) {
          const rivals = [...(this.#symbols.get(spelling.charCodeAt(0)) ?? []), { spelling, kind }];
          rivals.sort((one, other) => other.spelling.length - one.spelling.length);
          this.#symbols.set(spelling.charCodeAt(0), rivals);
          if (/^[\u0370-\u03FF\u2100-\u214F\u{1D400}-\u{1D7FF}]$/u.test(spelling)) letters.push(spelling);
        }
      }
    }
    this.#symbolLetters = letters.join("");
  }

  /** The first token at or after `offset`. It never throws: what is no token is "stray" or "unclosed". */
  tokenAt(text: string, offset: number): Token {
    const start = skipTrivia(text, offset);
    if (start >= text.length) return { kind: "end", text: "", start: offset, end: offset };
    const code = text.charCodeAt(start);
    if (code === 123 && text[start + 1] === "-")
      return { kind: "unclosed", text: "{-", start, end: start + 2 };
    if (code === 39) {
      const end = this.#wordEnd(text, start + 1);
      if (end > start + 1)
        return { kind: "type-variable", text: text.slice(start, end).normalize(), start, end };
    }
    const rivals = this.#symbols.get(code) ?? NO_SYMBOLS;
    for (let at = 0; at < rivals.length; at++) {
      const { spelling, kind } = rivals[at] as Spelling;
      const end = start + spelling.length;
      if (spelling.length > 1 && !text.startsWith(spelling, start)) continue;
      // In `|--`, the dashes start a comment.
      if (text.charCodeAt(end - 1) !== 45 || text[end] !== "-") return { kind, text: spelling, start, end };
    }
    const asciiEnd = asciiWordEnd(text, start);
    const wordEnd = this.#wordEnd(text, start, asciiEnd);
    if (wordEnd > start) {
      const written = text.slice(start, wordEnd);
      const word = wordEnd === asciiEnd ? written : this.#spelling(written);
      return { kind: this.#words.get(word) ?? "identifier", text: word, start, end: wordEnd };
    }
    const literalEnd = matchEnd(code === 34 ? STRING : NUMBER, text, start);
    const end = literalEnd ?? start + String.fromCodePoint(text.codePointAt(start) ?? 0).length;
    const kind = literalEnd === undefined ? "stray" : code === 34 ? "string" : "number";
    return { kind, text: text.slice(start, end), start, end };
  }

  isReserved(word: string): boolean {
    return this.#words.has(word);
  }

  /** A formula from a PDF has its keywords and the type `o` in mathematical italics too. */
  #spelling(written: string): string {
    if (written.charCodeAt(0) !== MATH_LETTERS_HIGH_UNIT) return written.normalize();
    const plain = written.normalize("NFKC");
    const isKeyword = this.#words.has(plain) ? !DECLARATION_WORDS.includes(plain) : plain === "o";
    return isKeyword && ITALIC_WORD.test(written) ? plain : written.normalize();
  }

  #wordEnd(text: string, start: number, asciiEnd: number = asciiWordEnd(text, start)): number {
    if (!(text.charCodeAt(asciiEnd) > 127)) return asciiEnd;
    // Built on first need: compiling Unicode classes is a visible part of start-up.
    const allowed = `(?![\\p{Default_Ignorable_Code_Point}${this.#symbolLetters}])`;
    this.#unicodeWord ??= new RegExp(`${allowed}[\\p{L}_](?:${allowed}[\\p{L}\\p{M}\\p{Nd}₀-₉_'])*`, "uy");
    return matchEnd(this.#unicodeWord, text, start) ?? start;
  }
}

export function tokensOf(text: string, lexer: Lexer): Token[] {
  const tokens: Token[] = [];
  for (let token = lexer.tokenAt(text, 0); token.kind !== "end"; token = lexer.tokenAt(text, token.end))
    tokens.push(token);
  return tokens;
}
