// Coloured code.
import { highlight, type Category } from "../../editor/highlight.ts";
import { harmless } from "../../report/terminal.ts";
import { NU_LEXER } from "../../syntax/grammar.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { tag, type Content } from "../html.ts";

/** The class that colours a category. The commonest have none, which keeps pages small. */
export function classOf(category: Category): string | undefined {
  return category === "identifier" || category === "operator" ? undefined : `t-${category}`;
}

export function coloured(text: string, category: Category): Content {
  const name = classOf(category);
  if (name === undefined) return text;
  return tag(`span.${name}`, {}, category === "invalid" ? harmless(text) : text);
}

/** A printed term or judgement, or a snippet. In it, `…` stands for what was left out. */
export function highlighted(text: string, lexer: Lexer = NU_LEXER): Content {
  const parts: Content[] = [];
  let done = 0;
  for (const { start, end, category } of highlight(text, lexer)) {
    const piece = text.slice(start, end);
    parts.push(text.slice(done, start), coloured(piece, piece === "…" ? "comment" : category));
    done = end;
  }
  return [parts, text.slice(done)];
}

/** A message, in which backquotes enclose code. */
export function withCode(message: string): Content {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : tag("code", {}, part)));
}
