// Every command, in the order of `--help`. Each is one file, which is set up only when it is called.
import type { Call, Command } from "./command.ts";

type Listing = readonly [usage: string, summary: string, load: () => Promise<Command>];

// prettier-ignore
export const COMMANDS: readonly Listing[] = [
  ["init [folder]",                    "Write a first script and a CI workflow",               () => import("./commands/init.ts")],
  ["check [paths..]",                  "Check the theorems in files and folders",              () => import("./commands/check.ts")],
  ["decide <judgement>",               "Say whether two terms are equivalent, and why",        () => import("./commands/decide.ts")],
  ["eval <term>",                      "Evaluate a closed term",                               () => import("./commands/eval.ts")],
  ["lib [query..]",                    "List, show and search the lemmas of the library",      () => import("./commands/lib.ts")],
  ["repl [files..]",                   "Evaluate, decide and prove interactively",             () => import("./commands/repl.ts")],
  ["fmt [paths..]",                    "Lay out scripts in one style",                         () => import("./commands/fmt.ts")],
  ["doc [paths..]",                    "Write a static site, with a playground",               () => import("./commands/doc.ts")],
  ["export <paths..>",                 "Write the theorems of scripts in another form",        () => import("./commands/export.ts")],
  ["verify <certificate> [scripts..]", "Check a certificate with the kernel alone",            () => import("./commands/verify.ts")],
  ["lsp",                              "Run the language server on standard input and output", () => import("./commands/lsp.ts")],
];

/** Only the main thread can read a keyboard or hear a signal. These start threads of their own for the checking. */
export const ON_MAIN_THREAD: readonly string[] = ["repl", "lsp"];

export function nameOf([usage]: Listing): string {
  return usage.replace(/ .*/, "");
}

/** Runs a command on this thread, and gives its exit code. */
export async function run({ name, args }: Call): Promise<number> {
  const [, , load] = COMMANDS.find((listing) => nameOf(listing) === name) as Listing;
  return (await load()).run(args as never);
}
