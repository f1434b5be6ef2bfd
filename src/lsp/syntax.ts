// The replies that need only a document's text, and so never wait for a check.
import {
  SemanticTokensBuilder,
  SymbolKind,
  type DocumentSymbol,
  type SemanticTokens,
  type SemanticTokensLegend,
  type TextEdit,
} from "vscode-languageserver";
import { CALCULI } from "../calculi/index.ts";
import { tacticWordsOf } from "../editor/completion.ts";
import { formatScript } from "../editor/format/index.ts";
import { highlight, type Category } from "../editor/highlight.ts";
import { calculusOf, outlineOf } from "../editor/outline.ts";
import { readable } from "../report/terminal.ts";
import { Source } from "../syntax/source.ts";
import { rangeOf, withoutByteOrderMark } from "./convert.ts";

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: [
    "comment",
    "keyword",
    "operator",
    "enumMember",
    "string",
    "type",
    "function",
    "macro",
    "variable",
  ],
  tokenModifiers: ["declaration", "documentation"],
};

const STYLES: Readonly<Record<Category, readonly [type: string, modifier?: string]>> = {
  comment: ["comment"],
  doc: ["comment", "documentation"],
  keyword: ["keyword"],
  binder: ["keyword"],
  relation: ["operator"],
  operator: ["operator"],
  constant: ["enumMember"],
  string: ["string"],
  type: ["type"],
  declared: ["function", "declaration"],
  tactic: ["macro"],
  identifier: ["variable"],
  invalid: ["keyword"],
};

export async function semanticTokens(written: string): Promise<SemanticTokens> {
  const source = new Source("", withoutByteOrderMark(written));
  const calculus = await calculusOf(source.text, CALCULI);
  const builder = new SemanticTokensBuilder();
  for (const piece of highlight(source.text, calculus.lexer, tacticWordsOf(calculus))) {
    if (piece.category === "invalid" && !source.text.startsWith("sorry", piece.start)) continue;
    const [type, modifier] = STYLES[piece.category];
    const modifiers = modifier === undefined ? 0 : 1 << LEGEND.tokenModifiers.indexOf(modifier);
    const { start, end } = rangeOf(source, piece);
    // Not every editor takes a token of several lines.
    for (let line = start.line; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = line === end.line ? end.character : source.lineText(line + 1).length;
      if (to > from) builder.push(line, from, to - from, LEGEND.tokenTypes.indexOf(type), modifiers);
    }
  }
  return { data: builder.build().data };
}

export async function documentSymbols(
  written: string,
  known: readonly SymbolKind[],
): Promise<DocumentSymbol[]> {
  const source = new Source("", withoutByteOrderMark(written));
  const otherKind = known.includes(SymbolKind.Struct) ? SymbolKind.Struct : SymbolKind.Class;
  return outlineOf(source.text, await calculusOf(source.text, CALCULI)).map((heading) => ({
    name: heading.name.text,
    detail: readable(heading.gist),
    kind: { theorem: SymbolKind.Function, def: SymbolKind.Constant }[heading.keyword] ?? otherKind,
    range: rangeOf(source, heading),
    selectionRange: rangeOf(source, heading.name),
  }));
}

/** One edit, from the first line that changes to the last. A script with a syntax error gets none. */
export function formattingEdits(written: string): TextEdit[] {
  const { text } = formatScript(written);
  if (text === written) return [];
  const [before, after] = [written, text].map((whole) => whole.split(/(?<=\n)/)) as [string[], string[]];
  const shorter = Math.min(before.length, after.length);
  let [first, last] = [0, 0];
  while (first < shorter && before[first] === after[first]) first++;
  while (first + last < shorter && before.at(-1 - last) === after.at(-1 - last)) last++;
  const offsetOf = (line: number): number => before.slice(0, line).join("").length;
  const range = rangeOf(new Source("", written), {
    start: offsetOf(first),
    end: offsetOf(before.length - last),
  });
  return [{ range, newText: after.slice(first, after.length - last).join("") }];
}
