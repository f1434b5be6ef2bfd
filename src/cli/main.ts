import { growStack } from "../node/stack.ts";
import { harmless } from "../report/terminal.ts";
import { FileError } from "../script/host.ts";
import { EXIT, UsageError } from "./command.ts";
import { printError } from "./output.ts";

async function run(args: readonly string[]): Promise<number> {
  const [name, ...paths] = args;
  // Loading yargs takes longer than checking a small file, and a call without options has nothing for it to do.
  if (name === "check" && paths.length > 0 && paths.every((path) => !path.startsWith("-"))) {
    return (await import("./check.ts")).runCheck({ paths, format: "pretty" });
  }
  return (await import("./parser.ts")).runCommand(args);
}

function explain(error: unknown): number {
  const message = (error instanceof Error ? error.message : String(error))
    .split("\n")
    .map(harmless)
    .join("\n");
  if (error instanceof UsageError)
    printError(`nuproof: ${message}\nRun \`nuproof --help\` for the commands and their options.\n`);
  else if (error instanceof FileError) printError(`nuproof: ${message}\n`);
  else {
    printError(`nuproof has a fault: ${message}\nThis is no verdict on your input. Please report it.\n`);
    return EXIT.fault;
  }
  return EXIT.usage;
}

growStack();
// Until a command has given its verdict, no way of ending may look like success.
process.exitCode = EXIT.fault;
void run(process.argv.slice(2))
  .catch(explain)
  .then((code) => (process.exitCode = code));
