// What the commands have in common.
import type { ArgumentsCamelCase, Argv } from "yargs";

export const EXIT = {
  success: 0,
  /** Something failed to check, or the sides are inequivalent. */
  failure: 1,
  /** A wrong call, a path that cannot be read, or a malformed argument. */
  usage: 2,
  unknown: 3,
  /** A fault of the tool, which must never be taken for a verdict. */
  fault: 70,
} as const;

/** A wrong call. Its message says what to do instead. */
export class UsageError extends Error {}

/** Adds a command to the parser. `done` is given its exit code. */
export type Command = (parser: Argv, done: (code: number) => void) => Argv;

/** `run` imports what it needs when it is called, so that each command loads only what it uses. */
export function command<A>(
  usage: string,
  summary: string,
  options: (parser: Argv) => Argv<A>,
  run: (args: ArgumentsCamelCase<A>) => Promise<number>,
): Command {
  return (parser, done) => parser.command(usage, summary, options, async (args) => done(await run(args)));
}

/** When an option is given twice, the last counts. */
export function last<T>(value: T | T[]): T {
  return Array.isArray(value) ? (value.at(-1) as T) : value;
}

export function positiveInteger(flag: string): (value: string | string[]) => number {
  return (value) => {
    const text = last(value);
    if (!/^[1-9]\d{0,14}$/.test(text))
      throw new UsageError(`--${flag} takes a whole number from 1 up, not "${text}"`);
    return Number(text);
  };
}

export function formatOption<const F extends string>(
  ...choices: readonly [F, ...F[]]
): { choices: readonly F[]; default: F; describe: string; requiresArg: true; coerce: (value: F | F[]) => F } {
  return {
    choices,
    default: choices[0],
    describe: "The form of the output",
    requiresArg: true,
    coerce: last,
  };
}

export const BUDGET_OPTION = {
  type: "string",
  describe: "How many steps one search or run may take",
  requiresArg: true,
  coerce: positiveInteger("budget"),
} as const;

export const STRICT_OPTION = {
  type: "boolean",
  describe: "Refuse theorems that rest on an extension",
} as const;

export const LOAD_OPTION = {
  type: "string",
  describe: "A script, or a module such as std/numerals, whose definitions may be used",
  requiresArg: true,
  coerce: last<string>,
} as const;
