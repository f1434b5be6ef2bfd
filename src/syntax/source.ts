/** Lines and columns count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A script's text, and the name under which reports show it. Lines end in LF, CRLF or CR. */
export class Source {
  readonly file: string;
  readonly text: string;
  #starts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  get #lineStarts(): readonly number[] {
    this.#starts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return this.#starts;
  }

  lineAt(offset: number): number {
    const starts = this.#lineStarts;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  lineStart(line: number): number {
    return this.#lineStarts[line - 1] ?? this.text.length;
  }

  /** One line, without its ending. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n$|\r$/, "");
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const before = this.text.slice(this.lineStart(line), offset);
    return { line, column: before.replace(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, "_").length + 1 };
  }
}
