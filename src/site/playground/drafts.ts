// What the user has typed, kept in the browser. Each draft has a key of its own, so that tabs never overwrite each other.
import { isSameDraft, type Draft } from "./protocol.ts";

const PREFIX = "nuproof-draft-";
const SOLVED = "nuproof-solved-";

export interface OwnDraft extends Draft {
  /** It came in a link, and may be someone else's solution of an exercise. */
  readonly isLinked?: boolean;
}

export interface SavedDraft extends OwnDraft {
  readonly key: string;
  readonly time: number;
}

function newDraftKey(): string {
  return `${PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

function read(key: string): SavedDraft[] {
  try {
    const { file, text, time, isLinked } = JSON.parse(localStorage.getItem(key) ?? "") as Partial<SavedDraft>;
    return typeof file === "string" && typeof text === "string"
      ? [{ key, file, text, time: Number(time), isLinked: isLinked === true }]
      : [];
  } catch {
    return [];
  }
}

/** The latest first. */
export function savedDrafts(): SavedDraft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(read).sort((one, other) => other.time - one.time);
  } catch {
    return [];
  }
}

export function isSolved(file: string): boolean {
  try {
    return localStorage.getItem(SOLVED + file) !== null;
  } catch {
    return false;
  }
}

export function markSolved(file: string): void {
  try {
    localStorage.setItem(SOLVED + file, "");
  } catch {
    // Only the tick in the list is lost.
  }
}

/** Where the edits of an open script are saved. */
export class DraftSlot {
  #key: string;
  /** What this tab last read or wrote there. */
  #stored: Draft | undefined;

  constructor(saved?: SavedDraft) {
    this.#key = saved?.key ?? newDraftKey();
    this.#stored = saved;
  }

  get key(): string {
    return this.#key;
  }

  /** Whether the slot holds a draft, which no other tab has changed or deleted since. */
  get isHeld(): boolean {
    const [found] = read(this.#key);
    return found !== undefined && this.#stored !== undefined && isSameDraft(found, this.#stored);
  }

  /** Says whether the browser kept it. An empty draft is not worth keeping. */
  save({ file, text, isLinked }: OwnDraft): boolean {
    if (this.#stored !== undefined && !this.isHeld) [this.#key, this.#stored] = [newDraftKey(), undefined];
    try {
      if (text.trim() === "") this.delete();
      else {
        localStorage.setItem(this.#key, JSON.stringify({ file, text, time: Date.now(), isLinked }));
        this.#stored = { file, text };
      }
      return true;
    } catch {
      return false;
    }
  }

  delete(): void {
    if (this.isHeld) localStorage.removeItem(this.#key);
    this.#stored = undefined;
  }
}
