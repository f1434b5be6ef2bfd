// What each piece of a script is, for colouring. It needs no check, so it keeps up with typing.
import { NU_LEXER } from "../syntax/grammar.ts";
import { commentEnd, skipSpace, tokensOf, type Lexer, type Token } from "../syntax/lexer.ts";
import type { Range } from "../syntax/problem.ts";
import { rolesIn } from "./roles.ts";

export type Category =
  | "comment"
  | "doc"
  | "keyword"
  | "binder"
  | "relation"
  | "operator"
  | "constant"
  | "string"
  | "type"
  | "declared"
  | "tactic"
  | "identifier"
  | "invalid";

export interface Piece extends Range {
  readonly category: Category;
}

const BY_KIND = new Map<string, Category>([
  ...["λ", "ν", "∀"].map((kind) => [kind, "binder"] as const),
  ...["≡", "≈", "≉", "~", "⊢"].map((kind) => [kind, "relation"] as const),
  ...["true", "false", "new", "number", "⊥"].map((kind) => [kind, "constant"] as const),
  ...["stray", "unclosed", "sorry"].map((kind) => [kind, "invalid"] as const),
  ["string", "string"],
  ["type-variable", "type"],
]);
const BY_ROLE = { keyword: "keyword", quantifier: "binder", label: "declared" } as const;
const GROUND_TYPES = ["o", "bool", "name", "ν"];
const BEFORE_TACTIC = ["by", "proof", ";", "{", "}"];

/** The pieces of a text, in order. `tactics` are the words to show as such where a tactic may start. */
export function highlight(text: string, lexer: Lexer, tactics: ReadonlySet<string> = new Set()): Piece[] {
  const pieces: Piece[] = [];
  let previous: Token | undefined;
  /** Whether the last token other than `(` leads into a type, and whether a proof has begun. */
  let [beforeType, inProof] = [false, false];
  /** With state, a `;` in parentheses is part of a term. */
  let parentheses = 0;

  const roles =
    lexer === NU_LEXER || lexer.hasState ? rolesIn(text, tokensOf(text, lexer), lexer) : undefined;

  /** For the companion calculi. */
  function isGroundType({ kind, text: word, end }: Token): boolean {
    return (
      beforeType &&
      GROUND_TYPES.includes(word) &&
      (kind !== "ν" || lexer.tokenAt(text, end).kind !== "identifier")
    );
  }

  function categoryOf(token: Token): Category {
    const { kind } = token;
    const role = roles?.get(token.start);
    if (role !== undefined && role !== "type") return BY_ROLE[role];
    const isType = roles ? role === "type" && ["identifier", "ν", "ref"].includes(kind) : isGroundType(token);
    if (isType) return "type";
    if (kind !== "identifier") return BY_KIND.get(kind) ?? (/^[a-z]/.test(kind) ? "keyword" : "operator");
    if (
      previous?.kind === "def" ||
      previous?.kind === "theorem" ||
      roles?.get(previous?.start ?? -1) === "keyword"
    )
      return "declared";
    const startsTactic =
      parentheses === 0 &&
      previous !== undefined &&
      (BEFORE_TACTIC.includes(previous.kind) ||
        ["all", "repeat"].includes(previous.text) ||
        /[\r\n]/.test(text.slice(previous.end, token.start)));
    return inProof && startsTactic && tactics.has(token.text) ? "tactic" : "identifier";
  }

  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    const start = at;
    at = commentEnd(text, start) ?? text.length;
    if (at > start) {
      const continuesDoc =
        text[start] === "-" &&
        pieces.at(-1)?.category === "doc" &&
        /^\r?\n?[ \t]*$/.test(text.slice(pieces.at(-1)?.end, start));
      pieces.push({ start, end: at, category: text[start + 2] === "|" || continuesDoc ? "doc" : "comment" });
      continue;
    }
    const token = lexer.tokenAt(text, start);
    pieces.push({ start, end: token.end, category: categoryOf(token) });
    if (token.kind !== "(")
      beforeType =
        [":", "→", "["].includes(token.kind) || (token.kind === "," && pieces.at(-2)?.category === "type");
    inProof =
      token.kind === "by" ||
      token.kind === "proof" ||
      (inProof && token.kind !== "def" && token.kind !== "theorem");
    if (!inProof) parentheses = 0;
    else if (lexer.hasState)
      parentheses = Math.max(0, parentheses + Number(token.kind === "(") - Number(token.kind === ")"));
    previous = token;
    at = token.end;
  }
  return pieces;
}
