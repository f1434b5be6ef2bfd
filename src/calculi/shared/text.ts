// Printing without recursion, since a run can build terms of any depth.
import { spend, stayWithin } from "../../kernel/index.ts";

/** Text, or a phrase that is laid out when its turn comes. */
export type Piece = string | (() => readonly Piece[]);

/** The length at which a message cuts a term or a type. */
export const IN_A_MESSAGE = 400;

/** Prints nothing, and does something on reaching its place. */
export function doing(action: () => void): Piece {
  return () => {
    action();
    return [];
  };
}

/** Past `maxLength` it stops with `…`; without one, too long a text exceeds a limit. */
export function render(start: Piece, maxLength = Infinity): string {
  const out: string[] = [];
  const waiting = [start];
  let length = 0;
  for (let piece = waiting.pop(); piece !== undefined; piece = waiting.pop()) {
    if (length > maxLength) return `${out.join("")} …`;
    stayWithin("size", length / 4);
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

/** What to print for something that a script declared under this name. */
export type Naming = (declared: object, name: string) => string;

export const AS_DECLARED: Naming = (_declared, name) => name;

/** It is in no identifier. */
const MARK = "%";

/**
 * Prints no two things alike. A name is marked if something else has it already, or if a `labeller` could give it to a
 * variable, as it can when two imports make it ambiguous.
 */
export function distinctNaming(isDeclared: (name: string) => boolean): Naming {
  const [names, taken] = [new Map<object, string>(), new Set<string>()];
  return (declared, name) => {
    const known = names.get(declared);
    if (known !== undefined) return known;
    const mayClash = taken.has(name) || (/^[a-z]\d*$/.test(name) && !isDeclared(name));
    const chosen = mayClash ? `${name}${MARK}${names.size}` : name;
    names.set(declared, chosen);
    taken.add(name);
    return chosen;
  };
}

/** Whether a text that was printed with a `distinctNaming` has every name as it was declared. */
export function isAsDeclared(text: string): boolean {
  return !text.includes(MARK);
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

/** Identifiers for binders, such that none hides another. They are given back in the reverse order. */
export class Labels {
  readonly #taken: Set<string>;
  readonly #nextSuffix = new Map<string, number>();
  readonly #undo: { readonly label: string; readonly stem: string; readonly suffix: number }[] = [];
  readonly #isReserved: (label: string) => boolean;

  constructor(taken: Iterable<string>, isReserved: (label: string) => boolean) {
    this.#taken = new Set(taken);
    this.#isReserved = isReserved;
  }

  take(wish: string): string {
    const plain = wish.replace(/\d+$/, "");
    const stem = this.#isReserved(`${plain}1`) ? `${plain}'` : plain;
    const suffix = this.#nextSuffix.get(stem) ?? 1;
    let [label, next] = [wish, suffix];
    while (this.#taken.has(label) || this.#isReserved(label)) label = `${stem}${next++}`;
    this.#nextSuffix.set(stem, next);
    this.#taken.add(label);
    this.#undo.push({ label, stem, suffix });
    return label;
  }

  release(amount: number): void {
    for (const { label, stem, suffix } of this.#undo.splice(this.#undo.length - amount).reverse()) {
      this.#taken.delete(label);
      this.#nextSuffix.set(stem, suffix);
    }
  }
}
