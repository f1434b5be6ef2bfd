/** Lines and columns count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

function endsOf(pattern: RegExp, text: string, ends: number[] = []): number[] {
  while (pattern.test(text)) ends.push(pattern.lastIndex);
  return ends;
}

/** How many of these rising numbers are at most `limit`. */
function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A script's text, and the name under which reports show it. Lines end in LF, CRLF or CR. */
export class Source {
  readonly file: string;
  readonly text: string;
  #starts: number[] | undefined;
  #pairs: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  get #lineStarts(): readonly number[] {
    this.#starts ??= endsOf(/\r\n?|\n/g, this.text, [0]);
    return this.#starts;
  }

  lineAt(offset: number): number {
    return Math.max(1, countUpTo(this.#lineStarts, offset));
  }

  lineStart(line: number): number {
    return this.#lineStarts[line - 1] ?? this.text.length;
  }

  /** One line, without its ending. */
  lineText(line: number): string {
    const start = this.lineStart(line);
    let end = this.lineStart(line + 1);
    if (end > start && this.text[end - 1] === "\n") end--;
    if (end > start && this.text[end - 1] === "\r") end--;
    return this.text.slice(start, end);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const [start, end] = [this.lineStart(line), Math.min(offset, this.text.length)];
    // From an index, since one long line may hold many errors.
    this.#pairs ??= endsOf(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, this.text);
    return { line, column: end - start - (countUpTo(this.#pairs, end) - countUpTo(this.#pairs, start)) + 1 };
  }
}
