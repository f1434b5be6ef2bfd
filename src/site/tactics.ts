import { TACTICS } from "../tactics/catalogue.ts";
import { STRUCTURE } from "../tactics/grammar.ts";

/** Every word that can start a step of a proof, with its usage and summary. */
export const COMMANDS = [...TACTICS, ...STRUCTURE];
export const TACTIC_WORDS: ReadonlySet<string> = new Set(COMMANDS.map(({ name }) => name));
