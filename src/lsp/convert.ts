// From offsets and completions to the protocol's forms.
import { fileURLToPath } from "node:url";
import type {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  Position,
  Range as LspRange,
} from "vscode-languageserver";
import type { Candidate, Completions } from "../editor/completion.ts";
import { readable } from "../report/terminal.ts";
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

/** The best kind for each, and then one that the first version of the protocol had. */
const ITEM_KINDS: Readonly<Record<Candidate["kind"], readonly CompletionItemKind[]>> = {
  tactic: [2],
  type: [22, 7],
  theorem: [3],
  local: [6],
  module: [9],
  keyword: [14],
  definition: [21, 12],
  symbol: [24, 1],
};

export function completionListOf(
  { typed, candidates }: Completions,
  cursor: Position,
  known: readonly CompletionItemKind[],
): CompletionList {
  const range = { start: { ...cursor, character: cursor.character - typed }, end: cursor };
  const items = candidates.map(({ label, kind, text = label, detail, doc }, index): CompletionItem => ({
    label,
    kind: ITEM_KINDS[kind].find((each) => known.includes(each)),
    detail: detail && readable(detail),
    documentation: doc && readable(doc),
    sortText: String(index).padStart(6, "0"),
    filterText: label,
    textEdit: { range, newText: text },
  }));
  return { isIncomplete: false, items };
}
