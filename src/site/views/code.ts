// Coloured code.
import { highlight, type Category } from "../../editor/highlight.ts";
import { harmless } from "../../report/terminal.ts";
import { NU_LEXER } from "../../syntax/grammar.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { joined, tag, type Content } from "../html.ts";

/** The class that colours a category. The commonest have none, which keeps pages small. */
export function classOf(category: Category): string | undefined {
  return category === "identifier" || category === "operator" ? undefined : `t-${category}`;
}

export function coloured(text: string, category: Category): Content {
  const name = classOf(category);
  const shown = category === "invalid" ? harmless(text) : text;
  // Set apart, so that names in Hebrew or Arabic cannot change places with what stands between them.
  if (/[\u0590-\u08FF\uFB1D-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u.test(text))
    return tag("bdi", { class: name }, shown);
  return name === undefined ? shown : tag(`span.${name}`, {}, shown);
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

/** A printed judgement, in parts, so that a line breaks at the relation before it breaks inside a term. */
export function judgementView(text: string): Content {
  const [, context, left, right] = /^(.*?⊢) (.*?) ((?:[≡≈≉]|~\[).*)$/.exec(text) ?? [];
  if (context === undefined || left === undefined || right === undefined) return highlighted(text);
  const parts = context === "⊢" ? [`⊢ ${left}`, right] : [context, left, right];
  return joined(
    parts.map((part) => tag("span.part", {}, highlighted(part))),
    " ",
  );
}

/** A message, in which backquotes enclose code. */
export function withCode(message: string): Content {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : tag("code", {}, part)));
}
