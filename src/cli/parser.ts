// The one reading of a command line.
import yargs from "yargs";
import { terminalAt } from "../node/output.ts";
import { packageVersion } from "../node/package.ts";
import { UsageError, type Call } from "./command.ts";
import { COMMANDS, nameOf } from "./commands.ts";

const WIDEST_HELP = 110;

/** Marks a word that yargs must take as it is. No real argument can hold this character. */
const LITERAL = "\0";

/** Stands for `--`, so that an option before it cannot take a value from after it. */
const END_OF_OPTIONS = "end-of-options";

const SWITCH_VALUES = new Map([
  ...["true", "yes", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

/**
 * yargs would drop `-`, an empty word and all that follows `--`, answer a file named `help` with help, and read
 * `-osite` as five switches.
 */
function shielded(words: readonly string[], literals: readonly string[]): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return words.map((word, index) => {
    if (index === end) return `--${END_OF_OPTIONS}`;
    if (index > end || (index > 0 && literals.includes(word))) return LITERAL + word;
    return word.replace(/^-o(?!=|ut|$)/, "-o=");
  });
}

function unshielded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unshielded);
  return typeof value === "string" ? value.replaceAll(LITERAL, "") : value;
}

/** yargs reads every value of a switch but `true` as off, so that `--strict=1` would not be strict. */
function readSwitches(args: Record<string, unknown>, words: readonly string[]): void {
  const settings = new Map<string, boolean | undefined>();
  for (const word of words) {
    const [, flag = "", value] = /^--(?:no-)?([^=]+)(?:=([^]*))?$/.exec(word) ?? [];
    if (typeof args[flag] !== "boolean") continue;
    const setting = value === undefined ? undefined : SWITCH_VALUES.get(value.toLowerCase());
    if (value !== undefined && setting === undefined)
      throw new UsageError(`--${flag} is a switch: write --${flag} or --no-${flag}, not "${word}"`);
    settings.set(flag, setting);
  }
  for (const [flag, setting] of settings) args[flag] = setting ?? args[flag];
}

/** yargs would take an operand's name as an option too, and then drop its value unread. */
function refuseOperandFlags(words: readonly string[], usage: string): void {
  for (const word of words) {
    const [, flag] = /^--(?:no-)?([a-z]+)(?:=|$)/.exec(word) ?? [];
    if (flag !== undefined && new RegExp(`[<[]${flag}\\b`).test(usage))
      throw new UsageError(`there is no option --${flag}; write \`nuproof ${usage}\``);
  }
}

interface Internals {
  getInternalMethods(): { getUsageInstance(): { cacheHelpMessage: () => void } };
}

async function read(words: readonly string[]): Promise<Call | string> {
  const found: { name?: string; answer: string } = { answer: "" };
  const parser = yargs()
    .scriptName("nuproof")
    .usage("A proof assistant for Stark's logic of the nu-calculus.\n\nUsage: $0 <command> [options]")
    .locale("en")
    .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false })
    .version(packageVersion())
    .alias("h", "help")
    .option(END_OF_OPTIONS, { type: "boolean", hidden: true })
    .middleware((args) => {
      for (const key of Object.keys(args)) args[key] = unshielded(args[key]);
      readSwitches(args, words);
    }, true)
    .strict()
    .recommendCommands()
    .demandCommand(1, "name a command")
    .wrap(Math.min(WIDEST_HELP, terminalAt(1)?.columns ?? WIDEST_HELP))
    .fail((message: string | null, error: Error | undefined) => {
      throw error ?? new UsageError(message ?? "");
    });
  // yargs would lay out the help on every run, in case it is asked for later. That takes as long as a small check.
  (parser as unknown as Internals).getInternalMethods().getUsageInstance().cacheHelpMessage = () => undefined;
  for (const listing of COMMANDS) {
    const [usage, summary, load] = listing;
    parser.command(usage, summary, async (inner) => {
      refuseOperandFlags(words, usage);
      found.name = nameOf(listing);
      (await load()).options(inner);
    });
  }
  try {
    const args = await parser.parseAsync(words, {}, (_error, _args, output) => void (found.answer = output));
    const { name, answer } = found;
    return name === undefined || answer !== "" ? answer : { name, args };
  } catch (error) {
    // That is also how yargs passes on what the reader of an option throws.
    throw error instanceof Error && error.name === "YError" ? new UsageError(error.message) : error;
  }
}

/** The call, or the text that answers `--help` or `--version`. Throws `UsageError`. */
export function readCall(given: readonly string[]): Promise<Call | string> {
  const words = given[0] === "help" ? [...given.slice(1), "--help"] : given;
  const literals = ["", "-", "help"];
  return read(shielded(words, literals)).catch((error: unknown) => {
    // After a switch, `true` is its value, unless the command would have no operand, as in `eval --trace true`.
    if (!(error instanceof UsageError && error.message.startsWith("Not enough non-option"))) throw error;
    return read(shielded(words, [...literals, "true", "false"]));
  });
}
