// `\nu` becomes `ν` at the first character after it, as in the playground.
import {
  Range,
  window,
  workspace,
  type Disposable,
  type TextDocumentChangeEvent,
  type TextEditor,
} from "vscode";
import type { Change } from "../editor/symbols.ts";
import { Typist } from "../editor/typist.ts";
import { isScript, settings } from "./settings.ts";

/** One key, or what the editor makes of one: a pair of brackets, or a new line with its indentation. */
const KEYSTROKE = /^(?:.|\(\)|\[\]|\{\}|""|\r?\n\s*)$/u;

class Replacer {
  readonly editor: TextEditor;
  readonly #typist = new Typist();
  #isApplying = false;

  constructor(editor: TextEditor) {
    this.editor = editor;
  }

  hear({ contentChanges, document, reason }: TextDocumentChangeEvent): void {
    // They come last first, and each is placed in the text before them all.
    const keys: { offset: number; readonly text: string }[] = [];
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      const isOwn = this.#typist.waiting.some(
        (change) => change.start === rangeOffset && change.text === text,
      );
      this.#typist.follow(rangeOffset, rangeLength, text);
      for (const key of keys) key.offset += text.length - rangeLength;
      if (reason === undefined && !isOwn && KEYSTROKE.test(text)) keys.push({ offset: rangeOffset, text });
    }
    for (const { offset, text } of keys) this.#typist.key(document.getText().slice(0, offset), text);
    if (!this.#isApplying) void this.#apply();
  }

  async #apply(): Promise<void> {
    const { document } = this.editor;
    const rangeOf = ({ start, old }: Change): Range =>
      new Range(document.positionAt(start), document.positionAt(start + old.length));
    this.#isApplying = true;
    for (let tried = -1; tried !== document.version;) {
      tried = document.version;
      const edits = this.#typist.waiting.filter((edit) => document.getText(rangeOf(edit)) === edit.old);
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
    if (event.document !== editor?.document || !isScript(event.document) || !settings().replaceSymbols) {
      // What it remembers has not followed this change.
      if (event.document === replacer?.editor.document) replacer = undefined;
      return;
    }
    if (replacer?.editor !== editor) replacer = new Replacer(editor);
    replacer.hear(event);
  });
}
