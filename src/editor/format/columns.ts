// Lines up what stands at the ends of neighbouring lines: the `by`s of a chain, the blocks of cases, and comments.
import { NU_LEXER } from "../../syntax/grammar.ts";
import { RELATIONS } from "../../syntax/layout/judgements.ts";
import { skipSpace, type Token } from "../../syntax/lexer.ts";
import { widthOf } from "../../syntax/width.ts";

interface Line {
  /** Without `comment`. */
  code: string;
  /** The line comment that follows its last token. */
  readonly comment: string;
  /** With ranges that count from its start. */
  readonly tokens: readonly Token[];
}

function linesOf(script: string): Line[] {
  let [start, token] = [0, NU_LEXER.tokenAt(script, 0)];
  return script.split("\n").map((text) => {
    const [offset, tokens] = [start, [] as Token[]];
    start += text.length + 1;
    for (; token.kind !== "end" && token.start < start; token = NU_LEXER.tokenAt(script, token.end))
      tokens.push({
        kind: token.kind,
        text: token.text,
        start: token.start - offset,
        end: token.end - offset,
      });
    const end = tokens.at(-1)?.end;
    return end !== undefined && text.startsWith(" --", end)
      ? { code: text.slice(0, end), comment: text.slice(end + 1), tokens }
      : { code: text, comment: "", tokens };
  });
}

/** A line, cut where its column starts. */
interface Row {
  readonly line: Line;
  readonly head: string;
  readonly tail: string;
}

/** The line, cut before its first token of this kind, unless a block goes on below. */
function cutBefore(line: Line, kind: string): Row | undefined {
  const { code, tokens } = line;
  const at = tokens.find((token) => token.kind === kind)?.start;
  const open = tokens.reduce(
    (sum, token) => sum + Number(token.kind === "{") - Number(token.kind === "}"),
    0,
  );
  return at === undefined || open !== 0
    ? undefined
    : { line, head: code.slice(0, at).trimEnd(), tail: code.slice(at) };
}

/** Rows share a column while they follow one another at one indentation, and fit the width. */
function lineUp(rows: readonly (Row | undefined)[], space: number, width: number): void {
  for (let from = 0, to = 0; from < rows.length; from = to = Math.max(to, from + 1)) {
    const margin = skipSpace(rows[from]?.head ?? "", 0);
    let [column, longest] = [0, 0];
    for (let row; (row = rows[to]) && skipSpace(row.head, 0) === margin; to++) {
      const [further, longer] = [
        Math.max(column, widthOf(row.head) + space),
        Math.max(longest, widthOf(row.tail)),
      ];
      if (further + longer > width) break;
      [column, longest] = [further, longer];
    }
    for (const row of rows.slice(from, to))
      if (row) row.line.code = row.head + " ".repeat(column - widthOf(row.head)) + row.tail;
  }
}

export function withColumns(script: string, width: number): string {
  const lines = linesOf(script);
  const startingWith = (words: readonly string[], kind: string): (Row | undefined)[] =>
    lines.map((line) => {
      const [first] = line.tokens;
      return first && (words.includes(first.kind) || words.includes(first.text))
        ? cutBefore(line, kind)
        : undefined;
    });
  lineUp(startingWith(RELATIONS, "by"), 2, width);
  lineUp(startingWith(["case"], "{"), 1, width);
  // A comment does not count towards the width.
  lineUp(
    lines.map((line) => (line.comment === "" ? undefined : { line, head: line.code, tail: "" })),
    2,
    Infinity,
  );
  return lines.map(({ code, comment }) => code + comment).join("\n");
}
