import { BUDGET_OPTION, command, last, STRICT_OPTION } from "../command.ts";

export const exportCertificate = command(
  "export <file>",
  "Write a certificate of the theorems in a script",
  (parser) =>
    parser.positional("file", { type: "string", demandOption: true, describe: "A script" }).options({
      output: {
        alias: "o",
        type: "string",
        demandOption: true,
        requiresArg: true,
        coerce: last<string>,
        describe: "The certificate to write",
      },
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
  async (args) => (await import("../export.ts")).runExport(args),
);
