// What the checker has said of the open script. A verdict is in view only while the text is the one that was checked.
import type { EditorView } from "@codemirror/view";
import { fill, part } from "../browser/dom.ts";
import { markProblems } from "./editor.ts";
import { gradeView } from "./exercise-panel.ts";
import {
  outdatedPlaceView,
  outdatedProblemsView,
  placeView,
  problemsView,
  remark,
  statusView,
} from "./panels.ts";
import type { Place, Verdict } from "./protocol.ts";

const [status, grade] = [part("#play-status"), part("#play-grade")];
const [editor, goals, problems] = [part("#play-editor"), part("#play-goals"), part("#play-problems")];

export class Results {
  readonly #view: EditorView;
  /** What is on display, unless the text has changed since. */
  #shown: { readonly verdict: Verdict; readonly place: Place } | undefined;

  constructor(view: EditorView) {
    this.#view = view;
  }

  /** Leaves nothing of any earlier check. */
  clear(message: string, isExercise: boolean): void {
    this.#shown = undefined;
    fill(status, message);
    fill(grade, isExercise && message);
    for (const panel of [goals, problems]) fill(panel, remark(message));
    markProblems(this.#view, []);
  }

  markOutdated(): void {
    if (this.#shown === undefined) return;
    const { verdict, place } = this.#shown;
    this.#shown = undefined;
    fill(status, "Checking…");
    fill(grade, verdict.grade && "Checking…");
    fill(goals, outdatedPlaceView(place));
    fill(problems, outdatedProblemsView(verdict));
    editor.classList.add("edited");
  }

  /** Says whether the verdict is new. */
  show(verdict: Verdict, place: Place, isLinked: boolean): boolean {
    const isNew = verdict !== this.#shown?.verdict;
    this.#shown = { verdict, place };
    if (isNew) {
      fill(status, statusView(verdict));
      fill(grade, verdict.grade && gradeView(verdict.grade, isLinked));
      fill(problems, problemsView(verdict));
      markProblems(this.#view, verdict.problems);
      editor.classList.remove("edited");
    }
    fill(goals, placeView(place));
    return isNew;
  }
}
