import { BUDGET_OPTION, command, last, STRICT_OPTION } from "../command.ts";

const TEXT_OPTION = { type: "string", requiresArg: true, coerce: last<string> } as const;

export const doc = command(
  "doc [paths..]",
  "Write a static site, with a playground",
  (parser) =>
    parser
      .positional("paths", {
        type: "string",
        array: true,
        describe: "Scripts, or folders to search for *.nup. Without any, the library",
      })
      .options({
        output: { ...TEXT_OPTION, alias: "o", describe: "The folder to write the site in (required)" },
        title: { ...TEXT_OPTION, describe: "The name of the site" },
        strict: STRICT_OPTION,
        budget: BUDGET_OPTION,
      }),
  async (args) => (await import("../doc.ts")).runDoc(args),
);
