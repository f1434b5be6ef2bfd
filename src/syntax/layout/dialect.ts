import { NU_LEXER, STATE_LEXER } from "../grammar.ts";
import { tokensOf, type Lexer } from "../lexer.ts";

const ONLY_WITH_STATE = [";", ":=", "::", "!", "+", "-", "/", "≤", "≥", "⊥"];

/** The lexer for a printed term or judgement. One of `calculus state` that does not show it is laid out alike by both. */
export function lexerShownBy(text: string): Lexer {
  const showsState = tokensOf(text, STATE_LEXER).some(({ kind, start }, index, tokens) => {
    const { kind: before = "", end = 0 } = tokens[index - 1] ?? {};
    if (kind === "number") return before !== "." || end < start;
    if (kind === "[") return before !== "~" && (!/^[a-z]/.test(before) || end < start);
    return ONLY_WITH_STATE.includes(kind);
  });
  return showsState ? STATE_LEXER : NU_LEXER;
}
