// What the user has typed, kept in the browser. Each draft has a key of its own, so that tabs never overwrite each other.
import type { Draft } from "./protocol.ts";

const PREFIX = "nuproof-draft-";
const SOLVED = "nuproof-solved-";

export interface SavedDraft extends Draft {
  readonly key: string;
  readonly time: number;
}

export function newDraftKey(): string {
  return `${PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

function read(key: string): SavedDraft[] {
  try {
    const { file, text, time } = JSON.parse(localStorage.getItem(key) ?? "") as Partial<SavedDraft>;
    return typeof file === "string" && typeof text === "string"
      ? [{ key, file, text, time: Number(time) }]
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

/** Says whether the browser kept it. An empty draft is not worth keeping. */
export function saveDraft(key: string, { file, text }: Draft): boolean {
  try {
    if (text.trim() === "") localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ file, text, time: Date.now() }));
    return true;
  } catch {
    return false;
  }
}
