// How a command ends: with its own code, or with a message and never a stack trace.
import { ensureLibraryIsWhole, isDamage } from "../node/damage.ts";
import { EXIT } from "../node/exit-codes.ts";
import { exitIfUnread, printError } from "../node/output.ts";
import { harmless } from "../report/terminal.ts";
import { FileError } from "../script/host.ts";
import { UsageError } from "./command.ts";

/** Says what went wrong, and gives the exit code. */
function explain(error: unknown): number {
  const message = (error instanceof Error ? error.message : String(error))
    .split("\n")
    .map(harmless)
    .join("\n");
  if (error instanceof UsageError)
    printError(`nuproof: ${message}\nRun \`nuproof --help\` for the commands and their options.\n`);
  else if (error instanceof FileError) printError(`nuproof: ${message}\n`);
  else {
    printError(
      isDamage(error)
        ? `nuproof is damaged: ${message}\nThis is no verdict on your input. Install it again.\n`
        : `nuproof has a fault: ${message}\nThis is no verdict on your input. Please report it.\n`,
    );
    return EXIT.fault;
  }
  return EXIT.usage;
}

/** The exit code of a command. A failure is not the input's if a part of the library is lost. */
export function outcomeOf(command: Promise<number>): Promise<number> {
  return command
    .catch(explain)
    .then((code) => {
      if (code === EXIT.failure || code === EXIT.usage) ensureLibraryIsWhole();
      return code;
    })
    .catch(explain);
}

/** Runs a command as the whole work of this thread. `end` ends the thread at a fault. */
export function runToExit(
  command: () => Promise<number>,
  end: (code: number) => never = (code) => process.exit(code),
): void {
  // Recording a stack trace is most of the cost of an error in a script.
  Error.stackTraceLimit = 0;
  process.on("uncaughtException", (error) => {
    exitIfUnread(error);
    end(explain(error));
  });
  const endInSilence = (): never => end(explain(new Error("the command ended without a verdict")));
  process.on("beforeExit", endInSilence);
  void command()
    .catch(explain)
    .then((code) => {
      process.off("beforeExit", endInSilence);
      process.exitCode = code;
    });
}
