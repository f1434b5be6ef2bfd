// Coloured code.
import { highlight, type Category } from "../../editor/highlight.ts";
import { harmless } from "../../report/terminal.ts";
import { rowsOf } from "../../syntax/goal-lines.ts";
import { lexerShownBy } from "../../syntax/layout/dialect.ts";
import { differencesIn } from "../../syntax/layout/differences.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { tag, type Content, type Html } from "../html.ts";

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

/** The symbols that no script has. */
const PRINTED_ONLY = new Map<string, Category>([
  ["…", "comment"],
  ["↦", "operator"],
]);

type Decoration = (piece: string, shown: Content) => Content;

/** The pieces of a text and the spaces between them, by where they start. */
function piecesOf(
  text: string,
  lexer: Lexer,
  tactics?: ReadonlySet<string>,
  decorate?: Decoration,
): [start: number, shown: Content][] {
  const parts: [number, Content][] = [];
  let done = 0;
  for (const { start, end, category } of highlight(text, lexer, tactics)) {
    const piece = text.slice(start, end);
    const shown = coloured(piece, PRINTED_ONLY.get(piece) ?? category);
    parts.push([done, text.slice(done, start)], [start, decorate?.(piece, shown) ?? shown]);
    done = end;
  }
  return [...parts, [done, text.slice(done)]];
}

/** A printed term or judgement, or a snippet. In it, `…` stands for what was left out. */
export function highlighted(
  text: string,
  lexer: Lexer = lexerShownBy(text),
  tactics?: ReadonlySet<string>,
): Content {
  return piecesOf(text, lexer, tactics).map(([, shown]) => shown);
}

/** A term or judgement of a logic. If its sides nearly agree, the places where they differ are marked. */
export function compared(text: string, decorate?: Decoration): Content {
  const pieces = piecesOf(text, lexerShownBy(text), undefined, decorate);
  const between = (from: number, to: number): Content =>
    pieces.filter(([start]) => from <= start && start < to).map(([, shown]) => shown);
  let done = 0;
  const marked = differencesIn(text).map(({ start, end }) => {
    const parts = [between(done, start), tag("mark", {}, between(start, end))];
    done = end;
    return parts;
  });
  return [marked, between(done, Infinity)];
}

/** The element that `browser/fitted.ts` lays out to its width. */
export const FITTED = "fitted-code";

/** A printed term or judgement of a logic, as a block. */
export function fittedView(text: string): Html {
  return tag(`${FITTED}.judgement`, {}, compared(text));
}

/** A goal of any logic, as a block. */
export function goalText(text: string): Html {
  const rows = rowsOf(text)?.map((row) => [
    tag("span.heading", {}, row.heading.trim()),
    fittedView(row.text),
  ]);
  return rows === undefined ? fittedView(text) : tag("span.rows", {}, rows);
}

/** A message, in which backquotes enclose code. */
export function withCode(message: string): Content {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : tag("code", {}, part)));
}
