// Printing without recursion, since a run can build terms of any depth.
import { spend, stayWithin } from "../../../kernel/index.ts";

/** Text, or a phrase that is laid out when its turn comes. */
export type Piece = string | (() => readonly Piece[]);

/** Past `maxLength` it stops with `…`. */
export function render(start: Piece, maxLength = Infinity): string {
  const out: string[] = [];
  const waiting = [start];
  let length = 0;
  for (let piece = waiting.pop(); piece !== undefined; piece = waiting.pop()) {
    if (length > maxLength) return `${out.join("")} …`;
    stayWithin("size", length);
    spend(32);
    if (typeof piece !== "string") for (const part of piece().toReversed()) waiting.push(part);
    else {
      out.push(piece);
      length += piece.length;
    }
  }
  return out.join("");
}

export function joined(pieces: readonly Piece[], separator: string): Piece[] {
  return pieces.flatMap((piece, index) => (index === 0 ? [piece] : [separator, piece]));
}

export function bracketedIf(needed: boolean, pieces: readonly Piece[]): readonly Piece[] {
  return needed ? ["(", ...pieces, ")"] : pieces;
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
