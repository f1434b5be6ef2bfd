import { BUDGET_OPTION, command, STRICT_OPTION } from "../command.ts";

export const lsp = command(
  "lsp",
  "Run the language server on standard input and output",
  (parser) =>
    parser.options({
      stdio: { type: "boolean", describe: "Changes nothing: some editors pass it" },
      // The protocol's library reads this one itself, and ends the server when that process is gone.
      clientProcessId: { type: "string", hidden: true },
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
  async (args) => {
    (await import("../../lsp/server.ts")).serve(args);
    return new Promise<never>(() => undefined);
  },
);
