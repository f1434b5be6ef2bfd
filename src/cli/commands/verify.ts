import { command, formatOption, STRICT_OPTION } from "../command.ts";

export const verify = command(
  "verify <certificate>",
  "Check a certificate with the kernel alone",
  (parser) =>
    parser
      .positional("certificate", {
        type: "string",
        demandOption: true,
        describe: "A file that `export` wrote",
      })
      .options({ format: formatOption("pretty", "json"), strict: STRICT_OPTION }),
  async (args) => (await import("../verify.ts")).runVerify(args),
);
