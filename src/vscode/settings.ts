import { workspace, type TextDocument } from "vscode";

export const LANGUAGE = "nuproof";

/** As static/manifest.json declares them. */
interface Settings {
  readonly budget: number | null;
  readonly strict: boolean;
  readonly openGoals: boolean;
  readonly replaceSymbols: boolean;
}

export function settings(): Settings {
  return workspace.getConfiguration(LANGUAGE) as unknown as Settings;
}

export function isScript({ languageId }: TextDocument): boolean {
  return languageId === LANGUAGE;
}
