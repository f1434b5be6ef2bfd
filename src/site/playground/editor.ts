// The editor's settings, and its marks for problems.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLineGutter, highlightSpecialChars } from "@codemirror/view";
import { keymap, lineNumbers, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { fullMessage, groupBy } from "../../report/report.ts";
import { create } from "../browser/dom.ts";
import { clipped, visible } from "../html.ts";
import type { Marked } from "../problems.ts";
import { diagnosticView } from "../views/status.ts";
import { colours } from "./colours.ts";

/**
 * The headlines of a line's problems, which the styles show under it, where a finger or a keyboard finds them. They are
 * no element, because Chromium joins two lines if a word just before an uneditable block is typed over.
 */
function headlinesOf(problems: readonly Marked[]): Decoration {
  const text = problems.map(({ diagnostic }) => visible(clipped(diagnostic.headline, 300))).join("\n");
  const isError = problems.some(({ diagnostic }) => diagnostic.severity === "error");
  return Decoration.line({
    class: `inline-problem ${isError ? "error" : "warning"}`,
    attributes: { "data-problem": text },
  });
}

const settingHeadlines = StateEffect.define<DecorationSet>();
const headlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) =>
    effects.find((effect) => effect.is(settingHeadlines))?.value ?? value.map(changes),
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
  const byLine = groupBy(problems, ({ start }) => doc.lineAt(within(start)).from);
  const lines = [...byLine].map(([from, own]) => headlinesOf(own).range(from));
  view.dispatch(setDiagnostics(view.state, marks), {
    effects: settingHeadlines.of(Decoration.set(lines, true)),
  });
}

/** Less than this is no loss, even if it was most of the script. */
const SLIGHT_LOSS = 8;

/** Whether an edit takes away most of the text at a stroke, as when all is selected and typed over. */
export function replacesMost({ changes, startState, transactions }: ViewUpdate): boolean {
  if (transactions.some((each) => each.isUserEvent("undo") || each.isUserEvent("redo"))) return false;
  let removed = 0;
  changes.iterChangedRanges((from, to) => void (removed += to - from));
  return removed > Math.max(SLIGHT_LOSS, startState.doc.length / 2);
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
