// The playground's page: the editor, the checker, and the places where the user's text is kept.
import { EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { STANDARD_PREFIX } from "../../script/host.ts";
import { around, fill, loadShared, messageOf, part } from "../browser/dom.ts";
import { WorkerClient } from "../browser/worker-client.ts";
import { markupOf, tag } from "../html.ts";
import { calculusOf } from "../calculus.ts";
import type { Reply } from "../worker-protocol.ts";
import { DraftSlot, markSolved, savedDrafts, type OwnDraft, type SavedDraft } from "./drafts.ts";
import { EDITING, replacesMost } from "./editor.ts";
import { exerciseView } from "./exercise-panel.ts";
import { fragmentOf, readFragment } from "./link.ts";
import { choicesView } from "./panels.ts";
import {
  isSameDraft,
  type Answer,
  type Draft,
  type Question,
  type Script,
  type Verdict,
} from "./protocol.ts";
import { Results } from "./results.ts";
import { NEW_FILE, unusedFile } from "./starters.ts";
import { typingHelp } from "./typing.ts";

/** A pause in typing this long starts a check, and brings the address up to date. */
const PAUSE_MS = 250;
/** Browsers refuse addresses not much longer than this. */
const LONGEST_FRAGMENT = 1_000_000;

const [notice, exercisePanel, deleteButton] = [
  part("#play-notice"),
  part("#play-exercise"),
  part("#play-delete"),
];
const choices = part("#play-examples") as HTMLSelectElement;

/** A browser may refuse to change its history many times a second, as a held arrow key asks. The draft is saved anyway. */
function record(how: "pushState" | "replaceState", key: unknown, fragment?: string): void {
  try {
    history[how](key, "", fragment);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

class Playground {
  readonly #scripts: readonly Script[];
  readonly #checker: WorkerClient<Question, Answer>;
  readonly #view = new EditorView({ parent: part("#play-editor") });
  readonly #results = new Results(this.#view);
  #file = NEW_FILE;
  #slot = new DraftSlot();
  /** The text as it came in a link, for as long as that may have been someone else's solution. */
  #linked: string | undefined;
  /** The value of the open script's option in the list, and the markup of the list. */
  #chosen = "";
  #listed = "";
  /** The last text of each file in this tab, which outlasts a browser that stores nothing. */
  readonly #attempts = new Map<string, Draft>();
  #deleted: OwnDraft | undefined;
  /** The worker's last. It is not sent again while only the cursor moves. */
  #verdict: Verdict | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(scripts: readonly Script[], worker: string) {
    this.#scripts = scripts;
    this.#checker = new WorkerClient<Question, Answer>(
      worker,
      { scripts },
      { isOfUse: isSameDraft, onReply: (question, reply) => this.#show(question, reply) },
    );
    if (!this.#followAddress()) this.#open(savedDrafts()[0] ?? (scripts[0] as Script));
    addEventListener("hashchange", () => this.#followAddress());
    addEventListener("storage", () => this.#listChoices());
    choices.addEventListener("change", () => this.#choose(choices.value));
    part("#play-new").addEventListener("click", () => this.#startNew());
    deleteButton.addEventListener("click", () => this.#delete());
    notice.addEventListener("click", (event) => around(event, "button") && this.#restore());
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
    part("#play-problems").addEventListener("click", (event) => {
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

  get #isExercise(): boolean {
    return this.#scriptAt(this.#file)?.exercise !== undefined;
  }

  /** Says whether the address held a script. */
  #followAddress(): boolean {
    const linked = readFragment(location.hash, this.#scripts);
    if (linked === "damaged")
      fill(notice, "This link is incomplete, or its script is not on this site. Ask for it again.");
    if (linked === undefined || linked === "damaged") return false;
    fill(notice);
    // On a reload the address may be a few keys behind the draft that this tab was saving.
    const key: unknown = history.state;
    const saved = savedDrafts().find((draft) => draft.key === key);
    const known = [...this.#scripts, ...savedDrafts()].find((draft) => isSameDraft(draft, linked));
    this.#open(
      saved ?? ("exercise" in linked ? this.#resumed(linked) : (known ?? { ...linked, isLinked: true })),
    );
    return true;
  }

  #scriptAt(file: string): Script | undefined {
    return this.#scripts.find((script) => script.file === file);
  }

  /** An exercise opens as the student last left it. */
  #resumed(draft: Draft): OwnDraft {
    if (!("exercise" in draft)) return draft;
    const saved = savedDrafts().filter(({ file, isLinked }) => file === draft.file && isLinked !== true);
    const latest = this.#attempts.get(draft.file) ?? saved[0] ?? draft;
    return saved.find((each) => isSameDraft(each, latest)) ?? latest;
  }

  /** `chosen` is the option that led to it, if one did. */
  #open(draft: OwnDraft | SavedDraft, chosen?: string): void {
    const { file, text, isLinked } = draft;
    const saved = "key" in draft ? draft : undefined;
    clearTimeout(this.#pause);
    [this.#file, this.#slot, this.#pause] = [file, new DraftSlot(saved), undefined];
    this.#linked = isLinked === true ? text : undefined;
    const isListed = this.#isExercise || this.#scriptAt(file)?.text === text;
    this.#chosen = chosen ?? (isListed ? file : (saved?.key ?? ""));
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
    this.#results.clear("Checking…", this.#isExercise);
    const start = this.#isExercise ? /(?<=^ *)sorry|^qed/m : /^theorem/m;
    this.#view.dispatch({ selection: { anchor: Math.max(0, this.#draft.text.search(start)) } });
    fill(part("#play-file"), file);
    this.#showExercise(file);
    this.#listChoices();
    this.#ask();
  }

  #choose(value: string): void {
    const chosen = savedDrafts().find(({ key }) => key === value) ?? this.#scriptAt(value);
    if (chosen !== undefined) this.#switchTo(this.#resumed(chosen), value);
  }

  #switchTo(draft: OwnDraft, chosen?: string): void {
    // The text being left stays in the tab's history, so Back returns to it even where nothing can be saved.
    this.#updateAddress();
    record("pushState", null);
    fill(notice);
    this.#open(draft, chosen);
    this.#updateAddress();
  }

  #startNew(): void {
    this.#switchTo({ file: unusedFile([...this.#scripts, ...savedDrafts()]), text: "" });
    this.#view.focus();
  }

  #delete(): void {
    this.#deleted = { ...this.#draft, isLinked: this.#linked !== undefined };
    this.#slot.delete();
    this.#attempts.delete(this.#file);
    this.#startNew();
    fill(notice, "The draft is deleted. ", tag("button", {}, "Undo"));
  }

  #restore(): void {
    if (this.#deleted === undefined) return;
    this.#switchTo(this.#deleted);
    this.#save();
    this.#listChoices();
  }

  /** The list stays on the open script, so that the arrow keys go on from there. */
  #showExercise(file: string): void {
    const calculus = calculusOf(this.#scripts.find((script) => script.file === file)?.text ?? "");
    const isLoading = calculus instanceof Promise;
    fill(exercisePanel, isLoading ? undefined : exerciseView(file, this.#scripts, calculus));
    if (isLoading) void calculus.then(() => this.#showExercise(this.#draft.file));
  }

  #listChoices(): void {
    const view = choicesView(savedDrafts(), this.#scripts);
    if (markupOf(view) !== this.#listed) fill(choices, view);
    this.#listed = markupOf(view);
    choices.value = this.#chosen;
    if (choices.selectedIndex < 0) choices.value = "";
    deleteButton.hidden = !this.#slot.isHeld;
  }

  #save(): void {
    const isLinked = this.#linked !== undefined;
    if (!isLinked) this.#attempts.set(this.#file, this.#draft);
    const saved = this.#slot.save({ ...this.#draft, isLinked });
    fill(
      notice,
      !saved && "This browser will not store your draft. Copy the link or download the script to keep it.",
    );
    const { key } = this.#slot;
    if (history.state !== key) record("replaceState", key);
    this.#chosen = this.#isExercise ? this.#file : key;
  }

  #edited(update: ViewUpdate): void {
    if (update.docChanged) {
      // What was typed over stays among the drafts.
      if (replacesMost(update)) [this.#slot, this.#linked] = [new DraftSlot(), undefined];
      this.#save();
      this.#results.markOutdated();
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => {
        this.#pause = undefined;
        this.#ask();
        this.#updateAddress();
        this.#listChoices();
      }, PAUSE_MS);
    } else if (update.selectionSet && this.#pause === undefined) this.#ask();
  }

  /** Gives the fragment that carries the script, unless that is too long. */
  #updateAddress(): string | undefined {
    const fragment = fragmentOf(this.#draft);
    const fits = fragment.length <= LONGEST_FRAGMENT;
    record("replaceState", history.state, fits ? fragment : "#");
    return fits ? fragment : undefined;
  }

  #ask(): void {
    this.#checker.ask({ ...this.#draft, cursor: this.#view.state.selection.main.head });
  }

  #show(question: Question, reply: Reply<Answer>): void {
    if (!("fault" in reply)) this.#verdict = reply.verdict ?? this.#verdict;
    if (!isSameDraft(question, this.#draft)) return;
    if ("fault" in reply) {
      this.#results.clear("Not checked", this.#isExercise);
      fill(
        notice,
        `nuproof has a fault: ${reply.fault}. This is no verdict on your script. Please report it.`,
      );
      return;
    }
    const verdict = this.#verdict;
    if (verdict === undefined || !this.#results.show(verdict, reply.place, this.#linked !== undefined))
      return;
    if (verdict.grade?.kind !== "solved") {
      // The link brought no solution, so one that follows is the student's.
      if (question.text === this.#linked) this.#linked = undefined;
    } else if (this.#linked === undefined) {
      markSolved(this.#file);
      this.#listChoices();
    }
  }

  async #share(): Promise<void> {
    const fragment = this.#updateAddress();
    if (fragment === undefined) {
      fill(notice, "This script is too long for a link. Download it instead.");
      return;
    }
    try {
      await navigator.clipboard.writeText(new URL(fragment, location.href).href);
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

Promise.all([loadShared<Script[]>("scripts"), loadShared<string>("worker")])
  .then(([scripts, worker]) => new Playground(scripts, worker))
  .catch((error: unknown) => fill(notice, messageOf(error)));
