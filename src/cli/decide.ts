import { formatDecision } from "../report/decision.ts";
import { formatJson } from "../report/json.ts";
import { decide, type DecideOptions } from "../script/decide.ts";
import { readArgument, withArgument } from "./argument.ts";
import { EXIT, UsageError } from "./command.ts";
import { paintFor, print, printError } from "./output.ts";
import { withProgress } from "./progress.ts";
import { scopeFor, type ScopeArguments } from "./scope.ts";

export interface DecideArguments extends ScopeArguments, DecideOptions {
  readonly judgement: string;
  readonly format: "pretty" | "json";
}

const EXIT_CODES = { equivalent: EXIT.success, inequivalent: EXIT.failure, unknown: EXIT.unknown };

export async function runDecide(args: DecideArguments): Promise<number> {
  const { calculus, scope } = await scopeFor(args);
  if (calculus.name !== "nu")
    throw new UsageError("decide is for the nu-calculus only; state the claim in a script and check that");
  return withArgument(readArgument(args.judgement), args.format === "json", (text) => {
    const decision = withProgress("Deciding", () => decide(text, scope, args));
    if (args.format === "json") print(formatJson(decision));
    else if (args.script !== true) print(formatDecision(decision, paintFor(process.stdout)));
    // Standard output is for the script alone, so that it can be sent to a file.
    else if (decision.script === undefined) printError(formatDecision(decision, paintFor(process.stderr)));
    else print(decision.script);
    return EXIT_CODES[decision.verdict];
  });
}
