import { growStack } from "../node/stack.ts";
import { harmless } from "../report/terminal.ts";
import { FileError } from "../script/host.ts";
import { usualCheckArguments } from "./check-options.ts";
import { EXIT, UsageError } from "./command.ts";
import { exitIfUnread, printError } from "./output.ts";

async function run(args: readonly string[]): Promise<number> {
  const usual = args[0] === "check" ? usualCheckArguments(args.slice(1)) : undefined;
  if (usual !== undefined) return (await import("./check.ts")).runCheck(usual);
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
// No stack trace is ever shown, and recording one is most of the cost of an error in a script.
Error.stackTraceLimit = 0;
process.on("uncaughtException", (error) => {
  exitIfUnread(error);
  process.exit(explain(error));
});
// Until a command has given its verdict, no way of ending may look like success.
process.exitCode = EXIT.fault;
void run(process.argv.slice(2))
  .catch(explain)
  .then((code) => (process.exitCode = code));
