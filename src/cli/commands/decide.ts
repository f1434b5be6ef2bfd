import { EXIT } from "../../node/exit-codes.ts";
import { paintFor, print, printError, STDERR, STDOUT } from "../../node/output.ts";
import { formatDecision } from "../../report/decision.ts";
import { formatJson } from "../../report/json.ts";
import {
  BUDGET_OPTION,
  defineOptions,
  formatOption,
  LOAD_OPTION,
  UsageError,
  type ArgumentsOf,
} from "../command.ts";
import { withProgress } from "../progress.ts";
import { calculusOption, withTextInScope } from "../scope.ts";

const EXIT_CODES = { equivalent: EXIT.success, inequivalent: EXIT.failure, unknown: EXIT.unknown };

export const options = defineOptions((parser) =>
  parser
    .positional("judgement", {
      type: "string",
      demandOption: true,
      describe: "A judgement with ≈ or ≉, or - for standard input",
    })
    .options({
      format: formatOption("pretty", "json"),
      script: { type: "boolean", describe: "Print a script that proves the verdict without auto" },
      strict: { type: "boolean", describe: "Use only the rules of Stark's paper" },
      extensions: { type: "boolean", hidden: true },
      calculus: calculusOption("The calculus of the judgement"),
      load: LOAD_OPTION,
      budget: BUDGET_OPTION,
    }),
);

export function run({
  judgement,
  script,
  strict = false,
  extensions = true,
  ...settings
}: ArgumentsOf<typeof options>): Promise<number> {
  return withTextInScope(judgement, settings, (text, scope, { decide, logic }) => {
    if (decide === undefined)
      throw new UsageError(
        "decide is for the nu-calculus and calculus state; state the claim in a script and check that",
      );
    const isStrict = strict || !extensions;
    const decision = withProgress("Deciding", () =>
      decide(text, scope, {
        script,
        extensions: true,
        strict: isStrict,
        typeNames: settings.format !== "json",
      }),
    );
    const advice =
      isStrict && decision.verdict === "unknown" && logic?.extensions.length !== 0
        ? "Without `--strict`, rules beyond the paper's may settle it.\n"
        : "";
    if (settings.format === "json") print(formatJson(decision));
    else if (script !== true) print(formatDecision(decision, paintFor(STDOUT)) + advice);
    // Standard output is for the script alone, so that it can be sent to a file.
    else if (decision.script === undefined) printError(formatDecision(decision, paintFor(STDERR)) + advice);
    else print(decision.script);
    return EXIT_CODES[decision.verdict];
  });
}
