// Tab, for what needs no session: commands, their words, files and symbols.
import { readdirSync } from "node:fs";
import { CALCULI } from "../calculi/index.ts";
import { symbolCompletions, type Completions } from "../editor/completion.ts";
import { diskHost } from "../node/host.ts";
import { DEFAULT_CALCULUS } from "../script/header.ts";
import { isScriptName } from "../script/host.ts";
import { COMMAND_NAMES, commandIn } from "./commands.ts";
import { pathIn } from "./paths.ts";

type Matches = [string[], string];

function among(words: readonly string[], typed: string): Matches {
  return [[...new Set(words.filter((word) => word.startsWith(typed)))], typed];
}

function filesFor(typed: string): string[] {
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? "";
  try {
    return readdirSync(pathIn(folder) || ".", { withFileTypes: true })
      .filter((entry) => (entry.isDirectory() || isScriptName(entry.name)) && !/\p{Cc}/u.test(entry.name))
      .filter(({ name }) => !name.startsWith(".") || typed.length > folder.length)
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""));
  } catch {
    return [];
  }
}

export function matchesOf({ typed, candidates }: Completions, before: string): Matches {
  const word = before.slice(before.length - typed);
  const fitting = candidates.filter(({ label }) => label.startsWith(word));
  const chosen = fitting.length === 1 ? fitting[0] : fitting.find(({ label }) => label === word);
  return chosen?.text === undefined
    ? among(
        fitting.map(({ label }) => label),
        word,
      )
    : [[chosen.text], word];
}

/** `undefined` if it takes the session's names to tell. */
export function plainMatches(before: string): Matches | undefined {
  if (/^:\w*$/.test(before))
    return among(
      COMMAND_NAMES.map((name) => `:${name} `),
      before,
    );
  const { name, argument = "" } = commandIn(before) ?? {};
  if (name === "load") return among([...filesFor(argument), ...diskHost.standardModules()], argument);
  if (name === "save") return among(filesFor(argument), argument);
  if (name === "calculus") return among([DEFAULT_CALCULUS, ...Object.keys(CALCULI)], argument);
  const symbols = symbolCompletions(before);
  return symbols && matchesOf(symbols, before);
}
