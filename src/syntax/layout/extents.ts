// Where a term of `calculus state` ends. An `if` there may lack its `else`, so counting keywords does not tell.
import { indexOf, type Item, type Items } from "./items.ts";

const CLOSING = ["then", "else", "in", "with", "|", "do"];
const ENDS_OPERAND = ["identifier", "number", "true", "false", "new", "⊥", "(", "[", "while"];

/** The index of the `closer` that belongs to the `let` or `if` at `from`. */
export function partner(items: Items, from: number, closer: string): number {
  const opener = items[from]?.kind;
  for (let at = from + 1, open = 1; at < items.length; at++) {
    const { kind } = items[at] as Item;
    if (kind === opener) open++;
    else if (kind === closer && --open === 0) return at;
  }
  return -1;
}

/** The index after the term that starts at `from`. A `;` ends it unless `overSemicolon`, or a binder has come first. */
export function termEnd(items: Items, from: number, overSemicolon: boolean): number {
  let [at, reaches] = [from, overSemicolon];
  for (let kind; (kind = items[at]?.kind) !== undefined; at++) {
    if (CLOSING.includes(kind) || (kind === ";" && !reaches)) return at;
    if (kind === "if") {
      at = termEnd(items, termEnd(items, at + 1, true) + 1, false);
      if (items[at]?.kind !== "else") at--;
    } else if (["λ", "ν", "let", "match"].includes(kind)) {
      reaches = true;
      if (kind === "match") at = armsOf(items, at)[1];
      else at = kind === "let" ? partner(items, at, "in") : indexOf(items, ["."], at);
      if (at < 0) break;
    }
  }
  return items.length;
}

/** For the `match` at `from`: the index of its `with`, and that of the `|` between its arms. */
export function armsOf(items: Items, from: number): [number, number] {
  const subjectEnd = termEnd(items, from + 1, true);
  return [subjectEnd, termEnd(items, subjectEnd + 2, true)];
}

/** Whether the operator at this index has an operand before it, as a sign has not. */
export function isInfix(items: Items, at: number): boolean {
  return ENDS_OPERAND.includes(items[at - 1]?.kind ?? "");
}
