import { LIMITS, metered } from "../../kernel/index.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { print, screenOf, STDOUT } from "../../node/output.ts";
import { formatEvaluation, formatTrace } from "../../report/evaluation.ts";
import { formatJson } from "../../report/json.ts";
import type { EvalResult } from "../../results.ts";
import { BUDGET_OPTION, defineOptions, formatOption, LOAD_OPTION, type ArgumentsOf } from "../command.ts";
import { calculusOption, withTextInScope } from "../scope.ts";

export const options = defineOptions((parser) =>
  parser
    .positional("term", {
      type: "string",
      demandOption: true,
      describe: "The term, or - for standard input",
    })
    .options({
      format: formatOption("pretty", "json"),
      trace: { type: "boolean", describe: "Show each step, with its rule" },
      calculus: calculusOption("The calculus of the term"),
      load: LOAD_OPTION,
      budget: BUDGET_OPTION,
    }),
);

export function run(args: ArgumentsOf<typeof options>): Promise<number> {
  return withTextInScope(args.term, args, (text, scope, calculus) => {
    const trace = args.trace === true ? metered(LIMITS.work, () => calculus.trace(text, scope)) : undefined;
    // A run that never ends is the one whose trace is most wanted.
    if (trace !== undefined && args.format !== "json") print(formatTrace(trace));
    const result: EvalResult = {
      version: 1,
      ...metered(LIMITS.work, () => calculus.evaluate(text, scope)),
    };
    const traced = trace && { trace: trace.steps, traceComplete: trace.complete };
    const columns = calculus.logic && screenOf(STDOUT).columns;
    print(args.format === "json" ? formatJson({ ...result, ...traced }) : formatEvaluation(result, columns));
    return EXIT.success;
  });
}
