import { LIMITS, metered } from "../kernel/index.ts";
import { formatEvaluation, formatTrace } from "../report/evaluation.ts";
import { formatJson } from "../report/json.ts";
import { traceOf } from "../script/trace.ts";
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
  if (args.trace === true && calculus.name !== "nu")
    throw new UsageError("--trace is for the nu-calculus only; leave it out");
  return withArgument(readArgument(args.term), args.format === "json", (text) => {
    const result = metered(LIMITS.work, () => calculus.evaluate(text, scope));
    const trace = args.trace === true ? metered(LIMITS.work, () => traceOf(text, scope)) : undefined;
    if (args.format === "json")
      print(
        formatJson({
          version: 1,
          ...result,
          ...(trace && { trace: trace.steps, traceComplete: trace.complete }),
        }),
      );
    else print((trace === undefined ? "" : formatTrace(trace)) + formatEvaluation(result));
    return EXIT.success;
  });
}
