// Printing without recursion, since a run can build terms of any depth.
import { spend } from "../../../kernel/index.ts";
import type { Lexer } from "../../../syntax/lexer.ts";
import type { Range } from "../../../syntax/problem.ts";

/** Text, or a phrase that is laid out when its turn comes. */
export type Piece = string | (() => readonly Piece[]);

export function render(start: Piece): string {
  const out: string[] = [];
  const waiting = [start];
  for (let piece = waiting.pop(); piece !== undefined; piece = waiting.pop()) {
    if (typeof piece === "string") {
      spend(16 + 4 * piece.length);
      out.push(piece);
    } else for (const part of piece().toReversed()) waiting.push(part);
  }
  return out.join("");
}

export function joined(pieces: readonly Piece[], separator: string): Piece[] {
  return pieces.flatMap((piece, index) => (index === 0 ? [piece] : [separator, piece]));
}

export function bracketedIf(needed: boolean, pieces: readonly Piece[]): readonly Piece[] {
  return needed ? ["(", ...pieces, ")"] : pieces;
}

/** A stretch of source on one line, without comments, and with each symbol in its standard spelling. */
export function respelt(lexer: Lexer, text: string, { start, end }: Range): string {
  const out: string[] = [];
  for (let offset = start; offset < end;) {
    const token = lexer.tokenAt(text, offset);
    if (token.kind === "end") break;
    const literal = token.kind === "identifier" || token.kind === "number";
    // A binder that was a word, such as `exists`, needs no space once it is a symbol.
    if (token.start > offset && offset > start && !/^[∃∇εν□λ]$/.test(out.at(-1) ?? "")) out.push(" ");
    out.push(literal ? token.text : token.kind);
    offset = token.end;
  }
  return out.join("");
}

/** Gives a new identifier at each call: the letters in turn, and then the letters with numbers. */
export function labeller(letters: string, isTaken: (label: string) => boolean): () => string {
  let count = 0;
  return () => {
    for (;;) {
      const round = Math.floor(count / letters.length);
      const label = `${letters.charAt(count++ % letters.length)}${round === 0 ? "" : round}`;
      if (!isTaken(label)) return label;
    }
  };
}
