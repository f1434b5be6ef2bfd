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

/** An identifier for each label, unlike those `taken`, which gains them. A label that Coq takes as it is goes first. */
export function coqIdentifiers(labels: readonly string[], taken: Set<string>): string[] {
  const isTaken = (identifier: string): boolean => taken.has(identifier);
  const take = (identifier: string): string => (taken.add(identifier), identifier);
  return labels
    .map((label) => (coqIdentifier(label, isTaken) === label ? take(label) : undefined))
    .map((kept, index) => kept ?? take(coqIdentifier(labels[index] as string, isTaken)));
}

/** Text that stays inside a comment, and never starts a line. Coq reads strings there too, so a quote needs a partner. */
export function coqComment(text: string, opener: "(*" | "(**" = "(*"): string {
  const apart = text.replace(/\((?=\*)|\*(?=\))/g, "$& ");
  const paired = apart.split('"').length % 2 === 1 ? apart : apart.replaceAll('"', "”");
  return `${opener} ${paired.replace(/\n(?=.)/g, `\n ${" ".repeat(opener.length)}`)} *)`;
}
