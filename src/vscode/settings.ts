import { window, workspace, type TextDocument } from "vscode";
import { readSettings, type Settings } from "./setting-values.ts";

export const LANGUAGE = "nuproof";

/** Each is made once, for as long as it applies. */
let made: readonly string[] = [];

export function settings(): Settings {
  const configuration = workspace.getConfiguration(LANGUAGE);
  const { settings, complaints } = readSettings((name) => configuration.get(name));
  for (const complaint of complaints) if (!made.includes(complaint)) void window.showErrorMessage(complaint);
  made = complaints;
  return settings;
}

export function isScript({ languageId }: TextDocument): boolean {
  return languageId === LANGUAGE;
}
