import { TACTIC_HELP } from "../editor/completion.ts";

/** The words that are coloured as tactics. */
export const TACTIC_WORDS: ReadonlySet<string> = new Set(TACTIC_HELP.map(({ name }) => name));
