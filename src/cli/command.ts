// What a file in commands/ exports, and the options that several commands have.
import type { ArgumentsCamelCase, Argv } from "yargs";
import { GARBLED_NAME, isGarbledName } from "../node/system.ts";

/** A wrong call. Its message says what to do instead. */
export class UsageError extends Error {}

/** Declares a command's operands and options. What they are read as must be plain data, which a thread can be sent. */
export type Options<Arguments = unknown> = (parser: Argv) => Argv<Arguments>;

export type ArgumentsOf<O> = O extends Options<infer Arguments> ? ArgumentsCamelCase<Arguments> : never;

export function defineOptions<Arguments>(options: Options<Arguments>): Options<Arguments> {
  return options;
}

export interface Command {
  readonly options: Options;
  /** Gives the exit code. */
  run(args: never): number | Promise<number>;
}

/** A command line that has been read. `name` is that of a file in commands/. */
export interface Call {
  readonly name: string;
  readonly args: ArgumentsCamelCase;
}

/** yargs gives a list for an option that is repeated, and `false` for one that is written `--no-…`. */
type Given = string | false | (string | false)[];

interface ValueOption<T> {
  readonly type: "string";
  readonly describe: string;
  readonly requiresArg: true;
  readonly coerce: (given: Given) => T;
}

/** An option that takes a value. When it is given twice, the last counts. `read` may throw `UsageError`. */
export function valueOption<T>(flag: string, describe: string, read: (text: string) => T): ValueOption<T> {
  const coerce = (given: Given): T => {
    const text = Array.isArray(given) ? given.at(-1) : given;
    if (typeof text !== "string")
      throw new UsageError(`--${flag} takes a value, so there is no --no-${flag}`);
    return read(text);
  };
  return { type: "string", describe, requiresArg: true, coerce };
}

/** An option that may be given several times, and then has all its values. */
export function listOption(flag: string, describe: string): ValueOption<string[]> {
  const each = valueOption(flag, describe, (text) => text);
  return { ...each, coerce: (given) => [given].flat().map(each.coerce) };
}

export function pathOption(flag: string, describe: string): ValueOption<string> {
  return valueOption(flag, describe, (text) => {
    if (text === "") throw new UsageError(`--${flag} needs a path, and this one is empty`);
    if (isGarbledName(text)) throw new UsageError(`cannot use ${text}: ${GARBLED_NAME}`);
    return text;
  });
}

export function countOption(flag: string, describe: string): ValueOption<number> {
  return valueOption(flag, describe, (text) => {
    if (!/^[1-9]\d{0,14}$/.test(text))
      throw new UsageError(`--${flag} takes a whole number from 1 up, not "${text}"`);
    return Number(text);
  });
}

/** The first choice is the default. */
export function formatOption<const F extends string>(
  ...choices: readonly [F, ...F[]]
): ValueOption<F> & { readonly choices: readonly F[]; readonly default: F } {
  return {
    ...valueOption("format", "The form of the output", (text) => text as F),
    choices,
    default: choices[0],
  };
}

export const BUDGET_OPTION = countOption("budget", "How many steps one search or run may take");

export const STRICT_OPTION = {
  type: "boolean",
  describe: "Refuse theorems that rest on an extension",
} as const;

export const LOAD_OPTION = pathOption(
  "load",
  "A script, or a module such as std/numerals, whose definitions may be used",
);

export const PATHS_OPERAND = {
  type: "string",
  array: true,
  defaultDescription: ".",
  describe: "Scripts, folders to search for *.nup, or - for standard input",
} as const;
