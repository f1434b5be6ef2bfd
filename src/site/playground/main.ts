// The playground's page: the editor, the checker, and the places where the user's text is kept.
import { EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { STANDARD_PREFIX } from "../../script/host.ts";
import { around, fill, loadData, messageOf, part } from "../browser/dom.ts";
import { Checker } from "./client.ts";
import { markSolved, newDraftKey, savedDrafts, saveDraft } from "./drafts.ts";
import { EDITING, markProblems } from "./editor.ts";
import { exerciseView, gradeView } from "./exercise-panel.ts";
import { fragmentOf, readFragment } from "./link.ts";
import { choicesView, placeView, problemsView, statusView } from "./panels.ts";
import type { Draft, Grade, Question, Reply, Script, Verdict } from "./protocol.ts";
import { NEW_FILE } from "./starters.ts";
import { typingHelp } from "./typing.ts";

/** A pause in typing this long starts a check, and brings the address up to date. */
const PAUSE_MS = 250;
/** Browsers refuse addresses not much longer than this. */
const LONGEST_FRAGMENT = 1_000_000;

const [status, notice, problems] = [part("#play-status"), part("#play-notice"), part("#play-problems")];
const choices = part("#play-examples") as HTMLSelectElement;
const exercisePanel = part("#play-exercise");

class Playground {
  readonly #scripts: readonly Script[];
  readonly #checker: Checker;
  readonly #view = new EditorView({ parent: part("#play-editor") });
  #file = NEW_FILE;
  /** Where edits are saved. Whatever is opened gets a new key, so that no edit overwrites older text. */
  #key = newDraftKey();
  /** The last text of each file in this tab, which outlasts a browser that stores nothing. */
  readonly #attempts = new Map<string, Draft>();
  #verdict: Verdict | undefined;
  /** The verdict on display, unless the text has changed since. */
  #shown: Verdict | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(scripts: readonly Script[], worker: string) {
    this.#scripts = scripts;
    this.#checker = new Checker(worker, scripts, (question, reply) => this.#show(question, reply));
    if (!this.#followAddress()) this.#open(savedDrafts()[0] ?? (scripts[0] as Script));
    addEventListener("hashchange", () => this.#followAddress());
    choices.addEventListener("change", () => this.#choose(choices.value));
    part("#play-share").addEventListener("click", () => void this.#share());
    part("#play-save").addEventListener("click", () => this.#download());
    part("#play-keys").addEventListener("click", (event) => {
      const symbol = around(event, "button")?.dataset.symbol;
      if (symbol !== undefined) this.#view.dispatch(this.#view.state.replaceSelection(symbol));
      this.#view.focus();
    });
    exercisePanel.addEventListener("click", (event) => {
      const [other, start] = [around(event, "button")?.dataset.open, this.#scriptAt(this.#file)];
      if (other !== undefined) this.#choose(other);
      else if (around(event, ".again") && start !== undefined) this.#switchTo(start);
      else return;
      this.#view.focus();
    });
    problems.addEventListener("click", (event) => {
      const offset = around(event, "button")?.dataset.offset;
      if (offset === undefined) return;
      const anchor = Math.min(Number(offset), this.#view.state.doc.length);
      this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
      this.#view.focus();
    });
  }

  get #draft(): Draft {
    return { file: this.#file, text: this.#view.state.doc.toString() };
  }

  /** Says whether the address held a script. */
  #followAddress(): boolean {
    const linked = readFragment(location.hash, this.#scripts);
    if (linked === "damaged")
      fill(notice, "This link is incomplete, or its script is not on this site. Ask for it again.");
    if (linked === undefined || linked === "damaged") return false;
    // On a reload the address may be a few keys behind the draft that this tab was saving.
    const key: unknown = history.state;
    this.#open(savedDrafts().find((draft) => draft.key === key) ?? this.#resumed(linked));
    return true;
  }

  #scriptAt(file: string): Script | undefined {
    return this.#scripts.find((script) => script.file === file);
  }

  /** An exercise opens as the student last left it. */
  #resumed(draft: Draft): Draft {
    if (!("exercise" in draft)) return draft;
    return this.#attempts.get(draft.file) ?? savedDrafts().find(({ file }) => file === draft.file) ?? draft;
  }

  #open({ file, text }: Draft): void {
    clearTimeout(this.#pause);
    [this.#file, this.#key, this.#pause] = [file, newDraftKey(), undefined];
    const modules = this.#scripts
      .filter((script) => script.file.startsWith(STANDARD_PREFIX))
      .map(({ title }) => title);
    const names = (): Verdict["names"] => this.#verdict?.names ?? [];
    const extensions = [
      typingHelp(names, modules),
      EDITING,
      EditorView.updateListener.of((update) => this.#edited(update)),
    ];
    this.#view.setState(EditorState.create({ doc: text, extensions }));
    const start = this.#scriptAt(file)?.exercise === undefined ? /^theorem/m : /(?<=^ *)sorry|^qed/m;
    this.#view.dispatch({ selection: { anchor: Math.max(0, this.#draft.text.search(start)) } });
    fill(exercisePanel, exerciseView(file, this.#scripts));
    this.#listChoices();
    this.#awaitVerdict();
    this.#ask();
  }

  #choose(value: string): void {
    const chosen = savedDrafts().find(({ key }) => key === value) ?? this.#scriptAt(value);
    if (chosen !== undefined) this.#switchTo(this.#resumed(chosen));
  }

  #switchTo(chosen: Draft): void {
    // The text being left stays in the tab's history, so Back returns to it even where nothing can be saved.
    this.#updateAddress();
    history.pushState(null, "");
    fill(notice);
    this.#open(chosen);
    this.#updateAddress();
  }

  #listChoices(): void {
    fill(choices, choicesView(savedDrafts(), this.#scripts));
  }

  #edited({ docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      this.#attempts.set(this.#file, this.#draft);
      const saved = saveDraft(this.#key, this.#draft);
      fill(
        notice,
        !saved && "This browser will not store your draft. Copy the link or download the script to keep it.",
      );
      this.#awaitVerdict();
      if (history.state !== this.#key) history.replaceState(this.#key, "");
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => {
        this.#pause = undefined;
        this.#ask();
        this.#updateAddress();
        this.#listChoices();
      }, PAUSE_MS);
    } else if (selectionSet && this.#pause === undefined) this.#ask();
  }

  #awaitVerdict(): void {
    this.#shown = undefined;
    fill(status, "Checking…");
  }

  /** Says whether the address now carries the script. */
  #updateAddress(): boolean {
    const fragment = fragmentOf(this.#draft);
    const fits = fragment.length <= LONGEST_FRAGMENT;
    history.replaceState(history.state, "", fits ? fragment : "#");
    return fits;
  }

  #ask(): void {
    this.#checker.ask({ ...this.#draft, cursor: this.#view.state.selection.main.head });
  }

  #show(question: Question, reply: Reply): void {
    if ("fault" in reply) {
      fill(status, "Not checked");
      fill(
        notice,
        `nuproof has a fault: ${reply.fault}. This is no verdict on your script. Please report it.`,
      );
      return;
    }
    const verdict = (this.#verdict = reply.verdict ?? this.#verdict);
    const { file, text } = this.#draft;
    if (verdict === undefined || question.text !== text || question.file !== file) return;
    if (verdict !== this.#shown) {
      this.#shown = verdict;
      fill(status, statusView(verdict));
      fill(problems, problemsView(verdict));
      markProblems(this.#view, verdict.problems);
      if (verdict.grade !== undefined) this.#showGrade(verdict.grade);
    }
    fill(part("#play-goals"), placeView(reply.place));
  }

  #showGrade(grade: Grade): void {
    fill(part("#play-grade"), gradeView(grade));
    if (grade.kind !== "solved") return;
    markSolved(this.#file);
    this.#listChoices();
  }

  async #share(): Promise<void> {
    if (!this.#updateAddress()) {
      fill(notice, "This script is too long for a link. Download it instead.");
      return;
    }
    try {
      await navigator.clipboard.writeText(location.href);
      fill(notice, "The link is copied. It carries the whole script.");
    } catch {
      fill(notice, "Copy the link from the address bar. It carries the whole script.");
    }
  }

  #download(): void {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([this.#draft.text], { type: "text/plain" }));
    link.download = this.#file.slice(this.#file.lastIndexOf("/") + 1).replace(/(?:\.nup)?$/, ".nup");
    link.click();
    URL.revokeObjectURL(link.href);
  }
}

Promise.all([loadData<Script[]>("assets/scripts.js"), loadData<string>("assets/worker.js")])
  .then(([scripts, worker]) => new Playground(scripts, worker))
  .catch((error: unknown) => fill(notice, messageOf(error)));
