/** Most text: each character is harmless, and fills one cell. Testing for it spares the slow Unicode classes. */
export const PLAIN_LINE = /^[ -~λν→⊢≡≈≉←×¬∧∨⇔≠∀…]*$/;

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
