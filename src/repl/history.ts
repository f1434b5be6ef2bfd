// The lines typed at a terminal, kept between runs. If they cannot be kept, the REPL goes on without.
import { appendFileSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { readText } from "../node/read.ts";
import { writeWhole } from "../node/write.ts";

export const HISTORY_SIZE = 1_000;

function historyFile(): string {
  const { XDG_STATE_HOME = "", LOCALAPPDATA } = process.env;
  const usual =
    (process.platform === "win32" ? LOCALAPPDATA : undefined) ?? join(homedir(), ".local", "state");
  return join(isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : usual, "nuproof", "history");
}

/** The oldest comes first. */
export function readHistory(): string[] {
  let recent: string[] = [];
  try {
    const all = readText(historyFile()).text.split("\n").filter(Boolean);
    recent = all.slice(-HISTORY_SIZE);
    if (all.length > 2 * HISTORY_SIZE) writeWhole(historyFile(), `${recent.join("\n")}\n`);
  } catch {
    // There is none yet, or it is not ours to change.
  }
  return recent;
}

/** Each line is added at once, so that several REPLs share the file and a crash loses nothing. False if it failed. */
export function recordLine(line: string): boolean {
  try {
    mkdirSync(dirname(historyFile()), { recursive: true, mode: 0o700 });
    appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}
