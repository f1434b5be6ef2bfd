// From offsets and passages to the protocol's positions and markup.
import { fileURLToPath } from "node:url";
import type {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  MarkupContent,
  Position,
  Range as LspRange,
} from "vscode-languageserver";
import type { Candidate, Completions } from "../editor/completion.ts";
import type { Passage } from "../editor/hover.ts";
import type { Range } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";

/** The path that a URI names, if it is that of a local file. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The mark is no part of a script, but it has a place in the editor's count. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, " ");
}

/** Offsets count UTF-16 units, as the protocol's characters do. */
function positionOf(source: Source, offset: number): Position {
  const line = source.lineAt(offset);
  return { line: line - 1, character: offset - source.lineStart(line) };
}

export function rangeOf(source: Source, { start, end }: Range): LspRange {
  return { start: positionOf(source, start), end: positionOf(source, end) };
}

function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}nup\n${code}\n${fence}`;
}

/** A comment may mark code and emphasis. It may not bring in HTML, links or images. */
function escaped(prose: string): string {
  return prose.replace(/(?<!`)`[^`\r\n]+`(?!`)|[`\\<>[\]&]|~(?=~)/g, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
}

export function markupOf(sections: readonly (readonly Passage[])[], markdown: boolean): MarkupContent {
  const render = (passage: Passage): string => {
    if ("code" in passage) return markdown ? fenced(passage.code) : passage.code;
    return markdown ? escaped(passage.prose) : passage.prose;
  };
  const texts = sections.map((passages) => passages.map(render).join(markdown ? "\n\n" : "\n"));
  return { kind: markdown ? "markdown" : "plaintext", value: texts.join(markdown ? "\n\n---\n\n" : "\n\n") };
}

const ITEM_KINDS: Readonly<Record<Candidate["kind"], CompletionItemKind>> = {
  tactic: 2,
  theorem: 3,
  local: 6,
  module: 9,
  keyword: 14,
  definition: 21,
  symbol: 24,
};

export function completionListOf({ typed, candidates }: Completions, cursor: Position): CompletionList {
  const range = { start: { ...cursor, character: cursor.character - typed }, end: cursor };
  const items = candidates.map(({ label, kind, text = label, detail, doc }, index): CompletionItem => ({
    label,
    kind: ITEM_KINDS[kind],
    detail,
    documentation: doc,
    sortText: String(index).padStart(6, "0"),
    filterText: label,
    textEdit: { range, newText: text },
  }));
  return { isIncomplete: false, items };
}
