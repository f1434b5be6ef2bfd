// Every command, in the order of `--help`. Each is one file, of which the parser takes only the options.
import type { Options } from "./command.ts";
import { options as check } from "./commands/check.ts";
import { options as decide } from "./commands/decide.ts";
import { options as doc } from "./commands/doc.ts";
import { options as evaluate } from "./commands/eval.ts";
import { options as exporting } from "./commands/export.ts";
import { options as fmt } from "./commands/fmt.ts";
import { options as init } from "./commands/init.ts";
import { options as lib } from "./commands/lib.ts";
import { options as lsp } from "./commands/lsp.ts";
import { options as repl } from "./commands/repl.ts";
import { options as verify } from "./commands/verify.ts";

type Listing = readonly [usage: string, summary: string, options: Options];

// prettier-ignore
export const COMMANDS: readonly Listing[] = [
  ["init [folder]",        "Write a first script and a CI workflow",               init],
  ["check [paths..]",      "Check the theorems in files and folders",              check],
  ["decide <judgement>",   "Say whether two terms are equivalent, and why",        decide],
  ["eval <term>",          "Evaluate a closed term",                               evaluate],
  ["lib [query..]",        "List, show and search the lemmas of the library",      lib],
  ["repl [files..]",       "Evaluate, decide and prove interactively",             repl],
  ["fmt [paths..]",        "Lay out scripts in one style",                         fmt],
  ["doc [paths..]",        "Write a static site, with a playground",               doc],
  ["export <file>",        "Write the theorems of a script in another form",       exporting],
  ["verify <certificate>", "Check a certificate with the kernel alone",            verify],
  ["lsp",                  "Run the language server on standard input and output", lsp],
];

/** Only the main thread can read a keyboard or hear a signal. These start threads of their own for the checking. */
export const ON_MAIN_THREAD: readonly string[] = ["repl", "lsp"];
