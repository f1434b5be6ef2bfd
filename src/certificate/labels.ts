// Labels are the only free text in a certificate. Each must be one identifier, or a statement could read as another.

export const RESERVED = new Set(
  "if then else let in true false new nu def theorem import extension calculus by proof qed sorry".split(" "),
);

/** What `calculus state` reserves as well. A label may be one of these, but is not printed so. */
export const RESERVED_FOR_STATE = new Set("while do done rec match with ref mod not diverge".split(" "));

/** `λ` and `ν`, also in the five mathematical alphabets, and whatever is drawn as nothing. */
const NEVER = /[λν𝛌𝜆𝝀𝝺𝞴𝛎𝜈𝝂𝝼𝞶\p{Default_Ignorable_Code_Point}]/u;

function isWord(text: string): boolean {
  if (/^[A-Za-z_][\w']*$/.test(text)) return true;
  const misfit = /^[^\p{L}_]|[^\p{L}\p{M}\p{Nd}₀-₉_']/u;
  // Putting a very long run of marks in order takes quadratic time.
  const unreadable = /\p{M}{32}/u;
  if (text === "" || misfit.test(text) || NEVER.test(text) || unreadable.test(text)) return false;
  return text === text.normalize();
}

export function isIdentifier(text: string): boolean {
  return isWord(text) && !RESERVED.has(text);
}

export function isTypeLabel(text: string): boolean {
  return text.startsWith("'") && isWord(text.slice(1));
}

/** Text from a certificate, made short and safe for a message. */
export function quoted(text: string): string {
  const escape = (character: string): string => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
  return `\`${text.slice(0, 40).replace(/[^ -_a-~]/gu, escape)}${text.length > 40 ? "…" : ""}\``;
}
