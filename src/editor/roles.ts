// Which tokens of a script with a logic are parts of types, and which are words that are not reserved. It needs no
// parse, so it holds for a script that is half written.
import { IN_TYPES } from "../syntax/binder-grammar.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import type { Lexer, Token } from "../syntax/lexer.ts";
import { TYPE, UNRESERVED } from "../syntax/unreserved.ts";

/** "type" is also the role of a `:` or `=` that a type must follow, and "label" is that of a hypothesis's name. */
export type Role = "type" | "keyword" | "quantifier" | "label";

/** The index just past the longest run of tokens that a type may have. */
function endOfType(tokens: readonly Token[], from: number, keywords: ReadonlySet<number>): number {
  let at = from;
  for (
    let depth = 0, token;
    (token = tokens[at]) && IN_TYPES.includes(token.kind) && !keywords.has(token.start);
    at++
  ) {
    depth += token.kind === "(" ? 1 : token.kind === ")" ? -1 : 0;
    if (depth < 0) break;
  }
  return at;
}

/** `forall`, then a binder, and then no term: only a `:`, or a `.` that selects nothing. */
function isQuantifier(tokens: readonly Token[], at: number): boolean {
  if (tokens[at]?.text !== "forall") return false;
  let next = at + 1;
  while (["identifier", "(", ",", ")"].includes(tokens[next]?.kind ?? "")) next++;
  const { kind } = tokens[next] ?? {};
  return next > at + 1 && (kind === ":" || (kind === "." && tokens[next + 1]?.kind !== "number"));
}

/** By the start of each token that has one. `tokens` are those of `text`. */
export function rolesIn(text: string, tokens: readonly Token[], lexer: Lexer): Map<number, Role> {
  const roles = new Map<number, Role>();
  const hasAny = UNRESERVED.some((word) => text.includes(word));
  const stretches = hasAny ? splitDeclarations(text, lexer, UNRESERVED).stretches : [];
  const keywords = new Set(
    stretches
      .map(({ start }) => start)
      .filter((start) => UNRESERVED.includes(lexer.tokenAt(text, start).text)),
  );
  const markTypes = (from: number, to: number): void => {
    for (const { start } of tokens.slice(from, to)) roles.set(start, "type");
  };
  let [inAbbreviation, bracket] = [false, -1];
  for (const [at, { kind, start }] of tokens.entries()) {
    const [opener, previous] = [tokens[at - 2], tokens[at - 1]];
    if (keywords.has(start)) roles.set(start, "keyword");
    else if (roles.get(opener?.start ?? -1) === "label" && isQuantifier(tokens, at))
      roles.set(start, "quantifier");
    else if (kind === "[") bracket = at;
    else if (kind === "=" && inAbbreviation) markTypes(at, endOfType(tokens, at + 1, keywords));
    else if (kind === ":" && opener?.kind !== "theorem" && opener?.text !== "have") {
      const end = endOfType(tokens, at + 1, keywords);
      const isLabel = opener?.kind === "(" && ![")", ",", undefined].includes(tokens[end]?.kind);
      if (isLabel) roles.set(previous?.start ?? -1, "label");
      else markTypes(at, end);
      // The parameters of a metavariable.
      if (
        previous?.kind === "]" &&
        tokens
          .slice(bracket + 1, at - 1)
          .every(({ kind: inner }) => inner === "," || IN_TYPES.includes(inner))
      )
        markTypes(bracket + 1, at - 1);
    }
    inAbbreviation =
      (keywords.has(start) && tokens[at]?.text === TYPE) ||
      (inAbbreviation && (kind === "identifier" || kind === "type-variable"));
  }
  return roles;
}
