// Labels as Coq identifiers. Whatever a label holds, it becomes one word that hides nothing the statement needs.

const RESERVED = new Set(
  `_ as at by cofix else end exists exists2 fix for forall fun if IF in is let match mod of return then using where with
  Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable
  o unit true false new fst snd
  name variable ty equivalent inequivalent equivalent_given AssumeEqual AssumeEquivalent
  certificate is_derived Theorems`.split(/\s+/),
);

/** Letters that Coq takes, and that nobody mistakes for another. */
const FOREIGN = /[^\w'À-ÖØ-öø-ÿβγδεζηθμξπστφχψωαρΓΔΘΞΠΣΦΨΩ₀-₉]/gu;

/** The label with each other character written as its code point, and with primes until it is not taken. */
export function coqIdentifier(label: string, isTaken: (identifier: string) => boolean): string {
  const spelt = label.replace(FOREIGN, (character) => `_u${(character.codePointAt(0) ?? 0).toString(16)}`);
  let identifier = /^[\d'₀-₉]|^$/.test(spelt) ? `x${spelt}` : spelt;
  while (RESERVED.has(identifier) || isTaken(identifier)) identifier += "'";
  return identifier;
}

/** Text that stays inside a comment. Coq reads strings there too. */
export function coqComment(text: string): string {
  return `(* ${text.replace(/["*]/g, (character) => (character === "*" ? "×" : "'"))} *)`;
}
