import { command, formatOption, last } from "../command.ts";

export const lib = command(
  "lib [query..]",
  "List, show and search the lemmas of the library",
  (parser) =>
    parser
      .positional("query", {
        type: "string",
        array: true,
        default: [],
        defaultDescription: "all modules",
        describe: "A module, a name, words, the shape of a term, or a goal",
      })
      .options({
        format: formatOption("pretty", "json"),
        load: {
          type: "string",
          describe: "A script or a folder of your own, to search as well",
          requiresArg: true,
          coerce: last<string>,
        },
      }),
  async (args) => (await import("../lib.ts")).runLib(args),
);
