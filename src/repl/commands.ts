// The REPL's commands: their names, and their help.
import { tacticsOf, tacticWordsOf } from "../editor/completion.ts";
import type { Calculus } from "../script/calculus.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { didYouMean } from "../syntax/problem.ts";

/** An abbreviation means the first command that it fits, so new ones go at the end. */
const COMMANDS = [
  ["eval", "term", "Evaluate a term"],
  ["type", "term", "Show the type of a term"],
  ["trace", "term", "Evaluate a term step by step"],
  ["decide", "M ≈ N", "Say whether two terms are equivalent, and why"],
  ["prove", "judgement", "Start a proof, under a name that is chosen for you"],
  ["goals", "", "Show the open goals"],
  ["undo", "", "Take back the last step, or whatever else changed the session last"],
  ["abort", "", "Give up the open proof"],
  ["load", "file", "Check a script, or a module such as std/privacy, and import it"],
  ["search", "[query]", "Search the library by words, a name, a shape or a goal"],
  ["show", "[name]", "Show one declaration, or the whole session"],
  ["save", "file", "Write the session as a script; :save! overwrites without asking"],
  ["calculus", "[name]", "Switch to another calculus; each keeps its own session"],
  ["reset", "", "Empty the session"],
  ["help", "[tactics]", "Show this, or list the tactics; give a tactic's name for that one"],
  ["history", "", "Show the lines typed last"],
  ["quit", "", "Leave; so does Ctrl-D"],
] as const;

export type CommandName = (typeof COMMANDS)[number][0];

export const COMMAND_NAMES: readonly CommandName[] = COMMANDS.map(([name]) => name);

export interface CommandLine {
  /** `undefined` if `written` is no command. */
  readonly name: CommandName | undefined;
  readonly written: string;
  readonly isForced: boolean;
  readonly argument: string;
}

export function commandIn(input: string): CommandLine | undefined {
  const [whole, written = "", bang] = /^\s*:([\w?]*)(!?)\s*/.exec(input) ?? [];
  if (whole === undefined) return undefined;
  const word = written === "?" || written === "" ? "help" : written;
  const name = COMMAND_NAMES.find((known) => known.startsWith(word));
  return { name, written, isForced: bang === "!", argument: input.slice(whole.length).trimEnd() };
}

/** What people type from habit, with or without the colon, and the command that does it here. */
const HABITS = new Map<string, CommandName>([
  ...["exit", "bye", "q"].map((word) => [word, "quit"] as const),
  ...["back", "restart", "revert"].map((word) => [word, "undo"] as const),
  ...["check", "typeof"].map((word) => [word, "type"] as const),
  ...["compute", "reduce"].map((word) => [word, "eval"] as const),
  ...["print", "about"].map((word) => [word, "show"] as const),
  ...["use", "open"].map((word) => [word, "load"] as const),
  ["clear", "reset"],
]);

function commandFor(word: string): CommandName | undefined {
  const plain = word.toLowerCase();
  return COMMAND_NAMES.find((name) => name === plain) ?? HABITS.get(plain);
}

/** Advice for a refused input whose first word is that of a command, as in `undo`, `exit()`, `Undo.` or `#check x`. */
export function commandMeant(input: string): string | undefined {
  const [, word = "", rest = ""] = /^\s*[#.\\]?([A-Za-z]+)(?:\(\))?[.;]*(\s[^]*|)$/.exec(input) ?? [];
  const name = commandFor(word);
  const [, argument = "", summary = ""] = COMMANDS.find(([known]) => known === name) ?? [];
  if (name === undefined || (argument === "" && rest.trim() !== "")) return undefined;
  return `Commands start with a colon. Write \`${`:${name} ${argument}`.trimEnd()}\`: ${summary.charAt(0).toLowerCase()}${summary.slice(1)}.`;
}

export function unknownCommand(written: string): string {
  const meant = commandFor(written);
  const near =
    meant === undefined
      ? didYouMean(
          `:${written}`,
          COMMAND_NAMES.map((name) => `:${name}`),
        )
      : [`Write \`:${meant}\`.`];
  return [`There is no command \`:${written}\`.`, ...near, "`:help` lists them."].join(" ");
}

/** What a command needs, if it cannot do without. */
export function requiredArgument(name: CommandName): string | undefined {
  const argument = COMMANDS.find(([known]) => known === name)?.[1] ?? "";
  return /^[^[]/.test(argument) ? argument : undefined;
}

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

const FOR_PROOFS: readonly CommandName[] = ["decide", "goals", "abort", "search"];

export function helpOn(topic: string, calculus: Calculus): string[] {
  const { logic } = calculus;
  const hasProofs = logic !== undefined;
  const tactics = tacticsOf(calculus).filter(({ name }) => topic === "tactics" || name === topic);
  if (!hasProofs && (topic === "tactics" || tacticWordsOf(NU_CALCULUS).has(topic)))
    return [`The calculus ${calculus.name} has no tactics: a claim is settled by stating it as a theorem.`];
  if (tactics.length > 0)
    return tactics.flatMap(({ name, usage, summary }) => [
      usage,
      `    ${summary}`,
      ...(name === topic ? ["", ...(logic?.exampleOf(name) ?? [])] : []),
    ]);
  const commands = COMMANDS.filter(([name]) =>
    topic === "" ? hasProofs || !FOR_PROOFS.includes(name) : name === topic.replace(/^:/, ""),
  );
  if (commands.length === 0) {
    const near = didYouMean(topic, [...COMMAND_NAMES, ...tacticWordsOf(calculus)]);
    return [
      [`There is no command or tactic \`${topic}\`.`, ...near, "Try `:help` or `:help tactics`."].join(" "),
    ];
  }
  const listed = table(commands.map(([name, argument, summary]) => [`:${name} ${argument}`, summary]));
  if (topic !== "") return listed;
  return [
    hasProofs ? "Type one of these:" : `In the calculus ${calculus.name}, type one of these:`,
    ...table(calculus.examples),
    "",
    "Commands, which may be shortened:",
    ...listed,
    "",
    "Tab completes names, and turns \\lambda, \\nu, \\to, \\approx and the like into symbols.",
    "An unfinished line goes on in the next, and an empty line ends it. :{ and :} enclose any lines.",
    "Ctrl-C stops a search, and keeps the session as it was.",
  ];
}
