// `\nu` becomes `ν` at the first character after it, as in the playground.
import {
  Range,
  window,
  workspace,
  type Disposable,
  type TextDocumentChangeEvent,
  type TextEditor,
} from "vscode";
import { mayBeVariable, symbolBefore } from "../editor/symbols.ts";
import { isScript, settings } from "./settings.ts";

interface Edit {
  start: number;
  readonly old: string;
  readonly text: string;
}

/** One key, or what the editor makes of one: a pair of brackets, or a new line with its indentation. */
const KEYSTROKE = /^(?:.|\(\)|\[\]|\{\}|""|\r?\n\s*)$/u;

/** The editor refuses an edit if a key has come meanwhile, so edits wait here, and move with the text. */
class Replacer {
  readonly editor: TextEditor;
  #waiting: Edit[] = [];
  #isApplying = false;
  /** Names that a space turned into symbols. A colon after the space shows that one was a variable: `\to : name`. */
  readonly #doubtful: Edit[] = [];

  constructor(editor: TextEditor) {
    this.editor = editor;
  }

  hear({ contentChanges, reason }: TextDocumentChangeEvent): void {
    // They come last first, and each is placed in the text before them all.
    const typed: Edit[] = [];
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      for (const edit of [...this.#waiting, ...this.#doubtful, ...typed])
        if (edit.start >= rangeOffset + rangeLength) edit.start += text.length - rangeLength;
      if (reason === undefined && KEYSTROKE.test(text)) typed.push({ start: rangeOffset, old: "", text });
    }
    for (const { start, text } of typed) this.#consider(start, text);
    if (!this.#isApplying) void this.#apply();
  }

  #consider(offset: number, typed: string): void {
    const { document } = this.editor;
    const cursor = document.positionAt(offset);
    const before = document.lineAt(cursor).text.slice(0, cursor.character);
    // Between dollar signs, a doc comment holds TeX.
    if (before.split("$").length % 2 === 0) return;
    const symbol = symbolBefore(before, typed);
    if (symbol !== undefined) {
      const edit = { start: offset - symbol.length, old: before.slice(-symbol.length), text: symbol.insert };
      this.#waiting.push(edit);
      if (mayBeVariable(before, typed)) this.#doubtful.push({ ...edit });
    } else if (typed === ":") {
      for (const { start, old, text } of this.#doubtful) {
        if (offset === start + text.length + 1) this.#waiting.push({ start, old: text, text: old });
        else if (offset === start + old.length + 1) this.#cancel(start);
      }
    }
  }

  #cancel(start: number): void {
    this.#waiting = this.#waiting.filter((edit) => edit.start !== start);
  }

  async #apply(): Promise<void> {
    const { document } = this.editor;
    const rangeOf = ({ start, old }: Edit): Range =>
      new Range(document.positionAt(start), document.positionAt(start + old.length));
    this.#isApplying = true;
    for (let tried = -1; tried !== document.version;) {
      tried = document.version;
      const edits = (this.#waiting = this.#waiting.filter(
        (edit) => document.getText(rangeOf(edit)) === edit.old,
      ));
      if (edits.length === 0) break;
      await Promise.resolve(
        this.editor.edit((builder) => edits.forEach((edit) => builder.replace(rangeOf(edit), edit.text))),
      ).catch(() => false);
    }
    this.#isApplying = false;
  }
}

export function replaceSymbolsAsTyped(): Disposable {
  let replacer: Replacer | undefined;
  return workspace.onDidChangeTextDocument((event) => {
    const editor = window.activeTextEditor;
    if (event.document !== editor?.document || !isScript(event.document) || !settings().replaceSymbols)
      return;
    if (replacer?.editor !== editor) replacer = new Replacer(editor);
    replacer.hear(event);
  });
}
