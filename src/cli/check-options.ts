// The options of `check`, and a way to read the usual calls without yargs.
import type { Shard } from "../node/shard.ts";
import { last, positiveInteger, UsageError } from "./command.ts";

export const CHECK_FORMATS = ["pretty", "json", "github", "junit"] as const;

export interface CheckArguments {
  readonly paths: readonly string[];
  readonly format: (typeof CHECK_FORMATS)[number];
  readonly strict?: boolean | undefined;
  readonly budget?: number | undefined;
  readonly jobs?: number | undefined;
  readonly shard?: Shard | undefined;
  readonly watch?: boolean | undefined;
}

export function readShard(value: string | string[]): Shard {
  const text = last(value);
  const [, index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UsageError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
  return { index, count };
}

/**
 * Loading yargs takes longer than checking a small file. This gives `undefined` for anything unusual, such as
 * `--help` or an unknown option, and leaves that to yargs. Throws `UsageError`.
 */
export function usualCheckArguments(args: readonly string[]): CheckArguments | undefined {
  if (args[0] !== "check") return undefined;
  const paths: string[] = [];
  let options: Omit<CheckArguments, "paths"> = { format: "pretty" };
  const rest = args.slice(1).reverse();
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (word === "--") paths.push(...rest.splice(0).reverse());
    else if (word === "-" || !word.startsWith("-")) paths.push(word);
    else if (word === "--strict" || word === "--watch") options = { ...options, [word.slice(2)]: true };
    else {
      const [, flag, value = rest.pop()] = /^--(format|budget|jobs|shard)(?:=(.*))?$/.exec(word) ?? [];
      if (flag === undefined || value === undefined) return undefined;
      const read =
        flag === "format"
          ? CHECK_FORMATS.find((format) => format === value)
          : (flag === "shard" ? readShard : positiveInteger(flag))(value);
      if (read === undefined) return undefined;
      options = { ...options, [flag]: read };
    }
  }
  return { ...options, paths: paths.length > 0 ? paths : ["."] };
}
