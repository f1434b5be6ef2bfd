import { command } from "../command.ts";

export const lsp = command(
  "lsp",
  "Run the language server on standard input and output",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
