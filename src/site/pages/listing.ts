// A module's text as lines of markup: coloured, with each name linked to its declaration and each error marked.
import { tacticWordsOf } from "../../editor/completion.ts";
import { highlight, type Piece } from "../../editor/highlight.ts";
import type { Range } from "../../syntax/problem.ts";
import { tag, type Attributes, type Content, type Html } from "../html.ts";
import { coloured } from "../views/code.ts";
import { addressOf, pageOf, type Catalogue, type Chapter } from "./catalogue.ts";

interface LineOptions {
  /** The pieces that are buttons, by where they start. */
  readonly buttons?: ReadonlyMap<number, Attributes>;
  /** Gives each line an anchor. */
  readonly numbered?: boolean;
}

export class Listing {
  readonly #text: string;
  readonly #pieces: readonly Piece[];
  readonly #links = new Map<number, string>();
  readonly #faulty = new Set<Piece>();

  constructor({ module, items, problems }: Chapter, catalogue: Catalogue) {
    this.#text = module.source.text;
    this.#pieces = highlight(this.#text, module.calculus.lexer, tacticWordsOf(module.calculus));
    for (const { at, module: imported } of module.imports) {
      const chapter = catalogue.chapterOf(imported);
      if (chapter !== undefined) this.#links.set(at.start, pageOf(chapter));
    }
    for (const problem of problems) for (const piece of this.piecesIn(problem)) this.#faulty.add(piece);
    for (const item of items) {
      const { start, outcome } = item.declaration;
      if (outcome.name !== undefined) this.#links.set(start + outcome.name.start, addressOf(item));
      for (const { word, binding } of outcome.uses) {
        const used = catalogue.declaring(binding);
        if (used !== undefined && this.#text.startsWith(word.text, start + word.start))
          this.#links.set(start + word.start, addressOf(used));
      }
    }
  }

  /** The pieces that overlap a range. */
  piecesIn({ start, end }: Range): Piece[] {
    return this.#pieces.slice(
      this.#countWhile((piece) => piece.end <= start),
      this.#countWhile((piece) => piece.start < end),
    );
  }

  /** Whether a range has neither a comment nor an error. */
  isPlain(range: Range): boolean {
    return this.piecesIn(range).every(
      (piece) => !this.#faulty.has(piece) && !["comment", "doc", "invalid"].includes(piece.category),
    );
  }

  /** The lines of a range, less the indentation of its first. */
  lines(range: Range, { buttons, numbered = false }: LineOptions = {}): Html[] {
    const lines: Content[][] = [[]];
    const indents = [0];
    const margin = this.#marginOf(range);
    const add = (text: string, show: (part: string) => Content): void => {
      for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
        const indent = index === 0 ? 0 : part.search(/[^ \t]|$/);
        const shown = part.slice(Math.min(margin, indent));
        if (index > 0) indents[lines.push([]) - 1] = indent - margin;
        if (shown !== "") lines.at(-1)?.push(show(shown));
      }
    };
    let done = range.start;
    for (const piece of this.piecesIn(range)) {
      const [start, end] = [Math.max(piece.start, range.start), Math.min(piece.end, range.end)];
      add(this.#text.slice(done, start), (space) => space);
      add(this.#text.slice(start, end), (part) => this.#show(part, piece, buttons?.get(piece.start)));
      done = end;
    }
    add(this.#text.slice(done, range.end), (space) => space);
    // A line that wraps goes on below its own start.
    return lines.map((line, index) => {
      const indent = indents[index] ?? 0;
      return tag(
        "div.line",
        { id: numbered && `L${index + 1}`, style: indent > 0 && `--indent:${indent}` },
        line,
      );
    });
  }

  #show(text: string, piece: Piece, button: Attributes | undefined): Content {
    let shown = coloured(text, piece.category);
    if (this.#faulty.has(piece)) shown = tag("span.faulty", {}, shown);
    if (button !== undefined) return tag("button.stop", button, shown);
    const address = this.#links.get(piece.start);
    return address === undefined ? shown : tag("a", { href: `../${address}` }, shown);
  }

  #marginOf({ start }: Range): number {
    let from = start;
    while (this.#text[from - 1] === " " || this.#text[from - 1] === "\t") from--;
    return from === 0 || /[\r\n]/.test(this.#text.charAt(from - 1)) ? start - from : 0;
  }

  #countWhile(holds: (piece: Piece) => boolean): number {
    let [low, high] = [0, this.#pieces.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(this.#pieces[middle] as Piece)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
