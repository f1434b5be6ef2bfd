// Colours the editor's text as the site's pages are coloured, by the lexer of the script's calculus.
import { RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import { tacticWordsOf } from "../../editor/completion.ts";
import { highlight, type Piece } from "../../editor/highlight.ts";
import { calculusOf } from "../calculus.ts";
import { classOf } from "../views/code.ts";

class Colours {
  decorations: DecorationSet = Decoration.none;
  /** Missing while the calculus loads. */
  #pieces: readonly Piece[] | undefined;

  constructor(view: EditorView) {
    this.#read(view);
    this.#paint(view);
  }

  update({ view, docChanged, viewportChanged }: ViewUpdate): void {
    const isStale = docChanged || this.#pieces === undefined;
    if (isStale) this.#read(view);
    if (isStale || viewportChanged) this.#paint(view);
  }

  #read(view: EditorView): void {
    const text = view.state.doc.toString();
    const calculus = calculusOf(text);
    this.#pieces =
      calculus instanceof Promise ? undefined : highlight(text, calculus.lexer, tacticWordsOf(calculus));
    if (calculus instanceof Promise) void calculus.then(() => view.dispatch({}));
  }

  #paint({ viewport }: EditorView): void {
    const marks = new RangeSetBuilder<Decoration>();
    for (const { start, end, category } of this.#pieces ?? []) {
      const name = end > viewport.from && start < viewport.to ? classOf(category) : undefined;
      if (name !== undefined) marks.add(start, end, Decoration.mark({ class: name }));
    }
    this.decorations = marks.finish();
  }
}

export const colours = ViewPlugin.fromClass(Colours, { decorations: ({ decorations }) => decorations });
