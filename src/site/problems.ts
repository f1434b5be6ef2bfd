import { diagnosticsOf, type Diagnostic } from "../report/report.ts";
import type { Module } from "../script/module.ts";
import type { Range } from "../syntax/problem.ts";
import type { Position, Source } from "../syntax/source.ts";

/** A diagnostic, with its range in the whole text. */
export interface Marked extends Range {
  readonly diagnostic: Diagnostic;
}

function offsetOf(source: Source, { line, column }: Position): number {
  let offset = source.lineStart(line);
  // A column counts a character of two units once, so one stride may fall short.
  for (let short = column - 1; short > 0 && offset < source.text.length;) {
    offset += short;
    if ((source.text.codePointAt(offset - 1) ?? 0) > 0xffff) offset++;
    short = column - source.positionAt(offset).column;
  }
  return offset;
}

/** What `check` reports about a module, in the order of its text. */
export function markedIn(module: Module): Marked[] {
  return diagnosticsOf(module).map((diagnostic) => ({
    start: offsetOf(module.source, diagnostic),
    end: offsetOf(module.source, { line: diagnostic.endLine, column: diagnostic.endColumn }),
    diagnostic,
  }));
}
