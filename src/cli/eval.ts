import { LIMITS, metered } from "../kernel/index.ts";
import { formatEvaluation, formatTrace } from "../report/evaluation.ts";
import { formatJson } from "../report/json.ts";
import { readArgument, withArgument } from "./argument.ts";
import { EXIT, UsageError } from "./command.ts";
import { print } from "./output.ts";
import { scopeFor, type ScopeArguments } from "./scope.ts";

export interface EvalArguments extends ScopeArguments {
  readonly term: string;
  readonly format: "pretty" | "json";
  readonly trace?: boolean | undefined;
}

export async function runEval(args: EvalArguments): Promise<number> {
  const { calculus, scope } = await scopeFor(args);
  if (args.trace === true && calculus.trace === undefined)
    throw new UsageError("--trace is for the nu-calculus only; leave it out");
  return withArgument(readArgument(args.term), args.format === "json", (text) => {
    const trace = args.trace === true ? metered(LIMITS.work, () => calculus.trace?.(text, scope)) : undefined;
    // A run that never ends is the one whose trace is most wanted.
    if (trace !== undefined && args.format !== "json") print(formatTrace(trace));
    const result = metered(LIMITS.work, () => calculus.evaluate(text, scope));
    if (args.format === "json")
      print(
        formatJson({
          version: 1,
          ...result,
          ...(trace && { trace: trace.steps, traceComplete: trace.complete }),
        }),
      );
    else print(formatEvaluation(result));
    return EXIT.success;
  });
}
