// Any number of operands after those that a command's line in commands.ts names.
import type { Argv } from "yargs";

export function withFurtherOperands(parser: Argv): Argv {
  return parser.strict(false).strictOptions();
}

/** The first of the words that are left over is the command. */
export function furtherOperands({ _: words }: { readonly _: readonly (string | number)[] }): string[] {
  return words.slice(1).map(String);
}
