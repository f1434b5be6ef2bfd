// The editor's settings, and its marks for problems.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLineGutter, highlightSpecialChars } from "@codemirror/view";
import { keymap, lineNumbers, WidgetType, type DecorationSet } from "@codemirror/view";
import { fullMessage, type Diagnostic } from "../../report/report.ts";
import { create } from "../browser/dom.ts";
import { clipped, tag } from "../html.ts";
import type { Marked } from "../problems.ts";
import { withCode } from "../views/code.ts";
import { diagnosticView } from "../views/status.ts";
import { colours } from "./colours.ts";

/** A problem's headline under its line, where a finger or a keyboard finds it without hovering. */
class Headline extends WidgetType {
  readonly #diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super();
    this.#diagnostic = diagnostic;
  }

  override eq(other: Headline): boolean {
    return other.#diagnostic.headline === this.#diagnostic.headline;
  }

  toDOM(): HTMLElement {
    const { severity, headline } = this.#diagnostic;
    return create(tag(`div.inline-problem.${severity}`, {}, withCode(clipped(headline, 300))));
  }
}

const settingHeadlines = StateEffect.define<DecorationSet>();
const headlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes, newDoc }) => {
    const set = effects.find((effect) => effect.is(settingHeadlines))?.value;
    // One that an edit has moved off the end of its line would cut the line in two.
    return set ?? value.map(changes).update({ filter: (at) => newDoc.lineAt(at).to === at });
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function markProblems(view: EditorView, problems: readonly Marked[]): void {
  const { doc } = view.state;
  const within = (offset: number): number => Math.min(offset, doc.length);
  const marks = problems.map(({ start, end, diagnostic }) => ({
    from: within(start),
    to: within(end),
    severity: diagnostic.severity,
    message: fullMessage(diagnostic),
    renderMessage: () => create(diagnosticView(diagnostic, undefined)),
  }));
  const widgets = problems.map(({ start, diagnostic }) =>
    Decoration.widget({ widget: new Headline(diagnostic), block: true, side: 1 }).range(
      doc.lineAt(within(start)).to,
    ),
  );
  view.dispatch(setDiagnostics(view.state, marks), {
    effects: settingHeadlines.of(Decoration.set(widgets, true)),
  });
}

export const EDITING: Extension = [
  lineNumbers(),
  lintGutter(),
  highlightActiveLineGutter(),
  highlightSpecialChars({ addSpecialChars: /[\u202A-\u202E\u2066-\u2069]/ }),
  history(),
  bracketMatching(),
  colours,
  headlines,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Script" }),
  EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
  keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
];
