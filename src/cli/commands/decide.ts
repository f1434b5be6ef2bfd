import { BUDGET_OPTION, command, formatOption, LOAD_OPTION } from "../command.ts";

export const decide = command(
  "decide <judgement>",
  "Say whether two terms are equivalent, and why",
  (parser) =>
    parser
      .positional("judgement", {
        type: "string",
        demandOption: true,
        describe: "A judgement with ≈ or ≉, or - for standard input",
      })
      .nargs("judgement", 1)
      .options({
        format: formatOption("pretty", "json"),
        script: { type: "boolean", describe: "Print a script that proves the verdict without auto" },
        extensions: { type: "boolean", describe: "Allow the predicated extension" },
        load: LOAD_OPTION,
        budget: BUDGET_OPTION,
      }),
  async (args) => (await import("../decide.ts")).runDecide(args),
);
