import { BUDGET_OPTION, command, formatOption, STRICT_OPTION } from "../command.ts";

export const check = command(
  "check [paths..]",
  "Check the theorems in files and folders",
  (parser) =>
    parser
      .positional("paths", {
        type: "string",
        array: true,
        default: ["."],
        describe: "Scripts, or folders to search for *.nup",
      })
      .options({ format: formatOption("pretty", "json"), strict: STRICT_OPTION, budget: BUDGET_OPTION }),
  async (args) => (await import("../check.ts")).runCheck(args),
);
