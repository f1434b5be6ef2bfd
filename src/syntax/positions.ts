// How tightly a position in a printed term binds, from loose to tight.

/** Anything may stand here. */
export const OPEN = 0;
/** Anything but a sequence: what stands here may reach as far right as it likes. */
export const TAIL = 1;
/** What a `;` may follow: an `if`, but no binder. */
export const STATEMENT = 2;
export const [ASSIGNMENT, EQUIVALENCE, DISJUNCTION, CONJUNCTION, NEGATION, COMPARISON] = [3, 4, 5, 6, 7, 8];
export const [CONS, SUM, PRODUCT, SIGNED] = [9, 10, 11, 12];
/** An application. */
export const OPERAND = 13;
export const ARGUMENT = 14;
/** Before `.1`, where even `!c` needs parentheses. */
export const SELECTED = 15;

export function bracketed(text: string, tightness: number, position: number): string {
  return position > tightness ? `(${text})` : text;
}
