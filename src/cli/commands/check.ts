import { CHECK_FORMATS, readShard } from "../check-options.ts";
import { BUDGET_OPTION, command, formatOption, positiveInteger, STRICT_OPTION } from "../command.ts";

export const check = command(
  "check [paths..]",
  "Check the theorems in files and folders",
  (parser) =>
    parser
      .positional("paths", {
        type: "string",
        array: true,
        defaultDescription: ".",
        describe: "Scripts, folders to search for *.nup, or - for standard input",
      })
      .options({
        format: formatOption(...CHECK_FORMATS),
        strict: STRICT_OPTION,
        budget: BUDGET_OPTION,
        jobs: {
          type: "string",
          describe: "How many threads may check files at once",
          defaultDescription: "1",
          requiresArg: true,
          coerce: positiveInteger("jobs"),
        },
        shard: {
          type: "string",
          describe: "Check only part I of N of the files, written I/N",
          requiresArg: true,
          coerce: readShard,
        },
        watch: { type: "boolean", describe: "Check again whenever a file changes" },
      }),
  async (args) => {
    // yargs leaves `-`, and whatever follows `--`, out of the positionals.
    const piped = process.argv.includes("-") ? ["-"] : [];
    const paths = [...(args.paths ?? []), ...args._.slice(1).map(String), ...piped];
    return (await import("../check.ts")).runCheck({ ...args, paths: paths.length > 0 ? paths : ["."] });
  },
);
