// Colours the editor's text as the site's pages are coloured, by the lexer of the script's calculus.
import { RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import { CALCULI } from "../../calculi/index.ts";
import { highlight, type Piece } from "../../editor/highlight.ts";
import { NU_LEXER } from "../../syntax/grammar.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { TACTIC_WORDS } from "../tactics.ts";
import { classOf } from "../views/code.ts";

export function calculusName(text: string): string {
  const first = NU_LEXER.tokenAt(text, 0);
  const named = first.kind === "calculus" ? NU_LEXER.tokenAt(text, first.end).text : "";
  return Object.hasOwn(CALCULI, named) ? named : "nu";
}

const lexers = new Map<string, Lexer>([["nu", NU_LEXER]]);

class Colours {
  decorations: DecorationSet = Decoration.none;
  #pieces: readonly Piece[] = [];
  #lexer: Lexer | undefined;

  constructor(view: EditorView) {
    this.#read(view);
    this.#paint(view);
  }

  update({ view, docChanged, viewportChanged }: ViewUpdate): void {
    const isStale = docChanged || this.#lexer === undefined;
    if (isStale) this.#read(view);
    if (isStale || viewportChanged) this.#paint(view);
  }

  #read(view: EditorView): void {
    const text = view.state.doc.toString();
    const name = calculusName(text);
    this.#lexer = lexers.get(name);
    this.#pieces = highlight(text, this.#lexer ?? NU_LEXER, TACTIC_WORDS);
    if (this.#lexer !== undefined) return;
    void CALCULI[name]?.().then(({ lexer }) => {
      lexers.set(name, lexer);
      view.dispatch({});
    });
  }

  #paint({ viewport }: EditorView): void {
    const marks = new RangeSetBuilder<Decoration>();
    for (const { start, end, category } of this.#pieces) {
      const name = end > viewport.from && start < viewport.to ? classOf(category) : undefined;
      if (name !== undefined) marks.add(start, end, Decoration.mark({ class: name }));
    }
    this.decorations = marks.finish();
  }
}

export const colours = ViewPlugin.fromClass(Colours, { decorations: ({ decorations }) => decorations });
