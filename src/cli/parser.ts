import yargs from "yargs";
import { packageVersion } from "../node/package.ts";
import { EXIT, UsageError, type Command } from "./command.ts";
import { check } from "./commands/check.ts";
import { decide } from "./commands/decide.ts";
import { doc } from "./commands/doc.ts";
import { evaluate } from "./commands/eval.ts";
import { exportCertificate } from "./commands/export.ts";
import { lib } from "./commands/lib.ts";
import { lsp } from "./commands/lsp.ts";
import { repl } from "./commands/repl.ts";
import { verify } from "./commands/verify.ts";

const COMMANDS: readonly Command[] = [
  check,
  decide,
  evaluate,
  lib,
  repl,
  doc,
  exportCertificate,
  verify,
  lsp,
];

/** Reads the arguments, runs the command, and gives its exit code. Throws `UsageError`. */
export async function runCommand(args: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.success;
  const parser = yargs([...args])
    .scriptName("nuproof")
    .usage("A proof assistant for Stark's logic of the nu-calculus.\n\nUsage: $0 <command> [options]")
    .locale("en")
    .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false })
    .version(packageVersion())
    .alias("h", "help")
    .strict()
    .recommendCommands()
    .demandCommand(1, "name a command")
    .exitProcess(false)
    .wrap(Math.min(110, process.stdout.isTTY ? process.stdout.columns || 110 : 110))
    .fail((message: string | null, error: Error | undefined) => {
      throw error === undefined || error.name === "YError"
        ? new UsageError(message ?? error?.message)
        : error;
    });
  await COMMANDS.reduce((sofar, add) => add(sofar, (code) => (exitCode = code)), parser).parseAsync();
  return exitCode;
}
