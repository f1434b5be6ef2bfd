import { BUDGET_OPTION, command, formatOption, last, LOAD_OPTION } from "../command.ts";

export const evaluate = command(
  "eval <term>",
  "Evaluate a closed term",
  (parser) =>
    parser
      .positional("term", {
        type: "string",
        demandOption: true,
        describe: "The term, or - for standard input",
      })
      .nargs("term", 1)
      .options({
        format: formatOption("pretty", "json"),
        trace: { type: "boolean", describe: "Show each step, with its rule" },
        calculus: {
          type: "string",
          describe: "The calculus of the term: nu, lanud, freshml, alphaml or nabla",
          requiresArg: true,
          coerce: last<string>,
        },
        load: LOAD_OPTION,
        budget: BUDGET_OPTION,
      }),
  async (args) => (await import("../eval.ts")).runEval(args),
);
